"""`spacy-lexaff workflow mix`."""

from pathlib import Path
from typing import Annotated

import typer

from ...lang import DEFAULT, conventions_for
from ...training.data import treebanks
from ...treebank.conllu import write_conllu
from ...util.files import list_files
from ..common import Lang, say


def mix(
    output: Annotated[Path, typer.Argument(help="The CoNLL-U file to write.")],
    own: Annotated[list[Path], typer.Option(help="A file in the main conventions. Repeatable.")],
    other: Annotated[
        list[Path] | None, typer.Option(help="Another treebank's file or folder.")
    ] = None,
    words: Annotated[
        Path | None, typer.Option(help="Word lists for model-labelled sentences.")
    ] = None,
    sentences: Annotated[int, typer.Option(help="How many sentences to make from --words.")] = 2500,
    lang: Lang = DEFAULT,
) -> None:
    """Mix a language's treebanks, and model-labelled sentences, into one training file."""
    if words:
        own = [*own, output.with_name("patterns.conllu")]
        write_conllu(own[-1], conventions_for(lang).need("patterns")(words, sentences))
    others = [
        file for path in other or () for file in list_files([path]) if file.suffix == ".conllu"
    ]
    say(f"{write_conllu(output, treebanks.mix(own, others, lang)):,} sentences")
