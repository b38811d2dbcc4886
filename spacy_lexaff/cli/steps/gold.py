"""`spacy-lexaff workflow gold`."""

from pathlib import Path
from typing import Annotated

import typer

from ...lang import DEFAULT
from ...training.data.gold_files import GoldData, changed_assets
from ...treebank.conllu import write_conllu
from ...util.files import write_whole
from ..common import Lang, say


def gold(
    data: Annotated[Path, typer.Argument(help="A language's data file for the recipe.")],
    treebanks: Annotated[Path, typer.Argument(help="The folder of the treebanks' folders.")],
    output: Annotated[Path, typer.Argument(help="A folder for the CoNLL-U files.")],
    lang: Lang = DEFAULT,
    patterns: Annotated[int, typer.Option(min=0, help="Model-labelled sentences to add.")] = 3000,
    assets: Annotated[str, typer.Option(help="A project.yml with the files' checksums.")] = "",
) -> None:
    """Mix a language's treebanks into the recipe's training, dev and held-out files."""
    source = GoldData(data, treebanks, lang)
    for name, sentences in source.mixes(patterns).items():
        write_conllu(output / f"{name}.conllu", sentences)
        say(f"{name}: {sum(len(sentence.words) for sentence in sentences):,} words")
    write_whole(output / "sources.txt", "".join(f"{file.resolve()}\n" for file in source.files))
    for file in changed_assets(Path(assets), source.files) if assets else ():
        say(f"Warning: {file} lacks its asset's checksum. It is damaged, or another version.")
