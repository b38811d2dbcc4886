"""What the reranker and the corrector share: a Lexicon, and revising a Doc's Forests."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..grammar.scheme import Scheme, load_scheme
from ..lexicon.building import treebank_lexicon
from ..lexicon.lexicon import Lexicon
from ..rerank.case import Case, Evidence, Revision
from . import store
from .base import Component, GetExamples
from .terms import analyse, sentence_terms, terms_of

GROUP = 400  # sentences revised at a time


def read_cases(doc: Doc, scheme: Scheme, user: str) -> list[tuple[store.Sentence, Case]]:
    """The Doc's sentences, ready for revision."""
    sentences = store.read(doc, user)
    terms = terms_of(doc, scheme)
    corrected = {entry[1] for entry in store.data(doc, user)["corrections"]}
    found = []
    for sentence in sentences:
        words = sentence.words.tolist() if corrected else ()
        settled = frozenset(i for i, token in enumerate(words) if token in corrected)
        found.append(
            (sentence, Case(scheme, sentence_terms(terms, sentence), sentence.forest, settled))
        )
    return found


@contextmanager
def collection_paused() -> Iterator[None]:
    """A batch makes many objects that die with it. Collecting meanwhile would age them, and
    bring on full collections of the whole heap."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class Lexical(Component, Pipe):
    """Subclasses give `revise`, and say in `own_part` what they keep of a Lexicon."""

    def __init__(self, name: str, settings: Any) -> None:
        self.name = name
        self.scorer = None
        self.settings = settings
        self._lexicon: Lexicon | None = None

    @property
    def lexicon(self) -> Lexicon:
        if self._lexicon is None:
            raise ValueError(
                f"'{self.name}' has no lexicon. Source it from a pipeline that has one, or "
                "initialize it with `lexicon`."
            )
        return self._lexicon

    def set_lexicon(self, lexicon: Lexicon) -> None:
        self._lexicon = self.own_part(lexicon)

    def own_part(self, lexicon: Lexicon) -> Lexicon:
        raise NotImplementedError

    def revise(self, cases: Sequence[Case]) -> list[Revision | None]:
        raise NotImplementedError

    def initialize(
        self,
        get_examples: GetExamples,
        *,
        nlp: Language | None = None,
        lexicon: str | None = None,
        scheme: str = "ud",
    ) -> None:
        """Read a `lexicon` file or, without one, count the examples' trees under `scheme`."""
        if lexicon:
            self.set_lexicon(Lexicon.load(lexicon))
        else:
            rules = load_scheme(scheme)
            trees = (analyse(example.reference, rules) for example in get_examples())
            self.set_lexicon(treebank_lexicon(rules, trees))

    def get_state(self) -> dict[str, Any]:
        return {"lexicon": self._lexicon and self._lexicon.to_dict()}

    def set_state(self, state: dict[str, Any]) -> None:
        self._lexicon = None
        if state["lexicon"]:
            self.set_lexicon(Lexicon.from_dict(state["lexicon"]))

    def cases(self, doc: Doc) -> list[tuple[store.Sentence, Case]]:
        store.data(doc, f"'{self.name}'")
        if len(doc) and not doc.has_annotation("POS") and not doc.has_annotation("TAG"):
            raise ValueError(f"'{self.name}' needs parts of speech: put a tagger before it.")
        return read_cases(doc, self.lexicon.scheme, f"'{self.name}'")

    def _corrections(self, doc: Doc, sentence: store.Sentence, revision: Revision) -> list[tuple]:
        old, new, words = sentence.forest.best, revision.forest.best, sentence.words.tolist()
        if old[:2] == new[:2]:
            return []
        causes = [words[dep] for dep in revision.evidence]
        named = " and ".join(f"'{doc[token].text}'" for token in causes)
        side_effect: Evidence = {
            "text": f"It follows from the change to {named}."
            if causes
            else "It follows from the evidence on the arcs around it.",
            "follows": causes,
        }
        return [
            (self.name, words[dep], before, after, revision.evidence.get(dep, side_effect))
            for dep in range(len(words))
            if (before := (words[old.heads[dep]], old.labels[dep]))
            != (after := (words[new.heads[dep]], new.labels[dep]))
        ]

    def _revisions(self, cases: Sequence[Case]) -> Iterator[Revision | None]:
        """`revise`, a group at a time, so that a long Doc's charts are not all held at once."""
        for start in range(0, len(cases), GROUP):
            group = cases[start : start + GROUP]
            for case, revision in zip(group, self.revise(group)):
                if len(cases) > GROUP:
                    case.forest.release()
                    if revision:
                        revision.forest.release()
                yield revision

    @collection_paused()
    def annotate(self, docs: list[Doc]) -> None:
        found = [self.cases(doc) for doc in docs]
        cases = [case for pairs in found for _, case in pairs]
        revisions = self._revisions(cases)
        for doc, pairs in zip(docs, found):
            revised = [(s, revision) for (s, _), revision in zip(pairs, revisions) if revision]
            corrections = list(store.data(doc, self.name)["corrections"])
            for sentence, revision in revised:
                corrections += self._corrections(doc, sentence, revision)
            if revised:
                store.write(doc, [s._replace(forest=revision.forest) for s, revision in revised])
            store.update(doc, corrections=corrections, scheme=self.lexicon.scheme.source)
            if not self.settings.keep_forest:
                store.update(doc, sents=None)
