"""A language's data file, and the files of gold trees that it gives."""

import json
import shutil

import pytest

from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.util.files import checksum

from ..commands import run
from ..conftest import DEV, TEST, TRAIN

DATA = """dev: main/dev.conllu
treebanks:
  - {files: main/train.conllu, teacher: 3, senter: 1}
  - {files: other/*.conllu, harmonize: true, hold_out: 2}
"""


@pytest.fixture
def folder(tmp_path):
    for name, source in {"main/train": TRAIN, "main/dev": DEV, "other/all": TEST}.items():
        (target := tmp_path / f"{name}.conllu").parent.mkdir(exist_ok=True)
        shutil.copy(source, target)
    (tmp_path / "data.yml").write_text(DATA)
    return tmp_path


def gold(folder, *options, code=0):
    return run("workflow", "gold", folder / "data.yml", folder, folder / "out", *options, code=code)


def texts(path):
    return [sentence.text for sentence in read_conllu(path)]


def test_held_out_sentences_are_in_no_training_file(folder):
    gold(folder)
    files = {path.stem: texts(path) for path in (folder / "out").glob("*.conllu")}
    assert files["held"] == texts(TEST)[1::2] and files["tuning"] == texts(DEV) + files["held"]
    for name in ("teacher", "student", "senter", "labels", "main", "written"):
        assert files[name] and set(files[name]).isdisjoint(files["tuning"])
    assert sorted(files["teacher"]) == sorted(3 * texts(TRAIN) + texts(TEST)[::2])


def test_a_file_that_differs_from_its_asset_is_named(folder):
    assets = [
        {"dest": name, "checksum": checksum(DEV)} for name in ("a/train.conllu", "dev.conllu")
    ]
    (folder / "project.yml").write_text(json.dumps({"assets": assets}))
    said = gold(folder, "--assets", folder / "project.yml").stderr
    assert said.count("Warning") == 1 and "train.conllu lacks" in said


@pytest.mark.parametrize(
    "data, cause",
    [
        (DATA.replace("senter", "senters"), "senters"),
        (DATA.replace("other/", "absent/"), "holds no absent/"),
        (DATA.partition("\n")[2], "needs `dev`"),
        ("", "needs `treebanks`"),
    ],
)
def test_faults_are_named(folder, data, cause):
    (folder / "data.yml").write_text(data)
    assert cause in gold(folder, code=1).stderr
