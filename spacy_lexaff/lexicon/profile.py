"""Everything that lexicons know about one word."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ..morphology.spelling import normalize
from ._association import measures
from .counts import FIRST, RELATION, SECOND, Counts
from .lexicon import ASSERTED, Lexicon


def _affinities(counts: Counts, lemma: str, limit: int) -> list[dict[str, Any]]:
    """The strongest pairs in each configuration and role, by log-likelihood ratio.

    The 2012 score alone would put first the words that were seen twice, both times together.
    """
    groups: dict[tuple[str, str], list[dict[str, Any]]] = defaultdict(list)
    for role, rows in (
        ("governor", counts.rows(first=lemma)),
        ("dependent", counts.rows(second=lemma)),
    ):
        pairs = [
            row
            for row in rows
            if row[FIRST] and row[SECOND] and not row[RELATION].startswith(ASSERTED)
        ]
        table = [(n, counts.get(c, a), counts.get(c, "", b), counts.get(c)) for c, a, b, n in pairs]
        scored = [(pair, measures(*cells)) for pair, cells in zip(pairs, table)]
        for (name, governor, dependent, count), found in sorted(scored, key=lambda s: -s[1]["llr"]):
            groups[name, role].append(
                {
                    "configuration": name,
                    "governor": governor,
                    "dependent": dependent,
                    "count": count,
                    "affinity": round(found["affinity"], 5),
                }
            )
    ordered = sorted(groups.values(), key=lambda rows: -sum(row["count"] for row in rows))
    return [row for rows in ordered for row in rows[:limit]]


def _frames(counts: Counts, lemma: str, limit: int) -> list[dict[str, Any]]:
    by_frame: dict[str, dict[str, int]] = defaultdict(dict)
    for resource, _, frame, count in counts.rows(first=lemma):
        if "(" in frame:
            by_frame[frame][resource] = count
    ranked = sorted(by_frame.items(), key=lambda item: -sum(item[1].values()))
    return [
        {"frame": frame, **{name: found.get(name, 0) for name in counts.relations}}
        for frame, found in ranked[: 3 * limit]
    ]


def profile(lexicons: Sequence[Lexicon], word: str, limit: int = 5) -> dict[str, Any]:
    """Affinities, frames, neighbours, cluster and senses, each as a list of rows."""
    lemma = normalize(word).lower()
    if not lemma.strip():
        raise ValueError("The lemma is empty.")
    found: dict[str, Any] = {"lemma": lemma}
    found["affinities"] = [r for lex in lexicons for r in _affinities(lex.affinities, lemma, limit)]
    found["frames"] = [row for lex in lexicons for row in _frames(lex.frames, lemma, limit)]
    sections = {g: part for lex in lexicons for g, part in lex.thesaurus.sections.items()}.items()
    found["neighbours"] = [
        {"group": group, "lemma": other, "similarity": round(similarity, 4)}
        for group, part in sections
        for other, similarity in part.nearest(lemma)
    ]
    found["cluster"] = [
        {"group": group, "lemma": other}
        for group, part in sections
        for other in part.cluster(lemma)
    ]
    found["senses"] = [
        {"group": group, "synset": synset, "share": share}
        for group, part in sections
        for synset, share in part.senses.get(lemma, [])
    ]
    return found
