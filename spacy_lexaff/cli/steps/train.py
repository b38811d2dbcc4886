"""`spacy-lexaff workflow train`."""

from pathlib import Path
from typing import Annotated

import typer
from spacy.cli._util import parse_config_overrides

from ...lang.conventions import check_language
from ...training.decoders import train_parser

TRANSFORMER_CONFIG = "transformer.cfg"
# A pretrained encoder keeps its own config's size, batches and rates.
SHARED = ("paths.", "nlp.", "system.")


def train(
    context: typer.Context,
    config: Annotated[Path, typer.Argument(help="A file such as configs/parser.cfg.")],
    output: Annotated[Path, typer.Argument(help="A folder for model-last and model-best.")],
    transformer: Annotated[
        str, typer.Option(help=f"An encoder, for the {TRANSFORMER_CONFIG} beside the config.")
    ] = "",
    transformer_steps: Annotated[int, typer.Option(help="Updates, with --transformer.")] = 1400,
    gpu_id: Annotated[int, typer.Option(help="The transformer's GPU, or -1 for none.")] = -1,
    decoder: Annotated[
        str, typer.Option(help="projective, crossing, or auto: the better on dev.")
    ] = "",
) -> None:
    """`spacy train`, on our BiLSTM or a pretrained encoder. Further options override the config."""
    overrides = parse_config_overrides(context.args)
    check_language(overrides.get("nlp.lang", "xx"))
    if transformer:
        config = config.with_name(TRANSFORMER_CONFIG)
        overrides = {key: value for key, value in overrides.items() if key.startswith(SHARED)}
        overrides["components.transformer.model.name"] = transformer
        overrides["training.max_steps"] = transformer_steps
    train_parser(config, output, overrides, decoder, gpu_id)
