"""Putting trained parts together into one pipeline."""

import shutil
from collections.abc import Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

import numpy as np
import srsly
from spacy.language import Language
from spacy.strings import StringStore
from spacy.util import load_config

from ..evaluation.calibration import best_temperature
from ..evaluation.parsed_gold import Trial
from ..grammar.scheme import load_scheme
from ..grammar.sentence import Sentence
from ..lang import conventions_for
from ..pipeline.base import Component, Network
from ..pipeline.encoder import Encoder
from ..pipeline.loading import load_model, locate, named


def round_weights(nlp: Language) -> None:
    """Keep 8 significant bits of each weight, which costs no accuracy and compresses to a third."""
    for _, pipe in nlp.components:
        for node in pipe.model.walk() if isinstance(pipe, Network | Encoder) else ():
            for name in filter(node.has_param, node.param_names):
                bits = np.ascontiguousarray(node.get_param(name)).view(np.uint32)
                node.set_param(name, ((bits + 0x8000) & 0xFFFF0000).view(np.float32))


def calibrate(nlp: Language, trial: Trial) -> None:
    """Set the parser's temperature from its `trial` on dev sentences."""
    for name in named(nlp, "lexaff_parser"):
        forests = [case.forest for case in trial.cases]
        cfg = nlp.get_pipe(name).cfg
        cfg["temperature"] = round(cfg["temperature"] * best_temperature(forests, trial.trees), 3)


def with_dictionary(model: str, folder: Path, exclude: Sequence[str] = ()) -> Language:
    """A parser with the speller first and the dictionary in its lemmatizer's place, after the
    tree. It gets its language's current tokenizer, reads norms, and fills in `tag_`."""
    config = load_config(locate(model) / "config.cfg")
    settings: dict[str, Any] = {
        "nlp.tokenizer.@tokenizers": conventions_for(config["nlp"]["lang"]).tokenizer
    }
    for name, block in config["components"].items():
        if block.get("factory") == "lexaff_tagger":
            settings[f"components.{name}.pos_as_tag"] = True
        elif block.get("factory") == "lexaff_encoder":
            settings[f"components.{name}.model.norms"] = True
    replaced = ["tokenizer", "lexaff_speller", "lexaff_lemmatizer", *exclude]
    nlp = load_model(model, forests=True, exclude=replaced, config=settings)
    nlp.config["initialize"]["components"].pop("lexaff_lemmatizer", None)
    pipes: list[Any] = [
        nlp.add_pipe("lexaff_speller", first=True),
        nlp.add_pipe(
            "lexaff_dictionary", "lexaff_lemmatizer", after=named(nlp, "lexaff_parser")[0]
        ),
    ]
    for pipe in pipes:
        pipe.initialize(list, path=str(folder / f"{pipe.kind}.bin"))
    return nlp


def assemble(
    parser: str, senter: str | None, scheme: str, dev: Sequence[Sentence], dictionary: str = ""
) -> Language:
    """A calibrated parser with a sentence recognizer ahead of it, marked with its scheme."""
    exclude = ["lexaff_senter"] if senter else []
    if dictionary:
        nlp = with_dictionary(parser, Path(dictionary), exclude)
    else:
        nlp = load_model(parser, forests=True, exclude=exclude)
    if senter:
        place = len(named(nlp, "lexaff_speller"))
        nlp.add_pipe("lexaff_senter", source=load_model(senter), before=place)
    nlp.meta["lexaff_scheme"] = load_scheme(scheme).source
    round_weights(nlp)
    calibrate(nlp, Trial.parse(nlp, dev, load_scheme(scheme)))
    return nlp


def describe(nlp: Language, dev_scores: Mapping[str, Any], fields: Path | None) -> None:
    """Fill in the meta: the plugin as a requirement, dev scores, and any fields from a file."""
    nlp.meta["requirements"] = [f"spacy-lexaff>={metadata.version('spacy-lexaff')}"]
    nlp.meta["performance"] = {
        f"dev_{key}": round(dev_scores[key] / 100, 4) for key in ("las", "sas")
    }
    if fields:
        nlp.meta.update(dict(srsly.read_yaml(fields)))


def check_apart(model: str | None, output: Path) -> None:
    """Refuse to save a changed pipeline over its source."""
    source, target = locate(model).resolve(), output.resolve()
    if source == target or source in target.parents or target in source.parents:
        raise ValueError(f"--output {output} would overwrite the source pipeline. Choose another.")


def check_output(output: Path) -> None:
    """Refuse to replace anything but a pipeline."""
    if output.exists() and any(output.iterdir()):
        if not (output / "config.cfg").exists() or not (output / "vocab").is_dir():
            raise ValueError(f"{output} is not empty and holds no pipeline. Choose another folder.")


def save_pipeline(nlp: Language, output: Path) -> None:
    """Save the pipeline whole or not at all, without the paths that it was trained from."""
    check_output(output)
    output = output.resolve()
    config = nlp.config
    config["paths"] = dict.fromkeys(config["paths"])
    output.parent.mkdir(parents=True, exist_ok=True)
    partial = output.with_name(f".{output.name}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    nlp.to_disk(partial)
    if not nlp.vocab.vectors.n_keys and all(isinstance(p, Component) for _, p in nlp.components):
        # Our components add the strings that they need, and the rest are words seen in training.
        StringStore().to_disk(partial / "vocab" / "strings.json")
    shutil.rmtree(output, ignore_errors=True)
    partial.rename(output)
