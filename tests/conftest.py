from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import spacy_lexaff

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


@pytest.fixture(scope="session")
def nlp():
    """The bundled pipeline. Tests that change a pipeline load their own."""
    return spacy_lexaff.load()


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("needs the treebanks and lexicons in ../shared")
    return folder


@pytest.fixture(scope="session")
def sequoia_dev(shared):
    return shared / "data/treebanks/UD_French-Sequoia/fr_sequoia-ud-dev.conllu"
