"""`lexaff_mwe`: multiword expressions in `doc.spans`, and `span._.members`."""

from dataclasses import astuple
from typing import Any

from spacy.pipeline import Pipe
from spacy.tokens import Span

from ...annotations.extensions import MEMBERS
from ...lexicon.lexicon import Lexicon
from ...models.batch import Batch
from ...pipeline.base import Component
from ...pipeline.order import RERANKER, Siblings
from ..doc_trees import sentence_trees
from .entries import Expression, Expressions
from .finder import ExpressionFinder


class ExpressionPipe(Component, Pipe):
    """The pipeline's reranker, if it has one, lends its counts for judging unlisted candidates."""

    kind = "expressions"
    shape = {
        "entries": [([str], (str, str, [str], [str], int, int, [str], [(str, str)]))],
        "weights": {str: float},
        "categories": {str: str},
    }

    def __init__(self, name: str, key: str, unlisted: bool, siblings: Siblings) -> None:
        self.name, self.key, self.unlisted, self.siblings = name, key, unlisted, siblings
        self.scorer = None
        self.finder = ExpressionFinder()

    @property
    def lexicon(self) -> Lexicon | None:
        reranker = self.siblings.first(RERANKER)
        return reranker and reranker.lexicon

    def annotate(self, batch: Batch) -> None:
        if not self.finder.expressions.entries:
            raise ValueError(f"'{self.name}' has no expressions: add them with `spacy-lexaff mwe`.")
        if self.finder.lexicon is None:
            self.finder.lexicon = self.lexicon
        for doc in batch.release():
            spans, parts = [], []
            for sent, tree in sentence_trees(doc, self.name):
                for found in self.finder.find(tree, self.unlisted):
                    own = [sent.start + i for i in found.members]
                    spans.append(Span(doc, own[0], own[-1] + 1, found.category, span_id=found.name))
                    parts += [Span(doc, i, i + 1, found.category, span_id=found.name) for i in own]
            doc.spans[self.key], doc.spans[self.key + MEMBERS] = spans, parts

    def get_state(self) -> dict[str, Any]:
        entries = self.finder.expressions.entries.items()
        return {
            "entries": [(key, astuple(entry)) for key, entry in entries],
            "weights": self.finder.weights,
            "categories": self.finder.categories,
        }

    def set_state(self, state: dict[str, Any]) -> None:
        if not all(key and min(fields[4:6]) >= 0 for key, fields in state["entries"]):
            raise ValueError("an expression has no words, or a count below zero")
        expressions = Expressions((key, Expression(*fields)) for key, fields in state["entries"])
        self.finder = ExpressionFinder(expressions, state["weights"], state["categories"])
