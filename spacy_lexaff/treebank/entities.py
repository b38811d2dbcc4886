"""Entities in the MISC column of CoNLL-U.

`NE=B-PER`, `NE=I-PER` or `NE=O` gives a word's place in the outermost entities; a word without
it is unannotated. `NE.times=B-DATE` gives its place in a further layer, where none means outside.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from .sentence import Word

ENTS, NESTED, TIMES = "ents", "nested", "times"
FIELD = "NE"
Layers = Mapping[str, Iterable[tuple[int, int, str]]]  # each span's start, end and label


def with_entities(words: Sequence[Word], layers: Layers) -> list[Word]:
    """The words, annotated with these spans, which count words."""
    fields = [{FIELD: "O"} for _ in words]
    for layer, spans in layers.items():
        for start, end, label in spans:
            for i in range(start, end):
                name = FIELD if layer == ENTS else f"{FIELD}.{layer}"
                fields[i][name] = f"{'BI'[i > start]}-{label}"
    marked = []
    for word, own in zip(words, fields):
        rest = [part for part in word.misc.split("|") if part != "_" and not _is_field(part)]
        marked.append(replace(word, misc="|".join(rest + [f"{k}={v}" for k, v in own.items()])))
    return marked


def tagged_spans(tags: Sequence[str]) -> list[tuple[int, int, str]]:
    """From a sentence's IOB2 tags. An I that continues nothing starts a span."""
    spans: list[tuple[int, int, str]] = []
    for i, tag in enumerate(tags):
        if tag[0] == "I" and i and tags[i - 1][2:] == tag[2:]:
            spans[-1] = spans[-1][0], i + 1, tag[2:]
        elif tag != "O":
            spans.append((i, i + 1, tag[2:]))
    return spans


def _is_field(part: str) -> bool:
    return part.startswith((f"{FIELD}=", f"{FIELD}."))


def read_entities(words: Sequence[Word]) -> tuple[list[int], dict[str, list[tuple[int, int, str]]]]:
    """The annotated words, and each layer's spans."""
    known, layers = [], dict[str, list[tuple[int, int, str]]]()
    for i, word in enumerate(words):
        for part in filter(_is_field, word.misc.split("|")) if FIELD in word.misc else ():
            name, _, tag = part.partition("=")
            if name == FIELD:
                known.append(i)
            if tag[:2] in ("B-", "I-"):
                spans = layers.setdefault(name[len(FIELD) + 1 :] or ENTS, [])
                # The word before may be a contraction that has lost its annotation.
                gap = i - spans[-1][1] if spans and spans[-1][2] == tag[2:] else -1
                if tag[0] == "I" and (gap == 0 or gap == 1 and FIELD not in words[i - 1].misc):
                    spans[-1] = spans[-1][0], i + 1, tag[2:]
                else:
                    spans.append((i, i + 1, tag[2:]))
    return known, layers
