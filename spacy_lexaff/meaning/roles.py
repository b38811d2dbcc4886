"""Roles and verb classes, induced together without labels (Lorenzo and Cerisara, 2012).

A verb's use has a class. Each argument has a role, given the class and the voice; a function, given
the role and the voice; and a word, given the role and the class. In the active voice a role is its
function, which names it. The other voices are linked to those roles only by shared words.
Fitting is by EM over distinct arguments, in place of the paper's Gibbs sampler.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..grammar._analysis import Analysis
from .arcs import ACTIVE, PASSIVE, VOICES, Tree, is_reflexive

CLASSES, ROUNDS, WORDS, MIN_USES = 80, 16, 1200, 5
POOLING = 30.0  # how many arguments' worth of all classes' words each class borrows
STRAY = 1e-4  # the chance, at first, that a use is of another class than its verb
MAX_JOINT = 4  # arguments of one verb that are given distinct roles


class Use(NamedTuple):
    """A verb in a sentence. Each argument is its place, its function, its word and its tag."""

    verb: str
    voice: int
    arguments: tuple[tuple[int, str, str, str], ...]


def uses_in(tree: Tree, analysis: Analysis) -> Iterator[Use]:
    for verb in analysis.verbs():
        arguments = tuple(
            (dep, slot.partition(":")[0] + by, analysis.terms[dep].lemma, word.upos)
            for dep, slot in analysis.arguments(verb).items()
            if (word := tree.words[dep]).upos != "AUX" and not is_reflexive(word)
            for by in ["/agent" * (word.label == "obl:agent")]
        )
        if arguments:
            yield Use(analysis.terms[verb].lemma, tree.voice(verb), arguments)


def _normal(table: np.ndarray, axis: int) -> np.ndarray:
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

    def encode(self, use: Use) -> list[tuple[int, int, int]]:
        """Each argument's voice, function and word. Id 0 stands for any unknown one, and for
        a pronoun, which tells the function and not the role."""
        _, functions, words = self.ids
        return [
            (
                use.voice,
                functions.get(function, 0),
                (tag != "PRON") * words.get(word, words.get(tag, 0)),
            )
            for _, function, word, tag in use.arguments
        ]

    def emissions(self, arguments: np.ndarray) -> np.ndarray:
        """P(role, function, word | class), by argument, class and role."""
        voice, function, word = arguments.T
        return self.choice[voice] * self.linking[voice, function][:, None] * self.fillers[word]

    def label(self, use: Use) -> list[str]:
        """The arguments' likeliest roles, which differ unless their functions are the same."""
        joint = self.emissions(np.array(self.encode(use))).astype(float) + 1e-30
        prior = self.classes[self.ids[0].get(use.verb, 0)] + 1e-30
        classes = _normal(prior * _normal(joint.sum(axis=2), 1).prod(axis=0) + 1e-300, 0)
        odds = np.einsum("acr,c->ar", _normal(joint, 2), classes)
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


def _start(uses: Counter[Use], classes: int) -> Roles:
    verbs, functions, words, active = (Counter[str]() for _ in range(4))
    for use, count in uses.items():
        verbs[use.verb] += count
        for _, function, word, tag in use.arguments:
            functions[function] += count
            active[function] += count * (use.voice == ACTIVE)
            words.update({word: count, tag: count})
    roles = [name for name, count in active.most_common() if count and "/" not in name]
    if not roles:
        raise ValueError("Roles need parsed text with verbs in the active voice.")
    names = ["", *functions]
    linking = np.ones((len(VOICES), len(names), len(roles)))
    linking[ACTIVE] = [[1.0 if name == role else 1e-9 for role in roles] for name in names]
    known = ["", *(verb for verb, count in verbs.items() if count >= MIN_USES)]
    common = ["", *(word for word, _ in words.most_common(WORDS))]
    return Roles(
        known,
        names,
        common,
        roles,
        np.ones((len(known), classes)),
        np.ones((len(VOICES), classes, len(roles))),
        linking,
        np.ones((len(common), classes, len(roles))),
    )


