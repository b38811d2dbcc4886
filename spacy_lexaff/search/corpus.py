"""`spacy_lexaff.index` and `spacy_lexaff.Corpus`."""

import logging
import re
from collections.abc import Iterable
from copy import deepcopy
from functools import cached_property
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from ..corpus.sources import InputFormat, ReadingOptions
from ..display.query import typed_form
from ..display.sketch import Sketch, SketchMaker, sketcher_of
from ..display.sketch_page import sketch_page
from ..grammar.scheme import from_source
from ..lang import SHIPPED, conventions_for
from ..lexicon.lexicon import KIND, Lexicon
from ..lexicon.sketches import Sketcher
from ..pipeline.loading import load_model
from ..util import storage
from ..util.errors import FormatError, reporting_damage
from ..util.files import list_files
from ..util.threads import available_cores
from .concordance import Concordance
from .counting import Frequencies
from .database import CorpusFile
from .indexing import count_lexicon, index_files
from .keyness import Keyness, compare_lexicons
from .matches import Query
from .part import Part
from .queries import pattern_query
from .typed_words import WILDCARD, TypedWords
from .word_queries import WordQueries
from .word_table import complete_word_table

PAGE_HITS = 25  # in each concordance of a sketch's page
REQUEST = re.compile(r"\b(pattern|without|with|global)\s*\{|-\[.*]->", re.S)


class CorpusSketch(Sketch):
    """A sketch on whose page each collocate and each frame opens its concordance."""

    corpus: "Corpus"

    def html(self) -> str:
        found = deepcopy(dict(self))
        for entry in found["entries"]:
            lemma, search = entry["lemma"], self.corpus.behind_sketch
            for column in entry["relations"]:
                for row in column["collocates"]:
                    hits = search(lemma, row["lemma"], column["heading"], column["configuration"])
                    row["concordance"] = hits.data(PAGE_HITS)
            for row in entry["frames"]:
                row["concordance"] = search(lemma, frame=row["frame"]).data(PAGE_HITS)
        return sketch_page(found)


def _open(path: Path) -> CorpusFile:
    """Open a corpus that is whole."""
    file = CorpusFile(path)
    if "scheme" not in file.settings():
        raise FormatError(f"{path} holds no text yet. Run `spacy-lexaff index` again.")
    unfinished = [source.name for source in file.sources() if not source.done]
    if unfinished:
        more = f" and {len(unfinished) - 1:,} more" if len(unfinished) > 1 else ""
        raise FormatError(
            f"{path} is unfinished: it lacks text of {unfinished[0]}{more}. Run the same "
            "`spacy-lexaff index` again, which resumes."
        )
    complete_word_table(file)
    return file


