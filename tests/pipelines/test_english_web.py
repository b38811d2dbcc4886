"""Programs written for `en_core_web_md` run on `en_lexaff_web_md` with only the name changed.

The sentences are model-written. Where a trained model decides, a test asks for a pass rate.
"""

import json
from itertools import combinations

import numpy as np
import pytest
import spacy
from spacy.matcher import DependencyMatcher

import spacy_lexaff

from ..commands import run
from ..conftest import WEB

PACKAGE = WEB.parents[1]
TEXTS = [
    "The council approved the budget on Tuesday, and the mayor signed it a day later.",
    "Acme Corp. bought a smaller rival for $4.2 billion in March 2021.",
    "Maria Lopez didn't mention the lawsuit during her speech in Chicago.",
    "Researchers at Oxford University tested the vaccine on 300 volunteers.",
    "I have never seen such a mess in my kitchen.",
    "Could you send the contract to Daniel before Friday?",
    "Please restart the server and check the logs for errors.",
    "The bridge was designed by a Spanish architect.",
    "Prices rose 3.5% last year, but wages did not follow them.",
    "She gave her brother two tickets for the concert.",
    "We can't ship the order until the bank confirms your payment.",
    '"We will appeal the decision," the lawyer said.',
    "my laptop won't recognize the printer after the update",
    "Storm closes schools across Scotland",
    "The novel is a portrait of a family in decline.",
    "Nobody told the passengers why the train had stopped outside Leeds for three hours.",
    "He doesn't like the new manager, who cancelled their project without warning.",
    "Tourists fill the narrow streets of the old town every summer.",
    "If you lose your password, the system locks your account for 15 minutes.",
    "Germany won the World Cup in 2014.",
]
ENTITY_TYPES = """CARDINAL DATE EVENT FAC GPE LANGUAGE LAW LOC MONEY NORP ORDINAL ORG PERCENT PERSON
PRODUCT QUANTITY TIME WORK_OF_ART""".split()


@pytest.fixture(scope="module")
def ours():
    return spacy_lexaff.load(WEB)


@pytest.fixture(scope="module")
def peer():
    pytest.importorskip("en_core_web_md")
    return spacy.load("en_core_web_md")


@pytest.fixture(params=["ours", "peer"])
def either(request):
    return request.getfixturevalue(request.param)


def assert_alike(ours, peer, extract, at_least, share=0.8):
    """Both pipelines give the same program much the same results, and not few."""
    own, other = (
        {(i, str(item)) for i, doc in enumerate(nlp.pipe(TEXTS)) for item in extract(doc)}
        for nlp in (ours, peer)
    )
    assert len(other) >= at_least
    assert len(own & other) >= share * max(len(own), len(other)), own ^ other


def test_tokens_and_norms_are_spacys(ours, peer):
    for text in [*TEXTS, "I'm gonna e-mail Mr. O'Neil (a.k.a. Bob) at 5pm :)  ok?\n"]:
        assert [(t.text, t.norm_) for t in ours(text)] == [(t.text, t.norm_) for t in peer(text)]


@pytest.mark.parametrize("name", ["tag_", "pos_", "morph", "lemma_", "dep_", "head"])
def test_token_attributes(ours, peer, name):
    assert_alike(ours, peer, lambda doc: ((t.i, getattr(t, name)) for t in doc), 200, share=0.93)


def test_entities_and_noun_chunks(ours, peer):
    assert_alike(ours, peer, lambda doc: ((ent, ent.label_) for ent in doc.ents), 18)
    assert_alike(ours, peer, lambda doc: doc.noun_chunks, 50, share=0.9)


@pytest.mark.parametrize(
    "labels, at_least", [(["dobj"], 18), (["prep", "pobj"], 15), (["neg"], 5)], ids=str
)
def test_dependency_patterns(ours, peer, labels, at_least):
    pattern = [{"RIGHT_ID": "0", "RIGHT_ATTRS": {}}] + [
        {"LEFT_ID": str(i), "REL_OP": ">", "RIGHT_ID": str(i + 1), "RIGHT_ATTRS": {"DEP": label}}
        for i, label in enumerate(labels)
    ]

    def matches(doc):
        matcher = DependencyMatcher(doc.vocab)
        matcher.add("pattern", [pattern])
        return matcher(doc)

    assert_alike(ours, peer, matches, at_least)


@pytest.mark.parametrize(
    "name, at_least", [("subject_verb_object_triples", 18), ("entities", 18), ("noun_chunks", 50)]
)
def test_textacys_extractors(ours, peer, name, at_least):
    assert_alike(ours, peer, getattr(pytest.importorskip("textacy.extract"), name), at_least)


def test_textacys_quotations_and_statements(either):
    extract = pytest.importorskip("textacy.extract")
    (quotation,) = extract.direct_quotations(either(TEXTS[11]))
    assert (str(quotation.speaker), str(quotation.cue)) == ("[lawyer]", "[said]")
    (statement,) = extract.semistructured_statements(either(TEXTS[14]), entity="novel", cue="be")
    assert "portrait" in str(statement.fragment)


def test_components_have_spacys_names(either):
    assert {"tok2vec", "tagger", "parser", "lemmatizer", "ner"} <= set(either.pipe_names)
    assert list(either.get_pipe("ner").labels) == ENTITY_TYPES
    assert {"ROOT", "dobj", "pobj", "neg"} <= set(either.get_pipe("parser").labels)
    assert {"NN", "VBZ", "PRP$"} <= set(either.get_pipe("tagger").labels)
    with either.select_pipes(enable="ner"):
        assert either(TEXTS[-1]).ents[0].label_ == "GPE"
    with either.select_pipes(disable=["parser", "ner"]):
        doc = either(TEXTS[-1])
        assert doc[1].lemma_ == "win" and not doc.has_annotation("DEP")
    with either.select_pipes(enable=["tok2vec", "parser"]):
        assert either(TEXTS[-1])[1].dep_ == "ROOT"


def test_similarities_are_the_peers(ours, peer):
    own, other = (
        [a.similarity(b) for a, b in combinations(nlp.pipe(TEXTS), 2)]
        + [a.similarity(b) for a, b in combinations(nlp("dog cat bank nurse doctor Paris red"), 2)]
        for nlp in (ours, peer)
    )
    assert np.corrcoef(own, other)[0, 1] > 0.95


def test_alternatives_frames_and_sketches(ours):
    doc = ours("She sent the letter to her bank.")
    assert len(doc[:]._.nbest(2)) == 2 and "obj" in doc[1]._.frame
    spacy_lexaff.reparse(doc[:], require=[(4, 3, "prep")])
    assert doc[4].head.text == "letter"
    assert "coffee" in str(spacy_lexaff.sketch(ours, "drinks"))
    assert "on" in str(spacy_lexaff.sketch(ours, "rely")).split()


def test_the_command_line():
    printed = run("parse", "--model", WEB, "--format", "jsonl", input=TEXTS[0]).stdout
    assert "dobj" in {token["dep"] for token in json.loads(printed)["tokens"]}


def test_the_package_is_small_and_credits_its_sources():
    assert sum(path.stat().st_size for path in WEB.rglob("*")) <= 30e6
    for name in ("README.md", "LICENSES_SOURCES"):
        assert "en_core_web_trf" in (PACKAGE / name).read_text("utf-8")
