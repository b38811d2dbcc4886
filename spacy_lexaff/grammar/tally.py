"""Counting what a tree holds, as rows of (kind, relation, word, word)."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from ._analysis import Analysis
from .clause_words import ClauseWords
from .headwords import headword_rows
from .patterns import verb_patterns

AFFINITY, FRAME, CONTEXT, FREQUENCY = "affinity", "frame", "context", "frequency"
UNAMBIGUOUS, HEADWORD, PATTERN = "unambiguous", "headword", "pattern"
SITES = "N", "V"  # the groups that compete for a prepositional phrase
TOLERANCE = 1e-3  # so that τ = 0 accepts a probability that is 1 but for rounding


def _is_unambiguous(analysis: Analysis, dep: int, start: int) -> bool:
    """Tell whether a marked phrase that begins at `start` has one governor in reach, after
    Ratnaparkhi (1998): the verb just before it, or a word that hangs from nothing earlier."""
    terms, heads, group = analysis.terms, analysis.heads, analysis.scheme.group
    head = heads[dep]
    if head > start or any(group[t.category] in SITES for t in terms[head + 1 : start]):
        return False
    above = heads[head]
    return group[terms[head].category] == "V" or above == head or above > dep


def _caused_verbs(analysis: Analysis, causing: Collection[str]) -> set[int]:
    """Find the infinitives that a verb such as "let" governs, or has as its main verb.

    What looks like the object of such an infinitive may be its subject, as in "let fall a fan".
    """
    terms, heads, caused = analysis.terms, analysis.heads, set()
    for i in [i for i, term in enumerate(terms) if term.lemma in causing]:
        if analysis.labels[i].startswith("aux"):
            caused.add(heads[i])
        caused.update(
            j for j in range(i + 1, len(terms)) if heads[j] == i and terms[j].category == "VINF"
        )
    return caused


def tally(
    counts: Counter,
    analysis: Analysis,
    support: Sequence[float] | None = None,
    tau: float = 1.0,
    other_taus: Mapping[str, float] | None = None,
    lists: ClauseWords | None = None,
) -> None:
    """Add a tree's words, configurations, contexts and frames to `counts`.

    An arc's ambiguity is 1 minus its `support`. Nothing that rests on an arc more ambiguous than
    `tau` is counted. `other_taus` names further kinds of affinity row, each with its threshold.
    With the language's word `lists`, headwords and patterns are counted too, and an infinitive
    after a verb such as "let" gives no frame, and no pair without a preposition.
    """
    terms, group = analysis.terms, analysis.scheme.group
    support = support or [1.0] * len(terms)
    floor = 1 - tau - TOLERANCE
    taus = {AFFINITY: tau, **(other_taus or {})}
    floors = [(kind, 1 - limit - TOLERANCE) for kind, limit in taus.items()]
    rows = [(FREQUENCY, group[term.category], term.lemma, "") for term in analysis.open_terms()]
    caused, pairs = _caused_verbs(analysis, lists.causing) if lists else (), analysis.pairs()
    if lists:
        patterns = [own for own in verb_patterns(analysis, pairs) if own[0] not in caused]
        rows += [(HEADWORD, *row) for row, _ in headword_rows(analysis, pairs, patterns, lists)]
        rows += [(PATTERN, "", terms[verb].lemma, own) for verb, own, _ in patterns]
    for dep, link, governor, dependent, context, names in pairs:
        if dep == link and analysis.heads[dep] in caused:
            continue
        if names and dep != link and _is_unambiguous(analysis, dep, min(dep, link)):
            rows.append((UNAMBIGUOUS, names[0], governor, dependent))
        least = min(support[dep], support[link])
        if names:
            rows += [(kind, names[0], governor, dependent) for kind, low in floors if least >= low]
        if least >= floor:
            rows.append((CONTEXT, context, governor, dependent))
    for verb in analysis.verbs():
        if verb not in caused and all(support[dep] >= floor for dep in analysis.arguments(verb)):
            rows.append((FRAME, "", terms[verb].lemma, analysis.frame(verb)))
    counts.update(rows)
