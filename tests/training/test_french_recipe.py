"""Every step of projects/french, at toy size."""

import shutil

import numpy as np
import pytest
import spacy

from ..conftest import DEV, ROOT, TRAIN, copy_project
from ..helpers import spacy_project
from ..samples import ROWS, write_entities, write_raw

STEPS = "senter", "teacher", "second", "draft", "student", "preference"


def tiny_vectors(folder):
    nlp, rng = spacy.blank("fr"), np.random.default_rng(0)
    for word in ("le", "pain", "voisin"):
        nlp.vocab.set_vector(word, rng.normal(size=8).astype("f"))
    nlp.to_disk(folder)
    return folder


@pytest.mark.slow
def test_the_recipe(tiny_encoder, tmp_path):
    copy_project(tmp_path)
    for name in ("Sequoia", "GSD", "Rhapsodie", "ParisStories", "FQB"):
        (folder := tmp_path / f"corpora/treebanks/UD_French-{name}").mkdir(parents=True)
        shutil.copy(TRAIN, folder / f"fr_{name.lower()}-ud-train.conllu")
        shutil.copy(DEV, folder / f"fr_{name.lower()}-ud-dev.conllu")
    (tmp_path / "forms.mlex").write_text("\n".join("\t".join(row) for _, row in ROWS), "utf-8")
    (tmp_path / "corpora/first-names.tsv").write_text("name\tboys\tgirls\nZOELIE\t0\t500")
    variables = {
        "french_raw": write_raw(tmp_path / "raw.txt"),
        "forms": tmp_path / "forms.mlex",
        "vectors": tiny_vectors(tmp_path / "vectors"),
        "second_encoder": tiny_encoder,
        "pipelines": tmp_path / "pipelines",
        "width": 32,
        "encoder": tiny_encoder,
        "bundle": tmp_path / "bundle",
        "entities": write_entities(tmp_path / "entities.jsonl"),
        "held_words": 300,
        "entity_epochs": 1,
        "recognizer_epochs": 1,
        "workers": 1,
        "patterns": 20,
        **{f"{name}_steps": 5 for name in STEPS},
        "start_steps": 120,  # or the harvest may have too few pairs to learn from
    }
    folder = tmp_path / "projects/french"
    for step in ("build", "publish"):
        assert not (tmp_path / "bundle").exists()
        result = spacy_project(step, folder, variables)
        assert result.returncode == 0, result.stdout + result.stderr
    (teacher,) = (tmp_path / "pipelines/fr_lexaff_trf").glob("*/*/config.cfg")
    assert spacy.load(teacher.parent)("Marie dort.").has_annotation("ENT_IOB")
    nlp = spacy.load(tmp_path / "bundle")
    assert (
        nlp.pipe_names
        == spacy.util.load_meta(ROOT / "spacy_lexaff/bundled/fr/meta.json")["pipeline"]
    )
    assert {"raw.txt", "fr_gsd-ud-dev.conllu"} < set(nlp.meta["lexaff_inputs_md5"])
    assert "lexaff_roles" in nlp.disabled
    verb = nlp("Les voisins zoupèrent le pain.")[2]  # so short a run teaches the tagger little
    assert nlp.get_pipe("lexaff_lemmatizer").lemma_as(verb, "VERB") == "zouper"
