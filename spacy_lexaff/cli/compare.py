"""`spacy-lexaff compare`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from ..pipeline.loading import load_model
from ..search.corpus import Corpus
from .search import CorpusPath


def compare(
    corpus: CorpusPath,
    other: Annotated[
        Path | None, typer.Argument(help="Another corpus. Default: the bundled lexicon.")
    ] = None,
    model: Annotated[str | None, typer.Option(help="Compare with this pipeline's lexicon.")] = None,
    limit: Annotated[int, typer.Option(min=1, help="Rows in each table.")] = 15,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Show the keywords, collocations and frames that set a corpus apart."""
    if other and model:
        raise ValueError("Compare with another corpus or with --model, not both.")
    reference = Corpus(other) if other else load_model(model) if model else None
    found = Corpus(corpus).compare(reference, limit)
    print(json.dumps(found, ensure_ascii=False) if as_json else found)
