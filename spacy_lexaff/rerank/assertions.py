"""A user's own pairs and frames, which win over the counts wherever the parser allows them."""

from collections.abc import Iterator

import numpy as np

from ..grammar.frames import functions_of
from ..lexicon.counts import ANY
from ..lexicon.lexicon import ASSERTED, USER, Lexicon
from ..trees.lifting import LIFT
from .explaining.frames import Wording
from .revision import Evidence, Proposal, RerankInput, Revision
from .tree_features import edits

# In log odds. A word's liking for a preposition must leave the phrases that are clearly others'.
PAIR_BONUS, MARKER_BONUS, FRAME_BONUS = 8.0, 4.0, 4.0
MAX_EDITS = 30


def _evidence(text: str, weight: float) -> Evidence:
    return {"text": f"Your lexicon has {text}.", "reasons": [{"kind": "user", "weight": weight}]}


class AssertedPairs:
    def __init__(self, lexicon: Lexicon) -> None:
        self.counts = counts = lexicon.affinities
        own = [i for i, name in enumerate(counts.relations) if name.startswith(ASSERTED)]
        self.governors: set[str] = set()
        if own:
            relations, firsts, _ = counts.columns()
            self.governors = {counts.words[i] for i in firsts[np.isin(relations, own)].tolist()}

    def revise(self, parsed: RerankInput) -> Revision | None:
        """Give a bonus to each arc of the Forest that makes one of the pairs."""
        heads = [i for i, term in enumerate(parsed.terms) if term.lemma in self.governors]
        forest, bonuses, reasons = parsed.forest, {}, {}
        for i in np.flatnonzero(np.isin(forest.arcs["head"], heads)).tolist() if heads else ():
            head, dep, number, _ = forest.arcs.item(i)
            if head == dep or dep in parsed.settled or LIFT in (label := forest.labels[number]):
                continue
            if found := parsed.analysis.occurrence(dep, head, label):
                for other, bonus in ((ANY, MARKER_BONUS), (found.dependent, PAIR_BONUS)):
                    if self.counts.get(ASSERTED + found.configuration, found.governor, other):
                        words = found.governor, found.unit.marker.replace("_", " "), other or "…"
                        bonuses[i] = bonus
                        reasons[i] = _evidence(repr(" ".join(filter(None, words))), bonus)
        if not bonuses:
            return None
        after = forest.shifted(bonuses, bonuses.values())
        picks = enumerate(zip(forest.best.picks.tolist(), after.best.picks.tolist()))
        return Revision(
            after, {d: reasons[new] for d, (old, new) in picks if old != new in reasons}
        )


def asserted_frames(parsed: RerankInput, lexicon: Lexicon, wording: Wording) -> Iterator[Proposal]:
    """The best edits that give a verb the complements of one of the user's frames for it."""
    subject = lexicon.scheme.subject

    def complements(frame: str) -> frozenset[str]:
        return frozenset(functions_of(frame)) - {subject}

    wanted = {
        verb: set(map(complements, frames))
        for verb in parsed.analysis.verbs()
        if (frames := lexicon.frames.seconds(USER, parsed.terms[verb].lemma))
    }
    for edit in edits(parsed, MAX_EDITS, FRAME_BONUS) if wanted else ():
        for verb, old, new in edit.frames:
            if complements(new) in (own := wanted.get(verb, ())) and complements(old) not in own:
                del wanted[verb]
                text = f"'{wording(parsed.terms[verb].lemma, new) or parsed.terms[verb].lemma}'"
                yield Proposal(edit.arcs, _evidence(text, FRAME_BONUS))
