"""`reparse`: a sentence's best tree under a user's constraints."""

from collections.abc import Iterable, Sequence

import numpy as np
from spacy.tokens import Span, Token

from ..annotations.extensions import Parse, best_parses, current_parse, whole_sentence
from ..annotations.writing import write_tree
from ..trees.constraints import Constraint, ConstraintError, constrain, crossing_words
from ..trees.lifting import ROOT
from .retagging import restore_tags, retag


def _constraints(arcs: Iterable[Sequence], words: np.ndarray) -> tuple[Constraint, ...]:
    place = {token: i for i, token in enumerate(words.tolist())}
    found = []
    for arc in arcs:
        if not isinstance(arc, tuple | list) or len(arc) not in (2, 3):
            raise ConstraintError(f"A constraint is (dependent, head, label or None), not {arc!r}.")
        ends = [end.i if isinstance(end, Token) else end for end in arc[:2]]
        for end in ends:
            if end not in place:
                raise ConstraintError(
                    f"In {tuple(arc)}, {end!r} is not the Doc index of a word of this sentence "
                    f"({words[0]} to {words[-1]}, whitespace aside)."
                )
        label = arc[2] if len(arc) == 3 else None
        found.append((place[ends[0]], place[ends[1]], ROOT if label == "root" else label))
    return tuple(found)


def reparse(sent: Span, require: Iterable[Sequence] = (), forbid: Iterable[Sequence] = ()) -> Parse:
    """Give the sentence its best tree under constraints, and return that tree.

    A constraint is (dependent, head, label or None), in Doc indices. Each call replaces the
    constraints of the one before, so `reparse(sent)` restores the pipeline's tree. Tags and lemmas
    follow the tree. Impossible constraints raise ConstraintError and change nothing.
    """
    doc, require, forbid = sent.doc, list(require), list(forbid)
    with whole_sentence(sent, "reparse") as found:
        if found is None:
            if require or forbid:
                raise ConstraintError("The sentence has no words to constrain.")
            return current_parse(sent)
        state, original = found.state, found.state.original or found.forest
        wanted, banned = _constraints(require, found.words), _constraints(forbid, found.words)
        names = found.words.tolist()
        crossing = crossing_words(original, wanted, banned, names)
        forest, former_tags = (
            constrain(original, wanted, banned, names, crossing),
            state.former_tags,
        )
        state.set_forest(forest)
        state.original, state.require, state.forbid = original, wanted, banned
        state.crossing = crossing
        write_tree(doc, found)
        restore_tags(sent, former_tags)
        state.former_tags = retag(sent, found.words.tolist(), original.best, forest.best)
        return best_parses(found, 1)[0]
