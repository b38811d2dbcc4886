"""`spacy-lexaff words`."""

from typing import Annotated

import typer

from ..search.concordance import SHOWN
from ..search.corpus import Corpus
from .parse import Output
from .search import CorpusPath, Format, MinCount, Where, shown_rows, write_table


def words(
    corpus: CorpusPath,
    count_by: Annotated[
        list[str] | None,
        typer.Option(help="lemma (the default), form, upos, a feature or a field. Once or twice."),
    ] = None,
    upos: Annotated[str | None, typer.Option(help="Only these tags, as in NOUN|PROPN.")] = None,
    where: Where = None,
    min_count: MinCount = 0,
    format: Annotated[Format, typer.Option(help="kwic prints a table.")] = Format.kwic,
    limit: Annotated[
        int | None, typer.Option(min=0, help=f"Rows. Default: {SHOWN} when printed, and else all.")
    ] = None,
    output: Output = None,
) -> None:
    """List a corpus's words by their frequency."""
    part, rows = Corpus(corpus).where(*where or ()), shown_rows(limit, format)
    table = part.words(*count_by or (), upos=upos, limit=rows, min_count=min_count)
    write_table(table, format, output)
