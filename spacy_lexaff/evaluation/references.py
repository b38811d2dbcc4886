"""Scores for references: the pronouns that get the right referent, and CoNLL's F1 of chains."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from spacy.training import Example

from ..pipeline.gold_chains import ALL, NO_CHAIN, gold_chains, with_same_names
from ..references.chains import THIRD_PERSON, Resolution, clusters, referents
from ..references.mentions import Kind

THRESHOLDS = np.arange(60, 91, 2) / 100
Chain = frozenset[tuple[int, int]]  # its mentions, each by its text's number and its own


class ResolvedText(NamedTuple):
    """A text's found mentions, with their links and with their gold chains."""

    rows: np.ndarray
    resolution: Resolution
    gold: np.ndarray
    missed: list[int]
    coverage: str


def resolve_examples(resolver: Any, examples: Iterable[Example]) -> list[ResolvedText]:
    """Run a `lexaff_references` on parsed examples."""
    found = []
    for example in examples:
        rows, resolution = resolver.links(example.predicted)
        found.append(ResolvedText(rows, resolution, *gold_chains(example, rows)))
    return found


def referent_scores(
    texts: Iterable[ResolvedText], threshold: float, kinds: tuple[Kind, ...]
) -> dict[str, float]:
    """Score the third person's mentions of some kinds.

    `given` is the share that get a referent, among those that are not the first of their gold
    chain. `precision` is the share of all given referents that lie in the mention's own chain,
    or that end like a name which does. Gold chains leave out the "Lee" of "her name is Lee".
    """
    counts = Counter[str]()
    for rows, resolution, gold, _, coverage in texts:
        chains, seen = with_same_names(gold, rows).tolist(), {NO_CHAIN}
        last_words = rows["name_word"].tolist()
        names = {pair for pair in zip(last_words, chains) if pair[0]}
        is_scored = np.isin(rows["kind"], kinds) & (rows["person"] == THIRD_PERSON)
        if coverage != ALL:
            is_scored &= gold != NO_CHAIN
        for i, naming in enumerate(referents(rows, resolution, threshold)):
            if is_scored[i]:
                is_anaphor = chains[i] != NO_CHAIN and chains[i] in seen
                is_given = naming not in (-1, i)
                counts.update(anaphors=is_anaphor, found=is_anaphor and is_given, given=is_given)
                is_own = chains[naming] == chains[i] or (last_words[naming], chains[i]) in names
                counts["right"] += is_given and is_own and chains[i] != NO_CHAIN
            seen.add(chains[i])
    return {
        "mentions": counts["anaphors"],
        "given": 100 * counts["found"] / max(counts["anaphors"], 1),
        "precision": 100 * counts["right"] / max(counts["given"], 1),
    }


def pronoun_scores(texts: Iterable[ResolvedText], threshold: float) -> dict[str, float]:
    """Score the personal pronouns, the possessives and the dropped subjects."""
    return referent_scores(texts, threshold, (Kind.PRONOUN, Kind.DROPPED))


def lowest_threshold(texts: list[ResolvedText], precision: float) -> float:
    """Find the lowest threshold at which pronouns have this precision, or else the highest."""
    for threshold in THRESHOLDS.tolist():
        if pronoun_scores(texts, threshold)["precision"] >= precision:
            break
    return threshold


def _chains(texts: Iterable[ResolvedText]) -> tuple[list[Chain], list[Chain]]:
    """Give the gold chains and the found ones, without those of a single mention."""
    gold: list[Chain] = []
    found: list[Chain] = []
    for number, text in enumerate(texts):
        found += (frozenset((number, i) for i in own) for own in clusters(text.resolution))
        members, unmatched = defaultdict(list), len(text.rows)
        for i, chain in enumerate(text.gold.tolist()):
            members[chain].append(i)
        for chain, missed in enumerate(text.missed):
            own = [*members[chain], *range(unmatched, unmatched + missed)]
            unmatched += missed
            if len(own) > 1:
                gold.append(frozenset((number, i) for i in own))
    return gold, found


def _overlaps(chains: list[Chain], others: list[Chain]) -> list[Counter[int]]:
    """Count, for each chain, its mentions in each of the others."""
    owners = {mention: number for number, other in enumerate(others) for mention in other}
    return [Counter(owners[mention] for mention in chain if mention in owners) for chain in chains]


def _muc(chains: list[Chain], others: list[Chain]) -> float:
    kept = sum(own.total() - len(own) for own in _overlaps(chains, others))
    return kept / max(sum(len(chain) - 1 for chain in chains), 1)


def _b_cubed(chains: list[Chain], others: list[Chain]) -> float:
    pairs = zip(chains, _overlaps(chains, others))
    total = sum(sum(count**2 for count in own.values()) / len(chain) for chain, own in pairs)
    return total / max(sum(map(len, chains)), 1)


def _ceaf(gold: list[Chain], found: list[Chain]) -> float:
    from scipy.optimize import linear_sum_assignment

    likeness = np.zeros((len(gold), len(found)))
    for i, own in enumerate(_overlaps(gold, found)):
        for k, count in own.items():
            likeness[i, k] = 2 * count / (len(gold[i]) + len(found[k]))
    matched = likeness[linear_sum_assignment(likeness, maximize=True)].sum()
    return 2 * float(matched) / max(len(gold) + len(found), 1)


def conll_f1(texts: Iterable[ResolvedText]) -> float:
    """Give the mean F1 of MUC, B-cubed and CEAF. Mentions match by their heads, as in CorefUD."""
    gold, found = _chains(texts)
    scores = [_ceaf(gold, found)]
    for measure in (_muc, _b_cubed):
        recall, precision = measure(gold, found), measure(found, gold)
        scores.append(2 * recall * precision / max(recall + precision, 1e-9))
    return 100 * sum(scores) / len(scores)
