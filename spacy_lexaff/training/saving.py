"""Saving a pipeline that a command has made, without losing what was there before."""

import re
import shutil
from pathlib import Path

import srsly
from spacy.language import Language
from spacy.pipeline import AttributeRuler
from spacy.strings import StringStore
from spacy.vectors import Vectors

from ..lang.conventions import LANGUAGE_TOKENIZER, conventions_for
from ..pipeline.base import Component
from ..pipeline.encoder import Encoder
from ..pipeline.loading import fingerprint, locate
from .packaging import model_card

DERIVED_FROM = "lexaff_derived_from"
SHIPPED_NAMES = "lexaff_md", "lexaff_web_md"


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


def mark_derived(nlp: Language, output: Path, how: str, scores: dict | None = None) -> None:
    """Name a changed pipeline after its folder, and keep in its meta only scores of its own."""
    meta = nlp.meta
    source = f"{meta['lang']}_{meta['name']} {meta['version']}"
    own = re.sub(r"[^a-z0-9]+", "_", output.resolve().name.lower()).strip("_")
    name = "lexaff_" + (own.removeprefix(f"{nlp.lang}_").removeprefix("lexaff_") or "derived")
    meta["name"] = f"{name}_derived" if name in (meta["name"], *SHIPPED_NAMES) else name
    measured = "" if scores else " Its accuracy has not been measured."
    meta["description"] = f"{source}, {how}.{measured}"
    meta[DERIVED_FROM], meta["performance"] = source, scores or {}


def _write_card(folder: Path) -> None:
    """Give a derived pipeline a version that follows its content, so that pip installs each anew,
    and the model card that `spacy package` takes up."""
    meta = dict(srsly.read_json(folder / "meta.json"))
    meta["version"] = f"{meta['version'].partition('+')[0]}+h{fingerprint(folder)[:8]}"
    srsly.write_json(folder / "meta.json", meta)
    (folder / "README.md").write_text(model_card(meta), "utf-8")


def _write(nlp: Language, folder: Path) -> None:
    nlp.to_disk(folder)
    given = any(isinstance(p, Encoder) and p.gave_vectors for _, p in nlp.components)
    own_vectors = nlp.vocab.vectors.n_keys and not given
    if not own_vectors and all(
        isinstance(p, Component | AttributeRuler) for _, p in nlp.components
    ):
        # Our components add the strings and vectors that they need when they are loaded.
        StringStore().to_disk(folder / "vocab" / "strings.json")
        Vectors().to_disk(folder / "vocab", exclude=["strings"])
    if DERIVED_FROM in nlp.meta:
        _write_card(folder)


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
    try:
        _write(nlp, partial)
        shutil.rmtree(output, ignore_errors=True)
    except BaseException:
        shutil.rmtree(partial, ignore_errors=True)
        raise
    partial.rename(output)
