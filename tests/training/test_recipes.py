"""The workflow `teach`, at toy size: the shipped recipes, and the manual's for a new language."""

import lzma
import re
import shlex
import shutil

import numpy as np
import pytest
import spacy
import srsly

from spacy_lexaff.training.recipe.settings import read_recipe

from ..conftest import DEV, ROOT, SAMPLE, TINY, TRAIN, copy_project
from ..helpers import python, spacy_project
from ..parses import MARIE, assert_consistent
from ..samples import IOB2, ROWS, write_entities, write_raw

RECIPES = [ROOT / f"assets/{name}.yml" for name in ("french", "english", "english-web", "spanish")]
TRIAL = {"recipe": "recipe.yml", "trial": 1, "workers": 1, "build": "none"}


def tiny_vectors(folder):
    nlp, rng = spacy.blank("fr"), np.random.default_rng(0)
    for word in ("le", "pain", "voisin"):
        nlp.vocab.set_vector(word, rng.normal(size=8).astype("f"))
    nlp.to_disk(folder)
    return str(folder)


def shipped_recipe(name, folder):
    """Give a recipe's settings, with a made-up text in place of its own and nothing to fetch."""
    copy_project(folder)
    recipe = srsly.read_yaml(ROOT / f"assets/{name}.yml")
    recipe["gold"].update(downloads={}, pattern_sentences=20)
    recipe["text"]["raw"] = str(write_raw(folder / "raw.txt"))
    recipe["package"]["bundle"] = "bundle"
    chains = {"text": "Marie dort. Elle rêve.", "mentions": [[0, 5, 1], [12, 16, 1]]}
    srsly.write_jsonl(folder / "chains.jsonl", [chains] * 3)
    recipe["references"] = {"sources": [{"file": "chains.jsonl", "hold_out": 3}]}
    return recipe


def teach(folder, recipe, variables=TRIAL, step="teach"):
    srsly.write_yaml(folder / "recipe.yml", recipe)
    result = spacy_project(step, folder, variables)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def shipped_components(lang):
    return spacy.util.load_meta(ROOT / f"spacy_lexaff/bundled/{lang}/meta.json")["pipeline"]


@pytest.mark.parametrize("path", RECIPES, ids=lambda path: path.stem)
def test_a_shipped_recipe_names_files_of_the_repository_that_exist(path):
    package = read_recipe(path).package
    own = re.findall(r"assets/[\w.-]+\w", path.read_text("utf-8"))
    own += [f"licenses/{name}" for name in package.licences]
    assert package.meta in own and all((ROOT / name).exists() for name in own)


@pytest.mark.slow
def test_the_french_recipe_builds_and_publishes(tiny_encoder, tmp_path):
    recipe = shipped_recipe("french", tmp_path)
    for name in ("Sequoia", "GSD", "Rhapsodie", "ParisStories", "FQB"):
        folder = tmp_path / f"corpora/treebanks/UD_French-{name}"
        folder.mkdir(parents=True)
        shutil.copy(TRAIN, folder / f"fr_{name.lower()}-ud-train.conllu")
        shutil.copy(DEV, folder / f"fr_{name.lower()}-ud-dev.conllu")
    (tmp_path / "forms.mlex").write_text("\n".join("\t".join(row) for _, row in ROWS), "utf-8")
    (tmp_path / "corpora/first-names.tsv").write_text("name\tboys\tgirls\nZOELIE\t0\t500")
    vectors = tiny_vectors(tmp_path / "vectors")
    recipe["words"].update(vectors=vectors, encoder=tiny_encoder, forms="forms.mlex")
    recipe["teacher"].update(encoder=tiny_encoder, second_encoder=tiny_encoder)
    recipe["entities"]["annotated"] = str(write_entities(tmp_path / "entities.jsonl"))
    recipe["lexicon"], recipe["meaning"]["expressions"] = {}, ""
    # A trial cannot be published, so the recipe itself gets a trial's sizes.
    srsly.write_yaml(tmp_path / "recipe.yml", recipe)
    recipe = read_recipe(tmp_path / "recipe.yml").as_trial().model_dump()
    for step in ("teach", "publish"):
        assert not (tmp_path / "bundle").exists()
        teach(tmp_path, recipe, TRIAL | {"trial": 0}, step)
    (teacher,) = (tmp_path / "pipelines/fr_lexaff_trf").glob("*/*/config.cfg")
    teacher = spacy.load(teacher.parent)
    assert teacher("Marie dort.").has_annotation("ENT_IOB")
    assert re.fullmatch(r"spacy-lexaff\[transformers]>=.+,<.+", *teacher.meta["requirements"])
    nlp = spacy.load(tmp_path / "bundle")
    assert nlp.pipe_names == shipped_components("fr") and "lexaff_roles" in nlp.disabled
    assert {"raw.txt", "fr_gsd-ud-dev.conllu"} < set(nlp.meta["lexaff_inputs_md5"])
    verb = nlp("Les voisins zoupèrent le pain.")[2]  # so short a run teaches the tagger little
    assert nlp.get_pipe("lemmatizer").lemma_as(verb, "VERB") == "zouper"


