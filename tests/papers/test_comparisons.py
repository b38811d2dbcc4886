"""The steps of projects/papers, on what the root project has built from the sample."""

import json
from xml.etree import ElementTree

import pytest

from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.pipeline.loading import load_model

from ..commands import run
from ..conftest import DEV, ROOT, TRAIN
from ..helpers import spacy_project
from ..samples import write_raw


def run_step(project, step, **variables):
    """Run a step, and give the folder of its results."""
    out = project / "output/sample"
    result = spacy_project(step, project / "projects/papers", {"out": out, **variables})
    assert result.returncode == 0, result.stdout + result.stderr
    return out


def test_the_papers_comparisons(project):
    report = json.loads((run_step(project, "compare", also=DEV) / "methods.json").read_bytes())
    rows = {row["method"]: row for row in report["methods"]}
    assert any("also fitted" in name for name in rows) and any("control" in name for name in rows)
    assert {"affinities, double-parsing", "frames TA, psi, post-processing"} < set(rows)
    assert rows["baseline"]["test_las_errors_removed"] == 0


def test_a_pipeline_can_get_voters(project):
    out = run_step(project, "tune", voters=ROOT / "assets/french-voters.yml")
    assert load_model(out / "all-methods").get_pipe("lexaff_reranker").voters


def test_the_generalization_experiment(project, small_model, tmp_path):
    inputs = (
        ROOT / "projects/papers/classes.cfg",
        small_model,
        project / "output/sample/lexicon.bin",
    )
    run("workflow", "generalize", *inputs, TRAIN, tmp_path, f"dev={DEV}", "--steps", 2)
    results = json.loads((tmp_path / "results.json").read_bytes())
    assert [row["setting"] for row in results["las"]] == "lemmas forms RC PKNL RS PKPS".split()
    assert 0 < results["coverage"][0]["dev"] <= 100


def test_spacys_parser_trains_on_the_same_trees(project):
    out = run_step(project, "peer", peer_steps=60)
    assert json.loads((out / "peer.json").read_bytes())["las"] > 20


def test_each_size_of_harvest_gets_a_lexicon_and_a_point_of_the_plot(project, tmp_path):
    raw = write_raw(tmp_path / "raw.txt")
    out = run_step(project, "sizes", raw=raw, sizes="0,14000,16000") / "sizes"
    none, _, some = json.loads((out / "sizes.json").read_bytes())
    assert (none["words"], some["words"]) == (0, 16000)
    assert none["las_before"] == some["las_before"]
    lexicons = [Lexicon.load(out / size / "lexicon.bin") for size in ("0", "16000")]
    assert [bool(lexicon.preferences) for lexicon in lexicons] == [False, True]
    lines = ElementTree.parse(out / "sizes.svg").findall("{*}polyline")
    assert [len(line.get("points").split()) for line in lines] == [3, 3, 3]
    first, second = ((out / f"parts/{size}.txt").read_text("utf-8") for size in (14000, 16000))
    assert first + second == (out / "text.txt").read_text("utf-8")
    assert len(first.split()) == pytest.approx(14000, rel=0.05)


def test_a_pipeline_gets_roles_from_raw_text(project):
    out = run_step(project, "meaning", raw=ROOT / "assets/sample/raw.txt")
    assert "lexaff_roles" in load_model(out / "with-meaning").disabled
