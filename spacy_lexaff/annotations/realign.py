"""New SentenceStates for sentences whose tokens were merged, split or cut off from the rest.

A token takes the alternatives of the old word that stood for it in the tree. They become a
first-order Forest with the same probabilities, whose best tree is the Doc's.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from math import log
from typing import NamedTuple

import numpy as np
from spacy.strings import hash_string
from spacy.tokens import Doc, Span

from ..models.batch import has_words
from ..trees.constraints import prefer
from ..trees.forest import Forest
from ..trees.lifting import is_tree, nonprojective, plain
from ..trees.records import ARC, NO_SIBLINGS
from ._rows import key_of, spelling_sum, state_keys, store_state, tree_sum
from .corrections import shifted
from .keys import END_CHAR, IDX_COLUMN, START_CHAR, loaded_state
from .state import SentenceState

LEAST = 1e-6  # the probability of an arc that only the Doc has


class EarlierParse(NamedTuple):
    """A State, and for its tokens that are in a new sentence: the Doc's tokens that they touch."""

    state: SentenceState
    words: list[int]  # the token of each word of its Forest
    places: dict[int, range]


def _old(
    text: str, table: np.ndarray, span: Span, offset: int, state: SentenceState
) -> EarlierParse:
    rows = np.frombuffer(state.tokens, np.uint64).reshape(-1, 4).tolist()
    _, _, first_char, _ = rows[0]
    starts, places = table[span.start : span.end, IDX_COLUMN].tolist(), {}
    for i, (orth, is_space, start, length) in enumerate(rows):
        start += offset - first_char
        inside = span.start_char <= start <= span.end_char - length
        if inside and not is_space and hash_string(text[start : start + length]) == orth:
            first, last = bisect_left(starts, start + 1) - 1, bisect_left(starts, start + length)
            places[i] = range(span.start + first, span.start + last)
    return EarlierParse(
        state, [i for i, (_, is_space, _, _) in enumerate(rows) if not is_space], places
    )


def _targets(doc: Doc, old: EarlierParse) -> dict[int, int]:
    """Map each old token to the highest of the Doc's tokens that it touches."""
    return {
        i: own[0] if len(own) == 1 else doc[own.start : own.stop].root.i
        for i, own in old.places.items()
    }


def _leaders(old: EarlierParse, targets: dict[int, int]) -> set[int]:
    """The old tokens whose arcs live on: of those that were merged, the first that hung outside."""
    forest, found = old.state.forest, dict[int, int]()
    heads = dict(zip(old.words, (old.words[h] for h in forest.best.heads))) if forest else {}
    for i, target in targets.items():
        if heads.get(i, i) == i or targets.get(heads[i]) != target:
            found.setdefault(target, i)
    return set(found.values())


def _arcs(old: EarlierParse, targets: dict[int, int]) -> Iterator[tuple[int, int, str, float]]:
    """(dependent, head, label, probability), in the Doc's tokens."""
    forest, leaders = old.state.forest, _leaders(old, targets)
    assert forest is not None
    rows = zip(forest.arcs.tolist(), forest.true_heads.tolist(), forest.marginals.tolist())
    for (_, dep, label, _), head, prob in rows:
        below, above = old.words[dep], old.words[head]
        if prob and below in leaders and above in targets:
            if (targets[below] == targets[above]) == (dep == head):
                yield targets[below], targets[above], plain(forest.labels[label]), prob
    forest.release()


def _forest(span: Span, olds: list[tuple[EarlierParse, dict[int, int]]]) -> Forest | None:
    """Build the new sentence's Forest, or give None if the Doc's arcs make no tree over it."""
    words = [token for token in span if not token.is_space]
    place = {token.i: i for i, token in enumerate(words)}
    heads = [place.get(token.head.i, -1) for token in words]
    if -1 in heads or not is_tree(heads):
        return None
    tree = [(i, h, word.dep_) for i, (h, word) in enumerate(zip(heads, words))]
    probs: dict[tuple[int, int, str], float] = defaultdict(float, dict.fromkeys(tree, LEAST))
    for dep, head, label, prob in (arc for pair in olds for arc in _arcs(*pair)):
        if dep in place and head in place:
            probs[place[dep], place[head], label] += prob
    known = [label for old, _ in olds for label in old.state.forest.labels]  # type: ignore[union-attr]
    labels = tuple(dict.fromkeys([*known, *(label for _, _, label in probs)]))
    rows = [(head, dep, labels.index(label), log(p)) for (dep, head, label), p in probs.items()]
    crossing = bool(nonprojective(heads)) or olds[0][0].state.forest.crossing  # type: ignore[union-attr]
    return prefer(Forest(len(words), np.array(rows, ARC), NO_SIBLINGS, labels, (), crossing), tree)


def _corrections(span: Span, olds: list[tuple[EarlierParse, dict[int, int]]]) -> tuple[tuple, ...]:
    """Carry over the corrections whose word survives, and whose old and new arcs still differ."""
    turns: dict[int, list] = defaultdict(list)
    for old, targets in olds:
        leaders, new = _leaders(old, targets), {i: t - span.start for i, t in targets.items()}
        for number, turn in enumerate(old.state.corrections):
            kept = turns[number]
            for name, token, before, after, evidence in (shifted(fields, 0) for fields in turn):
                if token in leaders and before[0] in new and after[0] in new:
                    if "follows" in evidence:
                        evidence["follows"] = [new[i] for i in evidence["follows"] if i in new]
                    arcs = (new[before[0]], before[1]), (new[after[0]], after[1])
                    if arcs[0] != arcs[1]:
                        kept.append((name, new[token], *arcs, evidence))
    return tuple(map(tuple, turns.values()))


def _fits(doc: Doc, rows: np.ndarray) -> bool:
    key = key_of(rows)
    return key in doc.user_data and loaded_state(doc, key).spelling == spelling_sum(rows)


def realign(doc: Doc, table: np.ndarray) -> None:
    """Give a state to each sentence that lacks one, if earlier states cover its words."""
    if not doc.has_annotation("DEP"):
        return
    keys, text, made = sorted(state_keys(doc)), doc.text, []
    starts, ends = (
        [key[START_CHAR] for key in keys],
        list(accumulate((key[END_CHAR] for key in keys), max)),
    )
    for span in doc.sents:
        rows = table[span.start : span.end]
        if _fits(doc, rows):
            continue
        near = keys[bisect_left(ends, span.start_char) : bisect_left(starts, span.end_char)]
        olds, wanted = [], {token.i for token in span if not token.is_space}
        for key in near:
            old = _old(text, table, span, key[START_CHAR], loaded_state(doc, key))
            if touched := wanted & {i for own in old.places.values() for i in own}:
                olds.append((old, _targets(doc, old)))
                wanted -= touched
        if olds and not wanted:
            kept = all(old.state.forest for old, _ in olds)
            forest = _forest(span, olds) if kept else None
            if forest or not kept:
                state = SentenceState(
                    len(span), 0, tree_sum(rows), forest, scheme=olds[0][0].state.scheme
                )
                state.corrections = _corrections(span, olds)
                state.release()
                made.append((rows, state))
    for rows, state in made:
        store_state(doc, rows, state)
    if made:  # an old SentenceState is dropped only once no sentence can need it
        spans = [table[span.start : span.end] for span in doc.sents if has_words(span)]
        if all(_fits(doc, rows) for rows in spans):
            for key in set(keys) - set(map(key_of, spans)):
                del doc.user_data[key]
