"""Counting what a tree holds, as rows of (kind, relation, word, word)."""

from collections import Counter
from collections.abc import Mapping, Sequence

from ._analysis import Analysis

AFFINITY, FRAME, CONTEXT, FREQUENCY = "affinity", "frame", "context", "frequency"
TOLERANCE = 1e-3  # so that τ = 0 accepts a probability that is 1 but for rounding


def tally(
    counts: Counter,
    analysis: Analysis,
    support: Sequence[float] | None = None,
    tau: float = 1.0,
    other_taus: Mapping[str, float] | None = None,
) -> None:
    """Add a tree's words, configurations, contexts and frames to `counts`.

    An arc's ambiguity is 1 minus its `support`. Nothing that rests on an arc more ambiguous than
    `tau` is counted. `other_taus` names further kinds of affinity row, each with its threshold.
    """
    terms, group = analysis.terms, analysis.scheme.group
    support = support or [1.0] * len(terms)
    floor = 1 - tau - TOLERANCE
    taus = {AFFINITY: tau, **(other_taus or {})}
    floors = [(kind, 1 - limit - TOLERANCE) for kind, limit in taus.items()]
    rows = [(FREQUENCY, group[term.category], term.lemma, "") for term in analysis.open_terms()]
    for dep, link, governor, dependent, context, names in analysis.pairs():
        least = min(support[dep], support[link])
        if names:
            rows += [(kind, names[0], governor, dependent) for kind, low in floors if least >= low]
        if least >= floor:
            rows.append((CONTEXT, context, governor, dependent))
    for verb in analysis.verbs():
        if all(support[dep] >= floor for dep in analysis.arguments(verb)):
            rows.append((FRAME, "", terms[verb].lemma, analysis.frame(verb)))
    counts.update(rows)
