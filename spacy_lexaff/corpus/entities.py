"""Texts with entities: JSON lines with character spans, or one word and its IOB2 tag a line."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spacy.tokens import Span

from ..grammar.entities import ENTS, NESTED, TIMES, Layers
from ..lexicon.storage import InputError
from .text import read_lines

LABELS = {
    "Person": "PER",
    "Location": "LOC",
    "Organization": "ORG",
    "Event": "MISC",
    "Product": "MISC",
    "Date": "DATE",
    "Hour": "HOUR",
}
TIME_LABELS = ("DATE", "HOUR", "TIME")


class Annotated(NamedTuple):
    """A text, and its spans' start, end and label, in characters. They may nest."""

    text: str
    spans: list[tuple[int, int, str]]
    words: list[str] | None = None  # if the file gives them; the text then has one space between

    def layers(self) -> dict[str, list[tuple[int, int, str]]]:
        """The outermost entities, those just within them, and the outermost dates and hours."""
        found: dict[str, list] = {ENTS: [], NESTED: [], TIMES: []}
        for span in sorted(self.spans, key=lambda span: (span[0], -span[1])):
            for layer in (TIMES,) if span[2] in TIME_LABELS else (ENTS, NESTED):
                if not found[layer] or found[layer][-1][1] <= span[0]:
                    found[layer].append(span)
                    break
        return found

    def within(self, sentence: Span) -> Layers | None:
        """The layers in a sentence of the text, counted in its words. None if one is cut."""
        words = [token for token in sentence if not token.is_space]
        starts = {token.idx: i for i, token in enumerate(words)}
        ends = {token.idx + len(token): i + 1 for i, token in enumerate(words)}
        found: dict[str, list] = {}
        for layer, spans in self.layers().items():
            own = [s for s in spans if s[0] < sentence.end_char and s[1] > sentence.start_char]
            if layer == ENTS and any(a not in starts or b not in ends for a, b, _ in own):
                return None
            found[layer] = [(starts[a], ends[b], x) for a, b, x in own if a in starts and b in ends]
        return found


def _json_lines(path: Path) -> Iterator[Annotated]:
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip():
            continue
        try:
            record = json.loads(line)
            text, spans = record["text"], [(a, b, LABELS.get(x, x)) for a, b, x in record["spans"]]
            if not all(
                isinstance(x, str) and x and text[a:b] and 0 <= a < b <= len(text)
                for a, b, x in spans
            ) or not isinstance(text, str):
                raise ValueError("a span lies outside the text, or has no label")
        except (ValueError, KeyError, TypeError) as error:
            raise InputError(
                f'{path}, line {number}: expected {{"text": …, "spans": [[start, end, label]]}} '
                f"({error})."
            ) from None
        yield Annotated(text, spans)


def _tagged_words(path: Path) -> Iterator[Annotated]:
    words, spans, place = list[str](), list[tuple[int, int, str]](), 0
    for number, line in enumerate([*read_lines(path), ""], 1):
        fields = line.rstrip().split("\t")
        if not line.strip():
            if words:
                yield Annotated(" ".join(words), spans, words)
            words, spans, place = [], [], 0
        elif not line.startswith("#"):
            if (
                len(fields) < 3
                or not fields[1]
                or fields[2] != "O"
                and fields[2][:2] not in ("B-", "I-")
            ):
                raise InputError(
                    f"{path}, line {number}: expected a number, a word and an IOB2 tag."
                )
            word, tag = fields[1:3]
            if tag[0] == "I" and spans and spans[-1][1:] == (place - 1, tag[2:]):
                spans[-1] = spans[-1][0], place + len(word), tag[2:]
            elif tag != "O":
                spans.append((place, place + len(word), tag[2:]))
            words.append(word)
            place += len(word) + 1


def read_annotated(path: Path) -> list[Annotated]:
    """A `.iob2` file has a number, a word and a tag a line. Any other is JSON lines."""
    found = list((_tagged_words if ".iob2" in path.suffixes else _json_lines)(path))
    if not found:
        raise InputError(f"{path} holds no text with entities.")
    return found
