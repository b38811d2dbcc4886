"""The fields of a sentence that a person gave or checked, as against those that are left open.

MISC marks the checked ones: `Checked=Head,Deprel`, or `Checked=Yes` for all of a word's.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..trees.lifting import UNKNOWN, find_cycle
from .misc import misc_fields, with_fields
from .sentence import Sentence, Word

CHECKED, EVERYTHING = "Checked", "Yes"
# The fields of a Word, and their names in MISC.
FIELDS = {
    "head": "Head",
    "label": "Deprel",
    "upos": "Upos",
    "xpos": "Xpos",
    "lemma": "Lemma",
    "feats": "Feats",
}
Given = list[dict[str, Any]]  # for each word, the values of some of its fields


def filled_fields(sentence: Sentence) -> Given:
    """Give the fields that are not blank. FEATS is blank only if no word has any."""
    has_feats = any(word.feats != "_" for word in sentence.words)
    return [
        {
            name: value
            for name in FIELDS
            if (value := getattr(word, name)) not in ("_", UNKNOWN)
            or name == "feats"
            and has_feats
            and word.upos != "_"
        }
        for word in sentence.words
    ]


def checked_names(word: Word) -> set[str]:
    marks = misc_fields(word.misc).get(CHECKED, "").split(",")
    return {name for name, mark in FIELDS.items() if mark in marks or EVERYTHING in marks}


def checked_fields(sentence: Sentence) -> Given:
    return [{name: getattr(word, name) for name in checked_names(word)} for word in sentence.words]


def with_checks(word: Word, names: Iterable[str]) -> Word:
    """Mark just these fields of the word as checked."""
    wanted = set(names)
    marks = [mark for name, mark in FIELDS.items() if name in wanted]
    value = EVERYTHING if len(marks) == len(FIELDS) else ",".join(marks) or None
    return (
        word
        if wanted == checked_names(word)
        else replace(word, misc=with_fields(word.misc, {CHECKED: value}))
    )


def with_given(sentence: Sentence, given: Given) -> Sentence:
    """Put the given values into a sentence whose tree has the given heads."""
    words = [replace(word, **fields) for word, fields in zip(sentence.words, given, strict=True)]
    for i, (word, old) in enumerate(zip(words, sentence.words)):
        if (word.head == i) != (word.label.lower() == "root"):
            word.label = old.label
    return replace(sentence, words=words)


def combined(layers: Sequence[Given]) -> Given:
    """Join several sets of values, of which an earlier one wins.

    A later head is also left open, with its label, if it would make a cycle or a second root.
    """
    given: Given = [{} for _ in layers[0]]
    heads = [UNKNOWN] * len(given)
    for layer in layers:
        for i, fields in enumerate(layer):
            fields = dict(fields)
            if "head" in fields:
                if is_new := heads[i] == UNKNOWN:
                    heads[i] = fields["head"]
                if is_new and (find_cycle(heads) or sum(h == j for j, h in enumerate(heads)) > 1):
                    heads[i] = UNKNOWN
                if heads[i] != fields["head"]:
                    del fields["head"]
                    fields.pop("label", None)
            given[i] = fields | given[i]
    return given
