"""A lexicon's pairs and frames as TSV: a user's own, to add, or all of them, to export."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import IO, NamedTuple

from ..grammar.frames import arguments_of, format_frame
from ..grammar.relations import Relation, relation_of
from ..grammar.scheme import Scheme
from ..lexicon.building import affinity_rows, frame_rows
from ..lexicon.counts import ANY, Counts, Row, frequency_relation
from ..lexicon.lexicon import ASSERTED, HARVEST, USER, Lexicon
from ..lexicon.sketches import log_dice
from ..morphology.spelling import normalize
from ..util.errors import InputError
from ..util.tables import column_name, named_cells, read_table, table_line
from ..util.text import read_lines

HEADER = ["word", "relation", "other", "count"]
# The other names that a header can give each column, and the columns that change no row's meaning.
COLUMNS = {
    "word": ["lemma", "governor", "head", "headword"],
    "relation": [],
    "other": ["other word", "dependent", "collocate", "frame"],
    "count": ["frequency", "freq", "counts"],
}
IGNORED = "logdice", "source", "word group", "other group", "note", "notes", "comment", "comments"
FRAME = "frame"
WRITTEN_FRAME = re.compile(r"(\w+\()?((?:\w+(?::\w+)?,?)*)(?(1)\))")


class Knowledge(NamedTuple):
    """Rows without a count are `asserted`; those with one are `counted` like harvested text."""

    asserted_pairs: list[Row]
    asserted_frames: list[Row]
    counted_pairs: list[Row]
    counted_frames: list[Row]


def _frame(scheme: Scheme, text: str) -> str:
    known = sorted({rule["function"] for rule in scheme.frames["arguments"]})
    found = WRITTEN_FRAME.fullmatch("".join(text.split()))
    arguments = arguments_of(f"({found[2]})") if found else []
    if not found or not text or any(function not in known for function, _ in arguments):
        raise ValueError(f"a frame lists functions from {', '.join(known)}, not {text!r}")
    head = (found[1] or scheme.frames["heads"]).rstrip("(")
    return format_frame(head, (f"{function}:{category or 'N'}" for function, category in arguments))


class _Relations:
    """Finds the configurations that a user's word for a relation stands for."""

    def __init__(self, scheme: Scheme, counts: Counts) -> None:
        names = [*counts.relations, *(rule["name"] for rule in scheme.data["configurations"])]
        found = (relation_of(scheme, name) for name in dict.fromkeys(names) if "{" not in name)
        self.counts, self.known = counts, list(filter(None, found))
        self.names = {relation.configuration for relation in self.known}

    def _fit(self, relation: Relation, word: str, other: str) -> tuple[int, int, int]:
        """Score how well a relation suits two words. Unknown words favour the commonest one."""
        get = self.counts.get
        ends = zip((relation.governor, relation.dependent), (word, other))
        first, second = (get(frequency_relation(group), w) if w else 0 for group, w in ends)
        return first, second, get(relation.configuration)

    def find(self, name: str, word: str, other: str) -> list[str]:
        """List the configurations, likeliest first. An unknown word gets more than one."""
        if name in self.names:
            return [name]
        if not (fitting := [relation for relation in self.known if relation.word == name.lower()]):
            words = ", ".join(sorted({r.word for r in self.known if not r.marker}))
            raise ValueError(
                f"the relation {name!r} is not a known preposition, {FRAME} or: {words}"
            )
        fits = {relation: self._fit(relation, word, other) for relation in fitting}
        best = max(fitting, key=fits.__getitem__)
        others = [r for r in fitting if not fits[best][0] and r.dependent == best.dependent]
        return [relation.configuration for relation in dict.fromkeys([best, *others])]


def _is_header(cells: list[str]) -> bool:
    names = set(map(column_name, cells))
    return len(names) > 1 and ("relation" in names or {"word", "count"} <= names)


