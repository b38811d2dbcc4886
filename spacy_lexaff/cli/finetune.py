"""`spacy-lexaff finetune`."""

from pathlib import Path
from typing import Annotated

import typer

from ..corpus.gold import read_gold
from ..training import finetuning
from ..training.saving import check_apart, check_output, mark_derived, save_pipeline
from ..util.messages import say
from .common import Model, model_for


def finetune(
    trees: Annotated[Path, typer.Argument(help="Corrected trees in CoNLL-U, whole or partial.")],
    output: Annotated[Path, typer.Option(help="A folder for the new pipeline.")],
    model: Model = None,
    dev: Annotated[
        Path | None, typer.Option(help="Trees to calibrate on. Default: an eighth of the others.")
    ] = None,
    epochs: Annotated[int, typer.Option(min=1, help="Passes over the trees.")] = finetuning.EPOCHS,
    rate: Annotated[float, typer.Option(min=0, help="The learning rate.")] = finetuning.RATE,
    unchecked: Annotated[
        bool,
        typer.Option(
            "--unchecked", help="From `annotate`'s result, also learn what nobody checked."
        ),
    ] = False,
) -> None:
    """Train a pipeline further on your own trees."""
    model = model_for(model, [trees])
    check_apart(model, output)
    check_output(output)
    gold = finetuning.read_corrected(trees, unchecked)
    train, held = (gold, read_gold(dev)) if dev else finetuning.split(gold)
    nlp, before, after = finetuning.finetune(model, train, held, epochs, rate)
    how = f"fine-tuned on {len(train):,} trees"
    if held:
        how += f". On {len(held):,} others, its parser's LAS went from {before:.1f} to {after:.1f}"
    mark_derived(nlp, output, how, {"dev_las": round(after / 100, 4)} if held else None)
    save_pipeline(nlp, output)
    if unknown := finetuning.unknown_labels(nlp, train):
        listed = ", ".join(f"{label} ({count})" for label, count in unknown.most_common())
        say(f"The parser lacks these labels, so only their heads were learned: {listed}.")
    if held:
        print(
            f"LAS on {len(held)} trees that it did not see: {before:.1f} before, {after:.1f} after."
        )
    else:
        say("There are too few whole trees to score or calibrate it on. Give some as --dev.")
    print(f"Saved to {output}.")
