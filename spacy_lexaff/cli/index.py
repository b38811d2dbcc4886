"""`spacy-lexaff index`."""

from pathlib import Path
from typing import Annotated

import typer

from ..corpus.sources import ReadingOptions
from ..search.corpus import Corpus
from ..search.indexing import index_files
from ..util.messages import say
from ..util.threads import available_cores
from .common import Encoding, Model, TextField, Workers
from .parse import Files, IdField, Kind, MetadataTable, input_paths


def index(
    output: Annotated[Path, typer.Option(help="The corpus's file, which may exist already.")],
    files: Files = None,
    model: Model = None,
    workers: Workers = None,
    input_format: Kind = None,
    encoding: Encoding = None,
    text_field: TextField = None,
    id_field: IdField = None,
    metadata: MetadataTable = None,
) -> None:
    """Parse text into a corpus to sketch and search. An interrupted run resumes."""
    options = ReadingOptions(input_format, encoding, text_field, id_field)
    # With a table alone, the corpus's own files get its fields.
    paths = input_paths(files, metadata) if files or not metadata else []
    index_files(paths, output, model, workers or available_cores(), options, say, metadata)
    corpus = Corpus(output)
    say(f"{output} holds {corpus.part.words:,} words, with the fields {', '.join(corpus.fields)}.")
