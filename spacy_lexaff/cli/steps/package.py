"""`spacy-lexaff workflow package`."""

from pathlib import Path
from typing import Annotated

import typer

from ...training.packaging import BUILDS, make_package
from ...util.errors import one_of


def package(
    model: Annotated[Path, typer.Argument(help="The pipeline's folder.")],
    output: Annotated[Path, typer.Argument(help="A folder for the package.")],
    name: Annotated[str, typer.Argument(help="The package's name, after its language's code.")],
    version: Annotated[str, typer.Option(help="The package's version.")] = "0.1.0",
    build: Annotated[str, typer.Option(help="wheel, sdist or none.")] = "wheel",
) -> None:
    """Make an installable package of a pipeline, with its model card and sources."""
    make_package(model, output, name, version, one_of("build", build, BUILDS))
