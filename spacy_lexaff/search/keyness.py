"""The keywords, collocations and frames that set one lexicon's text apart from another's."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from heapq import nlargest
from math import log, log2
from typing import Any

import numpy as np

from ..display.text_table import Table
from ..grammar.relations import GROUPS, relation_of
from ..lexicon.counts import frequency_relation
from ..lexicon.lexicon import HARVEST
from ..lexicon.sketches import Sketcher
from ..util.caching import Memo

MIN_COUNT = 3
SIGNIFICANT = 10.83  # the log-likelihood ratio for p < 0.001
SIGNIFICANT_FOR_A_WORD = 3.84  # p < 0.05, as one word has far fewer items
MIN_RATIO = 1.0  # in doublings
PARTS = "keywords", "collocations", "frames"
Item = tuple[str, int, float, int, float]  # its words, then each side's count and what it is out of


def log_likelihood(count: float, total: float, other: float, other_total: float) -> float:
    """Give Rayson and Garside's (2000) statistic for one item's counts in two texts."""
    rate = (count + other) / (total + other_total)
    return 2 * sum(
        n * log(n / (rate * size)) for n, size in ((count, total), (other, other_total)) if n
    )


def _strongest(
    items: Iterable[Item], limit: int, least: float, unseen: int = 0
) -> list[dict[str, Any]]:
    """Rank the items that are at least twice as common in the first text, and not by chance.

    An item that the other side lacks may have been dropped there with a count of up to `unseen`.
    """
    rows: list[dict[str, Any]] = []
    for words, count, total, other_count, other_total in items:
        if not other_total:
            continue
        most = other_count or unseen
        ratio = log2(count / total / (max(most, 0.5) / other_total))
        score = log_likelihood(count, total, most, other_total)
        if ratio >= MIN_RATIO and score >= least:
            row = {"item": words, "count": count, "other_count": other_count}
            rows.append(row | {"log_ratio": round(ratio, 2), "keyness": round(score, 1)})
    return nlargest(limit, rows, key=lambda row: row["keyness"])


def _size(sketcher: Sketcher) -> int:
    return sum(
        sketcher.pairs.get(frequency_relation(group)) for group in sketcher.scheme.data["groups"]
    )


def _keywords(own: Sketcher, other: Sketcher) -> Iterator[Item]:
    total, other_total = _size(own), _size(other)
    for group in own.scheme.data["groups"]:
        for lemma in own.pairs.firsts(frequency_relation(group)):
            if (count := own.frequency(group, lemma)) >= MIN_COUNT and lemma[0] != "<":
                words = f"{lemma} ({GROUPS.get(group, group)})"
                yield words, count, total, other.frequency(group, lemma), other_total


def _collocations(own: Sketcher, other: Sketcher) -> Iterator[Item]:
    pairs, sizes, relations = (
        own.pairs,
        (_size(own), _size(other)),
        Memo(partial(relation_of, own.scheme)),
    )
    names, firsts, seconds = pairs.columns()
    for i in np.flatnonzero((pairs.values >= MIN_COUNT) & (firsts > 0) & (seconds > 0)).tolist():
        name, ends = pairs.relations[names[i]], (pairs.words[firsts[i]], pairs.words[seconds[i]])
        if (relation := relations[name]) and "<" not in (ends[0][0], ends[1][0]):
            marked = f"{ends[0]} {relation.marker} {ends[1]}"
            words = marked if relation.marker else f"{ends[0]} + {ends[1]} ({relation.word})"
            yield words, int(pairs.values[i]), sizes[0], other.pairs.get(name, *ends), sizes[1]


def _collocates(headword: tuple[str, str], own: Sketcher, other: Sketcher) -> Iterator[Item]:
    """One word's collocates count against its uses, so that only its company is compared."""
    lemma, group = headword
    sizes = own.frequency(group, lemma), other.frequency(group, lemma)
    counts, other_counts = own.collocate_counts(lemma, group), other.collocate_counts(lemma, group)
    for (heading, collocate), count in counts.items():
        if count >= MIN_COUNT:
            yield (
                f"{heading}: {collocate}",
                count,
                sizes[0],
                other_counts[heading, collocate],
                sizes[1],
            )


def _frames(own: Sketcher, other: Sketcher, verbs: list[str] | None = None) -> Iterator[Item]:
    """A frame counts against its verb's uses, so that a common verb does not lead by itself."""
    for verb in filter(None, own.frames.firsts(HARVEST)) if verbs is None else verbs:
        if verbs or own.frames.get(HARVEST, verb) >= MIN_COUNT:
            first, second = own.worded_frames(verb), other.worded_frames(verb)
            for words, count in first.items():
                if count >= MIN_COUNT:
                    yield words, count, first.total(), second[words], second.total()


class Keyness(dict):
    """Plain data, which prints as tables."""

    def __str__(self) -> str:
        word = f" of {self['word']}" if "word" in self else ""
        tables = (
            Table(f"{part.capitalize()}{word} that are commoner in {name}", self[part][side])
            for part in PARTS
            for side, name in zip(("first", "second"), self["names"])
        )
        return (
            "\n".join(str(table) for table in tables if table.rows) or "Nothing sets the two apart."
        )


def _most_dropped(sketcher: Sketcher) -> int:
    """Give the highest count that a lexicon has left out: a pipeline's has no pair seen once."""
    return int(len(sketcher.pairs) > 0 and sketcher.pairs.values.min() > 1)


def compare_lexicons(
    sketchers: list[tuple[str, Sketcher]], limit: int, headword: tuple[str, str] | None = None
) -> Keyness:
    """Compare two lexicons, each given with its name: for all words, or one lemma of a group."""
    (name, own), (other_name, other) = sketchers
    if limit < 1:
        raise ValueError("`limit` must be at least 1.")
    if own.scheme.name != other.scheme.name:
        raise ValueError(f"{name} and {other_name} were parsed in different languages or schemes.")
    found = Keyness(names=[name, other_name])
    finders: list[Callable] = [_keywords, _collocations, _frames]
    least = SIGNIFICANT
    if headword:
        for side_name, sketcher in sketchers:
            if not sketcher.frequency(headword[1], headword[0]):
                raise ValueError(f"{headword[0]!r} does not occur in {side_name}.")
        verbs = [headword[0]] if headword[1] == own.scheme.frames["heads"] else []
        finders = [lambda *sides: (), partial(_collocates, headword), partial(_frames, verbs=verbs)]
        found["word"], least = headword[0], SIGNIFICANT_FOR_A_WORD
    for part, items in zip(PARTS, finders):
        found[part] = {
            "first": _strongest(items(own, other), limit, least, _most_dropped(other)),
            "second": _strongest(items(other, own), limit, least, _most_dropped(own)),
        }
    return found
