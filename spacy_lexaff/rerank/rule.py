"""The selection rule of Mirroshandel, Nasr and Le Roux (2012), sections 4.2.2 and 5.1."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..grammar.terms import Occurrence
from ..trees.lifting import plain
from .affinities import Affinities
from .explaining.pairs import rule_evidence
from .explaining.reasons import LazyEvidence
from .revision import Proposal, RerankInput

MIN_SUPPORT = 0.005  # with marginals, a head less likely than this is no candidate


class Governor(NamedTuple):
    """A candidate head, with its likeliest label and its support under all labels."""

    head: int
    label: str
    support: float
    occurrence: Occurrence


class Choice(NamedTuple):
    """A word's candidate governors; the first is the parser's. `lexical` is the lexicon's."""

    dep: int
    governors: list[Governor]
    lexical: Governor | None = None


def _choices(
    parsed: RerankInput, n_best: int | None, subset: frozenset[str] | None
) -> Iterator[Choice]:
    analysis, forest = parsed.analysis, parsed.forest
    support = forest.support(n_best)
    options = defaultdict(list)
    likely = np.flatnonzero(support >= (1e-9 if n_best else MIN_SUPPORT))
    for i in likely[np.argsort(-support[likely], kind="stable")].tolist():
        _, dep, label, _ = forest.arcs[i].item()
        options[dep].append((int(forest.true_heads[i]), plain(forest.labels[label]), support[i]))
    for dep, own in analysis.occurrences():
        if subset is not None and own.configuration not in subset:
            continue
        first = analysis.heads[dep]
        governors = {first: Governor(first, analysis.labels[dep], 0.0, own)}
        for head, name, share in options[dep]:
            found = analysis.occurrence(dep, head, name) if head != dep else None
            if not found or (subset is not None and found.configuration not in subset):
                continue
            # A prepositional phrase may move between a verb and a noun; others keep their kind.
            if found.rule == own.rule or "{}" in found.rule and "{}" in own.rule:
                known = governors.get(head) or Governor(head, name, 0.0, found)
                governors[head] = known._replace(support=known.support + float(share))
        yield Choice(dep, list(governors.values()))


def choose(
    inputs: Sequence[RerankInput],
    affinities: Affinities,
    n_best: int | None,
    subset: frozenset[str] | None,
    smoothing: bool,
) -> list[list[Choice]]:
    """Choose the governor with the highest affinity, for each configuration of each tree."""
    found = [list(_choices(parsed, n_best, subset)) for parsed in inputs]
    flat = [g.occurrence for choices in found for choice in choices for g in choice.governors]
    scores = iter(affinities.scores(flat, smoothing).tolist())
    for choices in found:
        for i, choice in enumerate(choices):
            score, best = max(((next(scores), g) for g in choice.governors), key=lambda p: p[0])
            choices[i] = choice._replace(lexical=best if score else None)
    return found


def propose(
    choices: Sequence[Choice], affinities: Affinities, alpha: float, smoothing: bool
) -> list[Proposal]:
    """Follow the lexicon unless the parser's governor has over `alpha` times the support."""
    return [
        Proposal(
            [(dep, lexical.head, lexical.label)],
            LazyEvidence(
                partial(rule_evidence, own.occurrence, lexical.occurrence, affinities, smoothing)
            ),
        )
        for dep, (own, *_), lexical in choices
        if lexical and lexical.head != own.head and own.support <= alpha * lexical.support
    ]