def _rows(path: Path, encoding: str | None) -> Iterator[tuple[str, dict[str, str]]]:
    table = read_table(read_lines(path, encoding), str(path), _is_header, comments=True)
    exported = table.header and "configuration" in map(column_name, table.header.cells)
    return named_cells(table, COLUMNS | {"configuration": []} if exported else COLUMNS, IGNORED)


def read_knowledge(path: Path, scheme: Scheme, pairs: Counts, encoding: str | None) -> Knowledge:
    """Lines of word, relation, other word or frame, and count. The last two can be left out."""
    relations, found = _Relations(scheme, pairs), Knowledge([], [], [], [])
    for place, row in _rows(path, encoding):
        word, name, other, count = (normalize(row[column]) for column in HEADER)
        count = count.removesuffix(".0")  # as pandas writes a column that has gaps
        try:
            if not word or not name:
                raise ValueError("expected a word, a relation and another word, in columns")
            if count and not (count.isdecimal() and 0 < int(count) < 2**32 and other):
                raise ValueError(f"a count is a positive whole number of pairs, not {count!r}")
            if name.lower() == FRAME:
                rows = found.counted_frames if count else found.asserted_frames
                rows.append(("", word.lower(), _frame(scheme, other), int(count or 1)))
                continue
            ends = word.lower(), other.lower()
            names = relations.find(normalize(row.get("configuration", "")) or name, *ends)
        except ValueError as error:
            raise InputError(f"{place}: {error}.") from None
        if count:
            found.counted_pairs.append((names[0], *ends, int(count)))
        else:
            found.asserted_pairs.extend((ASSERTED + own, *ends, 1) for own in names)
    if not any(found):
        raise InputError(f"{path} holds no pair and no frame.")
    return found


def _uses(scheme: Scheme, pairs: Iterable[Row]) -> Iterator[Row]:
    """Each counted pair is also a use of both its words."""
    for name, governor, dependent, count in pairs:
        if relation := relation_of(scheme, name):
            yield relation.governor, governor, ANY, count
            yield relation.dependent, dependent, ANY, count


def with_knowledge(lexicon: Lexicon, own: Knowledge) -> Lexicon:
    counted = affinity_rows(own.counted_pairs, _uses(lexicon.scheme, own.counted_pairs), 1)
    asserted = [(USER, *row[1:]) for row in own.asserted_frames]
    frames = chain(asserted, frame_rows(HARVEST, own.counted_frames))
    return lexicon.with_rows(chain(own.asserted_pairs, counted), frames)


def _exported_rows(lexicon: Lexicon) -> Iterator[list]:
    get, scheme = lexicon.affinities.get, lexicon.scheme
    relations = {
        name: relation_of(scheme, name.removeprefix(ASSERTED))
        for name in lexicon.affinities.relations
    }
    for name, word, other, count in lexicon.affinities.rows():
        if (relation := relations[name]) and word and (other or name[0] == ASSERTED):
            figures: tuple = "", "", USER
            if name[0] != ASSERTED:
                uses = get(frequency_relation(relation.dependent), other)
                figures = count, round(log_dice(count, get(name, word), uses), 2), HARVEST
            groups = relation.governor, relation.dependent
            yield [word, relation.word, other, *figures, *groups, relation.configuration]
    for resource, verb, frame, count in lexicon.frames.rows():
        if verb and "(" in frame:
            shown = "" if resource == USER else count
            yield [verb, FRAME, frame, shown, "", resource, scheme.frames["heads"], "", ""]


def export(lexicons: Sequence[Lexicon], stream: IO[str]) -> int:
    """Write every pair and frame, and return how many there were."""
    columns = [*HEADER, "logdice", "source", "word_group", "other_group", "configuration"]
    stream.write(table_line(columns))
    written = 0
    for lexicon in lexicons:
        for row in _exported_rows(lexicon):
            stream.write(table_line(row))
            written += 1
    return written
