"""Outside opinions for the learned reranker. A voter maps a Doc to (dependent, head, label)."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from spacy.attrs import SENT_START
from spacy.language import Language
from spacy.matcher import Matcher
from spacy.tokens import Doc

from ..pipeline.loading import load_model

Vote = tuple[int, int, str | None]


class PipelineVoter:
    """Another pipeline's tree over the same tokens and sentences."""

    def __init__(self, model: str) -> None:
        self.model = model

    @cached_property
    def nlp(self) -> Language:
        return load_model(self.model, exclude=["ner"])

    def __call__(self, doc: Doc) -> Iterator[Vote]:
        words, spaces = [token.text for token in doc], [bool(token.whitespace_) for token in doc]
        copy = Doc(self.nlp.vocab, words, spaces).from_array([SENT_START], doc.to_array(SENT_START))
        return ((token.i, token.head.i, token.dep_) for token in self.nlp(copy))


class RuleVoter:
    """An arc for each match of a Matcher pattern, between two positions of the match."""

    def __init__(self, pattern: list[dict], dependent: int, head: int, label: str | None) -> None:
        self.pattern = pattern
        self.arc = dependent, head, label

    def __call__(self, doc: Doc) -> Iterator[Vote]:
        matcher = Matcher(doc.vocab, validate=True)
        matcher.add("rule", [self.pattern])
        dependent, head, label = self.arc
        for _, start, end in matcher(doc):
            tokens = range(start, end)
            yield tokens[dependent], tokens[head], label


def pipeline_voter(model: str) -> Callable:
    return PipelineVoter(model)


def rule_voter(
    pattern: list[dict[str, Any]], dependent: int, head: int, label: str | None = None
) -> Callable:
    return RuleVoter(pattern, dependent, head, label)
