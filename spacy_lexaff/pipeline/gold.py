"""Reference annotation, carried over to the predicted tokens where the two align."""

from collections.abc import Sequence

import numpy as np
from spacy.attrs import DEP, HEAD, IS_SPACE, ORTH, SENT_START
from spacy.training import Example

from ..models.batch import Batch
from ..trees.lifting import ROOT, UNKNOWN, find_cycle, lift

# In a reference Doc's user data: a teacher's (token, head's distance, label, probability) for
# arcs, and (token, UPOS, probability) for tags.
SOFT_ARCS, SOFT_TAGS = "lexaff_soft_arcs", "lexaff_soft_tags"


def counterparts(example: Example) -> np.ndarray:
    """The reference token that each predicted token matches one to one, or -1."""
    if np.array_equal(example.predicted.to_array(ORTH), example.reference.to_array(ORTH)):
        return np.arange(len(example.predicted))
    forward, back = example.alignment.x2y, example.alignment.y2x
    found = np.full(len(example.predicted), -1)
    for i in np.flatnonzero(np.asarray(forward.lengths) == 1).tolist():
        match = int(forward[i][0])
        if back.lengths[match] == 1:
            found[i] = match
    return found


def aligned(example: Example, attrs: list[int]) -> np.ndarray:
    """Attribute values (predicted tokens, attrs); 0 where unknown."""
    values = example.reference.to_array(attrs).reshape(-1, len(attrs))
    return np.vstack([values, np.zeros((1, len(attrs)), np.uint64)])[counterparts(example)]


def sentence_marks(example: Example) -> np.ndarray:
    """Gold sentence starts for the predicted tokens: 1, -1, or 0 where unknown."""
    reference = example.reference
    if reference.has_annotation("DEP") and not reference.to_array([DEP, IS_SPACE]).any(1).all():
        # spaCy derives starts from the tree, and a partial tree gives false ones.
        return np.zeros(len(example.predicted), np.int64)
    return aligned(example, [SENT_START]).ravel().astype(np.int64)


def gold_batch(examples: Sequence[Example]) -> Batch:
    """The predicted Docs, cut at their preset sentence starts and otherwise at the gold ones."""
    marks = [np.zeros(0, np.int64)]
    for example in examples:
        preset = example.predicted.to_array(SENT_START).astype(np.int64)
        marks.append(preset if preset.all() else np.where(preset, preset, sentence_marks(example)))
    return Batch([example.predicted for example in examples], np.concatenate(marks))


def gold_trees(
    examples: Sequence[Example], batch: Batch, crossing: bool = False
) -> tuple[list[int], list[str]]:
    """Each word's head within its sentence and its label; UNKNOWN and "" if none.

    Without `crossing`, the trees are made projective.
    """
    heads, names = [], []
    for example, offset in zip(examples, batch.offsets):
        matches = counterparts(example)
        predicted_of = np.full(len(example.reference) + 1, -1)
        predicted_of[matches] = np.arange(len(matches)) + offset
        distances, deps = aligned(example, [HEAD, DEP]).T
        heads.append(np.where(deps, predicted_of[matches + distances.astype(np.int64)], -1))
        names += [example.reference.vocab.strings[key] for key in deps.tolist()]
    position = np.full(batch.size + 1, -1)
    position[batch.words] = np.arange(len(batch.words))
    word_heads = position[np.concatenate(heads)[batch.words]].tolist()
    word_names = [names[i] for i in batch.words.tolist()]
    all_heads: list[int] = []
    all_labels: list[str] = []
    bounds = batch.bounds.tolist()
    for start, end in zip(bounds, bounds[1:]):
        local = [head - start if start <= head < end else UNKNOWN for head in word_heads[start:end]]
        roots = [word for word, head in enumerate(local) if head == word]
        for word in (roots if len(roots) > 1 else []) + find_cycle(local):
            local[word] = UNKNOWN
        labels = [
            "" if head == UNKNOWN else ROOT if head == word else name
            for word, (head, name) in enumerate(zip(local, word_names[start:end]))
        ]
        if not crossing:
            local, labels = lift(local, labels)
        all_heads += local
        all_labels += [label if head != UNKNOWN else "" for head, label in zip(local, labels)]
    return all_heads, all_labels


def soft_targets(examples: Sequence[Example], batch: Batch, key: str) -> list[tuple]:
    """The rows under SOFT_ARCS or SOFT_TAGS, with the tokens counted as the Batch's words."""
    rows: list[tuple] = []
    for example, first, end in zip(examples, batch.first_words, batch.first_words[1:]):
        if len(example.reference) == len(example.predicted) == end - first:
            rows += [
                (token + first, *rest) for token, *rest in example.reference.user_data.get(key, ())
            ]
    return rows
