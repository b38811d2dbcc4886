"""Fitting Roles, by EM over distinct arguments in place of the paper's Gibbs sampler."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np

from ..word_trees import ACTIVE, PASSIVE, VOICES
from .model import Roles, VerbUse, normalized

CLASSES, ROUNDS, WORDS, MIN_USES = 80, 16, 1200, 5
POOLING = 30.0  # how many arguments' worth of all classes' words each class borrows
STRAY = 1e-4  # the chance, at first, that a use is of another class than its verb


def _start(uses: Counter[VerbUse], classes: int) -> Roles:
    verbs, functions, words, active = (Counter[str]() for _ in range(4))
    for use, count in uses.items():
        verbs[use.verb] += count
        for _, function, word, tag in use.arguments:
            functions[function] += count
            active[function] += count if use.voice == ACTIVE else 0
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
    """Cluster the verbs by their arguments, since EM does worse from random classes."""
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


def induce(found: Iterable[VerbUse], classes: int = CLASSES, rounds: int = ROUNDS) -> Roles:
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
        shares = normalized(np.exp(logs - logs.max(axis=1, keepdims=True)), 1) * counts[:, None]
        expected = normalized(joint, 2) * (has.T @ shares)[:, :, None]
        model.classes = summed(verbs, len(model.verbs), shares) / counts.sum()
        chosen = summed(voice, len(VOICES), expected) + 0.1
        chosen[PASSIVE] = chosen[PASSIVE].sum(axis=0)  # all verbs form it alike
        model.choice = normalized(chosen, 2)
        linked = summed(
            voice * len(model.functions) + function, model.linking[..., 0].size, expected
        )
        model.linking[1:] = normalized(linked.sum(axis=1).reshape(model.linking.shape) + 1e-3, 1)[
            1:
        ]
        if 2 * turn >= rounds:  # now that each role has its function, let it keep to that
            model.linking[PASSIVE] = normalized(model.linking[PASSIVE] ** 2, 0) + 1e-6
        sure = (voice == ACTIVE) & (word > 0)  # or the other voices would confirm their own guesses
        fillers = summed(word, len(model.words), expected * sure[:, None, None])
        overall = normalized(fillers.sum(axis=1, keepdims=True) + 0.05, 0)
        model.fillers = normalized(fillers + POOLING * overall, 0)
        model.fillers[0] = 1
    for name in ("classes", "choice", "linking", "fillers"):  # 4 significant bits compress well
        bits = getattr(model, name).astype(np.float32).view(np.uint32) & 0xFFF00000
        setattr(model, name, bits.view(np.float32))
    return model
