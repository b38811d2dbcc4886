"""`spacy-lexaff parse`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.sources import InputFormat, ReadingOptions, any_enhanced
from ..corpus.stream import ParseRequest, parse_sources
from ..display.formats import Format, Writer
from ..trees.forest import check_k
from ..util.blocks import STDIN
from ..util.files import list_files
from ..util.messages import say
from .common import Encoding, Model, TextField, destination

Files = Annotated[
    list[Path] | None, typer.Argument(help="Files or folders. Default: standard input.")
]
Kind = Annotated[
    InputFormat | None,
    typer.Option(
        help="lines: one sentence a line. conllu: keep its words and sentences. Default: "
        "detect text, conllu, jsonl or csv."
    ),
]
Output = Annotated[Path | None, typer.Option(help="Write here, not to standard output.")]
Workers = Annotated[int, typer.Option(min=1, help="Processes.")]
IdField = Annotated[
    str | None, typer.Option(help="The field with a record's id. Default: id, if it has one.")
]


def input_paths(files: list[Path] | None) -> list[Path]:
    """List the files in any folders. Without files, the input is the standard one."""
    return [
        p for file in files or [STDIN] for p in ([file] if file == STDIN else list_files([file]))
    ]


def parse(
    files: Files = None,
    model: Model = None,
    input_format: Kind = None,
    format: Annotated[Format, typer.Option(help="The output format.")] = Format.conllu,
    nbest: Annotated[
        int | None, typer.Option(help="Give up to this many parses of each sentence.")
    ] = None,
    doubts: Annotated[
        int | None,
        typer.Option(min=1, help="Give only this many sentences: the likeliest to hold an error."),
    ] = None,
    disable: Annotated[
        list[str] | None, typer.Option(help="A component to leave out. Repeatable.")
    ] = None,
    output: Output = None,
    workers: Workers = 1,
    encoding: Encoding = None,
    text_field: TextField = None,
    id_field: IdField = None,
    enhanced: Annotated[bool, typer.Option(help="Also give Enhanced UD, in DEPS or JSON.")] = False,
    all_markers: Annotated[
        bool,
        typer.Option("--all-markers", help="In DEPS, also the case markers that UD does not list."),
    ] = False,
    keep: Annotated[
        bool, typer.Option("--keep", help="Keep CoNLL-U's annotation, and fill in its blanks.")
    ] = False,
    per_word: Annotated[
        bool, typer.Option("--per-word", help="Rank --doubts by expected errors a word.")
    ] = False,
) -> None:
    """Parse text."""
    if nbest is not None:
        check_k(nbest)
    if per_word and not doubts:
        raise ValueError("--per-word needs --doubts.")
    if all_markers and not enhanced:
        raise ValueError("--all-markers needs --enhanced.")
    paths = input_paths(files)
    writer = Writer(format, nbest, doubts, enhanced, keep, per_word, all_markers)
    request = ParseRequest(
        model, tuple(disable or ()), bool(nbest or doubts or keep), writer.render, entities=False
    )
    options = ReadingOptions(input_format, encoding, text_field, id_field)
    sources = map(options.open, paths)
    has_deps = format == Format.conllu and any_enhanced(paths, options)
    with destination(output) as stream:

        def answered(batches: Iterator[list]) -> Iterator[list]:
            for batch in batches:
                yield batch
                stream.flush()

        for text in writer.join(answered(parse_sources(sources, request, workers, say)), has_deps):
            stream.write(text.encode())
