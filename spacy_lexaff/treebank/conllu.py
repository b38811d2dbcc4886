"""CoNLL-U sentences: reading with checks that name the line, and writing."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..trees.lifting import UNKNOWN, find_cycle
from ..util.blocks import display_name
from ..util.errors import InputError
from ..util.files import whole_file
from ..util.text import read_lines
from .sentence import Multiword, Sentence, Word

COLUMNS = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC".split()
FORM, DEPS = COLUMNS.index("FORM"), COLUMNS.index("DEPS")
DECLARED = re.compile(r"# ?global\.columns ?=(.*)")
RANGE_ID = re.compile(r"([0-9]+)-([0-9]+)")
EMPTY_ID = re.compile(r"([0-9]+)\.[0-9]+")


def _standard(line: str, columns: list[str]) -> list[str]:
    """A line's fields as CoNLL-U has them. Further columns of CoNLL-U Plus go into MISC."""
    fields = line.strip(" ").split("\t")
    if len(fields) != len(columns):
        raise ValueError(f"expected {len(columns)} tab-separated columns, found {len(fields)}")
    if columns != COLUMNS:
        named = dict(zip(columns, fields))
        fields = [named.pop(name, "_") for name in COLUMNS]
        extra = [f"{name}={value}" for name, value in named.items() if value not in ("_", "*")]
        fields[-1] = "|".join(part for part in (fields[-1], *extra) if part != "_") or "_"
    if fields[DEPS].isdecimal():  # CoNLL-X's projective head and label
        fields[DEPS:] = "_", "_"
    return fields


def _add_line(sentence: Sentence, fields: list[str]) -> None:
    if "" in fields or not fields[FORM].strip():
        raise ValueError("a column is empty; write _ for a missing value")
    name, form, lemma, upos, xpos, feats, head, label, deps, misc = fields
    n = len(sentence.words)
    if name == str(n + 1):
        if head != "_" and not (head.isascii() and head.isdigit()):
            raise ValueError(f"the head {head!r} is not a word number")
        if head == name:
            raise ValueError(f"word {name} is its own head, which is a cycle")
        index = UNKNOWN if head == "_" else int(head) - 1 if int(head) else n
        sentence.words.append(Word(form, lemma, upos, xpos, feats, index, label, deps, misc))
    elif (span := RANGE_ID.fullmatch(name)) and int(span[1]) == n + 1 < int(span[2]):
        if sentence.multiwords and sentence.multiwords[-1].end > n:
            raise ValueError(f"the multiword token {name} overlaps the one before it")
        sentence.multiwords.append(Multiword(n, int(span[2]), form, misc, feats))
    elif (node := EMPTY_ID.fullmatch(name)) and int(node[1]) == n:
        sentence.empty_nodes.append((n, "\t".join(fields)))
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
    columns: list[str] = []

    def finished() -> Sentence:
        if fault := _fault(sentence):
            raise InputError(f"{name}, line {numbers[fault[0]]}: {fault[1]}.")
        sentence.origin = f"{name}, line {numbers[0]}"
        return sentence

    for number, line in enumerate(lines, 1):
        if declared := DECLARED.match(line):
            if not {"ID", "FORM"} <= set(columns := declared[1].split()):
                raise InputError(f"{name}, line {number}: the columns must include ID and FORM.")
        elif line.startswith("#"):
            sentence.comments.append(line.rstrip())
        elif line.strip():
            # CoNLL-X may leave out its last two columns.
            columns = columns or COLUMNS[: 8 if line.count("\t") == 7 else 10]
            try:
                _add_line(sentence, _standard(line, columns))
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


def read_all(paths: Iterable[Path]) -> Iterator[Sentence]:
    """Read the sentences of several files, one file after another."""
    for path in paths:
        yield from read_conllu(path)


def write_conllu(path: Path, sentences: Iterable[Sentence]) -> int:
    """Write the sentences, and return how many there were."""
    path.parent.mkdir(parents=True, exist_ok=True)
    count = 0
    with whole_file(path) as stream:
        for sentence in sentences:
            stream.write(str(sentence).encode())
            count += 1
    return count
