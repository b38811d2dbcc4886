"""`spacy-lexaff facts`."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Annotated

import typer

from ..annotations.values import check_extra, read_date
from ..corpus.inputs import InputItem
from ..corpus.sources import ReadingOptions
from ..corpus.stream import ParseRequest, file_tasks, parse_in_any_language
from ..display.fact_graph import graphml_lines
from ..display.fact_rows import FactFormat, FactWriter, field_names
from ..util.messages import say
from .common import Encoding, Model, TextField, destination
from .parse import Files, IdField, Kind, MetadataTable, Output, Workers, input_paths


def _warning_of_new_fields(
    tasks: Iterator[list[InputItem]], columns: tuple[str, ...]
) -> Iterator[list[InputItem]]:
    known = set(columns)
    for task in tasks:
        for name in sorted(set(field_names([task])) - known):
            say(f"The field {name!r} came too late for the header. --format jsonl has every field.")
            known.add(name)
        yield task


def facts(
    files: Files = None,
    model: Model = None,
    input_format: Kind = None,
    format: Annotated[FactFormat, typer.Option(help="The output format.")] = FactFormat.tsv,
    min_prob: Annotated[
        float | None,
        typer.Option(min=0, max=1, help="Give all facts this likely, also of other readings."),
    ] = None,
    output: Output = None,
    workers: Workers = 1,
    encoding: Encoding = None,
    text_field: TextField = None,
    id_field: IdField = None,
    metadata: MetadataTable = None,
    date: Annotated[
        str | None,
        typer.Option(help="The texts' date, as 2024-05-31. Times and amounts then get values."),
    ] = None,
    date_field: Annotated[
        str | None, typer.Option(help="The field that has each record's own date.")
    ] = None,
) -> None:
    """Say who did what to whom, when and where, and how sure that is."""
    if date:
        read_date(date)
    if date or date_field:
        check_extra()
    options = ReadingOptions(input_format, encoding, text_field, id_field)
    paths = input_paths(files, metadata)
    tasks = file_tasks(paths, options, metadata, say)
    columns: tuple[str, ...] = ()
    if format == FactFormat.tsv:
        # The header comes first, so files are read twice. Of a pipe, only the start is known.
        start = list(islice(tasks, 1))
        tasks, known = chain(start, tasks), iter(start)
        if all(path.is_file() for path in paths):
            known = file_tasks(paths, options, metadata, lambda message: None)
        columns = field_names(known)
        tasks = _warning_of_new_fields(tasks, columns)
    writer = FactWriter(format, min_prob, columns, date, date_field)
    request = ParseRequest(model, (), True, writer.render, whole_texts=True)
    with destination(output) as stream:
        header = writer.header()
        batches = parse_in_any_language(tasks, request, workers, say)
        if format == FactFormat.graphml:
            batches = ([line] for line in graphml_lines(chain.from_iterable(batches)))
        for lines in batches:
            stream.write("".join([header, *lines]).encode())
            stream.flush()
            header = ""
        stream.write(header.encode())
