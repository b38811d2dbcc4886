"""Every step of projects/english, at toy size. The sample is French, which does no harm here."""

import shutil

import pytest
import spacy

from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.treebank.entities import read_entities

from ..commands import run
from ..conftest import DEV, ROOT, TRAIN, copy_project
from ..helpers import spacy_project
from ..samples import write_raw

IOB2 = "# text = Zoé's here\n1\tZoé\tB-PER\n2\t's\tO\n3\there\tO\n"


@pytest.fixture
def tiny_recognizer(tiny_encoder, tmp_path):
    """It takes every word for the start of a MISC."""
    from transformers import AutoModelForTokenClassification

    labels = dict(enumerate(["O", "B-MISC", "B-PER"]))
    model = AutoModelForTokenClassification.from_pretrained(tiny_encoder, id2label=labels)
    model.classifier.bias.data[1] = 50
    model.save_pretrained(folder := shutil.copytree(tiny_encoder, tmp_path / "recognizer"))
    (tmp_path / "dev.iob2").write_text(IOB2, "utf-8")
    return folder


def test_given_entities_stay(tiny_recognizer, tiny_encoder, tmp_path):
    rest = tmp_path / "dev.iob2", "--output", tmp_path / "out"
    run("workflow", "recognize", tiny_recognizer, *rest)
    (sentence,) = read_conllu(*(tmp_path / "out").iterdir())
    assert sentence.text == "Zoé's here"
    assert read_entities(sentence.words)[1]["ents"] == [
        (0, 1, "PER"),
        (1, 2, "MISC"),
        (2, 3, "MISC"),
    ]
    assert "not an IOB2 tag" in run("workflow", "recognize", tiny_encoder, *rest, code=1).stderr


def test_no_file_to_mark(tmp_path):
    assert "nothing to mark" in run("workflow", "recognize", "x", "--output", tmp_path / "o").output
    assert not any((tmp_path / "o").iterdir())


def test_a_spacy_pipeline_adds_the_kinds_that_are_lacking(tmp_path):
    nlp = spacy.blank("en")
    found = {"Ann": "ORG", "the Thames": "GPE", "Monday": "DATE", "9 euros": "MONEY"}
    ruler = nlp.add_pipe("entity_ruler", name="ner")
    ruler.add_patterns([{"pattern": text, "label": label} for text, label in found.items()])
    nlp.to_disk(tmp_path / "model")
    rest = "".join(f"{word}\tO\n" for word in "saw the Thames on Monday for 9 euros".split())
    (tmp_path / "a.conll").write_text(f"-DOCSTART- O\n\nAnn\tI-person\n{rest}")
    run(
        "workflow",
        "recognize",
        tmp_path / "model",
        tmp_path / "a.conll",
        "--output",
        tmp_path / "o",
    )
    (sentence,) = read_conllu(*(tmp_path / "o").iterdir())
    assert read_entities(sentence.words)[1] == {
        "ents": [(0, 1, "PER"), (3, 4, "LOC")],
        "times": [(5, 6, "DATE")],
        "amounts": [(7, 9, "MONEY")],
    }


@pytest.mark.slow
def test_the_recipe(tiny_encoder, tiny_recognizer, tmp_path):
    copy_project(tmp_path)
    (folder := tmp_path / "corpora/treebanks/UD_English-EWT").mkdir(parents=True)
    shutil.copy(TRAIN, folder / "en_ewt-ud-train.conllu")
    shutil.copy(DEV, folder / "en_ewt-ud-dev.conllu")
    for split, source in (("train", TRAIN), ("dev", DEV)):
        text = source.read_text("utf-8").replace("# sent_id = ", "# sent_id = GUM_news_")
        (folder / f"en_gum-ud-{split}.conllu").write_text(text, "utf-8")
    (tmp_path / "more.conll").write_text("Ann B-person\nsleeps O\n")
    variables = {
        "more_entities": tmp_path / "more.conll",
        "raw": write_raw(tmp_path / "raw.txt"),
        "entities": tmp_path / "dev.iob2",
        "encoder": tiny_encoder,
        "recognizer": tiny_recognizer,
        "bundle": tmp_path / "bundle",
        "held_words": 300,
        "entity_epochs": 1,
        "recognizer_epochs": 1,
        "lookups": "no-lookups",
        "workers": 1,
        **{
            f"{name}_steps": 5
            for name in ("senter", "start", "teacher", "draft", "student", "polish", "preference")
        },
    }
    result = spacy_project("all", tmp_path / "projects/english", variables)
    assert result.returncode == 0, result.stdout + result.stderr
    nlp, shipped = spacy.load(tmp_path / "bundle"), ROOT / "spacy_lexaff/bundled/en/meta.json"
    assert nlp.pipe_names == spacy.util.load_meta(shipped)["pipeline"]
    assert {"raw.txt", "en_ewt-ud-train.conllu"} < set(nlp.meta["lexaff_inputs_md5"])
    assert nlp("It works.").has_annotation("DEP")
