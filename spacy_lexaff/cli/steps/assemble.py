"""`spacy-lexaff workflow assemble`."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus.gold import read_gold
from ...training import assembly
from ...treebank.conllu import read_conllu
from ..common import say


def assemble(
    parser: str,
    dev: Path,
    output: Path,
    senter: str = "",
    scheme: str = "ud",
    dictionary: Annotated[str, typer.Option(help="The folder of `workflow dictionary`.")] = "",
    multiwords: Annotated[
        str, typer.Option(help="A treebank to learn multiword tokens from.")
    ] = "",
    vector_text: Annotated[
        str, typer.Option(help="A text whose words get `.vector` from the encoder's tables.")
    ] = "",
    consistent: Annotated[
        list[Path] | None, typer.Option(help="A UD treebank whose features to keep to. Repeatable.")
    ] = None,
) -> None:
    """Join a sentence recognizer and a parser, and calibrate the parser on dev."""
    nlp = assembly.assemble(parser, senter, scheme, read_gold(dev), dictionary)
    if consistent and not assembly.has_ud_labels(nlp):
        say("The parser's labels are not those of UD, so it gets no 'lexaff_consistency'.")
    elif consistent:
        assembly.add_consistency(nlp, (s for path in consistent for s in read_conllu(path)))
    if multiwords:
        assembly.learn_multiwords(nlp, read_conllu(Path(multiwords)))
    if vector_text:
        assembly.share_vectors(nlp, Path(vector_text))
    assembly.save_pipeline(nlp, output)
