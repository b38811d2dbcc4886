import pytest
import spacy

from spacy_lexaff.corpus.docs import from_span, gold_doc
from spacy_lexaff.lang.fr.contractions import expand_french
from spacy_lexaff.morphology.contractions import contract
from spacy_lexaff.treebank.conllu import parse_lines, read_conllu
from spacy_lexaff.util.errors import InputError

from ..samples import CONLLU


def read(text):
    return list(parse_lines(text.split("\n"), "f.conllu"))


def arcs(sentence):
    return [(word.form.lower(), word.head, word.label) for word in sentence.words]


def test_round_trip_without_a_last_blank_line():
    (sentence,) = read(CONLLU)
    assert str(sentence) == CONLLU + "\n\n" and sentence.text == sentence.comment("text")


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("\tGloss=speak", "", "line 4: expected 10"),
        ("_\t1\tobl:arg", "_\t9\tobl:arg", "line 9: the head 9 is out of range"),
        ("_\t1\tobl:arg", "_\t5\tobl:arg", "line 9: the heads of words 4, 5 form a cycle"),
        ("_\t1\tobl:arg", "_\t4\tobl:arg", "line 9: .*cycle"),
        ("_\t1\tobl:arg", "_\t-1\tobl:arg", "line 9: the head '-1'"),
        ("_\t1\tobl:arg", "_\t0\troot", "line 9: .*second root"),
        ("5\t10 000", "7\t10 000", "line 10: expected word number 5"),
        ("2-3", "2-9", "line 10: a multiword token runs past"),
    ],
)
def test_faults_are_reported_with_file_and_line(old, new, message):
    with pytest.raises(InputError, match=f"f.conllu, {message}"):
        read(CONLLU.replace(old, new))


def test_contraction_through_a_doc_and_back():
    (sentence,) = read(CONLLU)
    doc = gold_doc(spacy.blank("xx").vocab, [contract(sentence)])
    assert [token.text for token in doc] == ["Parle", "du", "lot", "10 000"]
    assert arcs(expand_french(from_span(doc[:]))) == arcs(sentence)


def test_contraction_round_trips_on_sequoia(sequoia_dev):
    sentences = [sentence for sentence in read_conllu(sequoia_dev) if sentence.multiwords]
    same = [arcs(expand_french(contract(s))) == arcs(s) for s in sentences]
    assert len(same) > 100 and sum(same) > 0.99 * len(same)
