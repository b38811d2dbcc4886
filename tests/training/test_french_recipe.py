"""Every step of projects/french, at toy size."""

import shutil

import pytest
import spacy

from ..conftest import DEV, ROOT, SAMPLE, TRAIN, copy_project
from ..helpers import python
from ..samples import ROWS, write_entities


@pytest.mark.slow
def test_the_recipe(tiny_encoder, tmp_path):
    copy_project(tmp_path)
    for name in ("Sequoia", "GSD"):
        (folder := tmp_path / f"corpora/treebanks/UD_French-{name}").mkdir(parents=True)
        shutil.copy(TRAIN, folder / f"fr_{name.lower()}-ud-train.conllu")
        shutil.copy(DEV, folder / f"fr_{name.lower()}-ud-dev.conllu")
    (tmp_path / "forms.mlex").write_text("\n".join("\t".join(row) for _, row in ROWS), "utf-8")
    (tmp_path / "corpora/first-names.tsv").write_text("name\tboys\tgirls\nZOELIE\t0\t500")
    variables = {
        "french_raw": SAMPLE / "raw.txt",
        "forms": tmp_path / "forms.mlex",
        "start": ROOT / "tests/releases/v1/pipeline",
        "encoder": tiny_encoder,
        "bundle": tmp_path / "bundle",
        "entities": write_entities(tmp_path / "entities.jsonl"),
        "held_words": 300,
        "entity_epochs": 1,
        "recognizer_epochs": 1,
        "workers": 1,
        "patterns": 20,
        **{f"{name}_steps": 5 for name in ("senter", "teacher", "student")},
    }
    folder = tmp_path / "projects/french"
    for step in ("data", "text", "all"):
        options = [part for key, value in variables.items() for part in (f"--vars.{key}", value)]
        result = python("-m", "spacy", "project", "run", step, folder, *options, text=True)
        assert result.returncode == 0, result.stdout + result.stderr
        if step == "text":
            variables["start"] = tmp_path / "output/french/start"
    nlp = spacy.load(tmp_path / "bundle")
    assert (
        nlp.pipe_names
        == spacy.util.load_meta(ROOT / "spacy_lexaff/bundled/fr/meta.json")["pipeline"]
    )
    assert {"raw.txt", "fr_gsd-ud-dev.conllu"} < set(nlp.meta["lexaff_inputs_md5"])
    assert "lexaff_roles" in nlp.disabled
    assert nlp("Les voisins zoupèrent le pain.")[2].lemma_ == "zouper"
