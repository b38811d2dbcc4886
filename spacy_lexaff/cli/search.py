"""`spacy-lexaff search`."""

import json
import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from ..search.concordance import SHOWN
from ..search.corpus import Corpus
from ..search.counting import Frequencies
from ..util.messages import say
from ..util.text import read_lines
from .common import destination
from .parse import Output

CorpusPath = Annotated[Path, typer.Argument(help="A file that `index` has made.")]
Where = Annotated[
    list[str] | None, typer.Option(help='Only texts with "genre=fiction", say, or "year>=1900".')
]
MinCount = Annotated[int, typer.Option(min=0, help="Leave out the rows with fewer hits.")]


class Format(StrEnum):
    kwic = "kwic"
    tsv = "tsv"
    conllu = "conllu"
    html = "html"


def _read_pattern(pattern: str) -> Any:
    """Read a request of Grew's, or DependencyMatcher's JSON, from the option or from its file."""
    text = "\n".join(read_lines(Path(pattern))) if os.path.isfile(pattern) else pattern
    if not text.lstrip().startswith("[") and "{" in text:
        return text
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(
            f"--pattern is neither JSON, nor a request, nor a file: {error}."
        ) from None


def write_table(table: Frequencies, format: Format, output: Path | None) -> None:
    """Write a table of counts as columns for a terminal, or as TSV."""
    if format not in (Format.kwic, Format.tsv):
        raise ValueError("A table of counts is printed, or written with --format tsv.")
    lines = table.tsv() if format == Format.tsv else [f"{table}\n"]
    with destination(output) as stream:
        stream.writelines(line.encode() for line in lines)
    if table.note and format == Format.tsv:
        say(table.note)


def shown_rows(limit: int | None, format: Format) -> int | None:
    """Give the number of rows to write. A terminal gets only the first ones."""
    return SHOWN if limit is None and format == Format.kwic else limit


def search(
    corpus: CorpusPath,
    lemma: Annotated[
        str | None,
        typer.Argument(help="A word in any form, an expression, or a request of Grew's."),
    ] = None,
    collocate: Annotated[
        str | None, typer.Option("--with", help="A word that it is linked to.")
    ] = None,
    relation: Annotated[
        str | None, typer.Option(help="A preposition, or a relation such as object.")
    ] = None,
    role: Annotated[
        str | None,
        typer.Option(
            "--as", help="The word's side of the relation: governor, dependent or either."
        ),
    ] = None,
    frame: Annotated[str | None, typer.Option(help="A frame, as its sketch writes it.")] = None,
    pattern: Annotated[
        str | None,
        typer.Option(help="A request of Grew's or DependencyMatcher's JSON, or its file."),
    ] = None,
    min_prob: Annotated[
        float, typer.Option(min=0, max=1, help="Leave out hits with a less likely arc.")
    ] = 0.0,
    exact: Annotated[
        bool, typer.Option("--exact", help="Find this spelling, and no other form of its lemma.")
    ] = False,
    where: Where = None,
    count_by: Annotated[
        list[str] | None, typer.Option(help="Count by a field, or as in V.lemma. Once or twice.")
    ] = None,
    min_count: MinCount = 0,
    sort: Annotated[
        str | None, typer.Option(help="left, hit, right, prob, or a key as for --count-by.")
    ] = None,
    sample: Annotated[int | None, typer.Option(min=1, help="Draw so many hits at random.")] = None,
    seed: Annotated[int, typer.Option(help="The same seed draws the same sample.")] = 0,
    context: Annotated[int, typer.Option(min=0, help="Sentences to add on either side.")] = 0,
    format: Annotated[Format, typer.Option(help="The output format.")] = Format.kwic,
    limit: Annotated[
        int | None,
        typer.Option(min=0, help=f"Hits or rows to give. Default: {SHOWN} for kwic, and else all."),
    ] = None,
    output: Output = None,
) -> None:
    """Find or count a word, a collocation, a frame or a pattern in a corpus."""
    wanted = None if pattern is None else _read_pattern(pattern)
    part = Corpus(corpus).where(*where or ())
    found = part.search(lemma, collocate, relation, frame, wanted, min_prob, exact, role)
    if sample:
        found = found.sample(sample, seed)
    if count_by:
        if sort or context:
            raise ValueError("--sort and --context are for hits, not for a table of counts.")
        table = found.count_by(*count_by, limit=shown_rows(limit, format), min_count=min_count)
        return write_table(table, format, output)
    if min_count:
        raise ValueError("--min-count needs --count-by.")
    found = found.with_context(context)
    if sort:
        found = found.sorted(sort)
    writers = {
        Format.kwic: lambda: found.lines(shown_rows(limit, format)),
        Format.tsv: lambda: found.tsv(limit),
        Format.conllu: lambda: found.conllu(limit),
        Format.html: lambda: [found.html(limit)],
    }
    with destination(output) as stream:
        stream.writelines(text.encode() for text in writers[format]())
    if output or format != Format.kwic:
        say(f"Hits: {found.count:,}. {found.note}".strip())
