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
    terms, heads, group = analysis.terms, analysis.heads, analysis.scheme.group
    support = support or [1.0] * len(terms)
    floor = 1 - tau - TOLERANCE
    kinds = {AFFINITY: tau, **(other_taus or {})}.items()
    rows = [(FREQUENCY, group[t.category], t.lemma, "") for t in terms if group[t.category]]
    for dep, unit in analysis.units():
        least = min(support[dep], support[unit.link])
        if found := analysis.occurrence(dep, heads[dep], analysis.labels[dep]):
            rows += [(kind, *found[:3]) for kind, limit in kinds if least >= 1 - limit - TOLERANCE]
        if least >= floor:
            ends = terms[heads[dep]].lemma, terms[unit.content].lemma
            rows.append((CONTEXT, analysis.context(dep, unit), *ends))
    for verb in analysis.verbs():
        if all(support[dep] >= floor for dep in analysis.arguments(verb)):
            rows.append((FRAME, "", terms[verb].lemma, analysis.frame(verb)))
    counts.update(rows)
