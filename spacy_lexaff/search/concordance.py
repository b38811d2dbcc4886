"""The result of a search: its hits, to count, sort, sample and write in each format."""

import random
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, islice
from typing import Any, NamedTuple

import numpy as np

from ..corpus.metadata import field_comments, with_field_columns
from ..display.concordance import concordance_lines, concordance_page
from ..display.html import Page
from ..lang import conventions_for
from ..morphology.spelling import fold, unaccented
from ..treebank.misc import with_fields
from ..treebank.sentence import Sentence
from ..treebank.writing import ValidConllu
from ..util.control_characters import one_line
from ..util.errors import FormatError
from ..util.tables import table_line
from .counting import Frequencies, count_hits, count_key
from .entries import StoredSentence
from .fields import natural_order
from .matches import Batch, Query
from .part import Part

SHOWN = 20  # hits, when a concordance is printed
COLUMNS = "source", "id", "sentence", "prob", "left", "hit", "right"
PAGE = 200  # hits that are read at a time
SORTED_WORDS = 3  # of a hit's context
MOST_CONTEXT = 20  # sentences on either side


class _Hit(NamedTuple):
    text: str
    spans: list[list[int]]
    prob: float
    source: str
    id: Any
    sentence: int


class Hit(_Hit):
    """A match. docs/reference.md describes it. Beside the tuple's fields, it has these."""

    fields: dict[str, str]
    nodes: dict[str, dict[str, str]]
    before: str
    after: str


class Found(NamedTuple):
    """A hit with its stored sentence, and the places of its nodes among that one's words."""

    hit: Hit
    stored: StoredSentence
    tokens: list[int]
    words: list[int]


def _context_order(side: str, batch: Batch, forms: list[str]) -> Iterator[list[str]]:
    """Give each match's words to sort by: its own, or those on one side from the nearest on."""
    table = batch.table
    sentences = np.searchsorted(table.starts, batch.words[:, 0], "right") - 1
    for sentence, marked in zip(sentences.tolist(), batch.tokens.tolist()):
        own = slice(table.starts[sentence], table.starts[sentence] + table.lengths[sentence])
        tokens, terms = table.columns["token"][own], table.columns["form"][own]
        first, last = tokens.searchsorted(min(marked)), tokens.searchsorted(max(marked), "right")
        sides = {"left": terms[:first][::-1], "hit": terms[first:last], "right": terms[last:]}
        yield [unaccented(fold(forms[term])) for term in sides[side][:SORTED_WORDS].tolist()]


