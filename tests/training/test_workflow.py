import json
import shutil

import pytest

from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.pipeline.loading import fingerprint, load_model

from ..commands import run
from ..conftest import DEV, ROOT, TEST, TRAIN, copy_project, run_project
from ..samples import write_entities


def test_the_whole_workflow(project, small_model):
    out = project / "output/sample"
    assert json.loads((out / "test.json").read_bytes())["las"] > 45  # 159 words: processors differ
    tuning = json.loads((out / "tuning.json").read_bytes())
    assert {a["method"] for a in tuning["lexaff_subcat"]["attempts"]} == {
        "none",
        "learned",
    }
    nlp = load_model(small_model)
    assert nlp.pipe_names[-1] == "lexaff_consistency"
    for name in ("lexaff_reranker", "lexaff_subcat"):
        assert nlp.get_pipe(name).settings.method == tuning[name]["chosen"]["method"]
    assert nlp.get_pipe("lexaff_reranker").lexicon.words > 3000
    assert len(list(out.glob("packages/*/dist/*.whl"))) == 1


def test_without_raw_text_the_treebank_is_counted(project, small_model, tmp_path):
    said = run("workflow", "harvest", small_model, tmp_path / "harvest").stderr
    run(
        "workflow",
        "lexicon",
        tmp_path / "l.bin",
        "--treebank",
        TRAIN,
        "--harvest",
        tmp_path / "harvest",
    )
    assert "No raw text" in said
    assert Lexicon.load(tmp_path / "l.bin").affinities.get("OBJ", "tailler", "haie") == 1


def test_a_wrong_checksum_stops_the_workflow(tmp_path):
    shutil.copy(ROOT / "project.yml", tmp_path)
    (tmp_path / "assets/treebank").mkdir(parents=True)
    shutil.copy(TRAIN, tmp_path / "assets/treebank/fr_sequoia-ud-train.conllu")
    result = run_project(tmp_path, "convert", data="assets/treebank")
    assert result.returncode and "has the checksum" in result.stderr


def test_other_trees_can_stand_in_for_the_folds(project, tmp_path):
    out = project / "output/sample"
    run("workflow", "tune", out / "parser", out / "lexicon.bin", DEV, tmp_path, "--also", TEST)
    reranker = load_model(tmp_path).get_pipe("lexaff_reranker")
    assert reranker.learned and not reranker.binned


def test_evaluation_across_thresholds(project, small_model):
    printed = run(
        "evaluate", DEV, "--model", small_model, "--harvest", project / "output/sample/harvest"
    ).stdout
    assert all(f"τ = {tau}" in printed for tau in (0, 0.2, 0.4, 1))


@pytest.mark.parametrize("flags", [[], ["--no-self-train"]])
def test_adapt(small_model, tmp_path, flags):
    (tmp_path / "raw.txt").write_text("Le gardien prépare la pipette.\n" * 30, "utf-8")
    before, command = (
        fingerprint(small_model),
        ["adapt", tmp_path / "raw.txt", "--model", small_model, "--workers", 1],
    )
    for _ in range(2):  # a second run resumes, and counts nothing twice
        printed = run(*command, "--output", tmp_path / "new", *flags).stdout
        old, new = load_model(small_model), load_model(tmp_path / "new")
        assert new.get_pipe("lexaff_reranker").lexicon.affinities.get("#N", "pipette") == 30
    assert "pipette" in printed and "parse changed in" in printed
    assert (old.get_pipe("parser").to_bytes() != new.get_pipe("parser").to_bytes()) != bool(flags)
    assert "would overwrite" in run(*command, "--output", small_model, code=1).stderr
    assert fingerprint(small_model) == before


@pytest.mark.slow
def test_spacys_own_pipeline_gets_a_lexicon_and_the_run_ends_with_scores(peer, tmp_path):
    variables = {"model": "fr_core_news_md", "raw": "assets/sample/raw.txt", "build": "none"}
    result = run_project(copy_project(tmp_path), "lexical", **variables)
    assert result.returncode == 0, result.stdout + result.stderr
    assert "LAS" in result.stdout.rpartition("Running command")[2]
    assert load_model(tmp_path / "output/sample/pipeline")("Il dort.")[:]._.nbest(2)


def test_a_pipeline_gets_a_new_recognizer(project, small_model, tmp_path):
    annotated = write_entities(tmp_path / "annotated.jsonl")
    result = run_project(project, "entities", model=small_model, entities=annotated, out=tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr
    assert set(load_model(tmp_path / "with-entities").get_pipe("ner").labels) == {"PER", "LOC"}
