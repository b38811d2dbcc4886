"""Training a parser with the decoder that suits its treebank."""

import shutil
from pathlib import Path
from typing import Any

from spacy.cli.train import train
from spacy.util import load_config
from thinc.api import Config

from ..corpus.gold import read_gold
from ..evaluation.parsed_dev_set import ParsedDevSet
from ..grammar.scheme import load_scheme
from ..lang import Conventions, conventions_for
from ..pipeline.loading import load_model
from ..pipeline.parser import DECODERS
from ..treebank.conllu import read_conllu
from ..treebank.entities import read_entities
from ..trees.lifting import nonprojective
from ..util.errors import one_of
from ..util.files import list_files
from .silver import read_all

AUTO = "auto"
WORTH_TRYING = 0.1  # the share of sentences with crossing arcs, from which `auto` trains both


def _settings(decoder: str) -> dict[str, Any]:
    settings: dict[str, Any] = {"components.parser.decoder": decoder}
    if decoder == DECODERS[1]:
        settings["components.parser.model.sibling_width"] = 0
    return settings


def _crossing_share(path: Path) -> float:
    found = [bool(nonprojective([w.head for w in s.words])) for s in read_conllu(path)]
    return sum(found) / max(len(found), 1)


def _without_idle_recognizer(config: Config) -> dict[str, Any]:
    """Give the override that leaves a recognizer out if the dev trees mark no entities."""
    names = config["nlp"]["pipeline"]
    others = [name for name in names if config["components"][name].get("factory") != "lexaff_ner"]
    if others in (names, []):
        return {}
    sentences = read_all(list_files([Path(config["paths"]["dev"])]))
    return {} if any(read_entities(s.words)[1] for s in sentences) else {"nlp.pipeline": others}


def train_parser(
    config: Path, output: Path, overrides: dict[str, Any], decoder: str, gpu: int
) -> None:
    """`spacy train`. Without a `decoder`, the config's own is used."""
    loaded = load_config(config, overrides, interpolate=True)
    if conventions_for(loaded["nlp"]["lang"]).expand is Conventions.expand:
        if "contracted" in loaded["corpora"]["train"]:  # its tokenizer will cut multiword tokens
            overrides = {"corpora.train.contracted": 0.0, **overrides}
    overrides = _without_idle_recognizer(loaded) | overrides
    if decoder and one_of("decoder", decoder, (*DECODERS, AUTO)) != AUTO:
        overrides = overrides | _settings(decoder)
    factories = {block.get("factory") for block in loaded["components"].values()}
    gpu = gpu if "tok2vec" in factories else -1  # our own encoder runs only on the CPU
    train(config, output, use_gpu=gpu, overrides=overrides)
    if decoder == AUTO and _crossing_share(Path(loaded["paths"]["train"])) >= WORTH_TRYING:
        other, dev = output / DECODERS[1], read_gold(Path(loaded["paths"]["dev"]))
        train(config, other, use_gpu=gpu, overrides=overrides | _settings(DECODERS[1]))
        scores = [
            ParsedDevSet.parse(load_model(f / "model-last"), dev, load_scheme()).las
            for f in (output, other)
        ]
        print(f"Dev LAS: {scores[0]:.2f} projective, {scores[1]:.2f} crossing.")
        if scores[1] > scores[0]:
            shutil.rmtree(kept := output / DECODERS[0], ignore_errors=True)
            kept.mkdir()
            for model in list(other.glob("model-*")):
                (output / model.name).rename(kept / model.name)
                model.rename(output / model.name)
            other.rmdir()
