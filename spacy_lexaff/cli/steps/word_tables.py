"""`spacy-lexaff workflow word-tables`."""

from pathlib import Path
from typing import Annotated

import typer

from ...lang import DEFAULT
from ...training.data.word_tables import (
    dictionary_tables,
    encoder_table,
    find_dictionary,
    lookups_lemmas,
    text_table,
    vector_table,
)
from ...util.files import write_whole
from ..common import Encoding, Lang


def word_tables(
    output: Annotated[Path, typer.Argument(help="A folder for the tables.")],
    vectors: Annotated[str, typer.Option(help="A spaCy pipeline whose word vectors to copy.")] = "",
    lefff: Annotated[str, typer.Option(help="A .mlex file, or the package that holds one.")] = "",
    text: Annotated[
        str, typer.Option(help="Raw text, for vectors of each word's neighbours.")
    ] = "",
    lang: Lang = DEFAULT,
    encoding: Encoding = None,
    encoder: Annotated[
        str, typer.Option(help="A Hugging Face encoder whose input vectors to copy.")
    ] = "",
    lookups: Annotated[bool, typer.Option(help="Take lemmas from spacy-lookups-data.")] = False,
    keep_scale: Annotated[
        bool, typer.Option("--keep-scale", help="Let `.vector` give --vectors uncentred.")
    ] = False,
    words: Annotated[
        int, typer.Option(min=0, help="The most words in the tables of --text and --encoder.")
    ] = 0,
) -> None:
    """Make the encoder's word tables from a pipeline's vectors, a .mlex file, raw text
    and a Hugging Face encoder."""
    output.mkdir(parents=True, exist_ok=True)
    for name in ("vectors.table", "lefff.table", "words.table", "encoder.table"):
        (output / name).unlink(missing_ok=True)
    write_whole(output / "lemmas.tsv", "")
    if vectors:
        vector_table(vectors, output / "vectors.table", keep_scale)
    if lefff:  # the option names its format, whatever the pipeline's language
        mlex = find_dictionary(lefff)
        dictionary_tables(mlex, DEFAULT, output / "lefff.table", output / "lemmas.tsv")
    elif lookups:
        lookups_lemmas(Path(text) if text else None, lang, output / "lemmas.tsv", encoding)
    if text:
        text_table(Path(text), lang, output / "words.table", encoding, words)
    if encoder:
        encoder_table(
            encoder, Path(text) if text else None, output / "encoder.table", encoding, words
        )
