"""`spacy-lexaff extend`."""

from pathlib import Path
from typing import Annotated

import typer

from ..harvest.knowledge import read_knowledge, with_knowledge
from ..pipeline.loading import load_model
from ..pipeline.order import lexical_pipes, pipe_names_by_factory
from ..training.saving import check_apart, check_output, mark_derived, save_pipeline
from ..util.messages import say
from .common import Encoding, Model

MARGIN = 9.0  # an assertion can bring in an unlikely arc only if the parser has kept it


def extend(
    file: Annotated[Path, typer.Argument(help="TSV: word, relation, other word or frame, count.")],
    output: Annotated[Path, typer.Option(help="A folder for the new pipeline.")],
    model: Model = None,
    encoding: Encoding = None,
) -> None:
    """Add your own pairs and frames to a pipeline's lexicon."""
    check_apart(model, output)
    check_output(output)
    nlp = load_model(model)
    pipes = lexical_pipes(nlp)
    pairs = max((pipe.lexicon.affinities for pipe in pipes), key=len)
    own = read_knowledge(file, pipes[0].lexicon.scheme, pairs, encoding)
    for pipe in pipes:
        pipe.set_lexicon(with_knowledge(pipe.lexicon, own))
    for name in (
        pipe_names_by_factory(nlp, "lexaff_parser")
        if own.asserted_pairs or own.asserted_frames
        else ()
    ):
        settings = nlp.get_pipe_config(name)
        settings["margin"] = max(settings["margin"], MARGIN)
    mark_derived(nlp, output, "with further pairs and frames")
    save_pipeline(nlp, output)
    say(f"Saved to {output}.")
