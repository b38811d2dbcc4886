"""The stored parts that only some pipelines have, as the second release wrote them.

They are in `v2/more`, and come from the model-labelled sample. Never write them again.
"""

import json
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.pipeline.gold import SOFT_ARCS
from spacy_lexaff.training.data.reader import treebank_reader

from ..commands import run
from ..conftest import TINY

MORE = Path(__file__).parent / "v2/more"
EXPECTED = json.loads((MORE / "expected.json").read_bytes())
WORDS, HEADS = ["Marie", "ouvre", "la", "porte", "."], [1, 1, 3, 1, 1]


def arcs(doc):
    return [[token.head.i, token.dep_] for token in doc]


def test_a_lexicon_with_a_low_rank_model_a_thesaurus_and_senses():
    lexicon = Lexicon.load(MORE / "lexicon.bin")
    sections = lexicon.thesaurus.sections
    assert EXPECTED["lexicon"] == {
        "rank": lexicon.factors.slot_vectors.shape[1],
        "thesaurus": {group: len(section.lemmas) for group, section in sections.items()},
        "senses": sorted(sections["N"].senses),
    }


@pytest.mark.parametrize("method", ["learned", "features"])
@pytest.mark.parametrize("folder", [MORE, MORE.parents[1] / "v3"], ids=["version 1", "version 2"])
def test_a_reranker_with_every_feature_decides_and_explains_as_it_did(method, folder):
    nlp = spacy.load(TINY, exclude=["lexaff_reranker", "lexaff_subcat"])
    config = {"method": method, "weight": 3.0, "voters": EXPECTED["voters"]}
    reranker = nlp.add_pipe("lexaff_reranker", config=config)
    reranker.from_bytes((folder / "reranker.bin").read_bytes())
    reranker.from_bytes(reranker.to_bytes())
    for expected in EXPECTED[method]:
        doc = nlp(expected["text"])
        assert arcs(doc) == expected["arcs"]
        for change, weights in zip(doc._.corrections, expected["reasons"], strict=True):
            found = {reason["kind"]: reason["weight"] for reason in change.evidence["reasons"]}
            for kind in found.keys() | weights.keys():
                assert found.get(kind, 0) == pytest.approx(weights.get(kind, 0), abs=0.05)


def test_a_pipeline_stored_inside_another():
    host = spacy.blank("fr")
    host.add_pipe("lexaff").from_bytes((MORE / "embedded.bin").read_bytes())
    assert arcs(host(EXPECTED["embedded"]["text"])) == EXPECTED["embedded"]["arcs"]


def test_a_doc_from_the_crossing_decoder():
    (doc,) = DocBin().from_disk(MORE / "crossing.spacy").get_docs(spacy.blank("xx").vocab)
    assert [parse.heads for parse in doc[:]._.nbest(3)] == EXPECTED["crossing"]


def test_a_teachers_labels_keep_their_odds():
    (example,) = treebank_reader(str(MORE / "labels.conllu"), group=6)(spacy.blank("xx"))
    doubted = {row[0] for row in example.reference.user_data[SOFT_ARCS]}
    assert len(doubted) == (MORE / "labels.conllu").read_text("utf-8").count("Arcs=") > 0


def test_a_users_pairs_stored_and_exported(tmp_path):
    run("extend", MORE / "export.tsv", "--model", TINY, "--output", tmp_path)
    stored = spacy.blank("xx").add_pipe("lexaff_reranker")
    stored.from_bytes((MORE / "extended.bin").read_bytes())
    for reranker in (stored, spacy.load(tmp_path).get_pipe("lexaff_reranker")):
        assert reranker.lexicon.affinities.get("!OBJ", "boire", "tisane") == 1


def test_a_parser_on_word_classes():
    nlp = spacy.load(MORE / "classes")
    tags, lemmas = "PROPN VERB DET NOUN PUNCT".split(), "Marie ouvrir le porte .".split()
    assert [t.head.i for t in nlp(Doc(nlp.vocab, WORDS, pos=tags, lemmas=lemmas))] == HEADS


def test_a_parser_on_a_transformer():
    pytest.importorskip("spacy_transformers")
    nlp = spacy.load(MORE / "transformer")
    assert [token.head.i for token in nlp(Doc(nlp.vocab, WORDS))] == HEADS
