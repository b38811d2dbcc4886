"""`spacy-lexaff workflow morphemes`."""

from pathlib import Path
from typing import Annotated

import typer

from ...lang import conventions_for
from ...morphology.morphemes import fold_words, split_words
from ...treebank.conllu import read_conllu, write_conllu
from ..common import Encoding, say


def morphemes(
    treebank: Annotated[Path, typer.Argument(help="The CoNLL-U file to read.")],
    output: Annotated[Path, typer.Argument(help="The CoNLL-U file to write.")],
    lang: Annotated[str, typer.Option(help="spaCy's code for the language.")] = "ko",
    fold: Annotated[bool, typer.Option("--fold", help="Put the words together again.")] = False,
    encoding: Encoding = None,
) -> None:
    """Take the particles and endings off the words of a CoNLL-U file."""
    if not (parts_of := conventions_for(lang).morphemes):
        raise ValueError(f"There are no rules for the morphemes of the language {lang!r}.")
    sentences = read_conllu(treebank, encoding)
    changed = (fold_words(s) if fold else split_words(s, parts_of) for s in sentences)
    say(f"{output}: {write_conllu(output, changed):,} sentences")
