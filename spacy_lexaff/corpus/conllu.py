"""CoNLL-U sentences: reading with checks that name the line, and writing."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..trees.lifting import UNKNOWN, find_cycle
from .text import InputError, display_name, read_lines

NO_SPACE = "SpaceAfter=No"
RANGE_ID = re.compile(r"([0-9]+)-([0-9]+)")
EMPTY_ID = re.compile(r"([0-9]+)\.[0-9]+")


@dataclass(slots=True)
class Word:
    """A syntactic word. `head` counts from 0, is the word itself for a root, or is UNKNOWN."""

    form: str
    lemma: str = "_"
    upos: str = "_"
    xpos: str = "_"
    feats: str = "_"
    head: int = UNKNOWN
    label: str = "_"
    deps: str = "_"
    misc: str = "_"


@dataclass(slots=True)
class Multiword:
    """A written token that stands for the words from `start` up to, not including, `end`."""

    start: int
    end: int
    form: str
    misc: str = "_"
    feats: str = "_"


@dataclass(slots=True)
class Sentence:
    """`empty_nodes` holds, verbatim, the lines that follow so many words."""

    words: list[Word] = field(default_factory=list)
    multiwords: list[Multiword] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    empty_nodes: list[tuple[int, str]] = field(default_factory=list)
    origin: str = ""  # file and line, for messages

    def comment(self, key: str) -> str | None:
        """The value of the comment `# key = value`."""
        for line in self.comments:
            name, _, value = line[1:].partition("=")
            if name.strip() == key:
                return value.strip()
        return None

    def tokens(self) -> Iterator[Multiword]:
        """The written tokens, each with the words that it covers."""
        starts, i = {token.start: token for token in self.multiwords}, 0
        while i < len(self.words):
            token = starts.get(i) or Multiword(i, i + 1, self.words[i].form, self.words[i].misc)
            yield token
            i = token.end

    @property
    def text(self) -> str:
        parts = (token.form + ("" if NO_SPACE in token.misc else " ") for token in self.tokens())
        return "".join(parts).rstrip(" ")

    def __str__(self) -> str:
        before: dict[int, list[str]] = {}
        for position, line in self.empty_nodes:
            before.setdefault(position, []).append(line)
        for token in self.multiwords:
            fields = [f"{token.start + 1}-{token.end}", token.form, "_\t_\t_", token.feats]
            before.setdefault(token.start, []).append("\t".join([*fields, "_\t_\t_", token.misc]))
        lines = list(self.comments)
        for i, w in enumerate(self.words):
            head = "_" if w.head == UNKNOWN else 0 if w.head == i else w.head + 1
            lines += before.get(i, ())
            lines.append(
                f"{i + 1}\t{w.form}\t{w.lemma}\t{w.upos}\t{w.xpos}\t{w.feats}\t{head}\t{w.label}"
                f"\t{w.deps}\t{w.misc}"
            )
        return "\n".join([*lines, *before.get(len(self.words), ()), "", ""])


def _add_line(sentence: Sentence, line: str) -> None:
    fields = line.strip(" ").split("\t")
    if len(fields) != 10:
        raise ValueError(f"expected 10 tab-separated columns, found {len(fields)}")
    if "" in fields or not fields[1].strip():
        raise ValueError("a column is empty; write _ for a missing value")
    name, n = fields[0], len(sentence.words)
    if name == str(n + 1):
        head = fields[6]
        if head != "_" and not (head.isascii() and head.isdigit()):
            raise ValueError(f"the head {head!r} is not a word number")
        if head == name:
            raise ValueError(f"word {name} is its own head, which is a cycle")
        index = UNKNOWN if head == "_" else int(head) - 1 if int(head) else n
        form, lemma, upos, xpos, feats = fields[1:6]
        sentence.words.append(Word(form, lemma, upos, xpos, feats, index, *fields[7:]))
    elif (span := RANGE_ID.fullmatch(name)) and int(span[1]) == n + 1 < int(span[2]):
        if sentence.multiwords and sentence.multiwords[-1].end > n:
            raise ValueError(f"the multiword token {name} overlaps the one before it")
        sentence.multiwords.append(Multiword(n, int(span[2]), fields[1], fields[9], fields[5]))
    elif (node := EMPTY_ID.fullmatch(name)) and int(node[1]) == n:
        sentence.empty_nodes.append((n, line))
    else:
        raise ValueError(f"expected word number {n + 1}, found the id {name!r}")


def _fault(sentence: Sentence) -> tuple[int, str] | None:
    """The word at which a finished sentence goes wrong, and how."""
    heads, n = [word.head for word in sentence.words], len(sentence.words)
    if sentence.multiwords and sentence.multiwords[-1].end > n:
        return n - 1, "a multiword token runs past the end of the sentence"
    for i, head in enumerate(heads):
        if head >= n:
            return i, f"the head {head + 1} is out of range: the sentence has {n} words"
    if cycle := find_cycle(heads):
        return cycle[0], f"the heads of words {', '.join(str(i + 1) for i in cycle)} form a cycle"
    roots = [i for i, head in enumerate(heads) if head == i]
    return (roots[1], "the sentence has a second root") if len(roots) > 1 else None


def parse_lines(lines: Iterable[str], name: str) -> Iterator[Sentence]:
    """The sentences in these lines. Errors call them `name`."""
    sentence = Sentence()
    numbers: list[int] = []

    def finished() -> Sentence:
        if fault := _fault(sentence):
            raise InputError(f"{name}, line {numbers[fault[0]]}: {fault[1]}.")
        sentence.origin = f"{name}, line {numbers[0]}"
        return sentence

    for number, line in enumerate(lines, 1):
        if line.startswith("#"):
            sentence.comments.append(line.rstrip())
        elif line.strip():
            try:
                _add_line(sentence, line)
            except ValueError as error:
                raise InputError(f"{name}, line {number}: {error}.") from None
            numbers += [number] * (len(sentence.words) - len(numbers))
        elif sentence.words:
            yield finished()
            sentence, numbers = Sentence(), []
    if sentence.words:
        yield finished()
    elif sentence.multiwords or sentence.empty_nodes:
        raise InputError(f"{name}, line {number}: the file ends inside a sentence.")


def read_conllu(path: Path, encoding: str | None = None) -> Iterator[Sentence]:
    return parse_lines(read_lines(path, encoding), display_name(path))
