"""Parses as one self-contained HTML page: trees, the n best, and the corrections."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from spacy.tokens import Doc, Span

from ..annotations import extensions
from ..annotations.corrections import Correction
from ..annotations.doubts import Doubts
from ..annotations.extensions import Parse
from ..annotations.fact_types import Fact
from ..annotations.facts import facts
from ..annotations.lookup import has_forests
from ..annotations.terms import scheme_of
from ..corpus.docs import from_span
from ..grammar.universal import has_universal_labels
from ..models.batch import has_words
from ..propositions.status import ASSERTED
from ..trees.forest import check_k
from .html import Page, fill
from .tree import ArcStyle, draw

Chances = dict[int, dict[int, float]]  # for each token, the probability of each head


class NamedWord(NamedTuple):
    """A word that its sentence repeats has a `place` among its twins, counted from 1."""

    text: str
    place: int = 0


class NamedArc(NamedTuple):
    """The root's arc has no `head`."""

    word: NamedWord
    label: str
    head: NamedWord | None


class Figure(NamedTuple):
    """One of the n best trees, with the arcs in which it differs from the best."""

    prob: float
    changes: list[NamedArc]
    tree: str


def template_parts() -> list[str]:
    """Give the page before and after its sentences."""
    return fill("parses.html").split("<!-- sentences -->")


def _word(span: Span, i: int) -> NamedWord:
    text = span.doc[i].text
    twins = [token.i for token in span if token.text == text]
    if len(twins) > 1 and i in twins:
        return NamedWord(text, twins.index(i) + 1)
    return NamedWord(text)


def _arc(span: Span, token: int, arc: tuple[int, str]) -> NamedArc:
    head, label = arc
    return NamedArc(_word(span, token), label, None if head == token else _word(span, head))


def _parses(span: Span, k: int) -> tuple[list[Parse], Chances]:
    """Give the k best parses or, without a Forest, the Doc's tree alone."""
    if not has_forests(span.doc):
        parse = Parse([t.head.i for t in span], [t.dep_ for t in span], 0.0, 1.0)
        return [parse], {token.i: {token.head.i: 1.0} for token in span}
    chances: Chances = {}
    for token in span:
        heads = chances[token.i] = {}
        for head, _, prob in extensions.alternatives(token):
            heads[head] = min(heads.get(head, 0.0) + prob, 1.0)
    return extensions.nbest(span, k), chances


def _figure(
    span: Span, parse: Parse, best: Parse, chances: Chances, kinds: dict[int, str]
) -> Figure:
    styles, changes = [], []
    for token, arc, best_arc in zip(span, zip(*parse[:2]), zip(*best[:2])):
        kind = kinds.get(token.i, "")
        if arc != best_arc:
            kind = "differs"
            changes.append(_arc(span, token.i, arc))
        if not token.is_space:
            styles.append(ArcStyle(kind, chances[token.i].get(arc[0], 0.0)))
    return Figure(parse.prob, changes, draw(from_span(span, parse), styles))


def _facts(span: Span) -> Iterator[tuple[Fact, str]]:
    """Give each fact, with a note on its status and its source."""
    if not span.doc.has_annotation("DEP") or not has_universal_labels(scheme_of(span.doc)):
        return
    for fact in facts(span):
        notes = []
        if fact.status != ASSERTED:
            notes.append(fact.status)
        if fact.source:
            notes.append(f"by {fact.source.text}")
        yield fact, " ".join(notes)


def section(
    span: Span, k: int, corrections: Iterable[Correction], doubts: Doubts | None = None
) -> str:
    """Give one sentence's part of the page."""
    own = [change for change in corrections if span.start <= change.token < span.end]
    kinds = {change.token: "corrected" for change in own}
    doubtful = None
    if doubts:
        words = [token.i for token in span if not token.is_space]
        kinds |= {words[word]: "doubtful" for word in doubts.arcs}
        doubtful = [(_word(span, words[word]), prob) for word, prob in doubts.arcs.items()]
    parses, chances = _parses(span, k)
    return fill(
        "sentence.html",
        text=span.text.strip(),
        doubtful=doubtful,
        error_prob=doubts and doubts.error_prob,
        figures=[_figure(span, parse, parses[0], chances, kinds) for parse in parses],
        corrections=[(c, _arc(span, c.token, c.old), _arc(span, c.token, c.new)) for c in own],
        facts=list(_facts(span)),
    )


def render(docs: Doc | Span | Iterable[Doc | Span], nbest: int = 5) -> Page:
    """Give the page for parsed Docs or sentences. It is a string, and a notebook displays it."""
    check_k(nbest)
    if isinstance(docs, Doc | Span):
        docs = [docs]
    sections = []
    for item in docs:
        corrections = extensions.corrections(item.doc)
        sections += [section(span, nbest, corrections) for span in item.sents if has_words(span)]
    before, after = template_parts()
    return Page(before + "".join(sections) + after)
