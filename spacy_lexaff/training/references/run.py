"""Giving a pipeline a resolver, by `configs/references.cfg`."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import srsly
from spacy.language import Language

from ...annotations.references import FACTORY
from ...corpus.chains import read_chains
from ...evaluation.references import lowest_threshold, pronoun_scores, resolve_examples
from ...pipeline.loading import locate
from ...util.messages import say
from ..assembly import round_weights
from ..continuing import continue_training, read_config
from .reader import parsed_examples

PRECISION = 89.0  # of the pronouns' referents on dev, in percent


def train_resolver(
    nlp: Language,
    source: str | Path,
    train: Sequence[Path],
    dev: Path,
    genders: Mapping[str, str],
    steps: int,
    folder: Path,
) -> None:
    """Give a pipeline that was loaded from `source` a new resolver, and choose its threshold.

    It is left disabled, since facts and `antecedents` run it when they need it.
    """
    srsly.write_json(folder / "genders.json", dict(genders))
    overrides = {
        "paths.source": str(locate(source)),
        "paths.train": list(map(str, train)),
        "paths.dev": str(dev),
        "paths.genders": str(folder / "genders.json"),
        "training.max_steps": steps,
    }
    config = read_config("references.cfg", overrides)
    continue_training(nlp, config, [FACTORY], frozen=nlp.pipe_names)
    round_weights(nlp)
    resolver = nlp.get_pipe(FACTORY)
    resolved = resolve_examples(resolver, parsed_examples(nlp, read_chains(dev)))
    resolver.cfg["threshold"] = threshold = lowest_threshold(resolved, PRECISION)
    scores = pronoun_scores(resolved, threshold)
    say(
        f"At a threshold of {threshold}, {scores['given']:.1f}% of dev's pronouns get a referent, "
        f"at a precision of {scores['precision']:.1f}%."
    )
    nlp.disable_pipe(FACTORY)
