"""What apps do with `fr_core_news_md` works with only the name changed: a test a row of the
table in docs/switching.md."""

import pickle

import numpy as np
import pytest
import spacy
from spacy import displacy
from spacy.matcher import DependencyMatcher, Matcher
from spacy.pipeline.functions import merge_entities, merge_noun_chunks
from spacy.tokens import Doc

import spacy_lexaff

from ..helpers import words
from ..parses import assert_consistent

NEWS = "Le 3 mars 2021, Claire Martin a offert un livre rouge à son voisin. Elle vit à Lyon."


@pytest.fixture(scope="module")
def named():
    return spacy.load("fr_lexaff_md")


@pytest.fixture(params=["named", "peer"])
def either(request):
    return request.getfixturevalue(request.param)


def test_the_name(named, nlp):
    assert (
        words(named(NEWS)) == words(nlp(NEWS))
        and "fr_lexaff_md" in spacy.util.get_installed_models()
    )
    with pytest.raises(ValueError, match="installed for 'xx'"):
        spacy_lexaff.load("xx")


def test_entities(either):
    found = {(ent.text, ent.label_) for ent in either(NEWS).ents}
    assert {("Claire Martin", "PER"), ("Lyon", "LOC")} <= found
    assert either.get_pipe("ner").labels == ("LOC", "MISC", "ORG", "PER")
    assert not either(NEWS, disable=["ner"]).ents


def test_an_entity_ruler_comes_first(either):
    either.add_pipe("entity_ruler", before="ner").add_patterns(
        [{"label": "X", "pattern": "Martin"}]
    )
    try:
        found = {(ent.text, ent.label_) for ent in either(NEWS).ents}
    finally:
        either.remove_pipe("entity_ruler")
    assert {("Martin", "X"), ("Lyon", "LOC")} <= found


def test_entities_stay_in_their_sentences(nlp):
    forms = "Voici Claire Martin Dupont ici".split()
    doc = nlp(Doc(nlp.vocab, forms, sent_starts=[True, False, True, False, False]))
    assert doc.ents and all(ent[0].sent == ent[-1].sent for ent in doc.ents)


def test_dates_hours_and_nested_entities(nlp):
    doc = nlp("Le 3 mars 2021, à 14 h 30, l'université de Lyon a reçu l'AS Monaco.")
    assert [(s.text, s.label_) for s in doc.spans["times"]] == [
        ("3 mars 2021", "DATE"),
        ("14 h 30", "HOUR"),
    ]
    assert doc.spans["nested"]
    assert all(
        any(e.start <= s.start < s.end <= e.end for e in doc.ents) for s in doc.spans["nested"]
    )


def test_noun_chunks(either):
    assert {"Claire Martin", "un livre rouge", "Elle"} <= {c.text for c in either(NEWS).noun_chunks}


def test_matcher(either):
    matcher = Matcher(either.vocab)
    matcher.add(
        "m", [[{"LEMMA": "offrir"}, {"POS": "DET"}, {"MORPH": {"IS_SUPERSET": ["Number=Sing"]}}]]
    )
    assert [span.text for span in matcher(either(NEWS), as_spans=True)] == ["offert un livre"]


def test_dependency_matcher(either):
    matcher, doc = DependencyMatcher(either.vocab), either(NEWS)
    verb = {"RIGHT_ID": "v", "RIGHT_ATTRS": {"LEMMA": "offrir"}}
    matcher.add(
        "m",
        [[verb, {"LEFT_ID": "v", "REL_OP": ">", "RIGHT_ID": "o", "RIGHT_ATTRS": {"DEP": "obj"}}]],
    )
    assert [doc[i].text for i in matcher(doc)[0][1]] == ["offert", "livre"]


def test_merging(either):
    assert "Claire Martin" in [token.text for token in merge_entities(either(NEWS))]
    assert "un livre rouge" in [token.text for token in merge_noun_chunks(either(NEWS))]


def test_displacy(either):
    doc = either(NEWS)
    assert "nsubj" in displacy.render(doc, "dep", jupyter=False)
    assert "PER" in displacy.render(doc, "ent", jupyter=False)


def test_analyze_pipes(either):
    analysis = either.analyze_pipes()
    assert not any(analysis["problems"].values()) and analysis["attrs"]["doc.ents"]["assigns"] == [
        "ner"
    ]


def test_vectors(either):
    cat, dog, tax, unknown = either("chat chien impôt xqzzy")
    assert (
        cat.vector.shape == (300,)
        and cat.has_vector
        and unknown.is_oov
        and not unknown.vector.any()
    )
    assert cat.similarity(dog) > cat.similarity(tax) + 0.2
    assert np.array_equal(either.vocab["chat"].vector, cat.vector)
    first, *others = either.pipe(["un chat noir", "un chien blanc", "la taxe foncière"])
    assert first.similarity(others[0]) > first.similarity(others[1])
    keys, _, _ = either.vocab.vectors.most_similar(dog.vector[None], n=5)
    assert len(keys[0]) == 5 and dog.similarity(either.vocab[keys[0][0]]) > 0.99


def test_one_call_on_a_blank_host(nlp, tmp_path):
    host = spacy.blank("fr")
    host.add_pipe("lexaff")
    doc = host(NEWS)
    assert not doc.tensor.size and not doc.ents and not host.vocab.vectors.n_keys
    assert words(host("Elle vit à Lyon.")) == words(nlp("Elle vit à Lyon."))
    assert_consistent(doc)
    assert len(host("")) == 0
    host.to_disk(tmp_path)
    assert (
        words(spacy.load(tmp_path)(NEWS))
        == words(doc)
        == words(pickle.loads(pickle.dumps(host))(NEWS))
    )
    with pytest.raises(ValueError, match="bundled for the language 'xx'"):
        spacy.blank("xx").add_pipe("lexaff")


def test_one_call_leaves_the_host_alone(peer):
    def own(doc):
        return doc.tensor.tobytes(), [
            (t.pos, t.tag, t.morph.key, t.lemma, t.ent_iob, t.ent_type) for t in doc
        ]

    before = own(peer(NEWS))
    peer.add_pipe("lexaff")
    try:
        doc = peer(NEWS)
    finally:
        peer.remove_pipe("lexaff")
    assert own(doc) == before and len(next(doc.sents)._.nbest(3)) == 3
    assert_consistent(doc)


def test_the_senter_still_runs_alone(nlp):
    doc = nlp(NEWS, disable=[name for name in nlp.pipe_names if name != "senter"])
    assert len(list(doc.sents)) == 2 and not doc.has_annotation("ENT_IOB")


def test_a_new_vector_replaces_no_other():
    nlp = spacy_lexaff.load(exclude=["lexaff_reranker"])
    rows = set(nlp.vocab.vectors.key2row.values())
    nlp.vocab.set_vector("xqzzy", np.ones(300, np.float32))
    assert nlp.vocab.vectors.find(key="xqzzy") not in rows
