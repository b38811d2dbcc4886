"""`spacy-lexaff parse`."""

from pathlib import Path
from typing import Annotated

import typer

from ..corpus.inputs import InputFormat
from ..corpus.stream import Request, parse_files
from ..corpus.text import STDIN, list_files
from ..display.formats import Format, Writer
from ..trees.forest import check_k
from .common import Encoding, Model, destination


def parse(
    files: Annotated[
        list[Path] | None, typer.Argument(help="Files or folders. Default: standard input.")
    ] = None,
    model: Model = None,
    input_format: Annotated[
        InputFormat,
        typer.Option(help="lines: one sentence a line. conllu: keep its words and sentences."),
    ] = InputFormat.text,
    format: Annotated[Format, typer.Option(help="The output format.")] = Format.conllu,
    nbest: Annotated[
        int | None, typer.Option(help="Give up to this many parses of each sentence.")
    ] = None,
    disable: Annotated[
        list[str] | None, typer.Option(help="A component to leave out. Repeatable.")
    ] = None,
    output: Annotated[Path | None, typer.Option(help="Write here, not to standard output.")] = None,
    workers: Annotated[int, typer.Option(min=1, help="Processes.")] = 1,
    encoding: Encoding = None,
) -> None:
    """Parse text."""
    if nbest is not None:
        check_k(nbest)
    paths = [
        p for file in files or [STDIN] for p in ([file] if file == STDIN else list_files([file]))
    ]
    writer = Writer(format, nbest)
    request = Request(model, tuple(disable or ()), input_format, bool(nbest), writer.render)
    with destination(output) as stream:
        for text in writer.join(parse_files(paths, request, workers, encoding)):
            stream.write(text.encode())
