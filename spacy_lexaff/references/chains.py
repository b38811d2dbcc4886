"""From the probabilities of links to chains of mentions, and to the mention that names each."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .mentions import Kind
from .pairs import Pairs
from .table import OBJECT

FAINT = 0.02  # a less likely link or chain is left out
LIKELY = 0.5  # from here on, a mention joins a chain
SURE = 0.75  # and from here on, a name or a description passes its chain on
THIRD_PERSON = 3
READ = "kind", "gender", "role", "person", "head", "controller", "is_reflexive"


class Resolution(NamedTuple):
    """For each mention: its possible antecedents with their probabilities, its likeliest chain,
    and the probability of that. A chain goes by the number of its first mention."""

    antecedents: list[list[tuple[int, float]]]
    chains: list[int]
    probs: list[float]


class _Chains:
    """The chains so far. `odds` has, for each mention, the chains that a link to it leads to."""

    def __init__(self, rows: np.ndarray) -> None:
        self.columns = {name: rows[name].tolist() for name in READ}
        self.odds: list[dict[int, float]] = []
        self.chains: list[int] = []
        self.probs: list[float] = []
        self.genders: dict[int, set[int]] = defaultdict(set)
        self.named: set[int] = set()
        self.by_head: dict[int, int] = {}

    def _without_impossible(self, i: int, odds: dict[int, float]) -> dict[int, float]:
        """Take out the chains that a pronoun cannot belong to."""
        columns = self.columns
        if gender := columns["gender"][i]:
            # "She" is not the "Norvex" that has been called "the company".
            odds = {c: prob for c, prob in odds.items() if gender in (self.genders[c] or [gender])}
        is_object = columns["role"][i] == OBJECT and columns["person"][i] == THIRD_PERSON
        subject = self.by_head.get(columns["controller"][i])
        if is_object and not columns["is_reflexive"][i] and subject is not None:
            odds.pop(self.chains[subject], None)  # in "Ann thanked her", she is not Ann
        return odds

    def add(self, links: list[tuple[int, float]], is_new_name: bool) -> None:
        """Add the next mention, with its antecedents and their probabilities."""
        i = len(self.chains)
        kind, gender = self.columns["kind"][i], self.columns["gender"][i]
        odds: dict[int, float] = defaultdict(float)
        odds[i] = 1 - sum(prob for _, prob in links)
        for candidate, prob in links:
            for chain, share in self.odds[candidate].items():
                odds[chain] += prob * share
        if kind == Kind.PRONOUN:
            odds = self._without_impossible(i, odds)
        best = max(odds, key=odds.__getitem__)
        self.chains.append(best)
        self.probs.append(odds[best])
        # A pronoun that follows one name must never be given another.
        is_joined = odds[best] >= SURE and not (is_new_name and best in self.named)
        home = best if is_joined else i
        if is_new_name:
            self.named.add(home)
        if is_new_name or (kind >= Kind.NAME and not is_joined):
            odds = {home: 1.0}  # what refers to it can be sure of that, whatever came before
        self.odds.append({chain: prob for chain, prob in odds.items() if prob >= FAINT})
        if gender:
            self.genders[home].add(gender)
        self.by_head[self.columns["head"][i]] = i


def resolve(rows: np.ndarray, pairs: Pairs, link_probs: np.ndarray) -> Resolution:
    """Add up, for each mention in turn, the probabilities of the links that lead to each chain.

    So a pronoun can be sure of its chain, though its antecedents there share the probability.
    """
    antecedents: list[list[tuple[int, float]]] = [[] for _ in rows]
    kept = np.flatnonzero(link_probs >= FAINT)
    columns = pairs.anaphors[kept], pairs.candidates[kept], link_probs[kept]
    for anaphor, candidate, prob in zip(*(column.tolist() for column in columns)):
        antecedents[anaphor].append((candidate, prob))
    found, latest = _Chains(rows), dict[int, int]()  # each name's latest mention
    for i, bearer in enumerate(rows["bearer"].tolist()):
        if bearer in latest:
            antecedents[i] = [(latest[bearer], 1.0)]
        found.add(antecedents[i], is_new_name=bearer >= 0 and bearer not in latest)
        if bearer >= 0:
            latest[bearer] = i
    return Resolution(antecedents, found.chains, found.probs)


def clusters(resolution: Resolution) -> Iterator[list[int]]:
    """Yield the mentions of each chain that has several."""
    members: dict[int, list[int]] = defaultdict(list)
    firsts: list[int] = []
    for i, (chain, prob) in enumerate(zip(resolution.chains, resolution.probs)):
        firsts.append(firsts[chain] if prob >= LIKELY and chain != i else i)
        members[firsts[i]].append(i)
    return (own for own in members.values() if len(own) > 1)


def _can_describe(noun: np.void, name: np.void) -> bool:
    """Tell whether a noun is for a person, a body or a place, or is a word of the name's phrase.

    One that says which it means, as "the head of the unit" does, names that itself.
    """
    shares_word = noun["words"] & ~noun["modifiers"] & name["words"]
    return bool(noun["describes"] or shares_word) and not noun["is_specified"]


def referents(rows: np.ndarray, resolution: Resolution, threshold: float) -> list[int]:
    """Give for each mention the one that names it, or -1 if that is less sure than the threshold.

    That is the fullest form of the chain's first name. Without one, a pronoun takes the chain's
    first mention if that has a noun. "I" and "you" get none, as speakers change without a sign.
    """
    bearers, persons = rows["bearer"].tolist(), rows["person"].tolist()
    is_noun, kinds = rows["is_noun"].tolist(), rows["kind"].tolist()
    fullest: dict[int, int] = {}
    for i in np.argsort(rows["name_start"] - rows["name_end"], kind="stable").tolist():
        fullest.setdefault(bearers[i], i)
    name_of_chain: dict[int, int] = {}
    found = []
    for i, (chain, prob) in enumerate(zip(resolution.chains, resolution.probs)):
        is_sure = prob >= threshold and persons[i] in (0, THIRD_PERSON)
        if bearers[i] >= 0:
            found.append(fullest[bearers[i]])
            name_of_chain[i] = found[-1]
            if prob >= SURE:
                name_of_chain.setdefault(chain, found[-1])
        elif not is_sure or chain == i:
            found.append(-1)
        elif kinds[i] < Kind.NAME:
            found.append(name_of_chain.get(chain, chain if is_noun[chain] else -1))
        else:
            naming = name_of_chain.get(chain, -1)
            is_likely = naming >= 0 and is_noun[i] and prob >= SURE
            is_named = is_likely and _can_describe(rows[i], rows[naming])
            found.append(naming if is_named else -1)
    return found
