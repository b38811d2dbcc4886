"""Scorers for `spacy train` and `spacy evaluate`."""

from collections.abc import Callable, Iterable
from typing import Any

from spacy.pipeline.dep_parser import parser_score
from spacy.pipeline.morphologizer import morphologizer_score
from spacy.training import Example


def score_parser(examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
    return parser_score(examples, **kwargs)


def make_parser_scorer() -> Callable:
    return score_parser
