"""Marking entities in a recipe's sources with a pretrained recognizer."""

import pytest
import spacy

from spacy_lexaff.training.labelling.pretrained_entities import mark_files
from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.treebank.entities import read_entities

from ..samples import IOB2


def test_given_entities_stay(tiny_recognizer, tiny_encoder, tmp_path):
    (tmp_path / "dev.iob2").write_text(IOB2, "utf-8")
    rest = [tmp_path / "dev.iob2"], tmp_path / "out"
    mark_files(tiny_recognizer, *rest)
    (sentence,) = read_conllu(*(tmp_path / "out").iterdir())
    assert sentence.text == "Zoé's here"
    found = read_entities(sentence.words)[1]["ents"]
    assert found == [(0, 1, "PER"), (1, 2, "MISC"), (2, 3, "MISC")]
    with pytest.raises(ValueError, match="not an IOB2 tag"):
        mark_files(tiny_encoder, *rest)


def test_a_spacy_pipeline_adds_the_kinds_that_are_lacking(tmp_path):
    nlp = spacy.blank("en")
    found = {"Ann": "ORG", "the Thames": "GPE", "Monday": "DATE", "9 euros": "MONEY"}
    ruler = nlp.add_pipe("entity_ruler", name="ner")
    ruler.add_patterns([{"pattern": text, "label": label} for text, label in found.items()])
    nlp.to_disk(tmp_path / "model")
    rest = "".join(f"{word}\tO\n" for word in "saw the Thames on Monday for 9 euros".split())
    (tmp_path / "a.conll").write_text(f"-DOCSTART- O\n\nAnn\tI-person\n{rest}")
    mark_files(str(tmp_path / "model"), [tmp_path / "a.conll"], tmp_path / "o")
    (sentence,) = read_conllu(*(tmp_path / "o").iterdir())
    assert read_entities(sentence.words)[1] == {
        "ents": [(0, 1, "PER"), (3, 4, "LOC")],
        "times": [(5, 6, "DATE")],
        "amounts": [(7, 9, "MONEY")],
    }
