"""Keeping in a pipeline's config how each of its parts was trained.

The sections `[corpora]`, `[training]` and `[initialize]` describe the last run of `spacy train`.
`[earlier_training]` has the same settings for each run before it, oldest first.
"""

from typing import Any

from spacy.language import Language
from spacy.util import dict_to_dot
from thinc.api import Config

SECTION = "earlier_training"
RUN_SECTIONS = "corpora", "training", "initialize"
TRAINED = "lexaff_trained"  # in the meta: the components that the last run trained
UNINFORMATIVE = "training.score_weights", "training.logger"
Run = dict[str, Any]


def _last_run(nlp: Language) -> Run:
    config = nlp.config.copy()
    config["paths"] = dict.fromkeys(config["paths"])  # they mean nothing on another machine
    config = config.interpolate()
    settings = dict_to_dot({section: config[section] for section in RUN_SECTIONS})
    trainable = [name for name, pipe in nlp.pipeline if getattr(pipe, "is_trainable", False)]
    run = {"components": nlp.meta.get(TRAINED, trainable)}
    for key, value in settings.items():
        if value is not None and value != [] and not key.startswith(UNINFORMATIVE):
            run[key] = value
    return run


def earlier_runs(nlp: Language) -> list[Run]:
    runs = nlp.config.get(SECTION, {})
    return [runs[key] for key in sorted(runs, key=lambda key: int(key.removeprefix("run_")))]


def all_runs(nlp: Language) -> list[Run]:
    return [*earlier_runs(nlp), _last_run(nlp)]


def record_runs(nlp: Language, runs: list[Run]) -> None:
    """Make these the runs before the last."""
    nlp.config[SECTION] = {f"run_{number}": run for number, run in enumerate(runs, 1)}


def record_last_run(nlp: Language, runs: list[Run], config: Config, trained: list[str]) -> None:
    """Make the pipeline's config that of a run which followed these `runs`."""
    record_runs(nlp, runs)
    for section in ("paths", "system", *RUN_SECTIONS):
        nlp.config[section] = {**nlp.config[section], **config[section]}
    nlp.config["corpora"] = config["corpora"]
    nlp.meta[TRAINED] = trained
