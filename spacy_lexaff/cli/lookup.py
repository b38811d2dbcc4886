"""`spacy-lexaff lookup`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.inputs import CHUNK
from ..corpus.sources import read_chunks
from ..display.sketch import sketch
from ..lexicon.profile import profile
from ..pipeline.loading import load_model
from ..pipeline.order import lexical_pipes
from ..util.cutting import paragraphs
from ..util.files import list_files, write_whole
from .common import Encoding, Model, TextField, Wrapped


def lookup(
    lemma: Annotated[str, typer.Argument(help="A word, in any of its forms.")],
    more: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="")] = None,
    model: Model = None,
    limit: Annotated[int, typer.Option(min=1, help="Collocates in each relation.")] = 5,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    html: Annotated[Path | None, typer.Option(help="Write a page here instead.")] = None,
    versus: Annotated[str | None, typer.Option(help="Show how this word differs.")] = None,
    examples: Annotated[
        list[Path] | None, typer.Option(help="Files or folders of text to take sentences from.")
    ] = None,
    wrapped: Wrapped = False,
    encoding: Encoding = None,
    text_field: TextField = None,
) -> None:
    """Show a word's sketch: its collocates, frames and similar words."""
    if more and not examples:
        raise ValueError("`lookup` takes one word. Compare two with --versus.")
    files = list_files([*(examples or ()), *(more or ())])
    chunks = (chunk for file in files for chunk in read_chunks(file, CHUNK, encoding, text_field))
    texts = (text for chunk in chunks for text in paragraphs(chunk, wrapped))
    nlp = load_model(model)
    found = sketch(nlp, lemma, limit, versus, texts if examples else None)
    if html:
        write_whole(html, found.html())
    if as_json:
        lexicons = [pipe.lexicon for pipe in lexical_pipes(nlp)]
        headword = found["entries"][0]["lemma"] if found["entries"] else lemma
        print(json.dumps(profile(lexicons, headword, limit) | found, ensure_ascii=False))
    elif not html:
        print(found)
