"""Saving a pipeline that a command has made, without losing what was there before."""

import shutil
from pathlib import Path

from spacy.language import Language
from spacy.strings import StringStore
from spacy.vectors import Vectors

from ..lang.conventions import LANGUAGE_TOKENIZER, conventions_for
from ..pipeline.base import Component
from ..pipeline.encoder import Encoder
from ..pipeline.loading import locate


def _name_the_tokenizer(nlp: Language) -> None:
    """Name the version of the language's tokenizer, so that a later one does not replace it."""
    block = nlp.config["nlp"]["tokenizer"]
    block = block.get("base", block)
    if block["@tokenizers"] == LANGUAGE_TOKENIZER:
        block["@tokenizers"] = conventions_for(nlp.lang).tokenizer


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
    _name_the_tokenizer(nlp)
    config = nlp.config
    config["paths"] = dict.fromkeys(config["paths"])
    output.parent.mkdir(parents=True, exist_ok=True)
    partial = output.with_name(f".{output.name}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    nlp.to_disk(partial)
    given = any(isinstance(p, Encoder) and p.gave_vectors for _, p in nlp.components)
    own_vectors = nlp.vocab.vectors.n_keys and not given
    if not own_vectors and all(isinstance(p, Component) for _, p in nlp.components):
        # Our components add the strings and vectors that they need when they are loaded.
        StringStore().to_disk(partial / "vocab" / "strings.json")
        Vectors().to_disk(partial / "vocab", exclude=["strings"])
    shutil.rmtree(output, ignore_errors=True)
    partial.rename(output)
