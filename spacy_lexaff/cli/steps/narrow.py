"""`spacy-lexaff workflow narrow`."""

from pathlib import Path
from typing import Annotated

import typer

from ...pipeline.loading import load_model
from ...training.narrowing import narrowed
from ...training.saving import check_apart, save_pipeline


def narrow(
    model: Annotated[str, typer.Argument(help="A pipeline whose encoder is a BiLSTM.")],
    output: Annotated[Path, typer.Argument(help="A folder for the new pipeline.")],
    width: Annotated[int, typer.Option(min=0, help="The new width, or 0 to keep it.")] = 0,
) -> None:
    """Cut a pipeline's encoder down to its most useful units, for `retrain` to go on from."""
    check_apart(model, output)
    nlp = load_model(model)
    save_pipeline(narrowed(nlp, width) if width else nlp, output)
