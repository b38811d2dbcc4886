"""Adding a trained model's bonuses to the Forests, and noting what made each new arc win."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ..trees.lifting import plain
from .affinities import Affinities
from .binned_model import BinnedModel
from .candidates import CLOSE, SURE, TOO_SURE_TO_MOVE, Candidates, find_candidates
from .explaining.arcs import Arc, Decision
from .explaining.reasons import LazyEvidence
from .features import FeatureInput
from .learned_model import LearnedModel
from .revision import Evidence, RerankInput, Revision
from .support import earned, may_change

BonusModel = LearnedModel | BinnedModel
NEAR = 0.1  # in log odds


def _arc(parsed: RerankInput, rows: Candidates, i: int) -> Arc:
    head, dep, label, _ = parsed.forest.arcs.item(rows.arc.item(i))
    name = plain(parsed.forest.labels[label])
    return Arc(parsed.form(head), name, head - dep, rows.prob.item(i), rows.occurrence(i))


def rescore(
    inputs: Sequence[RerankInput],
    model: BonusModel,
    affinities: Affinities,
    scale: float,
    margin: float | None,
) -> list[Revision | None]:
    """Add the model's bonuses to the Forests, with evidence for each arc that they make win.

    With a `margin`, an arc gains on the current one only if the counts support it. Few sentences
    have such an arc, so those are found first, and the others are left alone.
    """
    if margin is None:
        return _rescore(inputs, model, affinities, scale, None)
    revisions: list[Revision | None] = [None] * len(inputs)
    if rows := find_candidates(inputs, close=CLOSE):
        batch = FeatureInput(rows, affinities, model.labels)
        numbers = may_change(batch, lambda own: model.bonuses(model.features(own), scale), margin)
        chosen = [inputs[number] for number in numbers]
        found = _rescore(chosen, model, affinities, scale, margin) if chosen else []
        for number, revision in zip(numbers, found):
            revisions[number] = revision
    return revisions


def _rescore(
    inputs: Sequence[RerankInput],
    model: BonusModel,
    affinities: Affinities,
    scale: float,
    margin: float | None,
) -> list[Revision | None]:
    """A Forest is left alone if the bonuses bring no word's other arcs near its current one."""
    revisions: list[Revision | None] = [None] * len(inputs)
    if not (rows := find_candidates(inputs, SURE if margin is None else TOO_SURE_TO_MOVE)):
        return revisions
    batch = FeatureInput(rows, affinities, model.labels)
    features = model.features(batch)
    score = partial(model.bonuses, scale=scale)
    bonuses = score(features) if margin is None else earned(batch, score(features), margin)
    # Each word's bonuses start from 0, which is what its unlikely arcs get.
    bonuses -= np.minimum.reduceat(bonuses, rows.starts).repeat(rows.sizes)
    merit = np.log(rows.prob) + bonuses
    held, rival = (
        np.maximum.reduceat(np.where(mask, merit, -np.inf), rows.starts)
        for mask in (rows.current > 0, rows.current == 0)
    )
    edges, gains = rows.sentence.searchsorted(np.arange(len(inputs) + 1)).tolist(), bonuses.tolist()
    for number in set(rows.sentence[rows.starts[rival > held - NEAR]].tolist()):
        before, first, last = inputs[number].forest, edges[number], edges[number + 1]
        arcs = rows.arc[first:last].tolist()
        after, changes = before.shifted(arcs, gains[first:last]), []
        olds, news = before.best.picks.tolist(), after.best.picks.tolist()
        for dep, (old, new) in enumerate(zip(olds, news)) if olds != news else ():
            if old == new or old not in arcs or new not in arcs:
                continue
            i, j = first + arcs.index(old), first + arcs.index(new)
            if gains[j] > gains[i]:
                changes.append((dep, i, j))
        # Where some arcs win by their own bonus, the others only came along with them.
        parsed, evidence = inputs[number], dict[int, Evidence]()
        winners = [(dep, i, j) for dep, i, j in changes if merit[j] > merit[i]]
        for dep, i, j in winners or changes:
            sides = _arc(parsed, rows, i), _arc(parsed, rows, j), features[[i, j]]
            word = parsed.form(dep)
            decision = Decision(word, *sides, model.kinds, score, affinities, model.smoothing)
            evidence[dep] = LazyEvidence(decision.explain)
        revisions[number] = Revision(after, evidence)
    return revisions
