import json

from ..commands import run
from ..conftest import DEV, ROOT, TEST, TRAIN, run_project


def test_the_papers_comparisons(project, tmp_path):
    out = project / "output/sample"
    inputs = out / "parser", out / "lexicon.bin", DEV, tmp_path / "methods.json"
    fitting = "--folds", out / "jackknife", "--also", DEV
    run("workflow", "reproduce", *inputs, "--test", f"test={TEST}", *fitting)
    rows = {
        row["method"]: row
        for row in json.loads((tmp_path / "methods.json").read_bytes())["methods"]
    }
    assert any("also fitted" in name for name in rows)
    assert {"affinities, double-parsing", "frames TA, psi, post-processing"} < set(rows)
    assert (
        any("control" in name for name in rows) and rows["baseline"]["test_las_errors_removed"] == 0
    )


def test_the_generalization_experiment(project, small_model, tmp_path):
    inputs = (
        ROOT / "configs/classes.cfg",
        small_model,
        project / "output/sample/lexicon.bin",
        TRAIN,
        tmp_path,
    )
    run("workflow", "generalize", *inputs, "--test", f"dev={DEV}", "--training.max_steps", "2")
    results = json.loads((tmp_path / "results.json").read_bytes())
    assert [row["setting"] for row in results["las"]] == [
        "lemmas",
        "forms",
        "RC",
        "PKNL",
        "RS",
        "PKPS",
    ]
    assert 0 < results["coverage"][0]["dev"] <= 100


def test_the_root_project_hands_its_experiments_over(project):
    result = run_project(project, "peer", peer_steps=60)
    assert result.returncode == 0, result.stdout + result.stderr
    assert json.loads((project / "output/sample/peer.json").read_bytes())["las"] > 20
