import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_lexaff import reparse
from spacy_lexaff.corpus.docs import bare_doc
from spacy_lexaff.models.batch import as_one_sentence
from spacy_lexaff.morphology.contractions import contract
from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.trees import pruning
from spacy_lexaff.trees._chart import Chart
from spacy_lexaff.trees.lifting import is_tree, nonprojective
from spacy_lexaff.trees.records import MAX_EDGES

from ..helpers import normal, python, words
from ..parses import MARIE, assert_consistent, tree


def stored(doc):
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    return next(DocBin().from_bytes(data).get_docs(spacy.blank("xx").vocab))


def test_a_crossing_arc_changes_nothing_else(nlp):
    doc = nlp("Il en a acheté trois.")
    heads, deps = tree(doc)
    heads[1], deps[1] = 4, "nmod"
    reparse(doc[:], require=[(1, 4, "nmod")])
    for copy in (doc, stored(doc)):
        assert tree(copy) == (heads, deps)
        assert_consistent(copy)


def test_every_crossing_gold_arc_leaves_the_sure_arcs_alone(nlp, sequoia_dev):
    """A word makes way for the arc only if that costs it less than CROSSING_COST."""
    tried = 0
    for sentence in map(contract, read_conllu(sequoia_dev)):
        gold = [word.head for word in sentence.words]
        for dep in nonprojective(gold):
            before = tree(doc := nlp(bare_doc(nlp.vocab, [sentence])))[0]
            sure = [t.i for t in doc if before[t.i] == gold[t.i] and t._.head_prob > 0.9]
            after = reparse(doc[:], require=[(dep, gold[dep], sentence.words[dep].label)]).heads
            assert after[dep] == gold[dep]
            assert sure and all(after[i] == before[i] for i in sure)
            tried += 1
    assert tried >= 9


def test_tags_and_lemmas_follow_the_tree_and_come_back(nlp):
    doc = nlp("Je suis le guide.")
    reparse(doc[:], require=[(1, 3, "cop")])
    assert (doc[1].pos_, doc[1].lemma_) == ("AUX", "être")
    reparse(doc[:], require=[(3, 1, "obj")])
    assert (doc[1].pos_, doc[1].tag_, doc[1].lemma_) == ("VERB", "VERB", "suivre")
    for copy in (stored(doc), doc):
        reparse(copy[:])
        assert words(copy) == words(nlp(doc.text))


def test_a_sentence_of_a_long_doc_changes_in_place(nlp):
    long, short = nlp(" ".join([MARIE] * 80)), nlp(MARIE)
    sent, before = list(long.sents)[40], tree(long)
    for doc, start in ((long, sent.start), (short, 0)):
        require = [(start + 3, start + 3, "ROOT"), (start + 1, start + 3, None)]
        reparse(doc[start].sent, require=require)
    assert words(sent) == words(short) and len(list(long.sents)) == 80
    assert sent._.nbest(2)[0].heads == tree(sent)[0]
    reparse(sent)
    assert tree(long) == before


def test_pruning_keeps_the_chart_within_its_limit():
    scores = 0.1 * normal(500, 500)
    scores[:, ::70] += 3  # every word wants the same few heads, and takes its neighbours too
    scores[range(1, 500), range(499)] += 3
    assert Chart(500, *pruning.prune(scores, 7.0, 8), MAX_EDGES).has_tree


@pytest.mark.parametrize("word", ["A.", "Paul"])
def test_the_longest_sentence_has_a_bounded_chart_with_any_constraints(nlp, word):
    doc = nlp(as_one_sentence(Doc(nlp.vocab, [word] * 1000)))
    (state,) = doc.user_data.values()
    assert Chart(1000, state.forest.arcs, state.forest.siblings, 2 * MAX_EDGES).has_tree
    heads = reparse(doc[:], require=[(10, 400, None), (950, 420, None)]).heads
    assert is_tree(heads) and (heads[10], heads[950]) == (400, 420)
    assert Chart(1000, state.forest.arcs, state.forest.siblings, 2 * MAX_EDGES).has_tree


@pytest.mark.slow
def test_reparse_gives_the_same_tags_in_a_process_without_a_pipeline(nlp, tmp_path):
    DocBin(docs=[nlp("Je suis le guide.")], store_user_data=True).to_disk(tmp_path / "a.spacy")
    code = """if True:
        import spacy, spacy_lexaff, sys
        (doc,) = spacy.tokens.DocBin().from_disk(sys.argv[1]).get_docs(spacy.blank("fr").vocab)
        spacy_lexaff.reparse(doc[:], require=[(3, 1, "obj")])
        print(doc[1].pos_, doc[1].lemma_)
    """
    assert python("-c", code, tmp_path / "a.spacy", text=True).stdout == "VERB suivre\n"
