"""Finding and loading pipelines."""

import hashlib
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.util import dict_to_dot, load_config

from ..lang import DEFAULT, SHIPPED
from .order import add_in_order, pipe_names_by_factory
from .selecting import select

BUNDLES = {code: Path(__file__).parents[1] / "bundled" / code for code in SHIPPED}
BUNDLED = BUNDLES[DEFAULT]


def load(lang: str | Path = DEFAULT, **overrides: Any) -> Language:
    """Load the bundled pipeline of a language, or the pipeline in a folder given as a Path.

    It takes the keywords of `spacy.load`. In `enable`, `disable` and `exclude`, spaCy's usual
    names stand for our components, and the components that depend on them follow.
    """
    if not isinstance(lang, Path) and lang not in BUNDLES:
        raise ValueError(f"No pipeline is bundled for {lang!r}. There are: {', '.join(BUNDLES)}.")
    folder = locate(lang) if isinstance(lang, Path) else BUNDLES[lang]
    wanted = {key: overrides.pop(key, ()) for key in ("enable", "disable", "exclude")}
    if not any(wanted.values()):
        return spacy.load(folder, **overrides)
    settings = dict_to_dot(overrides.pop("config", {}), for_overrides=True)
    selection = select(load_config(folder / "config.cfg", settings), **wanted)
    settings["nlp.disabled"] = selection.disable
    nlp = spacy.load(folder, exclude=selection.exclude, config=settings, **overrides)
    for name in selection.remove:
        nlp.remove_pipe(name)
    return nlp


def locate(model: str | Path | None) -> Path:
    """The folder of a pipeline given by path, language or package name; None is the default one."""
    if model is None:
        return BUNDLED
    if Path(model, "config.cfg").is_file():
        return Path(model)
    if bundle := BUNDLES.get(str(model).removesuffix("_lexaff_md")):
        return bundle
    if spacy.util.is_package(str(model)):
        for config in spacy.util.get_package_path(str(model)).glob("*/config.cfg"):
            return config.parent
    raise ValueError(f"The model {str(model)!r} is neither a pipeline's folder nor its package.")


def language_of(model: str | Path | None) -> str:
    return load_config(locate(model) / "config.cfg")["nlp"]["lang"]


def load_model(model: str | Path | None, forests: bool = False, **overrides: Any) -> Language:
    """Load a pipeline. With `forests`, one that has only spaCy's parser gains `lexaff_beam`."""
    nlp = spacy.load(locate(model), **overrides)
    return with_forests(nlp, model) if forests else nlp


def with_forests(nlp: Language, model: str | Path | None) -> Language:
    if not pipe_names_by_factory(nlp, "lexaff_parser", "lexaff_beam"):
        if not (stock := pipe_names_by_factory(nlp, "parser")):
            raise ValueError(f"The model {model or 'bundled'} has no enabled dependency parser.")
        add_in_order(nlp, "lexaff_beam", config={"parser": stock[0]})
    return nlp


def fingerprint(model: str | Path | None) -> str:
    """A digest of the pipeline's files."""
    digest, folder = hashlib.sha256(), locate(model)
    for path in sorted(folder.rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            digest.update(path.read_bytes())
    return digest.hexdigest()[:20]
