"""`spacy-lexaff parse`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.sources import InputFormat, ReadingOptions, any_enhanced
from ..corpus.stream import ParseRequest, file_tasks, parse_in_any_language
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
MetadataTable = Annotated[
    Path | None, typer.Option(help="A table of fields, with a column `file` for the files' names.")
]


def input_paths(files: list[Path] | None, metadata: Path | None = None) -> list[Path]:
    """List the files in any folders, except the table of `metadata`. The default is the pipe."""
    paths = []
    for file in files or [STDIN]:
        paths += [file] if file == STDIN else list_files([file])
    return [path for path in paths if not metadata or path.resolve() != metadata.resolve()]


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
    metadata: MetadataTable = None,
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
    paths = input_paths(files, metadata)
    writer = Writer(format, nbest, doubts, enhanced, keep, per_word, all_markers)
    forests, entities = bool(nbest or doubts or keep), format != Format.conllu
    request = ParseRequest(model, tuple(disable or ()), forests, writer.render, entities)
    options = ReadingOptions(input_format, encoding, text_field, id_field)
    tasks = file_tasks(paths, options, metadata, say)
    has_deps = format == Format.conllu and any_enhanced(paths, options)
    with destination(output) as stream:

        def answered(batches: Iterator[list]) -> Iterator[list]:
            for batch in batches:
                yield batch
                stream.flush()

        batches = parse_in_any_language(tasks, request, workers, say)
        for text in writer.join(answered(batches), has_deps):
            stream.write(text.encode())