class Corpus:
    """A file that `index` has made, or a part of one. It needs no pipeline."""

    def __init__(self, path: str | Path) -> None:
        self._read(Part(_open(Path(path))), self)

    def _read(self, part: Part, whole: "Corpus") -> None:
        self.part, self._whole, self.path = part, whole, part.file.path
        with reporting_damage(str(self.path)):
            settings = part.file.settings()
            self.lang, self._scheme = settings["lang"], from_source(settings["scheme"])
        self._words = TypedWords(part.file, conventions_for(self.lang))
        self._queries = WordQueries(self._words, lambda: self._maker)

    def _of(self, part: Part) -> "Corpus":
        corpus = object.__new__(Corpus)
        corpus._read(part, self._whole)
        return corpus

    def where(self, *conditions: str) -> "Corpus":
        """Give the part whose fields meet all these conditions, such as "year>=1900"."""
        part = self.part
        for condition in conditions:
            part = part.where(condition)
        return self._of(part) if conditions else self

    def rest(self) -> "Corpus":
        """Give all of the file that this part leaves out."""
        if not self.part.name:
            raise ValueError("Only a part of a corpus has a rest. Choose one with --where.")
        return self._of(self.part.rest())

    @property
    def name(self) -> str:
        """The file's name, with any conditions."""
        return f"{self.path.name} where {self.part.name}" if self.part.name else self.path.name

    @property
    def fields(self) -> list[str]:
        """The names of the texts' fields."""
        return self.part.passages.names

    @cached_property
    def lexicon(self) -> Lexicon:
        """The stored counts or, for a part or if they were not stored, new ones."""
        file = self.part.file
        stored = file.select("SELECT 1 FROM lexicon WHERE sentences = ?", file.size())
        if not stored or not self.part.is_whole:
            return count_lexicon(self.part, self._scheme)
        ((data,),) = file.select("SELECT data FROM lexicon")
        with reporting_damage(str(self.path)):
            return Lexicon.from_dict(storage.unpack(KIND, data, str(self.path)))

    @cached_property
    def _maker(self) -> SketchMaker:
        sketcher = Sketcher([self.lexicon], conventions_for(self.lang).frame_words)
        return SketchMaker(sketcher, self._lemmatize, self.lang)

    def _lemmatize(self, form: str) -> list[tuple[str, str]]:
        return [(lemma, "") for lemma in (form, *self._words.lemmas_of_form(form))]

    def _hits(self, query: Query, title: str, min_prob: float = 0.0) -> Concordance:
        title = f"{title}, where {self.part.name}" if self.part.name else title
        return Concordance(self.part, query, title, min_prob)

    def behind_sketch(
        self, lemma: str, other: str = "", *names: str, frame: str = ""
    ) -> Concordance:
        """Find the hits behind one row of a sketch."""
        query = self._queries.for_sketch(lemma, other, *names, frame=frame)
        return self._hits(query, frame or f"{lemma}, {names[0]}: {other}")

    def _pattern_hits(self, pattern: str | list[dict[str, Any]], min_prob: float) -> Concordance:
        if not isinstance(pattern, str):
            query = pattern_query(pattern, spacy.blank(self.lang).vocab)
            return self._hits(query, "pattern", min_prob)
        from .grew.matching import request_query  # Only a request needs the parser library.

        return self._hits(request_query(pattern, self.part), " ".join(pattern.split()), min_prob)

    def search(
        self,
        word: str | None = None,
        collocate: str | None = None,
        relation: str | None = None,
        frame: str | None = None,
        pattern: str | list[dict[str, Any]] | None = None,
        min_prob: float = 0.0,
        exact: bool = False,
        role: str | None = None,
    ) -> Concordance:
        """Find a word or an expression: alone, with a `collocate` or a `relation`, or in a `frame`.

        Its `role` in a relation is "governor", "dependent" or "either". With `exact`, find one
        spelling. A `pattern` is DependencyMatcher's, or a request of Grew's, which can come first.
        """
        if not 0 <= min_prob <= 1:
            raise ValueError(f"`min_prob` must lie between 0 and 1, not {min_prob}.")
        if word and pattern is None and REQUEST.search(word):
            word, pattern = None, word
        asked = [part for part in (word, relation, collocate, frame) if part is not None]
        if (word is None) == (pattern is None) or asked and pattern or frame and len(asked) > 2:
            raise ValueError(
                "Search for a pattern, or for a word with a frame or with a collocate."
            )
        if exact and len(asked) != 1:
            raise ValueError("An exact search takes only a word or a phrase.")
        if role and not (relation or collocate):
            raise ValueError("A word has a role only in a relation, or with a collocate.")
        if pattern is not None:
            return self._pattern_hits(pattern, min_prob)
        typed = [typed_form(text) for text in (word, collocate) if text is not None]
        # A part words its frames in its own way. The whole corpus has its counts at hand.
        queries = self._queries if frame else self._whole._queries
        if len(asked) == 1:
            query = queries.alone(typed[0], exact)
        else:
            query = queries.linked(typed, relation, frame, role)
        found = self._hits(query, " · ".join(asked), min_prob)
        if any(map(WILDCARD.search, typed)) and not found.count:
            raise ValueError(
                "A word to search for takes no wildcards. Use a request with a regular expression, "
                'as in: pattern { W [form=re"mang.*"] }'
            )
        return found

    def words(
        self, *keys: str, upos: str | None = None, limit: int | None = None, min_count: int = 0
    ) -> Frequencies:
        """List the words by frequency: their lemmas, or one or two other `keys` of `count_by`.

        Punctuation is left out, unless `upos` names it. Several tags have bars between them.
        """
        if upos and not re.fullmatch(r"\w+(\|\w+)*", upos):
            raise ValueError(f"Write tags as in NOUN or NOUN|PROPN, not {upos!r}.")
        test = f"upos={upos.upper()}" if upos else "upos<>PUNCT"
        query = self.search(pattern=f"pattern {{ word [{test}] }}").query._replace(notes=())
        found = self._hits(query, f"words of {upos.upper()}" if upos else "words")
        return found.count_by(*keys or ["lemma"], limit=limit, min_count=min_count)

    def sketch(
        self, word: str, limit: int = 10, versus: str | None = None, min_count: int | None = None
    ) -> Sketch:
        """Give a word's sketch in this corpus alone."""
        found = CorpusSketch(self._maker.sketch(word, limit, versus, min_count))
        found["note"] = " ".join([found.get("note", ""), *self.part.notes]).strip()
        found.corpus = self
        return found

    def compare(
        self, other: "Corpus | Language | None" = None, limit: int = 20, word: str | None = None
    ) -> Keyness:
        """Tell what sets this corpus apart from another, or from a pipeline's lexicon.

        The default is the bundled pipeline of its language, or else the one that parsed it. With a
        `word`, only its collocations and frames are compared.
        """
        if other is None:
            is_bundled = (
                self.lang in SHIPPED and conventions_for(self.lang).scheme == self._scheme.name
            )
            other = load_model(self.lang if is_bundled else self.part.file.settings()["model"])
        if isinstance(other, Corpus):
            side = other.name, other._maker.sketcher
        else:
            side = f"the lexicon of {other.lang}_{other.meta['name']}", sketcher_of(other)
        headword = None
        if word is not None:
            keys = self._whole._maker.keys(word)
            if not keys:
                raise ValueError(f"The corpus has no noun, verb, adjective or adverb {word!r}.")
            headword = keys[0]
        return compare_lexicons([(self.name, self._maker.sketcher), side], limit, headword)


def index(
    files: str | Path | Iterable[str | Path],
    output: str | Path,
    model: str | None = None,
    workers: int | None = 1,
    input_format: str | None = None,
    encoding: str | None = None,
    text_field: str | None = None,
    id_field: str | None = None,
    metadata: str | Path | None = None,
) -> Corpus:
    """Parse files or folders into a corpus, or add them to one. An interrupted run resumes."""
    paths = list_files(map(Path, [files] if isinstance(files, str | Path) else files))
    table = Path(metadata) if metadata else None
    paths = [path for path in paths if not table or path.resolve() != table.resolve()]
    kind = InputFormat(input_format) if input_format else None
    options = ReadingOptions(kind, encoding, text_field, id_field)
    notify = logging.getLogger("spacy_lexaff").info
    index_files(paths, Path(output), model, workers or available_cores(), options, notify, table)
    return Corpus(output)