def _first_classes(arguments: Any, classes: int) -> np.ndarray:
    """From each verb's counts of arguments. EM from chance classes ends in poorer ones."""
    from sklearn.cluster import KMeans
    from sklearn.feature_extraction.text import TfidfTransformer
    from sklearn.preprocessing import normalize
    from sklearn.utils.extmath import randomized_svd

    axes, sizes, _ = randomized_svd(
        TfidfTransformer(sublinear_tf=True).fit_transform(arguments), 2 * classes, random_state=0
    )
    weights = np.log(2 + np.asarray(arguments.sum(axis=1)).ravel()) ** 3
    means = KMeans(min(classes, len(axes)), n_init=2, random_state=0)
    return np.eye(classes)[means.fit_predict(normalize(axes * sizes**0.5), None, weights)] + STRAY


def induce(found: Iterable[Use], classes: int = CLASSES, rounds: int = ROUNDS) -> Roles:
    from scipy.sparse import csr_matrix

    uses = Counter(u._replace(arguments=tuple((0, *a[1:]) for a in u.arguments)) for u in found)
    model, ids = _start(uses, classes), dict[tuple[int, int, int], int]()
    cells = [
        (row, ids.setdefault(argument, len(ids)))
        for row, use in enumerate(uses)
        for argument in model.encode(use)
    ]
    has = csr_matrix((np.ones(len(cells)), tuple(zip(*cells))))
    arguments, counts = np.array(list(ids)), np.array(list(uses.values()), float)
    verbs = np.array([model.ids[0].get(use.verb, 0) for use in uses])
    voice, function, word = arguments.T

    def summed_by(index: np.ndarray, size: int) -> Any:
        return csr_matrix((np.ones(len(index)), (index, np.arange(len(index)))), (size, len(index)))

    def summed(index: np.ndarray, size: int, values: np.ndarray) -> np.ndarray:
        totals = summed_by(index, size) @ values.reshape(len(index), -1)
        return totals.reshape(size, *values.shape[1:])

    model.classes = _first_classes(
        summed_by(verbs, len(model.verbs)) @ has.multiply(counts[:, None]), classes
    )
    for turn in range(rounds):
        joint = model.emissions(arguments) + 1e-30
        logs = np.log(model.classes[verbs] + 1e-30) + has @ np.log(joint.sum(axis=2))
        shares = _normal(np.exp(logs - logs.max(axis=1, keepdims=True)), 1) * counts[:, None]
        expected = _normal(joint, 2) * (has.T @ shares)[:, :, None]
        model.classes = summed(verbs, len(model.verbs), shares) / counts.sum()
        chosen = summed(voice, len(VOICES), expected) + 0.1
        chosen[PASSIVE] = chosen[PASSIVE].sum(axis=0)  # all verbs form it alike
        model.choice = _normal(chosen, 2)
        linked = summed(
            voice * len(model.functions) + function, model.linking[..., 0].size, expected
        )
        model.linking[1:] = _normal(linked.sum(axis=1).reshape(model.linking.shape) + 1e-3, 1)[1:]
        if 2 * turn >= rounds:  # now that each role has its function, let it keep to that
            model.linking[PASSIVE] = _normal(model.linking[PASSIVE] ** 2, 0) + 1e-6
        sure = (voice == ACTIVE) & (word > 0)  # or the other voices would confirm their own guesses
        fillers = summed(word, len(model.words), expected * sure[:, None, None])
        overall = _normal(fillers.sum(axis=1, keepdims=True) + 0.05, 0)
        model.fillers = _normal(fillers + POOLING * overall, 0)
        model.fillers[0] = 1
    for name in ("classes", "choice", "linking", "fillers"):  # 8 bits of each compress well
        bits = getattr(model, name).astype(np.float32).view(np.uint32) & 0xFFF00000
        setattr(model, name, bits.view(np.float32))
    return model


def purity_and_collocation(rows: Sequence[tuple[str, str, str]]) -> tuple[float, float, float]:
    """With their F1, in percent, from each argument's verb, role and true role."""
    counts, scores = Counter(rows), []
    for side in (1, 2):
        best: dict[tuple[str, str], int] = {}
        for row, count in counts.items():
            best[row[0], row[side]] = max(best.get((row[0], row[side]), 0), count)
        scores.append(100 * sum(best.values()) / max(len(rows), 1))
    return scores[0], scores[1], 2 * scores[0] * scores[1] / max(sum(scores), 1e-9)
