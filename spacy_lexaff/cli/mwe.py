"""`spacy-lexaff mwe`."""

from pathlib import Path
from typing import Annotated

import typer

from ..papers import meaning
from ..papers.expressions.reading import read_list
from ..pipeline.loading import load_model
from ..training.saving import check_apart, check_output, mark_derived, save_pipeline
from ..treebank.conllu import read_conllu
from ..util.messages import say
from .common import Encoding, Model, model_for


def mwe(
    output: Annotated[Path, typer.Option(help="A folder for the new pipeline.")],
    lists: Annotated[
        list[Path] | None, typer.Argument(help="Files of an expression a line.")
    ] = None,
    model: Model = None,
    treebank: Annotated[
        Path | None, typer.Option(help="First learn anew from its PARSEME:MWE column.")
    ] = None,
    strongest: Annotated[
        int, typer.Option(min=0, help="Add this many of the lexicon's strongest pairs.")
    ] = 0,
    encoding: Encoding = None,
) -> None:
    """Save a copy of a pipeline that finds these multiword expressions."""
    if not (lists or treebank or strongest):
        raise ValueError("Give a list of expressions, --treebank or --strongest.")
    if treebank:
        model = model_for(model, [treebank], encoding)
    check_apart(model, output)
    check_output(output)
    lines = [line for path in lists or () for line in read_list(path, encoding)]
    nlp = load_model(model)
    pipe = meaning.optional_pipe(nlp, "lexaff_mwe")
    nlp.disable_pipe(pipe.name)
    if treebank:
        meaning.learn_expressions(nlp, list(read_conllu(treebank, encoding)))
    if strongest:
        meaning.add_strongest(nlp, strongest)
    meaning.add_written(nlp, lines)
    if not (count := len(pipe.finder.expressions.entries)):
        raise ValueError("There is no expression to add.")
    nlp.enable_pipe(pipe.name)
    mark_derived(nlp, output, f"with {count:,} multiword expressions")
    save_pipeline(nlp, output)
    say(f"Saved a pipeline with {count:,} expressions to {output}.")
