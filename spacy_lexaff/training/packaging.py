"""Making an installable package of a pipeline, with its model card and its sources' licences."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from spacy.cli.package import generate_readme
from spacy.cli.package import package as spacy_package
from spacy.util import load_meta

BUILDS = "wheel", "sdist", "none"
# In place of spaCy's own loader, so that `enable`, `disable` and `exclude` know our components.
LOADER = '''"""A spaCy pipeline of spacy_lexaff's. `spacy.load` calls `load`."""

from pathlib import Path

from spacy.util import get_model_meta

import spacy_lexaff

FOLDER = Path(__file__).parent
META = get_model_meta(FOLDER)
__version__ = META["version"]


def load(**overrides):
    return spacy_lexaff.load(FOLDER / f"{META['lang']}_{META['name']}-{__version__}", **overrides)
'''


def model_card(meta: Mapping[str, Any]) -> str:
    return generate_readme(dict(meta)) + "\n"


def sources_text(meta: Mapping[str, Any]) -> str:
    """List what a pipeline was trained on, with the authors and the licence of each source."""
    entries = [
        f"# {source['name']}\n\n* Author: {source.get('author', 'unknown')}\n"
        f"* License: {source.get('license', 'unknown')}\n"
        for source in meta.get("sources") or ()
        if isinstance(source, dict)
    ]
    return "\n".join(entries)


def make_package(model: Path, output: Path, name: str, version: str, build: str) -> None:
    """Run `spacy package` into a folder that need not exist, and build it with our loader."""
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as temporary:
        copy = shutil.copytree(model, Path(temporary, "pipeline"))
        meta = load_meta(copy / "meta.json") | {"name": name, "version": version}
        (copy / "README.md").write_text(model_card(meta), "utf-8")
        if sources := sources_text(meta):
            (copy / "LICENSES_SOURCES").write_text(sources, "utf-8")
        spacy_package(copy, output, name=name, version=version, create_sdist=False, force=True)
    package = name if name.startswith(f"{meta['lang']}_") else f"{meta['lang']}_{name}"
    folder = output / f"{package}-{version}"
    (folder / package / "__init__.py").write_text(LOADER, "utf-8")
    if build != "none":
        if subprocess.call([sys.executable, "-m", "build", f"--{build}"], cwd=folder):
            raise OSError(
                f"The {build} of {folder} could not be built. It needs the `train` extra."
            )
