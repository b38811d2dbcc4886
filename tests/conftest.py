import re
import shutil
from pathlib import Path

import numpy as np
import pytest
import spacy
from hypothesis import HealthCheck, settings

import spacy_lexaff

from .helpers import RNG, spacy_project

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=120,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

ROOT = Path(__file__).parents[1]
SAMPLE = ROOT / "assets" / "sample"
TINY = ROOT / "tests/releases/v1/pipeline"  # a whole pipeline that loads and runs quickly
WEB = ROOT / "pipelines/en_lexaff_web_md/en_lexaff_web_md/en_lexaff_web_md-0.2.0"
SPANISH = ROOT / "pipelines/es_lexaff_md/es_lexaff_md/es_lexaff_md-0.2.0"
TRAIN, DEV, TEST = (SAMPLE / f"sample-{split}.conllu" for split in ("train", "dev", "test"))


@pytest.fixture(autouse=True)
def same_random_numbers():
    """A test draws the same numbers whichever tests ran before it."""
    RNG.bit_generator.state = np.random.default_rng(0).bit_generator.state


@pytest.fixture(scope="session")
def nlp():
    """The bundled pipeline. Tests that change a pipeline load their own."""
    return spacy_lexaff.load()


@pytest.fixture(scope="session")
def peer():
    pytest.importorskip("fr_core_news_md")
    return spacy.load("fr_core_news_md")


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("needs the treebanks and lexicons in ../shared")
    return folder


@pytest.fixture(scope="session")
def sequoia_dev(shared):
    return shared / "data/treebanks/UD_French-Sequoia/fr_sequoia-ud-dev.conllu"


SMALL = {
    "steps": 80,
    "senter_steps": 30,
    "folds": 2,
    "fold_steps": 20,
    "width": 64,
    "batch_words": 200,
    "rate": 0.02,
}


def copy_project(folder):
    shutil.copy(ROOT / "project.yml", folder)
    for name in ("configs", "projects", "assets", "licenses"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("treebank"))
    return folder


def run_project(folder, name, fork=True, **variables):
    variables = {"data": "assets/sample", "out": "output/sample", **SMALL, **variables}
    return spacy_project(name, folder, variables, fork)


@pytest.fixture(scope="session")
def project(tmp_path_factory):
    """A copy of the project after `all` has run on the sample."""
    folder = copy_project(tmp_path_factory.mktemp("project"))
    result = run_project(folder, "all", fork=False, raw="assets/sample/raw.txt")
    assert result.returncode == 0, result.stdout + result.stderr
    return folder


@pytest.fixture(scope="session")
def small_model(project):
    return str(project / "output/sample/pipeline")


@pytest.fixture(scope="session")
def tiny_encoder(tmp_path_factory):
    """The folder of an untrained Hugging Face encoder, with a vocabulary from the sample."""
    pytest.importorskip("spacy_transformers")
    from transformers import BertConfig, BertModel, BertTokenizerFast, set_seed

    folder, text = tmp_path_factory.mktemp("encoder"), (SAMPLE / "raw.txt").read_text("utf-8")
    letters = sorted(set(text) - set(" \n"))
    pieces = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters, *(f"##{c}" for c in letters)]
    pieces += sorted(set(re.findall(r"\w\w+", text)))
    (folder / "vocab.txt").write_text("\n".join(pieces), "utf-8")
    options = {"do_lower_case": False, "model_max_length": 512}
    BertTokenizerFast(str(folder / "vocab.txt"), **options).save_pretrained(folder)
    sizes = {"hidden_size": 32, "intermediate_size": 32, "num_attention_heads": 2}
    set_seed(0)
    BertModel(BertConfig(vocab_size=len(pieces), num_hidden_layers=5, **sizes)).save_pretrained(
        folder
    )
    return str(folder)


@pytest.fixture(scope="session")
def tiny_recognizer(tiny_encoder, tmp_path_factory):
    """The folder of a Hugging Face model that takes every word for the start of a MISC."""
    from transformers import AutoModelForTokenClassification

    labels = dict(enumerate(["O", "B-MISC", "B-PER"]))
    model = AutoModelForTokenClassification.from_pretrained(tiny_encoder, id2label=labels)
    model.classifier.bias.data[1] = 50
    folder = shutil.copytree(tiny_encoder, tmp_path_factory.mktemp("recognizer") / "model")
    model.save_pretrained(folder)
    return str(folder)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "project" in item.fixturenames:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs Chromium")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)
