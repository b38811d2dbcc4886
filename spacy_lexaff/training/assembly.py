"""Putting trained parts together into one pipeline."""

import shutil
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language

from ..grammar.scheme import load_scheme
from ..pipeline.base import Network
from ..pipeline.encoder import Encoder
from ..pipeline.loading import load_model


def round_weights(nlp: Language) -> None:
    """Keep 8 significant bits of each weight, which costs no accuracy and compresses to a third."""
    for _, pipe in nlp.components:
        for node in pipe.model.walk() if isinstance(pipe, Network | Encoder) else ():
            for name in filter(node.has_param, node.param_names):
                bits = np.ascontiguousarray(node.get_param(name)).view(np.uint32)
                node.set_param(name, ((bits + 0x8000) & 0xFFFF0000).view(np.float32))


def assemble(parser: str, senter: str | None, scheme: str) -> Language:
    """A parser pipeline with a sentence recognizer ahead of it, marked with its scheme."""
    nlp = load_model(parser, forests=True, exclude=["lexaff_senter"] if senter else [])
    if senter:
        nlp.add_pipe("lexaff_senter", source=load_model(senter), first=True)
    nlp.meta["lexaff_scheme"] = load_scheme(scheme).source
    round_weights(nlp)
    return nlp


def _without_paths(section: Any) -> Any:
    return {key: None for key in section}


def save_pipeline(nlp: Language, output: Path) -> None:
    """Save the pipeline whole or not at all, without the paths that it was trained from."""
    if output.exists() and any(output.iterdir()) and not (output / "config.cfg").exists():
        raise ValueError(f"{output} is not empty and holds no pipeline. Choose another folder.")
    config = nlp.config
    config["paths"] = _without_paths(config["paths"])
    output.parent.mkdir(parents=True, exist_ok=True)
    partial = output.with_name(f".{output.name}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    nlp.to_disk(partial)
    shutil.rmtree(output, ignore_errors=True)
    partial.rename(output)
