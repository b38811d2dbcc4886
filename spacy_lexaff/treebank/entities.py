"""Entities in the MISC column of CoNLL-U.

`NE=B-PER`, `NE=I-PER` or `NE=O` gives a word's place in the outermost entities; a word without
it is unannotated. `NE.times=B-DATE` gives its place in a further layer, where none means outside.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from .misc import misc_fields, with_fields
from .sentence import Word

ENTS, NESTED, TIMES, AMOUNTS = "ents", "nested", "times", "amounts"
FIELD = "NE"
Layers = Mapping[str, Iterable[tuple[int, int, str]]]  # each span's start, end and label


def with_entities(words: Sequence[Word], layers: Layers) -> list[Word]:
    """The words, annotated with these spans, which count words."""
    fields = [{FIELD: "O"} for _ in words]
    for layer, spans in layers.items():
        for start, end, label in spans:
            for i in range(start, end):
                name = FIELD if layer == ENTS else f"{FIELD}.{layer}"
                fields[i][name] = f"B-{label}" if i == start else f"I-{label}"
    marked = []
    for word, own in zip(words, fields):
        earlier = dict.fromkeys(filter(_is_field, misc_fields(word.misc)))
        marked.append(replace(word, misc=with_fields(word.misc, earlier | own)))
    return marked


def tagged_spans(tags: Sequence[str]) -> list[tuple[int, int, str]]:
    """Read spans from a sentence's IOB2 tags. An I that continues nothing starts a span."""
    spans: list[tuple[int, int, str]] = []
    for i, tag in enumerate(tags):
        if tag[0] == "I" and i and tags[i - 1][2:] == tag[2:]:
            spans[-1] = spans[-1][0], i + 1, tag[2:]
        elif tag != "O":
            spans.append((i, i + 1, tag[2:]))
    return spans


def _is_field(name: str) -> bool:
    return name.partition(".")[0] == FIELD


def read_entities(words: Sequence[Word]) -> tuple[list[int], dict[str, list[tuple[int, int, str]]]]:
    """The annotated words, and each layer's spans."""
    known, layers = [], dict[str, list[tuple[int, int, str]]]()
    for i, word in enumerate(words):
        for name, tag in misc_fields(word.misc).items():
            if name == FIELD:
                known.append(i)
            if tag[:2] in ("B-", "I-") and _is_field(name):
                spans = layers.setdefault(name[len(FIELD) + 1 :] or ENTS, [])
                # The word before may be a contraction that has lost its annotation.
                gap = i - spans[-1][1] if spans and spans[-1][2] == tag[2:] else -1
                bridged = gap == 1 and FIELD not in misc_fields(words[i - 1].misc)
                if tag[0] == "I" and (gap == 0 or bridged):
                    spans[-1] = spans[-1][0], i + 1, tag[2:]
                else:
                    spans.append((i, i + 1, tag[2:]))
    return known, layers
