"""A treebank's sentence: its words, written tokens and comments."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import attrgetter

from ..trees.lifting import UNKNOWN
from .misc import has_space_after

HEAD_ONLY = "?"  # a label that no parser has, so that only the head is learned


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

    def copy(self) -> "Word":
        """Copy the word, several times sooner than `dataclasses.replace` would."""
        return Word(*_FIELDS(self))


_FIELDS = attrgetter(*Word.__match_args__)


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
        parts = [w.form + " " if has_space_after(w.misc) else w.form for w in self.words]
        for token in self.multiwords:
            parts[token.start : token.end] = [""] * (token.end - token.start)
            parts[token.start] = token.form + " " * has_space_after(token.misc)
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
            if i in before:
                lines += before[i]
            lines.append(
                f"{i + 1}\t{w.form}\t{w.lemma}\t{w.upos}\t{w.xpos}\t{w.feats}\t{head}\t{w.label}"
                f"\t{w.deps}\t{w.misc}"
            )
        return "\n".join([*lines, *before.get(len(self.words), ()), "", ""])


UNKNOWN_FEATS = "?"
