"""The keywords, collocations and frames that set one lexicon's text apart from another's."""

from collections.abc import Iterable, Iterator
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
MIN_RATIO = 1.0  # in doublings
PARTS = "keywords", "collocations", "frames"
Item = tuple[str, int, float, int, float]  # its words, then each side's count and what it is out of


def log_likelihood(count: float, total: float, other: float, other_total: float) -> float:
    """Give Rayson and Garside's (2000) statistic for one item's counts in two texts."""
    rate = (count + other) / (total + other_total)
    return 2 * sum(
        n * log(n / (rate * size)) for n, size in ((count, total), (other, other_total)) if n
    )


def _strongest(items: Iterable[Item], limit: int) -> list[dict[str, Any]]:
    """Rank the items that are at least twice as common in the first text, and not by chance."""
    rows = (
        {
            "item": words,
            "count": a,
            "other_count": b,
            "log_ratio": round(ratio, 2),
            "keyness": round(score, 1),
        }
        for words, a, total, b, other_total in items
        if other_total
        and (ratio := log2(a / total / (max(b, 0.5) / other_total))) >= MIN_RATIO
        and (score := log_likelihood(a, total, b, other_total)) >= SIGNIFICANT
    )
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


def _frames(own: Sketcher, other: Sketcher) -> Iterator[Item]:
    """A frame counts against its verb's uses, so that a common verb does not lead by itself."""
    for verb in filter(None, own.frames.firsts(HARVEST)):
        if own.frames.get(HARVEST, verb) >= MIN_COUNT:
            first, second = own.worded_frames(verb), other.worded_frames(verb)
            for words, count in first.items():
                if count >= MIN_COUNT:
                    yield words, count, first.total(), second[words], second.total()


class Keyness(dict):
    """Plain data, which prints as tables."""

    def __str__(self) -> str:
        tables = (
            Table(f"{part.capitalize()} that are commoner in {name}", self[part][side])
            for part in PARTS
            for side, name in zip(("first", "second"), self["names"])
        )
        return (
            "\n".join(str(table) for table in tables if table.rows) or "Nothing sets the two apart."
        )


def compare_lexicons(sketchers: list[tuple[str, Sketcher]], limit: int) -> Keyness:
    """Compare two lexicons, each given with its name."""
    (name, own), (other_name, other) = sketchers
    if limit < 1:
        raise ValueError("`limit` must be at least 1.")
    if own.scheme.name != other.scheme.name:
        raise ValueError(f"{name} and {other_name} were parsed in different languages or schemes.")
    found = Keyness(names=[name, other_name])
    for part, items in zip(PARTS, (_keywords, _collocations, _frames)):
        found[part] = {
            "first": _strongest(items(own, other), limit),
            "second": _strongest(items(other, own), limit),
        }
    return found
