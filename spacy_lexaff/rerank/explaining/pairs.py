"""What the counts say of an old arc and a new one, in figures and in words.

Each wording gives a sentence only if its figures favour the new arc, and otherwise None.
"""

from typing import Any

from ...grammar.terms import Occurrence
from ...lexicon.counts import frequency_relation
from ..affinities import Affinities
from .reasons import Reason, percents, seen, times

PER = 1000  # a word's liking for a configuration is given per so many of its uses
PLACEHOLDERS = {"<name>": "[a name]", "<number>": "[a number]"}
FEW_USES = 50  # under this, a share comes with the count that it is of
OFTEN = 0.1  # the share of a verb's uses from which its preposition is called a frequent one
SELDOM = 0.01  # a share under this is no habit of a word's
CLEARLY = 1.5  # the ratio between two shares that is worth citing
MIN_SEEN = 3  # uses, from which a share is worth citing
# By the name of a configuration's rule: what the dependent is to its governor.
ROLES = {
    "SBJ": "subject",
    "PASS": "passive subject",
    "OBJ": "object",
    "IOBJ": "indirect object",
    "POSS": "possessor",
    "ADJ": "adjective",
    **dict.fromkeys(["VR", "AR"], "adverb"),
    **dict.fromkeys(["NcN", "VcV", "AcA"], "conjunct"),
    "NN": "attached noun",
    "NV": "modifying clause",
    "VN": "bare noun phrase",
    "VV": "verbal complement",
    "VA": "adjectival complement",
}
LABELS = {
    **dict.fromkeys(["nsubj", "csubj"], "subject"),
    **dict.fromkeys(["nsubj:pass", "nsubjpass"], "passive subject"),
    **dict.fromkeys(["obj", "dobj"], "object"),
    **dict.fromkeys(["iobj", "dative"], "indirect object"),
    **dict.fromkeys(["xcomp", "acomp", "attr", "oprd"], "predicative complement"),
    **dict.fromkeys(["obl:agent", "agent"], "agent"),
    **dict.fromkeys(["obl", "npadvmod"], "circumstance"),
    **dict.fromkeys(["acl:relcl", "relcl"], "relative clause"),
    **dict.fromkeys(["flat", "compound"], "part of the name or compound"),
    "obl:arg": "prepositional complement",
    "ccomp": "complement clause",
    "advcl": "adverbial clause",
    "acl": "modifying clause",
    "nmod": "noun modifier",
    "amod": "adjective",
    "advmod": "adverb",
    "appos": "apposition",
    "conj": "conjunct",
    "parataxis": "side clause",
    "expl": "pronoun without a role",
    "nummod": "number",
    "fixed": "part of a fixed expression",
    "det": "determiner",
    "case": "preposition",
    "mark": "subordinating word",
}


def quoted(*words: str) -> str:
    return "'" + " ".join(PLACEHOLDERS.get(word, word) for word in words if word) + "'"


