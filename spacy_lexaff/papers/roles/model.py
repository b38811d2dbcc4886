"""Roles and verb classes, induced together without labels (Lorenzo and Cerisara, 2012).

A verb's use has a class. Each argument has a role, given the class and the voice; a function, given
the role and the voice; and a word, given the role and the class. In the active voice a role is its
function, which names it. The other voices are linked to those roles only by shared words.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from ...grammar._analysis import Analysis
from ..word_trees import VOICES, WordTree, is_reflexive

MAX_JOINT = 4  # arguments of one verb that are given distinct roles


class VerbUse(NamedTuple):
    """A verb in a sentence. Each argument is its place, its function, its word and its tag."""

    verb: str
    voice: int
    arguments: tuple[tuple[int, str, str, str], ...]


def uses_in(tree: WordTree, analysis: Analysis) -> Iterator[VerbUse]:
    for verb in analysis.verbs():
        arguments = []
        for dep, slot in analysis.arguments(verb).items():
            word = tree.words[dep]
            if word.upos == "AUX" or is_reflexive(word):
                continue
            function = slot.partition(":")[0]
            if word.label == "obl:agent":
                function += "/agent"
            arguments.append((dep, function, analysis.terms[dep].lemma, word.upos))
        if arguments:
            yield VerbUse(analysis.terms[verb].lemma, tree.voice(verb), tuple(arguments))


def normalized(table: np.ndarray, axis: int) -> np.ndarray:
    return table / table.sum(axis=axis, keepdims=True)


@dataclass
class Roles:
    """The tables are P(verb, class), P(role | class, voice), P(function | role, voice) and
    P(word | class, role), with their axes in the order that `emissions` shows."""

    verbs: list[str]
    functions: list[str]
    words: list[str]
    roles: list[str]
    classes: np.ndarray
    choice: np.ndarray
    linking: np.ndarray
    fillers: np.ndarray

    @cached_property
    def ids(self) -> list[dict[str, int]]:
        return [
            {x: i for i, x in enumerate(own)} for own in (self.verbs, self.functions, self.words)
        ]

    def check(self) -> None:
        n, r, v = self.classes.shape[1], len(self.roles), len(VOICES)
        shapes = (
            (len(self.verbs), n),
            (v, n, r),
            (v, len(self.functions), r),
            (len(self.words), n, r),
        )
        if (
            tuple(t.shape for t in (self.classes, self.choice, self.linking, self.fillers))
            != shapes
        ):
            raise ValueError("its tables do not fit its words")

    def encode(self, use: VerbUse) -> list[tuple[int, int, int]]:
        """Each argument's voice, function and word. Id 0 stands for any unknown one, and for
        a pronoun, which tells the function and not the role."""
        _, functions, words = self.ids
        return [
            (
                use.voice,
                functions.get(function, 0),
                0 if tag == "PRON" else words.get(word, words.get(tag, 0)),
            )
            for _, function, word, tag in use.arguments
        ]

    def emissions(self, arguments: np.ndarray) -> np.ndarray:
        """P(role, function, word | class), by argument, class and role."""
        voice, function, word = arguments.T
        return self.choice[voice] * self.linking[voice, function][:, None] * self.fillers[word]

    def label(self, use: VerbUse) -> list[str]:
        """The arguments' likeliest roles, which differ unless their functions are the same."""
        joint = self.emissions(np.array(self.encode(use))).astype(float) + 1e-30
        prior = self.classes[self.ids[0].get(use.verb, 0)] + 1e-30
        classes = normalized(prior * normalized(joint.sum(axis=2), 1).prod(axis=0) + 1e-300, 0)
        odds = np.einsum("acr,c->ar", normalized(joint, 2), classes)
        functions, best = [a[1] for a in use.arguments], odds.argmax(axis=1).tolist()
        if len(set(best)) < len(set(zip(best, functions))) and len(best) <= MAX_JOINT:
            options = product(*np.argsort(-odds)[:, :3].tolist())
            allowed = (o for o in options if len(set(o)) == len(set(zip(o, functions))))
            best = max(allowed, key=lambda o: odds[range(len(o)), o].prod(), default=best)
        return [self.roles[role] for role in best]

    def fellows(self, verb: str, limit: int = 8) -> tuple[int, list[str]] | None:
        """The verb's commonest class, and the other verbs that belong to it most."""
        if not (row := self.ids[0].get(verb)):
            return None
        own = int(self.classes[row].argmax())
        weights = self.classes[:, own] ** 3 / (self.classes.sum(axis=1) ** 2.5 + 1e-30)
        ranked = (i for i in np.argsort(-weights).tolist() if i not in (0, row) and weights[i])
        return own, [self.verbs[i] for i, _ in zip(ranked, range(limit))]


def purity_and_collocation(rows: Sequence[tuple[str, str, str]]) -> tuple[float, float, float]:
    """Score induced roles against true ones by purity, collocation and their F1, in percent."""
    counts, scores = Counter(rows), []
    for side in (1, 2):
        best: dict[tuple[str, str], int] = {}
        for row, count in counts.items():
            best[row[0], row[side]] = max(best.get((row[0], row[side]), 0), count)
        scores.append(100 * sum(best.values()) / max(len(rows), 1))
    return scores[0], scores[1], 2 * scores[0] * scores[1] / max(sum(scores), 1e-9)
