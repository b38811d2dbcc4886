"""`spacy-lexaff export`."""

import codecs
from pathlib import Path
from typing import Annotated, Any

import typer

from ..harvest import knowledge
from ..pipeline.loading import load_model
from ..pipeline.order import lexical_pipes
from ..util.messages import say
from .common import Model, destination


def export(
    model: Model = None,
    output: Annotated[Path | None, typer.Option(help="Write here, not to standard output.")] = None,
) -> None:
    """Write a pipeline's pairs and frames as TSV."""
    with destination(output) as stream:
        lexicons = [pipe.lexicon for pipe in lexical_pipes(load_model(model))]
        text: Any = codecs.getwriter("utf-8")(stream)
        say(f"{knowledge.export(lexicons, text):,} rows")
