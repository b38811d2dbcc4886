"""Training a parser with the decoder that suits its treebank."""

import shutil
from pathlib import Path
from typing import Any

from spacy.cli.train import train
from spacy.util import load_config

from ..corpus.gold import read_gold
from ..evaluation.parsed_dev_set import ParsedDevSet
from ..grammar.scheme import load_scheme
from ..lang import Conventions, conventions_for
from ..pipeline.loading import load_model
from ..pipeline.parser import DECODERS
from ..treebank.conllu import read_conllu
from ..trees.lifting import nonprojective
from ..util.errors import one_of

AUTO = "auto"
PROJECTIVE, CROSSING = DECODERS
ENCODER = "components.transformer.model"
SHARED_SECTIONS = "paths.", "nlp.", "system."
WORTH_TRYING = 0.1  # the share of sentences with crossing arcs, from which `auto` trains both


def _settings(decoder: str) -> dict[str, Any]:
    settings: dict[str, Any] = {"components.parser.decoder": decoder}
    if decoder == CROSSING:
        settings["components.parser.model.sibling_width"] = 0
    return settings


def _crossing_share(path: Path) -> float:
    found = [bool(nonprojective([w.head for w in s.words])) for s in read_conllu(path)]
    return sum(found) / max(len(found), 1)


def on_transformer(overrides: dict[str, Any], name: str, steps: int) -> dict[str, Any]:
    """Turn the overrides of `parser.cfg` into those of `transformer.cfg`, for this encoder.

    The encoder's lower layers learn in full, so the pipeline holds all that it needs.
    """
    shared = {key: value for key, value in overrides.items() if key.startswith(SHARED_SECTIONS)}
    return shared | {
        f"{ENCODER}.@architectures": "spacy-lexaff.Transformer.v1",
        f"{ENCODER}.name": name,
        f"{ENCODER}.rate_share": 0.067,
        f"{ENCODER}.masking": 0.04,
        "corpora.train.retyped": 0.0,
        "training.optimizer.learn_rate.hold": 0.4,
        "training.max_steps": steps,
    }


def _keep_the_better(output: Path, other: Path, dev: Path) -> None:
    """Leave in `output` the parser that scores higher, and the other one in a folder of it."""
    trees = read_gold(dev)
    projective, crossing = (
        ParsedDevSet.parse(load_model(folder / "model-last"), trees, load_scheme()).las
        for folder in (output, other)
    )
    print(f"Dev LAS: {projective:.2f} projective, {crossing:.2f} crossing.")
    if crossing <= projective:
        return
    kept = output / PROJECTIVE
    shutil.rmtree(kept, ignore_errors=True)
    kept.mkdir()
    for model in list(other.glob("model-*")):
        (output / model.name).rename(kept / model.name)
        model.rename(output / model.name)
    other.rmdir()


def train_parser(
    config: Path, output: Path, overrides: dict[str, Any], decoder: str = "", gpu: int = -1
) -> None:
    """Run `spacy train`. Without a `decoder`, the config's own is used."""
    loaded = load_config(config, overrides, interpolate=True)
    cuts_multiwords = conventions_for(loaded["nlp"]["lang"]).expand is Conventions.expand
    if cuts_multiwords and "contracted" in loaded["corpora"]["train"]:
        overrides = {"corpora.train.contracted": 0.0, **overrides}
    if decoder and one_of("decoder", decoder, (*DECODERS, AUTO)) != AUTO:
        overrides = overrides | _settings(decoder)
    factories = {block.get("factory") for block in loaded["components"].values()}
    if "tok2vec" not in factories:
        gpu = -1  # Our own encoder runs only on the CPU.
    train(config, output, use_gpu=gpu, overrides=overrides)
    if decoder == AUTO and _crossing_share(Path(loaded["paths"]["train"])) >= WORTH_TRYING:
        train(config, output / CROSSING, use_gpu=gpu, overrides=overrides | _settings(CROSSING))
        _keep_the_better(output, output / CROSSING, Path(loaded["paths"]["dev"]))
