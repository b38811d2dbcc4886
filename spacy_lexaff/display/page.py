"""Parses as one self-contained HTML page: trees, the n best, and the corrections."""

from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path

from spacy.tokens import Doc, Span

from ..annotations import extensions
from ..annotations.corrections import Correction
from ..annotations.doubts import Doubts
from ..annotations.extensions import Parse
from ..annotations.facts import Fact, facts
from ..annotations.lookup import has_forests
from ..annotations.terms import scheme_of
from ..corpus.docs import from_span
from ..grammar.universal import has_universal_labels
from ..models.layout import has_words
from ..propositions.status import ASSERTED
from ..trees.forest import check_k
from .tree import STYLE, ArcStyle, draw

TEMPLATE = Path(__file__).with_name("page.html")


class Page(str):
    """HTML text that a notebook shows in a frame of its own."""

    def _repr_html_(self) -> str:
        return f'<iframe srcdoc="{escape(self)}" style="width:100%;height:34em;border:0"></iframe>'


def template_parts() -> list[str]:
    """The page before and after its sentences."""
    page = TEMPLATE.read_text("utf-8").replace("/* tree */", STYLE.read_text("utf-8"))
    return page.split("<!-- sentences -->")


def _tree(
    span: Span, parse: Parse, best: Parse, chances: dict[int, dict], kinds: dict[int, str]
) -> str:
    styles = []
    for token, arc, first in zip(span, zip(*parse[:2]), zip(*best[:2])):
        if not token.is_space:
            kind = "differs" if arc != first else kinds.get(token.i, "")
            styles.append(ArcStyle(kind, chances[token.i].get(arc[0], 0.0)))
    return draw(from_span(span, parse), styles)


def _word(span: Span, i: int) -> str:
    """A word that the sentence repeats is told apart by its place."""
    text = span.doc[i].text
    twins = [token.i for token in span if token.text == text]
    place = f" (no. {twins.index(i) + 1})" if len(twins) > 1 and i in twins else ""
    return f"<q>{escape(text)}</q>{place}"


def _arc(span: Span, token: int, arc: tuple[int, str]) -> str:
    return "the root" if arc[0] == token else f"{escape(arc[1])} of {_word(span, arc[0])}"


def _figure(span: Span, rank: int, parse: Parse, best: Parse, tree: str, total: int) -> str:
    chance = f"{parse.prob:.1%}" if parse.prob >= 0.001 else "under 0.1%"
    changes = [
        f"{_word(span, i)} is {_arc(span, i, arc)}"
        for i, arc, first in zip(range(span.start, span.end), zip(*parse[:2]), zip(*best[:2]))
        if arc != first
    ]
    differences = f' <span class="differs">Here {"; ".join(changes)}.</span>' if changes else ""
    return (
        f"<figure{' hidden' if rank > 1 else ''}>"
        f"<figcaption>Parse {rank} of {total}, probability "
        f"{chance}.{differences}</figcaption>{tree}</figure>"
    )


def _fact_row(fact: Fact) -> str:
    notes = [] if fact.status == ASSERTED else [fact.status]
    notes += [f"by {fact.source.text}"] if fact.source else []
    subject, relation, *others = map(escape, fact.parts)
    chance = "" if fact.prob is None else f"{fact.prob:.0%}"
    cells = chance, subject, f"<b>{relation}</b>", " · ".join(others), escape(" ".join(notes))
    return f"<tr><td>{'<td>'.join(cells)}"


def _fact_table(span: Span) -> str:
    if not span.doc.has_annotation("DEP") or not has_universal_labels(scheme_of(span.doc)):
        return ""
    rows = "".join(map(_fact_row, facts(span)))
    return f'<table class="facts"><caption>Facts</caption>{rows}</table>' if rows else ""


def section(
    span: Span, k: int, corrections: Iterable[Correction], doubts: Doubts | None = None
) -> str:
    """One sentence's part of the page. Without a Forest, it has the Doc's tree alone."""
    doc, own = span.doc, [c for c in corrections if span.start <= c.token < span.end]
    chances: dict[int, dict[int, float]] = {token.i: {} for token in span}
    if has_forests(doc):
        parses = extensions.nbest(span, k)
        for token in span:
            for head, _, prob in extensions.alternatives(token):
                chances[token.i][head] = min(chances[token.i].get(head, 0.0) + prob, 1.0)
    else:
        parses = [Parse([t.head.i for t in span], [t.dep_ for t in span], 0.0, 1.0)]
        chances = {token.i: {token.head.i: 1.0} for token in span}
    kinds, note = {correction.token: "corrected" for correction in own}, ""
    if doubts:
        words = [token for token in span if not token.is_space]
        kinds |= {words[word].i: "doubtful" for word in doubts.arcs}
        named = (f"{_word(span, words[word].i)} {p:.0%}" for word, p in doubts.arcs.items())
        note = f"Chance of an error: {doubts.error_prob:.0%}. Doubtful arcs: {', '.join(named)}."
        note = f'<p class="doubtful">{note}</p>'
    figures = [
        _figure(span, rank, p, parses[0], _tree(span, p, parses[0], chances, kinds), len(parses))
        for rank, p in enumerate(parses, 1)
    ]
    items = [
        f"<li><b>{escape(c.component)}</b> made {_word(span, c.token)} "
        f"{_arc(span, c.token, c.new)}, instead of {_arc(span, c.token, c.old)}. "
        f"{escape(c.evidence['text'])}</li>"
        for c in own
    ]
    buttons = (
        '<button data-step="-1" disabled>← likelier</button> <button data-step="1">next →</button>'
    )
    return (
        f'<section tabindex="0"><h2>{escape(span.text.strip())}</h2>{note}'
        f"{buttons if len(parses) > 1 else ''}"
        f"{''.join(figures)}<ul>{''.join(items)}</ul>{_fact_table(span)}</section>\n"
    )


def sections(item: Doc | Span, k: int) -> Iterator[str]:
    corrections = extensions.corrections(item.doc)
    return (section(span, k, corrections) for span in item.sents if has_words(span))


def render(docs: Doc | Span | Iterable[Doc | Span], nbest: int = 5) -> Page:
    """The page for parsed Docs or sentences. It is a string, and a notebook displays it."""
    check_k(nbest)
    items = [docs] if isinstance(docs, Doc | Span) else docs
    before, after = template_parts()
    return Page(before + "".join(part for item in items for part in sections(item, nbest)) + after)