def _indefinite(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def label_words(label: str) -> str:
    """Say in plain words what a label of UD's, or of spaCy's own, makes a word."""
    words = LABELS.get(label) or LABELS.get(label.partition(":")[0])
    return _indefinite(words) if words else f"'{label}'"


class Pair:
    """One arc's counts. `facts` is None if the arc makes none of the scheme's configurations."""

    def __init__(self, found: Occurrence | None, affinities: Affinities, smoothing: bool) -> None:
        facts: Any = affinities.describe(found, smoothing)
        self.facts, self.key = facts, found and found[:3]
        self.count = self.facts["count"] if found else 0
        # The counts of a placeholder are those of thousands of words together.
        self.own_count = self.count if found and found.governor not in PLACEHOLDERS else 0
        self.shares, self.is_marked = {"governor": 0.0, "dependent": 0.0}, False
        self.uses = dict.fromkeys(self.shares, 0)
        if found:
            get, name = affinities.counts.get, found.configuration
            rule = affinities.lexicon.scheme.data["configurations"][affinities.rule_ids[found.rule]]
            totals = get(name, found.governor), get(name, "", found.dependent)
            for side, total in zip(self.shares, totals):
                uses = get(frequency_relation(rule[side]), self.facts[side])
                self.shares[side], self.uses[side] = min(total / max(uses, 1), 1.0), uses
            self.is_marked = "{}" in found.rule
            self.role = _indefinite(ROLES.get(found.rule, "dependent"))

    def phrase(self, governor: str = "", dependent: str = "") -> str:
        facts = self.facts
        ends = governor or facts["governor"], dependent or facts["dependent"]
        if not self.is_marked:
            return f"{quoted(ends[1])} as {self.role} of {quoted(ends[0])}"
        return quoted(ends[0], facts["marker"], ends[1])

    def liking(self, share: str) -> str:
        """Say how often the governor takes such a dependent."""
        word, uses = quoted(self.facts["governor"]), self.uses["governor"]
        taken = quoted(self.facts["marker"]) if self.is_marked else self.role
        share = share if self.shares["governor"] else "none"
        return f"{word} takes {taken} in {share} of its {f'{uses} ' * (1 < uses < FEW_USES)}uses"


def with_figures(reason: Reason, old: Pair, new: Pair) -> Reason:
    """The reason with the `old` and `new` figures behind it, if its kind has any."""
    if reason["kind"] == "pair":
        return reason | {"old": old.count, "new": new.count}
    if (side := reason["kind"]) in old.shares:
        figures = {"old": old.shares[side], "new": new.shares[side]}
        return reason | {key: round(PER * share, 2) for key, share in figures.items()}
    return reason


def pair_words(old: Pair, new: Pair) -> str | None:
    """Word that the new pair was seen more often than the old one."""
    if new.own_count <= old.own_count:
        return None
    is_comparable = old.facts and old.facts["governor"] not in PLACEHOLDERS
    rival = f", and {old.phrase()} {times(old.count)}" if is_comparable else ""
    return f"In raw text, {new.phrase()} {seen(new.count)}{rival}."


def governor_words(old: Pair, new: Pair) -> str | None:
    """Word that the new governor takes this kind of dependent more often than the old one."""
    shares = new.shares["governor"], old.shares["governor"]
    if shares[0] <= (max(CLEARLY * shares[1], SELDOM) if old.facts else OFTEN):
        return None
    if new.facts["governor_count"] < MIN_SEEN or new.own_count < old.own_count:
        return None
    both = (pair.liking(share) for pair, share in zip((new, old), percents(*shares)) if pair.facts)
    return f"In raw text, {', while '.join(both)}."


def function_words(pair: Pair, is_argument: bool) -> str | None:
    """Word why a phrase that keeps its governor became its complement, or ceased to be one."""
    share = pair.shares["governor"]
    if not pair.is_marked or is_argument != (share >= OFTEN):
        return None
    shown = percents(0, share)[1]
    role = "its complement" if is_argument else "a circumstance"
    liking = pair.liking(shown if is_argument else f"only {shown}")
    return f"In raw text, {liking}, so the phrase is read as {role}."


def similar_words(old: Pair, new: Pair) -> str | None:
    """Word that the unseen new pair resembles some that were seen, if the old one is unseen too."""
    if not (new.facts and new.facts.get("neighbours")) or old.own_count:
        return pair_words(old, new)
    near = [f"{new.phrase(a, b)} ({times(count)})" for a, b, count in new.facts["neighbours"][:2]]
    return f"Raw text lacks {new.phrase()}, but has the similar {' and '.join(near)}."


def rule_evidence(
    old: Occurrence, new: Occurrence, affinities: Affinities, smoothing: bool
) -> dict[str, Any]:
    """The 2012 rule has one reason: the new pair's higher affinity, its own or borrowed."""
    before, after = (Pair(found, affinities, smoothing) for found in (old, new))
    scores = affinities.scores([old, new], smoothing)
    kind = "pair" if after.count else "similar_words"
    reason = with_figures({"kind": kind, "weight": float(scores[1] - scores[0])}, before, after)
    text = similar_words(before, after) or (
        f"For how common their words are, {after.phrase()} is a closer pair than {before.phrase()}."
    )
    return {"text": text, "reasons": [reason], "new": after.facts, "old": before.facts}
