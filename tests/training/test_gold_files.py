"""A recipe file, and the files of gold trees that it gives."""

import shutil

import pytest

from spacy_lexaff.training.recipe.gold import fetch, gold_mixes
from spacy_lexaff.training.recipe.settings import read_recipe
from spacy_lexaff.treebank.conllu import read_conllu
from spacy_lexaff.util.files import checksum

from ..commands import run
from ..conftest import DEV, SAMPLE, TEST, TRAIN

RECIPE = """lang: fr
text: {raw: raw.txt}
gold:
  folder: .
  dev: main/dev.conllu
  treebanks:
    - {files: main/train.conllu, teacher: 3}
    - {files: other/*.conllu, harmonize: true, hold_out: 2}
"""


@pytest.fixture
def recipe(tmp_path, monkeypatch):
    for name, source in {"main/train": TRAIN, "main/dev": DEV, "other/all": TEST}.items():
        target = tmp_path / f"{name}.conllu"
        target.parent.mkdir(exist_ok=True)
        shutil.copy(source, target)
    shutil.copy(SAMPLE / "raw.txt", tmp_path)
    (tmp_path / "recipe.yml").write_text(RECIPE)
    monkeypatch.chdir(tmp_path)
    return tmp_path / "recipe.yml"


def texts(sentences):
    return [sentence.text for sentence in sentences]


def test_held_out_sentences_are_in_no_training_file(recipe):
    train, dev, test = (texts(read_conllu(path)) for path in (TRAIN, DEV, TEST))
    files = {name: texts(own) for name, own in gold_mixes(read_recipe(recipe).gold, "fr").items()}
    assert files["held"] == test[1::2] and files["tuning"] == dev + files["held"]
    for name in ("teacher", "student", "senter", "labels", "main", "written"):
        assert files[name] and set(files[name]).isdisjoint(files["tuning"])
    assert sorted(files["teacher"]) == sorted(3 * train + test[::2])


def test_a_file_that_differs_from_its_download_is_named(recipe, capsys):
    gold = read_recipe(recipe).gold
    gold.downloads = {f"main/v1/{name}.conllu": checksum(DEV) for name in ("train", "dev")}
    fetch(gold)
    said = capsys.readouterr().err
    assert said.count("Warning") == 1 and "train.conllu lacks" in said


@pytest.mark.parametrize(
    "text, cause",
    [
        (RECIPE.replace("teacher", "teachers"), "`gold.treebanks.0.teachers` is not a field"),
        (RECIPE.replace("teacher: 3", "teacher: many"), "`gold.treebanks.0.teacher`"),
        (RECIPE.replace("other/", "absent/"), "holds no absent/"),
        (RECIPE.replace("raw.txt", "absent.txt"), "absent.txt"),
        (RECIPE.replace("  dev: main/dev.conllu\n", ""), "needs `gold.dev`"),
        (RECIPE.partition("gold:")[0], "needs `gold` treebanks"),
        (RECIPE.replace("lang: fr", "lang: zz"), "Use xx"),
        (RECIPE.replace("}", ""), "recipe.yml: "),
        ("", "recipe.yml: "),
    ],
)
def test_faults_are_named_before_any_work(recipe, text, cause):
    recipe.write_text(text)
    assert cause in run("workflow", "teach", "prepare", recipe, code=1).stderr
    assert not recipe.with_name("output").exists()


def test_a_step_names_the_earlier_one_that_has_not_run(recipe):
    assert "`prepare` first" in run("workflow", "teach", "student", recipe, code=1).stderr
