"""`spacy-lexaff facts`."""

from typing import Annotated

import typer

from ..corpus.sources import ReadingOptions
from ..corpus.stream import ParseRequest, parse_sources
from ..display.fact_rows import FactFormat, FactWriter
from ..util.messages import say
from .common import Encoding, Model, TextField, destination
from .parse import Files, IdField, Kind, Output, Workers, input_paths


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
) -> None:
    """Say who did what to whom, and how sure that is."""
    writer = FactWriter(format, min_prob)
    options = ReadingOptions(input_format, encoding, text_field, id_field)
    sources = map(options.open, input_paths(files))
    with destination(output) as stream:
        header = writer.header()
        for lines in parse_sources(
            sources, ParseRequest(model, (), True, writer.render), workers, say
        ):
            stream.write("".join([header, *lines]).encode())
            stream.flush()
            header = ""
        stream.write(header.encode())
