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

from ..util.errors import one_of
from ..util.messages import say

BUILDS = "wheel", "sdist", "none"
# In place of spaCy's own loader, so that `enable`, `disable` and `exclude` know our components.
LOADER = '''"""A spaCy pipeline of spacy_lexaff's. `spacy.load` calls `load`."""

from pathlib import Path

from spacy.util import get_model_meta

import spacy_lexaff

FOLDER = Path(__file__).parent
__version__ = get_model_meta(FOLDER)["version"]


def load(**overrides):
    (config,) = FOLDER.glob("*/config.cfg")
    return spacy_lexaff.load(config.parent, **overrides)
'''


def model_card(meta: Mapping[str, Any]) -> str:
    """Write the README of a pipeline, as spaCy does for its own."""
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


def _build(folder: Path, kind: str) -> None:
    """Build a wheel or an sdist, and show the builder's log only if it fails."""
    command = [sys.executable, "-m", "build", f"--{kind}"]
    run = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if run.returncode:
        sys.stderr.buffer.write(run.stdout)
        raise OSError(f"The {kind} of {folder} could not be built. It needs the `train` extra.")
    for built in (folder / "dist").iterdir():
        say(f"Built {built}.")


def make_package(model: Path, output: Path, name: str, version: str, build: str) -> Path:
    """Run `spacy package`, build the package with our loader, and give its folder."""
    one_of("build", build, BUILDS)
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as temporary:
        copy = shutil.copytree(model, Path(temporary, "pipeline"))
        meta = load_meta(copy / "meta.json") | {"name": name, "version": version}
        (copy / "README.md").write_text(model_card(meta), "utf-8")
        sources = sources_text(meta)
        if sources:
            (copy / "LICENSES_SOURCES").write_text(sources, "utf-8")
        spacy_package(copy, output, name=name, version=version, create_sdist=False, force=True)
    prefix = f"{meta['lang']}_"
    package = prefix + name.removeprefix(prefix)
    folder = output / f"{package}-{version}"
    (folder / package / "__init__.py").write_text(LOADER, "utf-8")
    if build != "none":
        _build(folder, build)
    return folder
