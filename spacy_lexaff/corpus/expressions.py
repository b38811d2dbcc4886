"""Multiword expressions: from a treebank's PARSEME column, and from a user's list."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..meaning.expressions import PLAIN, Members
from ..morphology.contractions import is_joined
from ..treebank.sentence import Sentence
from ..util.errors import InputError
from ..util.text import read_lines

# `read_conllu` has moved the column into MISC, before any further ones.
CODES = re.compile(r"PARSEME:MWE=(.*?)(?:\|[A-Z]+:[A-Z]+=|$)")
CATEGORY = re.compile(r"\|MWE-([\w.]+)\||^([\w.]+)$")
MARKED = re.compile(r"\[([^\[\]]+)\]|(?<!\S)=(\S+)")


class ListedExpression(NamedTuple):
    """A line of a list. `frozen` and `slots` are spans of the text's characters."""

    place: str
    text: str
    category: str
    frozen: list[range]
    slots: list[range]


def marked_expressions(sentence: Sentence) -> dict[Members, str]:
    """Those other than names, by the tokens that a Doc has for the sentence, with categories."""
    members, categories, place = dict[str, set[int]](), {}, 0
    for token in sentence.tokens():
        parts = sentence.words[token.start : token.end]
        split = is_joined(token, parts)
        for i, word in enumerate(parts):
            for code in filter(None, "".join(CODES.findall(word.misc)).split(";")):
                number, _, kind = code.partition(":")
                members.setdefault(number, set()).add(place + i * split)
                if kind and "NE-" not in kind:
                    categories[number] = "".join(*CATEGORY.findall(kind) or [PLAIN])
        place += len(parts) if split else 1
    return {tuple(sorted(members[number])): name for number, name in categories.items()}


def read_list(path: Path, encoding: str | None = None) -> Iterator[ListedExpression]:
    """An expression a line, and optionally a tab and its category."""
    for number, line in enumerate(read_lines(path, encoding), 1):
        if not line.strip() or line.startswith("#"):
            continue
        (written, *rest), place = line.strip().split("\t"), f"{path}, line {number}"
        text, end, spans = "", 0, (list[range](), list[range]())
        for match in MARKED.finditer(written := " ".join(written.split())):
            text += written[end : match.start()]
            word, end = match[1] or match[2], match.end()
            spans[bool(match[1])].append(range(len(text), len(text) + len(word)))
            text += word
        text += written[end:]
        if len(rest) > 1 or re.search(r"[\[\]]", text) or not any(map(str.isalpha, text)):
            raise InputError(
                f"{place}: expected words with [slots], and at most a tab and a category."
            )
        yield ListedExpression(place, text, rest[0].strip() if rest else PLAIN, *spans)
