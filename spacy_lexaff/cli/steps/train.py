"""`spacy-lexaff workflow train`."""

from pathlib import Path
from typing import Annotated

import typer
from spacy.cli._util import parse_config_overrides

TRANSFORMER_CONFIG = "transformer.cfg"
# A pretrained encoder keeps its own config's size, batches and rates.
SHARED = ("paths.", "nlp.", "system.")


def train(
    context: typer.Context,
    config: Path,
    output: Path,
    transformer: Annotated[
        str, typer.Option(help=f"An encoder, for the {TRANSFORMER_CONFIG} beside the config.")
    ] = "",
    transformer_steps: int = 1400,
    gpu_id: Annotated[int, typer.Option(help="The transformer's GPU, or -1 for none.")] = -1,
) -> None:
    """`spacy train`, on our BiLSTM or a pretrained encoder. Further options override the config."""
    from spacy.cli.train import train as spacy_train

    overrides = parse_config_overrides(context.args)
    if transformer:
        config = config.with_name(TRANSFORMER_CONFIG)
        overrides = {key: value for key, value in overrides.items() if key.startswith(SHARED)}
        overrides["components.lexaff_encoder.model.name"] = transformer
        overrides["training.max_steps"] = transformer_steps
    spacy_train(config, output, use_gpu=gpu_id if transformer else -1, overrides=overrides)