@pytest.mark.slow
def test_the_english_recipe(tiny_encoder, tiny_recognizer, tmp_path):
    """The sample is French, which does no harm here."""
    recipe = shipped_recipe("english", tmp_path)
    folder = tmp_path / "corpora/treebanks/UD_English-EWT"
    folder.mkdir(parents=True)
    for split, source in (("train", TRAIN), ("dev", DEV)):
        shutil.copy(source, folder / f"en_ewt-ud-{split}.conllu")
        text = source.read_text("utf-8").replace("# sent_id = ", "# sent_id = GUM_news_")
        (folder / f"en_gum-ud-{split}.conllu").write_text(text, "utf-8")
    (tmp_path / "more.conll").write_text("Ann B-person\nsleeps O\n")
    (tmp_path / "dev.iob2").write_text(IOB2, "utf-8")
    recipe["entities"] = {"marker": tiny_recognizer, "more": ["more.conll"], "final": "dev.iob2"}
    recipe["words"].update(encoder=tiny_encoder, lookups=False)
    recipe["teacher"]["encoder"] = tiny_encoder
    teach(tmp_path, recipe)
    nlp = spacy.load(tmp_path / "output/recipe-trial/pipeline")
    assert nlp.pipe_names == shipped_components("en")
    assert {"raw.txt", "en_ewt-ud-train.conllu"} < set(nlp.meta["lexaff_inputs_md5"])
    assert nlp.disabled == ["lexaff_references"]
    assert nlp("It works.").has_annotation("DEP")
    assert "too poor" in spacy_project("publish", tmp_path, TRIAL).stderr


@pytest.mark.slow
def test_a_new_language_from_the_manual_alone(shared, tiny_encoder, tmp_path):
    """The manual's files and commands for Catalan, with a tiny encoder in place of XLM-R."""
    page = (ROOT / "docs/languages.md").read_text("utf-8")
    folder = copy_project(tmp_path) / "corpora/treebanks/UD_Catalan-AnCora"
    folder.mkdir(parents=True)
    source = shared / "data/treebanks/UD_Catalan-AnCora/ca_ancora-ud-dev.conllu.xz"
    trees = lzma.decompress(source.read_bytes()).decode().split("\n\n")[:-1]
    for split, part in {
        "train": trees[:400],
        "dev": trees[400:430],
        "test": trees[430:460],
    }.items():
        (folder / f"ca_ancora-ud-{split}.conllu").write_text("\n\n".join([*part, ""]), "utf-8")
    lines = re.findall(r"^# text = (.*\n)", "\n\n".join(trees[460:]), re.M)
    (tmp_path / "corpora/catalan.txt").write_text("".join(lines), "utf-8")
    (recipe,) = re.findall(r"^```yaml\n(# catalan.yml.*?)^```", page, re.M | re.S)
    recipe = recipe.replace("FacebookAI/xlm-roberta-base", tiny_encoder)
    (tmp_path / "catalan.yml").write_text(recipe, "utf-8")
    trials = re.findall(
        r"^spacy project run .*(?:trial 1|steps 100).*", page.replace("\\\n", ""), re.M
    )
    assert len(trials) == 2
    for command in trials:
        result = python(
            "-m", *shlex.split(command), "--vars.build", "none", cwd=tmp_path, text=True
        )
        assert result.returncode == 0, result.stdout + result.stderr
        assert "LAS" in result.stdout.rpartition("Running command")[2]
    for name in ("catalan-first", "catalan-trial"):
        nlp = spacy.load(tmp_path / "output" / name / "pipeline")
        assert nlp.lang == "ca"
        assert_consistent(nlp("La Maria parla del projecte amb el seu veí."))


@pytest.mark.slow
@pytest.mark.parametrize("teacher", ["fr_core_news_md", TINY], ids=["spacy", "without entities"])
def test_a_student_imitates_any_pipeline(peer, tmp_path, teacher):
    folder = tmp_path / "l'été 1"
    folder.mkdir()
    copy_project(folder)
    # The samples leave out repeated sentences, so each copy gets another last word.
    text = (SAMPLE / "raw.txt").read_text("utf-8")
    endings = "ici là hier aussi encore enfin".split()
    copies = (re.sub(r"\.$", f" {word}.", text, flags=re.M) for word in endings)
    (folder / "raw.txt").write_text("".join(copies), "utf-8")
    recipe = {"lang": "fr", "text": {"raw": "raw.txt"}, "teacher": {"pipeline": str(teacher)}}
    if teacher != TINY:
        recipe["labels"] = {"choosers": [str(TINY), "fr"]}
    teach(folder, recipe)
    student, taught = spacy.load(folder / "output/recipe-trial/pipeline"), spacy.load(teacher)
    assert ("ner" in student.pipe_names) == ("ner" in taught.pipe_names)
    assert set(student.get_pipe("parser").labels) > {"nsubj", "obj", "det"}
    odd = "Qu'est-ce qu'il a dit, c.-à-d. à 10 000 km/h ?"
    assert [(t.text, t.norm_) for t in student(odd)] == [(t.text, t.norm_) for t in taught(odd)]
    assert_consistent(student(MARIE))
    assert student.get_pipe("lexaff_reranker").lexicon.words > 5000
    if teacher == TINY:  # Only the step whose settings change runs again.
        again = teach(folder, recipe | {"package": {"name": "other"}})
        assert again.stderr.count("has changed.") == 4
        assert spacy.load(folder / "output/recipe-trial/pipeline").meta["name"] == "other"
