"""Multiword expressions: from a treebank's PARSEME column, and from a user's list."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...morphology.contractions import is_joined
from ...treebank.sentence import Sentence
from ...util.errors import InputError
from ...util.tables import column_name, named_cells, read_table
from ...util.text import read_lines
from .entries import PLAIN, Members

# `read_conllu` has moved the column into MISC, before any further ones.
CODES = re.compile(r"PARSEME:MWE=(.*?)(?:\|[A-Z]+:[A-Z]+=|$)")
CATEGORY = re.compile(r"\|MWE-([\w.]+)\||^([\w.]+)$")
MARKED = re.compile(r"\[([^\[\]]+)\]|(?<!\S)=(\S+)")
COLUMNS = {
    "expression": ["expressions", "mwe", "phrase", "idiom", "term", "text"],
    "label": ["category", "type", "tag"],
}
# After a comma and a space, only capitals tell a label from the rest of an expression.
LABEL = re.compile(r'"?[\w.-]*"?\s*|\s+"?[A-Z]{2}[\w.-]*"?\s*')


class ListedExpression(NamedTuple):
    """A line of a list. `frozen` and `slots` are spans of the text's characters."""

    place: str
    text: str
    category: str
    frozen: list[range]
    slots: list[range]


def marked_expressions(sentence: Sentence) -> dict[Members, str]:
    """Give the category of each expression other than a name, by its tokens in the Doc."""
    members, categories, place = dict[str, set[int]](), {}, 0
    for token in sentence.tokens():
        parts = sentence.words[token.start : token.end]
        split = is_joined(token, parts)
        for i, word in enumerate(parts):
            for code in filter(None, "".join(CODES.findall(word.misc)).split(";")):
                number, _, kind = code.partition(":")
                members.setdefault(number, set()).add(place + i if split else place)
                if kind and "NE-" not in kind:
                    categories[number] = "".join(*CATEGORY.findall(kind) or [PLAIN])
        place += len(parts) if split else 1
    return {tuple(sorted(members[number])): name for number, name in categories.items()}


def _is_header(cells: list[str]) -> bool:
    first, *others = list(map(column_name, cells)) or [""]
    return first in ("expression", *COLUMNS["expression"]) or "expression" in others


def _has_label(pieces: list[str]) -> bool:
    return bool(LABEL.fullmatch(pieces[-1]))


def read_list(path: Path, encoding: str | None = None) -> Iterator[ListedExpression]:
    """Read a table with an expression in each row, and optionally its label."""
    table = read_table(read_lines(path, encoding), str(path), _is_header, _has_label, comments=True)
    for place, row in named_cells(table, COLUMNS, ["id", "note", "notes", "comment", "comments"]):
        written, text, end = row["expression"], "", 0
        frozen, slots = list[range](), list[range]()
        for match in MARKED.finditer(written):
            text += written[end : match.start()]
            word, end = match[1] or match[2], match.end()
            (slots if match[1] else frozen).append(range(len(text), len(text) + len(word)))
            text += word
        text += written[end:]
        if re.search(r"[\[\]]", text) or not any(map(str.isalpha, text)):
            raise InputError(f"{place}: expected words with [slots], and at most a label.")
        if " " in row["label"] and not table.header and table.delimiter == ",":
            raise InputError(f"{place}: put an expression that holds a comma in double quotes.")
        yield ListedExpression(place, text, row["label"] or PLAIN, frozen, slots)
