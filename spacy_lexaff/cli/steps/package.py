"""`spacy-lexaff workflow package`."""

from pathlib import Path
from typing import Annotated

import typer

from ...util.errors import one_of


def package(
    model: Path,
    output: Path,
    name: str,
    version: str = "0.1.0",
    build: Annotated[str, typer.Option(help="wheel, sdist or none.")] = "wheel",
) -> None:
    """`spacy package`, into a folder that need not exist."""
    from spacy.cli.package import package as make_package

    one_of("build", build, ("wheel", "sdist", "none"))
    output.mkdir(parents=True, exist_ok=True)
    make_package(
        model,
        output,
        name=name,
        version=version,
        create_sdist=build == "sdist",
        create_wheel=build == "wheel",
        force=True,
        silent=False,
    )
