"""`spacy-lexaff finetune`."""

from pathlib import Path
from typing import Annotated

import typer

from ..corpus.gold import read_gold
from ..training import finetuning
from ..training.saving import check_apart, check_output, mark_derived, save_pipeline
from .common import Model, say


def finetune(
    trees: Annotated[Path, typer.Argument(help="Corrected trees, in CoNLL-U.")],
    output: Annotated[Path, typer.Option(help="A folder for the new pipeline.")],
    model: Model = None,
    dev: Annotated[
        Path | None, typer.Option(help="Trees to calibrate on. Default: an eighth of the others.")
    ] = None,
    epochs: Annotated[int, typer.Option(min=1, help="Passes over the trees.")] = 10,
    rate: Annotated[float, typer.Option(min=0, help="The learning rate.")] = 0.0007,
) -> None:
    """Train a pipeline further on your own trees."""
    check_apart(model, output)
    check_output(output)
    gold = read_gold(trees)
    train, held = (gold, read_gold(dev)) if dev else finetuning.split(gold)
    nlp, before, after = finetuning.finetune(model, train, held, epochs, rate)
    how = (
        f"fine-tuned on {len(train):,} trees. On {len(held):,} others, its parser's LAS went from "
    )
    how += f"{before:.1f} to {after:.1f}"
    mark_derived(nlp, output, how, {"dev_las": round(after / 100, 4)})
    save_pipeline(nlp, output)
    if unknown := finetuning.unknown_labels(nlp, train):
        listed = ", ".join(f"{label} ({count})" for label, count in unknown.most_common())
        say(f"The parser lacks these labels, so only their heads were learned: {listed}.")
    print(f"LAS on {len(held)} trees that it did not see: {before:.1f} before, {after:.1f} after.")
    print(f"Saved to {output}.")
