"""`spacy-lexaff workflow assemble`."""

from pathlib import Path
from typing import Annotated

import typer

from ...corpus.gold import read_gold
from ...pipeline.loading import language_of
from ...training import assembly
from ...training.data.defaults import AUTO, choose_scheme
from ...training.saving import save_pipeline
from ...treebank.conllu import read_conllu
from ..common import SchemeName, is_empty_folder, say


def assemble(
    parser: Annotated[str, typer.Argument(help="The trained parser.")],
    dev: Annotated[Path, typer.Argument(help="Gold trees to calibrate on.")],
    output: Annotated[Path, typer.Argument(help="A folder for the pipeline.")],
    senter: Annotated[str, typer.Option(help="A trained sentence recognizer to put first.")] = "",
    scheme: SchemeName = AUTO,
    dictionary: Annotated[str, typer.Option(help="The folder of `workflow dictionary`.")] = "",
    multiwords: Annotated[
        str, typer.Option(help="A treebank to learn multiword tokens from.")
    ] = "",
    hosts: Annotated[
        Path | None, typer.Option(help="Raw text, for a language's own rules for those tokens.")
    ] = None,
    vector_text: Annotated[
        str, typer.Option(help="A text whose words get `.vector` from the encoder's tables.")
    ] = "",
    consistent: Annotated[
        list[Path] | None, typer.Option(help="A UD treebank whose features to keep to. Repeatable.")
    ] = None,
    treebank: Annotated[
        Path | None, typer.Option(help="The trees that give a neutral scheme its prepositions.")
    ] = None,
    tokenizer: Annotated[str, typer.Option(help="A pipeline whose tokenizer to take.")] = "",
    lemmatizer: Annotated[str, typer.Option(help="A pipeline whose lemmatizer to take.")] = "",
    vector_width: Annotated[
        int, typer.Option(min=0, help="Take the words for `.vector` from the table of this width.")
    ] = 0,
) -> None:
    """Join a sentence recognizer and a parser, and calibrate the parser on dev."""
    held_out = read_gold(dev)
    trees = list(read_conllu(treebank)) if treebank else held_out
    rules = choose_scheme(scheme, language_of(parser), trees)
    dictionary = "" if is_empty_folder(dictionary) else dictionary
    nlp = assembly.assemble(parser, senter, rules, held_out, dictionary)
    if consistent and not assembly.has_ud_labels(nlp):
        say("The parser's labels are not those of UD, so it gets no 'lexaff_consistency'.")
    elif consistent:
        assembly.add_consistency(nlp, (s for path in consistent for s in read_conllu(path)))
    if scheme == AUTO and not assembly.has_ud_labels(nlp):
        say("The parser's labels are not those of UD: describe them with --scheme.")
    if tokenizer:
        assembly.take_tokenizer(nlp, tokenizer)
    if lemmatizer:
        assembly.take_lemmatizer(nlp, lemmatizer)
    if multiwords:
        assembly.learn_multiwords(nlp, read_conllu(Path(multiwords)), hosts)
    if vector_text:
        assembly.share_vectors(nlp, Path(vector_text), vector_width)
    save_pipeline(nlp, output)
