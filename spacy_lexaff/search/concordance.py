"""The result of a search, in each of its formats."""

import json
import shutil
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import groupby, islice
from typing import Any, NamedTuple

from ..display.concordance import concordance_lines, concordance_page
from ..display.html import Page
from ..lang import conventions_for
from ..treebank.misc import with_fields
from ..treebank.sentence import Sentence
from ..treebank.writing import ValidConllu
from ..util.control_characters import one_line
from ..util.errors import reporting_damage
from ..util.tables import table_line
from .database import CorpusFile
from .entries import LEMMA, unpack
from .queries import Query

SHOWN = 20  # hits, when a concordance is printed
COLUMNS = "source", "id", "sentence", "prob", "left", "hit", "right"


class Hit(NamedTuple):
    """A match. docs/corpus.md describes the fields."""

    text: str
    spans: list[list[int]]
    prob: float
    source: str
    id: Any
    sentence: int


class Concordance:
    """A search's hits in the corpus's order, which are read as they are asked for."""

    def __init__(
        self, file: CorpusFile, query: Query, title: str, min_prob: float, note: str = ""
    ) -> None:
        self.note = note  # on what the query's words were taken for
        self._file, self._query, self._title, self._min_prob = file, query, title, min_prob

    def _found(self) -> Iterator[tuple[Hit, Sentence, frozenset[int]]]:
        names = {source.id: source.name for source in self._file.sources()}
        for number, source, record, tree in self._file.sentences(self._query.needs):
            with reporting_damage(str(self._file.path)):
                stored, origin = unpack(tree), (names[source], json.loads(record), number)
            for words, arcs in self._query.matches(stored.sentence):
                if (prob := min((stored.probs[i] for i in arcs), default=1.0)) >= self._min_prob:
                    hit = Hit(stored.sentence.text, stored.spans(words), prob, *origin)
                    yield hit, stored.sentence, frozenset(words)

    def __iter__(self) -> Iterator[Hit]:
        return (hit for hit, _, _ in self._found())

    @cached_property
    def count(self) -> int:
        keys = self._query.keys
        if keys is None or self._min_prob and any(key[0] != LEMMA for key in keys):
            return sum(1 for _ in self._found())
        return sum(map(self._file.count, keys))

    def data(self, limit: int | None) -> dict[str, Any]:
        hits = [hit._asdict() for hit in islice(self, limit)]
        count = len(hits) if limit is None or len(hits) < limit else self.count
        return {"query": self._title, "count": count, "hits": hits, "note": self.note}

    def lines(self, limit: int | None = SHOWN) -> Iterator[str]:
        width = shutil.get_terminal_size((120, 24)).columns
        return (line + "\n" for line in concordance_lines(self.data(limit), width))

    def __str__(self) -> str:
        return "".join(self.lines()).rstrip()

    def html(self, limit: int | None = None) -> str:
        """Give a self-contained page."""
        return concordance_page(self.data(limit))

    def _repr_html_(self) -> str:
        return Page(self.html(SHOWN))._repr_html_()

    def tsv(self, limit: int | None = None) -> Iterator[str]:
        """Give a header, then a line for each hit, which runs from its first word to its last."""
        yield table_line(COLUMNS)
        for text, spans, prob, source, record, number in islice(self, limit):
            start, end = spans[0][0], spans[-1][1]
            key = record if isinstance(record, int | None) else str(record)
            yield table_line([source, key, number, prob, text[:start], text[start:end], text[end:]])

    def conllu(self, limit: int | None = None) -> Iterator[str]:
        """Give each sentence once, with `Hit=Yes` in the MISC of the words that matched."""
        expand: Callable = conventions_for(self._file.settings()["lang"]).expand
        writer = ValidConllu()
        for number, group in groupby(islice(self._found(), limit), lambda found: found[0].sentence):
            (hit, *_), (sentence, *_), matched = zip(*group)
            for i in frozenset().union(*matched):
                sentence.words[i].misc = with_fields(sentence.words[i].misc, {"Hit": "Yes"})
            origin = {"source": hit.source, "record_id": hit.id}
            comments = [
                f"# {key} = {one_line(value)}" for key, value in origin.items() if value is not None
            ]
            yield writer.block(expand(replace(sentence, comments=comments)), number)