@dataclass(frozen=True)
class Concordance:
    """A search's hits, which are read as they are asked for. They are in the corpus's order."""

    part: Part
    query: Query
    title: str
    min_prob: float = 0.0
    order: str | None = None
    drawn: tuple[int, int] | None = None  # a sample's size and seed
    context: int = 0

    @property
    def note(self) -> str:
        """What the query's words were taken for, and what else a reader should know."""
        return " ".join(filter(None, (*self.query.notes, *self.part.notes)))

    def sorted(self, by: str) -> "Concordance":
        """Order the hits by "left", "hit", "right" or "prob", or by any key of `count_by`."""
        if by not in ("left", "hit", "right", "prob"):
            count_key(by, self.query, self.part)
        return replace(self, order=by)

    def sample(self, size: int, seed: int = 0) -> "Concordance":
        """Draw so many hits at random. The same seed draws the same ones."""
        if size < 1:
            raise ValueError("A sample needs at least one hit.")
        return replace(self, drawn=(size, seed))

    def with_context(self, sentences: int = 1) -> "Concordance":
        """Give each hit so many sentences of its document on either side."""
        if not 0 <= sentences <= MOST_CONTEXT:
            raise ValueError(f"The context can have from 0 to {MOST_CONTEXT} sentences.")
        return replace(self, context=sentences)

    def _all_batches(self) -> Iterator[Batch]:
        for batch in self.query.batches(self.part):
            yield batch.take(batch.probs >= self.min_prob)

    @cached_property
    def total(self) -> int:
        """The number of hits before any sample is drawn."""
        if self.query.keys is None or self.min_prob or not self.part.is_whole:
            return sum(len(batch.probs) for batch in self._all_batches())
        return sum(map(self.part.file.count, self.query.keys))

    @property
    def count(self) -> int:
        """The number of hits."""
        return min(self.drawn[0], self.total) if self.drawn else self.total

    def _batches(self) -> Iterator[Batch]:
        if not self.drawn:
            yield from self._all_batches()
            return
        chosen = np.sort(random.Random(self.drawn[1]).sample(range(self.total), self.count))
        for batch in self._all_batches():
            size = len(batch.probs)
            yield batch.take(chosen[(chosen >= 0) & (chosen < size)].astype(np.int64))
            chosen = chosen - size

    def _sort_values(self, by: str) -> Callable[[Batch], Any]:
        if by == "prob":
            return lambda batch: batch.probs.tolist()
        if by in ("left", "hit", "right"):
            return lambda batch: _context_order(by, batch, self.part.attributes["form"].values)
        key = count_key(by, self.query, self.part)
        return lambda batch: [natural_order(unaccented(key.values[i])) for i in key.codes(batch)]

    def _pages(self, start: int) -> Iterator[Batch]:
        """Yield the matches from the `start`th on, in their order and a few at a time."""
        if self.order is None:
            for batch in self._batches():
                for first in range(start, len(batch.probs), PAGE):
                    yield batch.take(slice(first, first + PAGE))
                start = max(start - len(batch.probs), 0)
            return
        values_of, batches = self._sort_values(self.order), list(self._batches())
        ranked = []
        for number, batch in enumerate(batches):
            ranked += [(value, number, row) for row, value in enumerate(values_of(batch))]
        for _, number, row in sorted(ranked)[start:]:
            yield batches[number].take(slice(row, row + 1))

    def _sentence(self, number: int) -> tuple[Any, StoredSentence]:
        found = self.part.file.sentence(number)
        if found is None:
            raise FormatError(f"{self.part.file.path} has changed. Open it again.")
        return found

    def _around(self, number: int, step: int) -> str:
        """Give the text of the sentences before or after one, as far as its document goes."""
        passages, texts = self.part.passages, []
        for other in range(number + step, number + step * (self.context + 1), step):
            found = self.part.file.sentence(other)
            own, others = passages.documents[passages.of(np.array([number, other]))]
            if found is None or own != others:
                break
            texts.append(found[1].sentence.text)
        return " ".join(texts[::step])

    def found(self, start: int = 0) -> Iterator[Found]:
        """Yield the hits from the `start`th on, each with its sentence."""
        passages, attributes = self.part.passages, self.part.attributes
        for batch in self._pages(start):
            table, numbers = batch.table, batch.sentences
            starts = table.starts[np.searchsorted(table.starts, batch.words[:, 0], "right") - 1]
            for row, (number, passage) in enumerate(zip(numbers.tolist(), passages.of(numbers))):
                (record, stored), tokens = self._sentence(number), batch.tokens[row].tolist()
                source, prob = passages.source_names[passages.sources[passage]], batch.probs[row]
                hit = Hit(
                    stored.sentence.text, stored.spans(tokens), float(prob), source, record, number
                )
                words = batch.words[row]
                forms, lemmas = (attributes[name].at(table, words) for name in ("form", "lemma"))
                nodes = [{"form": form, "lemma": lemma} for form, lemma in zip(forms, lemmas)]
                hit.nodes, hit.fields = (
                    dict(zip(self.query.nodes, nodes)),
                    passages.fields_of(passage),
                )
                hit.before, hit.after = self._around(number, -1), self._around(number, 1)
                yield Found(hit, stored, tokens, (words - starts[row]).tolist())

    def __iter__(self) -> Iterator[Hit]:
        return (found.hit for found in self.found())

    def count_by(self, *keys: str, limit: int | None = None, min_count: int = 0) -> Frequencies:
        """Count the hits by one or two keys: fields, or attributes as in "V.lemma"."""
        if len(set(keys)) != len(keys) or not 1 <= len(keys) <= 2:
            raise ValueError("Count by one key, or by two different ones.")
        if self.drawn:
            raise ValueError("A sample has no rates a million words. Count all the hits.")
        own = [count_key(key, self.query, self.part) for key in keys]
        rows, total, size = count_hits(self._batches(), own, self.part, limit, min_count)
        return Frequencies(self.title, tuple(key.name for key in own), rows, total, size, self.note)

    def data(self, limit: int | None) -> dict[str, Any]:
        """Give the first hits and the count, as plain data."""
        hits = [hit._asdict() | vars(hit) for hit in islice(self, limit)]
        is_all = not self.drawn and (limit is None or len(hits) < limit)
        count = len(hits) if is_all else self.total
        found = {"query": self.title, "count": count, "hits": hits, "note": self.note}
        return found | {"sample": self.count} if self.drawn else found

    def lines(self, limit: int | None = SHOWN) -> Iterator[str]:
        """Give the hits as lines for a terminal."""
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
        columns = list(COLUMNS)
        for node in self.query.nodes:
            columns += [f"{node}.form", f"{node}.lemma"]
        if self.context:
            columns += ["before", "after"]
        fields = [name for name in self.part.passages.names if name not in ("id", "file")]
        yield table_line(with_field_columns(columns, fields))
        for hit in islice(self, limit):
            text, start, end = hit.text, hit.spans[0][0], hit.spans[-1][1]
            key = hit.id if isinstance(hit.id, int | None) else str(hit.id)
            cells = [
                hit.source,
                key,
                hit.sentence,
                hit.prob,
                text[:start],
                text[start:end],
                text[end:],
            ]
            for spellings in hit.nodes.values():
                cells += spellings.values()
            if self.context:
                cells += [hit.before, hit.after]
            yield table_line([*cells, *(hit.fields.get(name) for name in fields)])

    def in_words(self, found: Found) -> tuple[Sentence, list[float], set[int]]:
        """Give a hit's sentence as a treebank has it, its words' probabilities, and those hit."""
        expand = conventions_for(self.part.file.settings()["lang"]).expand
        sentence, tokens = found.stored.in_words(expand)
        # In a contraction that has a node, only the node's own word is hit.
        whole = set(found.tokens) - {tokens[word] for word in found.words}
        marked = {*found.words, *(word for word, token in enumerate(tokens) if token in whole)}
        return sentence, [found.stored.probs[token] for token in tokens], marked

    def conllu(self, limit: int | None = None) -> Iterator[str]:
        """Give the hits' sentences, with `Hit=Yes` in the MISC of the words that matched."""
        writer = ValidConllu()
        for number, group in groupby(islice(self.found(), limit), lambda found: found.hit.sentence):
            first, *others = group
            sentence, _, marked = self.in_words(first)
            for word in marked.union(*(self.in_words(other)[2] for other in others)):
                sentence.words[word].misc = with_fields(sentence.words[word].misc, {"Hit": "Yes"})
            origin = {"source": first.hit.source, "record_id": first.hit.id}
            comments = [
                f"# {k} = {one_line(value)}" for k, value in origin.items() if value is not None
            ]
            comments += field_comments({k: v for k, v in first.hit.fields.items() if k != "id"})
            yield writer.block(replace(sentence, comments=comments), number)
