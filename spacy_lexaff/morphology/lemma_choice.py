"""Choosing between a form's lemmas, by the company that each keeps in its unambiguous forms."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from math import log
from typing import Any

ALL = ""  # in place of a lemma: every word of the part of speech
# The share of a cue's probability that is its part of speech's. It is the same for all lemmas but
# the rarest, or an unseen cue would count against whichever is commoner.
SMOOTHING, MIN_EXAMPLES = 0.15, 5
MIN_COUNT = 2
NAMED = ("ADP", "PRON", "SCONJ", "AUX")  # these neighbours count as words, and others as tags


def context(
    words: Sequence[str], tags: Sequence[str], heads: Sequence[int], labels: Sequence[str], i: int
) -> list[str]:
    """The cues around a word: its neighbours, and its dependents if there is a tree."""

    def cue(k: int) -> str:
        return "" if not 0 <= k < len(words) else words[k] if tags[k] in NAMED else tags[k]

    cues = {f"<{cue(i - 1)}", f">{cue(i + 1)}"}
    if tags[i] == "NOUN":  # a noun that is spelt alike in both numbers shows so in its singular
        cues.add(f"={words[i]}")
    for k, head in enumerate(heads):
        if head == i != k and labels[k] not in ("", "punct"):
            cues.add(f"{labels[k]} {words[k]}" if tags[k] == "PRON" else labels[k])
    return sorted(cues)


def evidence(
    words: Sequence[str], tags: Sequence[str], heads: Sequence[int], labels: Sequence[str], i: int
) -> list[str]:
    """The cues to choose by. A neighbour's tag is left out if its arc to the word is a cue too,
    as naive Bayes would count that one word twice."""
    repeated = {
        f"{side}{tags[k]}"
        for side, k in (("<", i - 1), (">", i + 1))
        if 0 <= k < len(words) and heads[k] == i and labels[k] not in ("", "punct")
    }
    return [cue for cue in context(words, tags, heads, labels, i) if cue not in repeated]


class LemmaChoice:
    """Naive Bayes. `counts` and `cues` are keyed by "POS lemma"."""

    def __init__(self, counts: dict[str, float], cues: dict[str, dict[str, int]]) -> None:
        self.counts, self.cues = counts, cues

    def to_dict(self) -> dict[str, Any]:
        return vars(self)

    @classmethod
    def learn(
        cls, examples: Iterable[tuple[str, str, list[str]]], rivals: set[str]
    ) -> "LemmaChoice":
        """Learn from (POS, lemma, cues). Cues are kept only for `rivals`, which share a form."""
        counts: Counter[str] = Counter()
        cues: dict[str, Counter[str]] = defaultdict(Counter)
        for pos, lemma, found in examples:
            for key in (f"{pos} {lemma}", f"{pos} {ALL}"):
                counts[key] += 1
                if key in rivals or key == f"{pos} {ALL}":
                    cues[key].update([ALL, *(c for c in found if c[0] != "=" or key in rivals)])
        kept = {k: {c: n for c, n in own.items() if n >= MIN_COUNT} for k, own in cues.items()}
        return cls(dict(counts), {key: own for key, own in kept.items() if own})

    def count(self, pos: str, lemma: str) -> float:
        return self.counts.get(f"{pos} {lemma}", 0)

    def score(self, pos: str, lemma: str, cues: Iterable[str]) -> float:
        own, usual = self.cues.get(f"{pos} {lemma}", {}), self.cues.get(f"{pos} {ALL}", {})
        total = log(self.count(pos, lemma) + 0.01)
        for cue in cues:
            prior = (usual.get(cue, 0) + 1) / (usual.get(ALL, 0) + 2)
            seen = own.get(cue, 0) / own[ALL] if own.get(ALL, 0) >= MIN_EXAMPLES else prior
            total += log((1 - SMOOTHING) * seen + SMOOTHING * prior)
        return total
