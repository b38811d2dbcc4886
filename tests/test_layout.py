"""The one-way imports that import-linter cannot see: those of kernels, and from them."""

import re
import tomllib

from .conftest import ROOT

PACKAGE = ROOT / "spacy_lexaff"


def test_kernels_keep_to_the_layers():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    levels = settings["tool"]["importlinter"]["contracts"][0]["layers"]
    layers = [name for level in levels for name in level.split(" | ")]
    pairs = {
        (path.relative_to(PACKAGE).parts[0], other)
        for path in PACKAGE.glob("*/**/*")
        if path.suffix in (".py", ".pyi", ".pyx", ".pxd")
        for other in re.findall(r"from \.\.+(\w+)\.", path.read_text("utf-8"))
        if other in layers
    }
    assert ("rerank", "trees") in pairs
    assert not [pair for pair in pairs if layers.index(pair[0]) > layers.index(pair[1])]
