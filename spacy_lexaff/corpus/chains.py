"""Texts with chains of coreference: JSON lines with character spans, or CoNLL-U with `Entity=`."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..pipeline.gold_chains import ALL, COVERAGES, FEW
from ..treebank.conllu import read_conllu
from ..treebank.misc import has_space_after, misc_fields
from ..treebank.sentence import Sentence
from ..util.errors import InputError, one_of
from ..util.text import read_lines

# In `Entity=`: "(7-person" opens a mention, "7)" closes it, and "(7-person)" does both.
BRACKET = re.compile(r"\((?P<opened>[^-()]+)[^()]*(?P<whole>\))?|(?P<closed>[^-()]+)\)")
PARAGRAPH_END = re.compile(r"\n\s*\n|(?<=[^\W\d]{3}[.!?]) (?=[A-Z])")
UNLINKED = "dx"  # AnCora's type of link from a pronoun to a whole clause


class ChainedText(NamedTuple):
    """A text, and each mention's start, end and chain. An empty mention is a dropped subject.

    Its `coverage` says whether it marks "all" mentions, all of some "kinds", or only a "few".
    """

    text: str
    mentions: list[tuple[int, int, Any]]
    coverage: str = ALL

    def pieces(self, size: int) -> Iterator["ChainedText"]:
        """Cut the text between sentences, about every `size` characters."""
        start = 0
        while start < len(self.text):
            gap = PARAGRAPH_END.search(self.text, start + size, len(self.text) - size // 2)
            end = gap.end() if gap else len(self.text)
            inside = [m for m in self.mentions if start <= m[0] and m[1] <= end and m[0] < end]
            mentions = [(first - start, last - start, chain) for first, last, chain in inside]
            yield ChainedText(self.text[start:end], mentions, self.coverage)
            start = end


def _from_record(record: dict[str, Any]) -> ChainedText:
    text = record["text"]
    if "pronoun" in record:  # GAP's format
        names = [(a, b, 0 if is_meant else a + 1) for a, b, is_meant in record["names"]]
        has_answer = any(chain == 0 for *_, chain in names)
        start, end = record["pronoun"]
        return ChainedText(text, [(start, end, 0), *names] if has_answer else [], FEW)
    mentions = [tuple(mention[:3]) for mention in record["mentions"] if UNLINKED not in mention]
    if not isinstance(text, str) or not all(0 <= a <= b <= len(text) for a, b, _ in mentions):
        raise ValueError("a mention lies outside the text")
    return ChainedText(text, mentions, one_of("coverage", record.get("coverage", ALL), COVERAGES))


def _json_lines(path: Path) -> Iterator[ChainedText]:
    for number, line in enumerate(read_lines(path), 1):
        if line.strip():
            try:
                yield _from_record(json.loads(line))
            except (ValueError, KeyError, TypeError) as error:
                raise InputError(
                    f'{path}, line {number}: expected {{"text": …, "mentions": [[start, end, '
                    f"chain]]}} ({error})."
                ) from None


def _from_sentences(sentences: list[Sentence]) -> ChainedText:
    text, mentions = "", list[tuple[int, int, Any]]()
    opened: dict[str, list[int]] = defaultdict(list)
    for sentence in sentences:
        if text and any(line.startswith("# newpar") for line in sentence.comments):
            text = text.rstrip() + "\n\n"
        for token in sentence.tokens():
            start, end = len(text), len(text) + len(token.form)
            text += token.form + " " * has_space_after(token.misc)
            for word in sentence.words[token.start : token.end]:
                for match in BRACKET.finditer(misc_fields(word.misc).get("Entity", "")):
                    chain = match["opened"] or match["closed"]
                    if match["opened"]:
                        opened[chain].append(start)
                    if (match["whole"] or match["closed"]) and opened[chain]:
                        mentions.append((opened[chain].pop(), end, chain))
    return ChainedText(text.rstrip(), mentions)


def _documents(path: Path) -> Iterator[ChainedText]:
    document: list[Sentence] = []
    for sentence in read_conllu(path):
        if document and any(line.startswith("# newdoc") for line in sentence.comments):
            yield _from_sentences(document)
            document = []
        document.append(sentence)
    yield _from_sentences(document)


def read_chains(path: Path) -> list[ChainedText]:
    """Read the texts of a file that have any mention."""
    is_conllu = ".conllu" in map(str.lower, path.suffixes)
    texts = [text for text in (_documents if is_conllu else _json_lines)(path) if text.mentions]
    if not texts:
        raise InputError(f"{path} holds no text with mentions.")
    return texts


def json_line(text: ChainedText) -> str:
    """Write a text as `read_chains` reads it."""
    record = {"text": text.text, "mentions": text.mentions, "coverage": text.coverage}
    return json.dumps(record, ensure_ascii=False) + "\n"
