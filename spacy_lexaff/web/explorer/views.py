"""The values for the explorer's template: its form, and the answer to a question."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from itertools import islice
from pathlib import PurePath
from typing import Any

from ...display.examples import marked
from ...display.sketch_page import sketch_cards
from ...display.tree import ArcStyle, draw
from ...search.concordance import Concordance, Found
from ...search.corpus import REQUEST, Corpus
from ...search.counting import BLANK, Frequencies
from ...search.fields import natural_order
from .question import Question

PAGE_HITS, BARS = 25, 30
MOST_CHOICES = 40  # a field with more values is filtered by a typed condition
EXAMPLES = {
    "Verbs by their objects": ("pattern { V [upos=VERB]; V -[obj]-> O }", "V.lemma"),
    "Subjects after their verb": ("pattern { V -[1=nsubj]-> S; V << S }", "V.lemma"),
    "Adjectives before their noun": ("pattern { N -[amod]-> A; A << N }", "A.lemma"),
    "Verbs without a subject": (
        "pattern { V [upos=VERB] }\nwithout { V -[1=nsubj]-> * }",
        "V.lemma",
    ),
}


def form_values(corpus: Corpus, question: Question) -> dict[str, Any]:
    """Give the examples, and a menu of conditions for each field that has few values."""
    menus, typed = [], list(question.where)
    for name in corpus.fields:
        field = corpus.part.passages.find(name)
        values = sorted(filter(None, field.values if field else ()), key=natural_order)
        if 1 < len(values) <= MOST_CHOICES and name != "id":
            conditions = {f"{name}={value}": value for value in values}
            chosen = next((own for own in typed if own in conditions), None)
            if chosen:
                typed.remove(chosen)
            menus.append((name, conditions, chosen))
    examples = {}
    for title, (request, key) in EXAMPLES.items():
        if "dobj" in corpus.part.attributes["label"].values:  # spaCy's English labels
            request = request.replace("[obj]", "[dobj]")
        examples[title] = Question(q=request, by=(key,), where=question.where).address()
    return {"menus": menus, "typed": [*typed, ""], "examples": examples}


def _narrowed(question: Question, corpus: Corpus, key: str, value: str) -> Question | None:
    """Give the question for the hits that have one value of a key, if it can be asked."""
    _, dot, attribute = key.partition(".")
    if value == BLANK:
        return None
    if key in corpus.fields:
        return replace(question, where=(*question.where, f"{key}={value}"))
    if "/" in key:  # a field in ranges
        return None
    quoted = value.replace("\\", "\\\\").replace('"', '\\"')
    if question.view == "words":
        key, dot = f"word.{attribute or key}", "."
    if dot and REQUEST.search(question.q):
        return replace(question, q=f'{question.q}\npattern {{ {key} = "{quoted}" }}')
    return None


def _bars(table: Frequencies, question: Question, corpus: Corpus) -> Iterator[dict[str, Any]]:
    """A bar's length is its row's rate, which is the fair measure for texts of unequal size."""
    longest = max((row["per_million"] for row in table.rows), default=0) or 1
    for row in table.rows:
        narrowed: Question | None = question
        if question.view == "words":
            tags = f"upos={question.upos.upper()}" if question.upos else "upos<>PUNCT"
            narrowed = Question("words", f"pattern {{ word [{tags}] }}", where=question.where)
        for key in table.keys:
            narrowed = narrowed and _narrowed(narrowed, corpus, key, row[key])
        yield {
            "row": row,
            "length": row["per_million"] / longest,
            "sure": row["expected"] / max(row["count"], 1),
            "address": narrowed and narrowed.address(view="hits", by=(), upos="", min_count=0),
        }


def frequencies(corpus: Corpus, question: Question, limit: int | None) -> Frequencies:
    """Count the hits of a question, or list the words."""
    keys, least = question.by, question.min_count
    if question.view == "words":
        return corpus.words(*keys, upos=question.upos or None, limit=limit, min_count=least)
    return question.search(corpus).count_by(*keys, limit=limit, min_count=least)


def _line(hits: Concordance, found: Found) -> dict[str, Any]:
    hit = found.hit
    sentence, probs, words = hits.in_words(found)
    styles = [ArcStyle("corrected" if i in words else "", prob) for i, prob in enumerate(probs)]
    (left, _), *rest = marked(hit._asdict())
    tree, file = draw(sentence, styles, details=True), PurePath(hit.source).name
    return {"hit": hit, "left": left, "rest": rest, "tree": tree, "file": file}


def _sketch(corpus: Corpus, question: Question) -> str:
    """Give a sketch in which each collocate and each frame leads to its hits."""
    sketch = deepcopy(dict(corpus.sketch(question.q, min_count=question.min_count or None)))
    for entry in sketch["entries"]:
        hits = Question(q=entry["lemma"], where=question.where)
        for column in entry["relations"]:
            for row in column["collocates"]:
                row["concordance"] = hits.address(
                    collocate=row["lemma"], relation=column["heading"]
                )
        for row in entry["frames"]:
            row["concordance"] = hits.address(frame=row["frame"])
    return sketch_cards(sketch)


def answer_values(corpus: Corpus, question: Question) -> dict[str, Any]:
    """Give the parts of the answer that the question's view has."""
    values: dict[str, Any] = {}
    if question.view == "words" or question.view == "hits" and question.q and question.by:
        table = frequencies(corpus, question, BARS)
        values = {"table": table, "bars": list(_bars(table, question, corpus))}
    if question.q and question.view == "sketch":
        if REQUEST.search(question.q):
            raise ValueError("A sketch is of one word. Type a word in place of the request.")
        values["sketch"] = _sketch(corpus, question)
    elif question.q and question.view == "hits":
        hits, start = question.arranged(question.search(corpus)), (question.page - 1) * PAGE_HITS
        lines = [_line(hits, found) for found in islice(hits.found(start), PAGE_HITS)]
        values |= {"hits": hits, "lines": lines, "start": start, "count": hits.count}
    return values
