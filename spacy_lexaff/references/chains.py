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


class Resolution(NamedTuple):
    """For each mention: its possible antecedents with their probabilities, its likeliest chain,
    and the probability of that. A chain goes by the number of its first mention."""

    antecedents: list[list[tuple[int, float]]]
    chains: list[int]
    probs: list[float]


def resolve(rows: np.ndarray, pairs: Pairs, link_probs: np.ndarray) -> Resolution:
    """Add up, for each mention in turn, the probabilities of the links that lead to each chain.

    So a pronoun can be sure of its chain, though its antecedents there share the probability.
    """
    antecedents: list[list[tuple[int, float]]] = [[] for _ in rows]
    kept = np.flatnonzero(link_probs >= FAINT)
    columns = pairs.anaphors[kept], pairs.candidates[kept], link_probs[kept]
    for anaphor, candidate, prob in zip(*(column.tolist() for column in columns)):
        antecedents[anaphor].append((candidate, prob))
    latest: dict[int, int] = {}  # each name's latest mention
    odds: list[dict[int, float]] = []
    chain_genders: dict[int, set[int]] = defaultdict(set)
    kinds, genders = rows["kind"].tolist(), rows["gender"].tolist()
    is_object = (rows["kind"] == Kind.PRONOUN) & (rows["role"] == OBJECT)
    is_disjoint = (
        is_object & (rows["is_reflexive"] == 0) & (rows["person"] == THIRD_PERSON)
    ).tolist()
    heads, controllers = rows["head"].tolist(), rows["controller"].tolist()
    subjects: dict[int, int] = {}  # the mentions so far, by their heads
    chains: list[int] = []
    probs = []
    for i, bearer in enumerate(rows["bearer"].tolist()):
        if bearer >= 0 and bearer in latest:
            antecedents[i] = [(latest[bearer], 1.0)]
        own: dict[int, float] = defaultdict(float)
        own[i] = 1 - sum(prob for _, prob in antecedents[i])
        for candidate, prob in antecedents[i]:
            for chain, share in odds[candidate].items():
                own[chain] += prob * share
        if kinds[i] == Kind.PRONOUN and genders[i]:
            # "She" is not the "Norvex" that has been called "the company".
            own = {c: p for c, p in own.items() if genders[i] in (chain_genders[c] or [genders[i]])}
        if is_disjoint[i] and (subject := subjects.get(controllers[i])) is not None:
            own.pop(chains[subject], None)  # in "Ann thanked her", she is not Ann
        best = max(own, key=own.__getitem__)
        if genders[i]:
            chain_genders[best if own[best] >= SURE else i].add(genders[i])
        if kinds[i] >= Kind.NAME and own[best] < SURE:
            # What refers to this one can be sure of that, whatever came before it.
            odds.append({i: 1.0})
        else:
            odds.append({chain: prob for chain, prob in own.items() if prob >= FAINT})
        if bearer >= 0 and bearer not in latest:
            odds[i] = {best if own[best] >= SURE else i: 1.0}
        latest[bearer] = subjects[heads[i]] = i
        chains.append(best)
        probs.append(own[best])
    return Resolution(antecedents, chains, probs)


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
            name_of_chain.setdefault(chain if is_sure else i, found[-1])
        elif not is_sure or chain == i:
            found.append(-1)
        elif kinds[i] < Kind.NAME:
            found.append(name_of_chain.get(chain, chain if is_noun[chain] else -1))
        else:
            naming = name_of_chain.get(chain, -1)
            is_named = naming >= 0 and is_noun[i] and _can_describe(rows[i], rows[naming])
            found.append(naming if is_named else -1)
    return found
