"""`spacy-lexaff search`."""

import json
import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from ..search.concordance import SHOWN
from ..search.corpus import Corpus
from ..util.messages import say
from ..util.text import read_lines
from .common import destination
from .parse import Output

CorpusPath = Annotated[Path, typer.Argument(help="A file that `index` has made.")]


class Format(StrEnum):
    kwic = "kwic"
    tsv = "tsv"
    conllu = "conllu"
    html = "html"


def _read_pattern(pattern: str) -> Any:
    text = "\n".join(read_lines(Path(pattern))) if os.path.isfile(pattern) else pattern
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"--pattern is neither JSON nor a file of JSON: {error}.") from None


def search(
    corpus: CorpusPath,
    lemma: Annotated[
        str | None, typer.Argument(help="A word in any form, or an expression.")
    ] = None,
    collocate: Annotated[
        str | None, typer.Option("--with", help="A word that it is linked to.")
    ] = None,
    relation: Annotated[
        str | None, typer.Option(help="A preposition, or a relation such as object.")
    ] = None,
    frame: Annotated[str | None, typer.Option(help="A frame, as its sketch writes it.")] = None,
    pattern: Annotated[
        str | None, typer.Option(help="A DependencyMatcher pattern: JSON, or its file.")
    ] = None,
    min_prob: Annotated[
        float, typer.Option(min=0, max=1, help="Leave out hits with a less likely arc.")
    ] = 0.0,
    exact: Annotated[
        bool, typer.Option("--exact", help="Find this spelling, and no other form of its lemma.")
    ] = False,
    format: Annotated[Format, typer.Option(help="The output format.")] = Format.kwic,
    limit: Annotated[
        int | None,
        typer.Option(min=0, help=f"Hits to give. Default: {SHOWN} for kwic, and else all."),
    ] = None,
    output: Output = None,
) -> None:
    """Find a lemma, a collocation, a frame or a pattern in a corpus."""
    wanted = None if pattern is None else _read_pattern(pattern)
    found = Corpus(corpus).search(lemma, collocate, relation, frame, wanted, min_prob, exact)
    writers = {
        Format.kwic: lambda: found.lines(SHOWN if limit is None else limit),
        Format.tsv: lambda: found.tsv(limit),
        Format.conllu: lambda: found.conllu(limit),
        Format.html: lambda: [found.html(limit)],
    }
    with destination(output) as stream:
        stream.writelines(text.encode() for text in writers[format]())
    if output or format != Format.kwic:
        say(f"Hits: {found.count:,}. {found.note}".strip())
