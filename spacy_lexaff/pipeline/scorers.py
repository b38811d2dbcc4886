"""The parser's scorer for `spacy train` and `spacy evaluate`."""

from collections.abc import Callable, Iterable
from typing import Any

from spacy.pipeline.dep_parser import parser_score
from spacy.training import Example

from ..annotations.terms import analyse, scheme_of
from .gold import counterparts


def score_parser(examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
    """spaCy's dependency scores, and "sas": the share of gold verbs with the right frame."""
    examples = list(examples)
    right = total = 0
    for example in examples:
        scheme = scheme_of(example.predicted)
        gold, found = analyse(example.reference, scheme), analyse(example.predicted, scheme)
        matching = {match: i for i, match in enumerate(counterparts(example).tolist())}
        for verb in gold.verbs():
            if gold.labels[verb]:
                total += 1
                right += verb in matching and found.frame(matching[verb]) == gold.frame(verb)
    return {**parser_score(examples, **kwargs), "sas": right / total if total else None}


def make_parser_scorer() -> Callable:
    """Give the scorer that adds `sas` to spaCy's dependency scores."""
    return score_parser
