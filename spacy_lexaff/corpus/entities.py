"""Texts with entities: JSON lines with character spans, or one word and its IOB2 tag a line."""

import json
import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from spacy.tokens import Span

from ..treebank.entities import ENTS, NESTED, TIMES, Layers, tagged_spans, with_entities
from ..treebank.misc import NO_SPACE
from ..treebank.sentence import UNKNOWN_FEATS, Sentence, Word
from ..util.errors import InputError
from ..util.text import read_lines

LABELS = {
    "Person": "PER",
    "Location": "LOC",
    "Organization": "ORG",
    "Event": "MISC",
    "Product": "MISC",
    "Date": "DATE",
    "Hour": "HOUR",
}
# WNUT 2017 has these names for them.
WNUT_LABELS = {"person": "PER", "location": "LOC", "corporation": "ORG", "group": "ORG"}
WNUT_LABELS |= {"product": "MISC", "creative-work": "MISC"}
IOB2 = re.compile(r"O|[BI]-\S+")
TIME_LABELS = ("DATE", "HOUR", "TIME")


class AnnotatedText(NamedTuple):
    """A text, and its spans' start, end and label, in characters. They may nest."""

    text: str
    spans: list[tuple[int, int, str]]
    words: list[str] | None = None  # if the file gives them; at most one space lies between two

    def spaces(self) -> list[bool]:
        """Whether a space follows each of the words."""
        found, end = list[bool](), 0
        for word in self.words or ():
            end += len(word) + 1 if found and found[-1] else len(word)
            found.append(self.text[end : end + 1] == " ")
        return found

    def sentence(self) -> Sentence:
        """The words with their entities, and no other annotation."""
        words, starts, place = [], [], 0
        for form, space in zip(self.words or (), self.spaces()):
            words.append(Word(form, feats=UNKNOWN_FEATS, misc="_" if space else NO_SPACE))
            starts.append(place)
            place += len(form) + 1 if space else len(form)
        spans = [(bisect_left(starts, a), bisect_left(starts, b), x) for a, b, x in self.spans]
        return Sentence(with_entities(words, {ENTS: spans}))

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


def _json_lines(path: Path) -> Iterator[AnnotatedText]:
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
        yield AnnotatedText(text, spans)


def _from_tags(words: list[str], tags: list[str], written: str) -> AnnotatedText:
    """The words are spaced as in the `written` text, if that consists of them."""
    gaps = re.fullmatch("".join(rf"{re.escape(word)}(\s*)" for word in words), written)
    text, ends = "", []
    for i, word in enumerate(words):
        text += f" {word}" if i > 0 and (not gaps or gaps[i]) else word
        ends.append(len(text))
    spans = [(ends[a] - len(words[a]), ends[b - 1], label) for a, b, label in tagged_spans(tags)]
    return AnnotatedText(text, spans, words)


def _tagged_words(path: Path) -> Iterator[AnnotatedText]:
    words, tags, written = list[str](), list[str](), ""
    for number, line in enumerate([*read_lines(path), ""], 1):
        fields = line.rstrip().split("\t")
        if not line.strip():
            if words:
                yield _from_tags(words, tags, written)
            words, tags, written = [], [], ""
        elif line.startswith("# text ="):
            written = line.partition("=")[2].strip()
        elif not line.startswith("#"):
            if len(fields) < 3 or not fields[1].strip() or not IOB2.fullmatch(fields[2]):
                raise InputError(
                    f"{path}, line {number}: expected a number, a word and an IOB2 tag."
                )
            words.append(fields[1].strip())
            tags.append(fields[2])


def _two_columns(path: Path) -> Iterator[AnnotatedText]:
    words, tags = list[str](), list[str]()
    for number, line in enumerate([*read_lines(path), ""], 1):
        *fields, tag = line.split() or [""]
        if not tag or fields[:1] == ["-DOCSTART-"]:
            if words:
                yield _from_tags(words, tags, "")
            words, tags = [], []
        elif not IOB2.fullmatch(tag):
            raise InputError(f"{path}, line {number}: expected a word and an IOB tag.")
        elif fields:  # or the word is an invisible one
            words.append(fields[0])
            tags.append(tag[:2] + WNUT_LABELS.get(tag[2:], tag[2:]))


def _word_reader(path: Path) -> Callable[[Path], Iterator[AnnotatedText]] | None:
    readers = {".iob2": _tagged_words, ".conll": _two_columns}
    return next(filter(None, (readers.get(suffix.lower()) for suffix in path.suffixes)), None)


def has_tagged_words(path: Path) -> bool:
    return _word_reader(path) is not None


def read_annotated(path: Path) -> list[AnnotatedText]:
    """A `.iob2` file has a number, a word and a tag a line. A `.conll` file has the word first and
    the tag last. Any other is JSON lines."""
    found = list((_word_reader(path) or _json_lines)(path))
    if not found:
        raise InputError(f"{path} holds no text with entities.")
    return found
