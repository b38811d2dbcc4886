"""Ranking a word's wordnet senses by how well they agree with its thesaurus neighbours."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from .thesaurus import Section

NEIGHBOURS = 8
MIN_DISTANCE = 0.1  # keeps the similarity of a synset to itself finite


class Wordnet:
    """`senses` maps (part of speech, lemma) to synsets, named like "02084071-n"."""

    def __init__(
        self, senses: Mapping[tuple[str, str], list[str]], parents: Mapping[str, list[str]]
    ) -> None:
        self.senses = senses
        self.parents = parents
        self.content: dict[str, float] = {}
        self.rarest = 0.0
        self._ancestors: dict[str, frozenset[str]] = {}

    def ancestors(self, synset: str) -> frozenset[str]:
        """The synset and all those above it."""
        if synset not in self._ancestors:
            found, stack = {synset}, [synset]
            while stack:
                new = set(self.parents.get(stack.pop(), ())) - found
                found |= new
                stack += new
            self._ancestors[synset] = frozenset(found)
        return self._ancestors[synset]

    def counts_from(self, frequencies: Iterable[tuple[str, str, int]]) -> Counter[str]:
        """Cumulative synset counts from (part of speech, lemma, count): senses share equally."""
        counts: dict[str, float] = defaultdict(float)
        for pos, lemma, count in frequencies:
            senses = self.senses.get((pos, lemma), [])
            for sense in senses:
                for synset in self.ancestors(sense):
                    counts[synset] += count / len(senses)
        return Counter(counts)

    def set_counts(self, counts: Mapping[str, float]) -> None:
        """Derive information content from cumulative counts."""
        totals: dict[str, float] = defaultdict(float)
        for synset, count in counts.items():
            if not self.parents.get(synset):
                totals[synset[-1]] += count
        self.content = {
            synset: -math.log(count / max(totals[synset[-1]], count))
            for synset, count in counts.items()
            if count > 0
        }
        self.rarest = max(self.content.values(), default=0.0)

    def similarity(self, first: str, second: str) -> float:
        """Jiang and Conrath's. A synset without a count is as rare as the rarest with one."""
        content, rarest = self.content, self.rarest
        common = self.ancestors(first) & self.ancestors(second)
        shared = max((content.get(synset, rarest) for synset in common), default=0.0)
        distance = content.get(first, rarest) + content.get(second, rarest) - 2 * shared
        return 1 / max(distance, MIN_DISTANCE)


def rank_senses(wordnet: Wordnet, section: Section, pos: str) -> dict[str, list]:
    """Equation 3, normalized: each lemma's [synset, share], most prevalent first."""
    ranked = {}
    for lemma in section.lemmas:
        if not (senses := wordnet.senses.get((pos, lemma))):
            continue
        prevalence = [0.0] * len(senses)
        for neighbour, weight in section.nearest(lemma, NEIGHBOURS) if len(senses) > 1 else ():
            if theirs := wordnet.senses.get((pos, neighbour)):
                fits = [max(wordnet.similarity(own, other) for other in theirs) for own in senses]
                scale = weight / sum(fits)
                prevalence = [score + fit * scale for score, fit in zip(prevalence, fits)]
        total = sum(prevalence)
        shares = [round(score / total if total else 1 / len(senses), 4) for score in prevalence]
        ranked[lemma] = [list(pair) for pair in sorted(zip(senses, shares), key=lambda p: -p[1])]
    return ranked
