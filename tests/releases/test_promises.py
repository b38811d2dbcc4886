"""What a release stored still opens, and what it offered is still there.

The files in `v1` were written at format version 1, from the model-labelled sample. Never write
them again: a new format gets a new folder, and a migration that keeps these tests passing.
"""

import inspect
import json
from importlib import metadata
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin
from typer.main import get_command

import spacy_lexaff
from spacy_lexaff.cli import app
from spacy_lexaff.lexicon import shards, storage
from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.models import static

from ..cli.test_commands import run

V1 = Path(__file__).parent / "v1"
LEARNED = {f"components.lexaff_{name}.method": "learned" for name in ("reranker", "subcat")}


@pytest.fixture(scope="module")
def expected():
    return json.loads((V1 / "expected.json").read_bytes())


def analysis(doc):
    return [[token.lemma_, token.pos_, token.head.i, token.dep_] for token in doc]


def surface():
    """Every public name, with its arguments, settings or options."""
    names = [f"spacy_lexaff.{name}" for name in spacy_lexaff.__all__]
    functions = {
        name: getattr(spacy_lexaff, name) for name in ("Correction", "Parse", "render", "reparse")
    }
    for entry in metadata.distribution("spacy-lexaff").entry_points:
        if entry.group != "console_scripts":
            functions[entry.name] = entry.load()
    for name, function in functions.items():
        names += [name, *(f"{name} {key}" for key in inspect.signature(function).parameters)]
    root = get_command(app).commands
    for name, command in {
        **root,
        **{f"workflow {k}": v for k, v in root["workflow"].commands.items()},
    }.items():
        names += [name, *(f"{name} {flag}" for p in command.params for flag in p.opts)]
    return sorted(names)


def test_the_public_surface_only_grows():
    assert set((V1 / "surface.txt").read_text("utf-8").splitlines()) <= set(surface())


def test_a_stored_pipeline_parses_as_it_did(expected):
    nlp = spacy.load(V1 / "pipeline", config=LEARNED)
    for case in expected["parses"]:
        doc = nlp(case["text"])
        assert analysis(doc) == case["words"]
        assert [token._.head_prob for token in doc] == pytest.approx(case["probs"], abs=0.03)


def test_stored_docs_keep_their_alternatives_and_corrections(expected):
    docs = list(DocBin().from_disk(V1 / "docs.spacy").get_docs(spacy.blank("xx").vocab))
    for doc, case in zip(docs, expected["docs"], strict=True):
        assert [parse.heads for parse in next(doc.sents)._.nbest(3)] == case["nbest"]
        assert [change.evidence["text"] for change in doc._.corrections] == case["reasons"]
        assert [token._.frame for token in doc] == case["frames"]


def test_stored_counts_open_whole(expected, tmp_path):
    lexicon = Lexicon.load(V1 / "lexicon.bin")
    assert [len(lexicon.affinities), len(lexicon.frames), lexicon.words] == expected["lexicon"]
    shards.merge(
        [V1 / "counts.tsv.gz"] * 2,
        tmp_path / "counts.tsv.gz",
        shards.read_header(V1 / "counts.tsv.gz"),
    )
    run("workflow", "lexicon", tmp_path / "twice.bin", "--harvest", tmp_path, "--tau", 1)
    name, governor, dependent, count = expected["pair"]
    assert lexicon.affinities.get(name, governor, dependent) == count
    assert (
        Lexicon.load(tmp_path / "twice.bin").affinities.get(name, governor, dependent) == 2 * count
    )


def test_a_stored_word_table_opens(expected):
    assert storage.load(V1 / "words.table", static.KIND)["vectors"].tolist() == expected["vectors"]
