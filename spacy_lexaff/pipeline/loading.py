"""Finding and loading pipelines."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.util import dict_to_dot, get_installed_models, load_config

from ..lang import DEFAULT, SHIPPED
from .order import add_in_order, pipe_names_by_factory
from .selecting import select

BUNDLES = {code: Path(__file__).parents[1] / "bundled" / code for code in SHIPPED}
BUNDLED = BUNDLES[DEFAULT]
PACKAGED = ("es",)  # these languages have a package in pipelines/
# spaCy publishes a medium pipeline for each of these.
SPACY_LANGUAGES = "ca da de el fi hr it ja ko lt mk nb nl pl pt ro ru sl sv uk".split()


def load(lang: str | Path = DEFAULT, **overrides: Any) -> Language:
    """Load the pipeline of a language, or the one in a folder given as a Path.

    It takes the keywords of `spacy.load`. What an enabled component needs stays on, and what
    cannot run without a disabled one goes off.
    """
    if not isinstance(lang, Path) and not installed_pipeline(lang):
        raise ValueError(f"No pipeline is installed for {lang!r}. {how_to_install(lang)}")
    folder = locate(lang)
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


@cache
def installed_pipeline(language: str) -> str | None:
    """Name the package of ours that reads a language: the small one if it is there."""
    small = f"{language}_lexaff_md"
    names = [name for name in get_installed_models() if name.startswith(f"{language}_lexaff_")]
    if language in BUNDLES or small in names:
        return small
    return min(names, default=None)


def how_to_install(language: str) -> str:
    """Say in a sentence how to get a pipeline for a language."""
    if language in PACKAGED:
        return f"From a clone, run: pip install ./pipelines/{language}_lexaff_md"
    if language in SPACY_LANGUAGES:
        name = f"{language}_core_news_md"
        return f"Run `python -m spacy download {name}`, and add `--model {name}`."
    return "Name one with --model, or train one as docs/training.md describes."


def locate(model: str | Path | None) -> Path:
    """Find the folder of a pipeline given by path, language or package; None is the default one."""
    if model is None:
        return BUNDLED
    if Path(model, "config.cfg").is_file():
        return Path(model)
    name = installed_pipeline(str(model)) or str(model)
    language = name.removesuffix("_lexaff_md")
    if language in BUNDLES:
        return BUNDLES[language]
    if spacy.util.is_package(name):
        for config in spacy.util.get_package_path(name).glob("*/config.cfg"):
            return config.parent
    if language in PACKAGED:
        raise ValueError(f"The model {name!r} is not installed. {how_to_install(language)}")
    raise ValueError(f"The model {name!r} is neither a pipeline's folder nor its package.")


def lasting_name(model: str) -> str:
    """Name a pipeline so that it is found again from another folder."""
    return str(Path(model).resolve()) if Path(model, "config.cfg").is_file() else model


def language_of(model: str | Path | None) -> str:
    """Read a pipeline's language without loading it."""
    return load_config(locate(model) / "config.cfg")["nlp"]["lang"]


def load_model(model: str | Path | None, forests: bool = False, **overrides: Any) -> Language:
    """Load a pipeline. With `forests`, one that has only spaCy's parser gains `lexaff_beam`."""
    nlp = spacy.load(locate(model), **overrides)
    return with_forests(nlp, model) if forests else nlp


def with_forests(nlp: Language, model: str | Path | None) -> Language:
    """Give a pipeline that has only spaCy's parser a `lexaff_beam`."""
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
