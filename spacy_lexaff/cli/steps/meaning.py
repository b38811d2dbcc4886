"""`spacy-lexaff workflow meaning`."""

from pathlib import Path
from typing import Annotated

import typer

from ...pipeline.loading import load_model
from ...training import meaning as training
from ...training.saving import check_apart, check_output, save_pipeline
from ...training.silver import read_all
from ...treebank.conllu import read_conllu
from ...util.files import list_files


def meaning(
    model: Annotated[str, typer.Argument(help="A pipeline with a lexicon.")],
    output: Annotated[Path, typer.Argument(help="A folder for the new pipeline.")],
    parsed: Annotated[str, typer.Option(help="CoNLL-U or a folder, for roles.")] = "",
    expressions: Annotated[str, typer.Option(help="A treebank with a PARSEME:MWE column.")] = "",
    noun_verbs: Annotated[str, typer.Option(help="A YAML file of nouns' verbs by relation.")] = "",
    senses: Annotated[bool, typer.Option(help="Also find nouns' senses in --parsed.")] = False,
) -> None:
    """Add the optional components that the inputs allow, disabled."""
    if senses and not parsed:
        raise ValueError("--senses needs --parsed.")
    check_apart(model, output)
    check_output(output)
    pairs = training.read_noun_verbs(Path(noun_verbs)) if noun_verbs else []
    files, nlp = list_files([Path(parsed)] if parsed else []), load_model(model)
    if expressions:
        training.learn_expressions(nlp, list(read_conllu(Path(expressions))))
    if parsed:
        training.learn_roles(nlp, read_all(files))
    if senses:
        training.learn_senses(nlp, read_all(files))
    training.learn_views(nlp, pairs)
    save_pipeline(nlp, output)
