"""Making sentences from several sources into one valid CoNLL-U file."""

import re
import unicodedata
from dataclasses import replace

from .misc import with_fields
from .sentence import Sentence

ONCE = ("# newdoc", "# newpar", "# global.", "# parallel_id")  # not repeated for further parses
ODD_IN_ID = re.compile(r"\s+|/(?=.*/)")


def has_enhanced(sentence: Sentence) -> bool:
    return bool(sentence.empty_nodes) or any(word.deps != "_" for word in sentence.words)


def with_basic_deps(sentence: Sentence) -> Sentence:
    """Give each word without DEPS its arc of the basic tree."""
    words = [
        replace(word, deps=f"{0 if word.head == i else word.head + 1}:{word.label}")
        if word.deps == "_" and word.label != "_"
        else word
        for i, word in enumerate(sentence.words)
    ]
    return replace(sentence, words=words)


def without_enhanced(sentence: Sentence) -> Sentence:
    """Move DEPS into MISC and the empty nodes into comments, so that nothing is lost."""
    words = [
        replace(word, deps="_", misc=with_fields(word.misc, {"Deps": word.deps.replace("|", ";")}))
        if word.deps != "_"
        else word
        for word in sentence.words
    ]
    nodes = [f"# empty_node = {line.expandtabs(1)}" for _, line in sentence.empty_nodes]
    return replace(sentence, words=words, comments=sentence.comments + nodes, empty_nodes=[])


def with_comment(comments: list[str], key: str, value: str) -> list[str]:
    """Set a comment in its place, or else just after those that open a document."""
    places = [i for i, line in enumerate(comments) if line[1:].partition("=")[0].strip() == key]
    others = [line for i, line in enumerate(comments) if i not in places]
    if places:
        return [*others[: places[0]], f"# {key} = {value}", *others[places[0] :]]
    leading = [line for line in others if line.startswith(ONCE)]
    return [*leading, f"# {key} = {value}", *(line for line in others if line not in leading)]


class ValidConllu:
    """Writes sentences in NFC, each with its text and an id of its own.

    Either all of a valid file's sentences have DEPS, or none has. They all do if `enhanced` is
    given, or if the first one has.
    """

    def __init__(self, enhanced: bool = False) -> None:
        self.enhanced: bool | None = enhanced or None
        self.times_used: dict[str, int] = {}

    def _unique(self, wanted: str) -> str:
        name = wanted
        while name in self.times_used:
            self.times_used[wanted] += 1
            name = f"{wanted}-{self.times_used[wanted]}"
        self.times_used[name] = 1
        return name

    def block(self, sentence: Sentence, number: int, rank: int = 1) -> str:
        """Write the `number`th sentence of the input, or its parse of this `rank`."""
        if self.enhanced is None:
            self.enhanced = has_enhanced(sentence)
        if self.enhanced:
            sentence = with_basic_deps(sentence)
        elif has_enhanced(sentence):
            sentence = without_enhanced(sentence)
        comments, text = sentence.comments, sentence.text
        if (sentence.comment("text") or "").split() != text.split():
            comments = with_comment(comments, "text", text)
        name = ODD_IN_ID.sub("_", sentence.comment("sent_id") or str(number))
        name = unicodedata.normalize("NFC", name if rank == 1 else f"{name}-parse{rank}")
        comments = with_comment(comments, "sent_id", self._unique(name))
        return unicodedata.normalize("NFC", str(replace(sentence, comments=comments)))
