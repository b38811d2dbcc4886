"""What a release stored still opens.

The files in `v1` were written at format version 1, and those in `v2` with Docs at version 2 and
the kinds of file that came with it. `v3` has Docs at version 3, and a reranker at version 2. All
come from model-labelled or model-written text. Never write them again: a new format gets a new
folder, and a migration that keeps these tests passing.
"""

import json
import shutil
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_lexaff import reparse
from spacy_lexaff.harvest import job
from spacy_lexaff.lexicon import shards
from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.models import static
from spacy_lexaff.models.cut_tokens import multiwords
from spacy_lexaff.pipeline.multiwords import MultiwordTokenizer
from spacy_lexaff.training import callbacks
from spacy_lexaff.training.distilling import distil
from spacy_lexaff.util import storage

from ..commands import run
from ..conftest import DEV
from ..harvest.helpers import counts

V1 = Path(__file__).parent / "v1"
V2, V3, V4 = map(V1.with_name, ["v2", "v3", "v4"])
LEARNED = {f"components.lexaff_{name}.method": "learned" for name in ("reranker", "subcat")}


@pytest.fixture(scope="module")
def expected():
    return json.loads((V1 / "expected.json").read_bytes())


def analysis(doc):
    return [[token.lemma_, token.pos_, token.head.i, token.dep_] for token in doc]


def test_a_stored_pipeline_parses_as_it_did(expected):
    nlp = spacy.load(V1 / "pipeline", config=LEARNED)
    for case in expected["parses"]:
        doc = nlp(case["text"])
        assert analysis(doc) == case["words"]
        assert [token._.head_prob for token in doc] == pytest.approx(case["probs"], abs=0.03)


@pytest.mark.parametrize("folder", [V1, V2], ids=["v1", "v2"])
def test_stored_docs_keep_their_alternatives_and_corrections(folder):
    expected = json.loads((folder / "expected.json").read_bytes())
    docs = list(DocBin().from_disk(folder / "docs.spacy").get_docs(spacy.blank("xx").vocab))
    for doc, case in zip(docs, expected["docs"], strict=True):
        assert [parse.heads for parse in next(doc.sents)._.nbest(3)] == case["nbest"]
        assert [change.evidence["text"] for change in doc._.corrections] == case["reasons"]
        assert [token._.frame for token in doc] == case["frames"]


def test_stored_docs_keep_their_crossing_constraints_and_former_tags():
    expected = json.loads((V3 / "expected.json").read_bytes())
    crossing, retagged = DocBin().from_disk(V3 / "docs.spacy").get_docs(spacy.blank("xx").vocab)
    assert [parse.heads for parse in crossing[:]._.nbest(3)] == expected["nbest"]
    assert [token.pos_ for token in retagged] == expected["tags"] != expected["former_tags"]
    reparse(retagged[:])
    assert [token.pos_ for token in retagged] == expected["former_tags"]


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


def test_a_stored_harvest_resumes(tmp_path, monkeypatch):
    """Its shards are named after the path of its text, so that path leads to the copy here."""
    folder, digest, read = (
        shutil.copytree(V1 / "harvest", tmp_path / "h"),
        job._digest,
        job.read_chunks,
    )
    paths = list(map(Path, json.loads((folder / job.MANIFEST).read_bytes())["files"]))
    monkeypatch.setattr(job, "list_files", list)
    monkeypatch.setattr(job, "_digest", lambda path: digest(V1 / path.name))
    monkeypatch.setattr(job, "read_chunks", lambda path, *rest: read(V1 / path.name, *rest))
    assert job.harvest(paths, folder, str(V1 / "pipeline"), workers=1).reused == 1
    assert counts(folder) == counts(V1 / "harvest")


def test_a_stored_checkpoint_resumes(tmp_path, monkeypatch):
    stored = storage.load(V1 / "training.checkpoint", "checkpoint")
    monkeypatch.setattr(callbacks, "_run_stamp", lambda nlp: stored["stamp"])
    nlp, path = spacy.load(V1 / "pipeline"), Path(shutil.copy(V1 / "training.checkpoint", tmp_path))
    before = nlp.get_pipe("lexaff_parser").to_bytes()
    settings = {"paths.checkpoint": str(path), "training.max_steps": 2}
    settings |= {"training.optimizer.learn_rate.rate": 0.01, "training.batcher.size": 100}
    distil(nlp, V1 / "pipeline", [DEV], settings)
    saved = stored["pipes"]["lexaff_parser"]
    assert before != nlp.get_pipe("lexaff_parser").to_bytes() == storage.pack("parser", saved)


def test_a_pipeline_with_a_dictionary_and_entities_parses_as_it_did():
    nlp = spacy.load(V2 / "pipeline")
    for case in json.loads((V2 / "expected.json").read_bytes())["parses"]:
        doc = nlp(case["text"])
        assert analysis(doc) == case["words"] and [token.norm_ for token in doc] == case["norms"]
        assert [[ent.text, ent.label_] for ent in doc.ents] == case["entities"]


def test_stored_multiword_tokens():
    nlp = spacy.blank("xx")
    tokenizer = MultiwordTokenizer(nlp.tokenizer).from_disk(V2 / "multiwords.bin")
    (stored,) = DocBin().from_disk(V2 / "multiwords.spacy").get_docs(nlp.vocab)
    for doc in (stored, tokenizer(stored.text)):
        assert [(span.text, words) for span, words in multiwords(doc)] == [("del", ["de", "el"])]


def test_stored_expressions_roles_and_views():
    nlp = spacy.load(V1 / "pipeline")
    for name in ("mwe", "roles", "views"):
        nlp.add_pipe(f"lexaff_{name}").from_bytes((V2 / f"meaning/{name}.bin").read_bytes())
    tree = {"pos": ["DET", "NOUN"], "heads": [1, 1], "deps": ["det", "ROOT"]}
    doc = nlp.get_pipe("lexaff_mwe")(Doc(nlp.vocab, ["au", "large"], **tree))
    assert [span.id_ for span in doc.spans["mwe"]] == ["au large"]
    assert [t._.role for t in nlp("Marie achète une pomme de terre.")[:4]] == [
        "suj",
        None,
        None,
        "obj",
    ]
    assert len(nlp.get_pipe("lexaff_views").senses("carte")) == 2
