import shutil

import pytest

from ..conftest import ROOT
from ..helpers import python

SMALL = {
    "steps": 80,
    "senter_steps": 30,
    "folds": 2,
    "fold_steps": 20,
    "width": 64,
    "batch_words": 200,
    "rate": 0.02,
}


def run_project(folder, name, **variables):
    variables = {"data": "assets/sample", "out": "output/sample", **SMALL, **variables}
    options = [part for key, value in variables.items() for part in (f"--vars.{key}", value)]
    return python("-m", "spacy", "project", "run", name, folder, *options, text=True)


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """A copy of the project after `all` has run on the sample."""
    folder = tmp_path_factory.mktemp("project")
    shutil.copy(ROOT / "project.yml", folder)
    shutil.copytree(ROOT / "configs", folder / "configs")
    shutil.copytree(ROOT / "assets/sample", folder / "assets/sample")
    result = run_project(folder, "all", raw="assets/sample/raw.txt")
    assert result.returncode == 0, result.stdout + result.stderr
    return folder


@pytest.fixture(scope="session")
def small_model(project):
    return str(project / "output/sample/pipeline")
