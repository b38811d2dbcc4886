"""What the counts say of an old arc and a new one, in figures and in words."""

from typing import Any

from ...grammar.terms import Occurrence
from ...lexicon.counts import frequency_relation
from ..affinities import Affinities
from .reasons import Reason, percents, seen

PER = 1000  # a word's liking for a configuration is given per so many of its uses
HOSTS = {"N": "a noun", "V": "a verb", "A": "an adjective"}
PLACEHOLDERS = str.maketrans("<>", "[]")


def quoted(*words: str) -> str:
    return "'" + " ".join(filter(None, words)).translate(PLACEHOLDERS) + "'"


class Pair:
    """One arc's counts. `facts` is None if the arc makes none of the scheme's configurations."""

    def __init__(self, found: Occurrence | None, affinities: Affinities, smoothing: bool) -> None:
        facts: Any = affinities.describe(found, smoothing)
        self.facts = facts
        self.count = self.facts["count"] if found else 0
        self.shares = {"governor": 0.0, "dependent": 0.0}
        if found:
            get, name = affinities.counts.get, found.configuration
            rule = affinities.lexicon.scheme.data["configurations"][affinities.rule_ids[found.rule]]
            totals = get(name, found.governor), get(name, "", found.dependent)
            for side, total in zip(self.shares, totals):
                uses = get(frequency_relation(rule[side]), self.facts[side])
                self.shares[side] = min(total / max(uses, 1), 1.0)
            self.host = HOSTS.get(rule["governor"], "such a word")
            self.is_marked = "{}" in found.rule
            self.role = ROLES.get(rule["labels"][0].rstrip("*"), "such a dependent")

    def phrase(self, governor: str = "", dependent: str = "") -> str:
        facts = self.facts
        ends = governor or facts["governor"], dependent or facts["dependent"]
        if not self.is_marked:
            return f"{quoted(ends[0])} with {quoted(ends[1])} as {self.role}"
        return quoted(ends[0], facts["marker"], ends[1])

    def was_seen(self) -> str:
        return f"{self.phrase()} {seen(self.count)}"

    def liking(self, side: str, share: str) -> str:
        word, marker = quoted(self.facts[side]), quoted(self.facts["marker"])
        if side == "governor":
            return f"{word} takes {marker if self.is_marked else self.role} in {share} of its uses"
        role = f"goes with {self.host} through {marker}" if self.is_marked else f"is {self.role}"
        return f"{word} {role} in {share} of its uses"


# By the first label of a configuration's rule.
ROLES = {
    "nsubj": "a subject",
    "nsubj:pass": "a passive subject",
    "nsubjpass": "a passive subject",
    "obj": "an object",
    "dobj": "an object",
    "amod": "an adjective",
    "advmod": "an adverb",
    "conj": "a conjunct",
    "acl": "a clause",
    "xcomp": "a complement",
    "nmod": "a modifier",
    "obl": "a modifier",
}


def with_figures(reason: Reason, old: Pair, new: Pair) -> Reason:
    """The reason with the `old` and `new` figures behind it, if its kind has any."""
    if reason["kind"] == "pair":
        return reason | {"old": old.count, "new": new.count}
    if (side := reason["kind"]) in old.shares:
        figures = {"old": old.shares[side], "new": new.shares[side]}
        return reason | {key: round(PER * share, 2) for key, share in figures.items()}
    return reason


def pair_words(old: Pair, new: Pair) -> str:
    """Word the pair counts that favoured the new arc, whichever is larger."""
    both = ", and ".join(pair.was_seen() for pair in (new, old) if pair.facts)
    if new.count > old.count:
        return f"{both}."
    if new.count == old.count:
        return (
            f"The pair counts do not decide: {both}. Given how common the words are, that tells "
            "more against the old arc."
        )
    if new.facts and new.facts["affinity"] > old.facts["affinity"]:
        return (
            f"The raw counts point the other way: {both}. But the new pair's words keep more to "
            "each other."
        )
    return f"The counts point the other way: {both}. The model distrusts such a count here."


def preference_words(reason: Reason, old: Pair, new: Pair) -> str:
    """Word a governor's or a dependent's preference for the new arc's configuration."""
    side = reason["kind"]
    shares = percents(reason["new"] / PER, reason["old"] / PER)
    both = ", while ".join(p.liking(side, s) for p, s in zip((new, old), shares) if p.facts)
    if reason["new"] > reason["old"]:
        return f"{both}."
    lead = (
        "Their shares do not decide"
        if reason["new"] == reason["old"]
        else "Their shares point the other way"
    )
    return f"The words' frequencies favour the change. {lead}: {both}."


def similar_words(old: Pair, new: Pair) -> str:
    if new.facts and new.facts.get("neighbours"):
        near = (f"{new.phrase(a, b)} {seen(count)}" for a, b, count in new.facts["neighbours"])
        return f"Similar words go together: {', '.join(near)}."
    if not new.facts:
        return f"Judging by similar words, {old.phrase()} is unlikely."
    rival = f" than {old.phrase()}" if old.facts else " than the old arc"
    return f"Judging by similar words, {new.phrase()} fits better{rival}."


def rule_evidence(
    old: Occurrence, new: Occurrence, affinities: Affinities, smoothing: bool
) -> dict[str, Any]:
    """The 2012 rule has one reason: the new pair's higher affinity, its own or borrowed."""
    before, after = (Pair(found, affinities, smoothing) for found in (old, new))
    scores = affinities.scores([old, new], smoothing)
    kind = "pair" if after.count else "similar_words"
    reason = with_figures({"kind": kind, "weight": float(scores[1] - scores[0])}, before, after)
    text = pair_words(before, after) if after.count else similar_words(before, after)
    if not after.count and before.count:
        text += f" The counts point the other way: {before.was_seen()}."
    return {"text": text, "reasons": [reason], "new": after.facts, "old": before.facts}
