"""`spacy-lexaff workflow convert`."""

from pathlib import Path
from typing import Annotated

import typer

from ...lang.conventions import check_language
from ...training.data import treebanks
from ...treebank.conllu import read_conllu, write_conllu
from ..common import Encoding, say


def convert(
    data: Annotated[
        Path, typer.Argument(help="A folder with a *train, a *dev and a *test.conllu file.")
    ],
    output: Annotated[Path, typer.Argument(help="A folder for the checked copies.")],
    checksum: Annotated[
        list[str] | None, typer.Option(help="PATH=MD5, checked if PATH is used.")
    ] = None,
    leave_out: Annotated[
        str, typer.Option(help="Drop sentences whose id starts like this regex.")
    ] = "",
    encoding: Encoding = None,
    lang: Annotated[str, typer.Option(help="A language code to check before any training.")] = "xx",
) -> None:
    """Check a treebank's three files, and copy them under fixed names."""
    check_language(lang)
    expected = {
        Path(name).resolve(): digest
        for name, _, digest in (c.rpartition("=") for c in checksum or ())
    }
    for split in treebanks.SPLITS:
        path = treebanks.find_split(data, split)
        if digest := expected.get(path.resolve()):
            treebanks.verify(path, digest)
        sentences = read_conllu(path, encoding)
        if leave_out:
            sentences = treebanks.select(sentences, leave_out, keep=False)
        if not (count := write_conllu(output / f"{split}.conllu", sentences)):
            raise ValueError(f"{path} holds no sentence.")
        say(f"{split}: {count:,} sentences")
