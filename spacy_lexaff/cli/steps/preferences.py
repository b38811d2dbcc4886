"""`spacy-lexaff workflow preferences`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from ...harvest.lexicons import Harvest
from ...lexicon.lexicon import Lexicon
from ...training.preferences import train_preferences
from ..common import say


def preferences(
    lexicon: Annotated[Path, typer.Argument(help="A lexicon file.")],
    harvest: Annotated[Path, typer.Argument(help="The harvest that it was built from.")],
    output: Annotated[Path, typer.Argument(help="The lexicon file to write.")],
    tables: Annotated[Path, typer.Option(help="The folder of `workflow word-tables`.")],
    steps: Annotated[int, typer.Option(min=1, help="Updates of the weights.")] = 12000,
) -> None:
    """Add a network that judges unseen pairs by similar words. An interrupted run resumes."""
    known = Lexicon.load(lexicon)
    pairs = Harvest([harvest], known.scheme).pairs(known.tau)
    output.parent.mkdir(parents=True, exist_ok=True)
    learned = train_preferences(pairs, tables, steps, output.with_suffix(".checkpoint"))
    replace(known, preferences=learned).save(output)
    say(f"Saved the preferences of {len(learned.words):,} lemmas to {output}.")
