"""`spacy_lexaff.index` and `spacy_lexaff.Corpus`."""

from collections.abc import Iterable, Iterator
from copy import deepcopy
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from ..corpus.records import Fields
from ..corpus.sources import InputFormat, Source
from ..display.page import Page
from ..display.query import WORD, typed_form
from ..display.sketch import Sketch, SketchMaker, sketcher_of
from ..display.sketch_page import sketch_page
from ..grammar.patterns import plain_frame
from ..grammar.relations import relation_of
from ..grammar.scheme import from_source
from ..grammar.tally import AFFINITY, HEADWORD, PATTERN
from ..lang import SHIPPED, conventions_for
from ..lexicon.counts import frequency_relation
from ..lexicon.lexicon import KIND, Lexicon
from ..lexicon.sketches import Sketcher
from ..pipeline.loading import load_model
from ..util import storage
from ..util.caching import Memo
from ..util.errors import FormatError, reporting_damage
from ..util.files import list_files
from ..util.threads import available_cores
from .concordance import Concordance
from .database import CorpusFile
from .entries import FORM, Key
from .indexing import count_lexicon, index_files
from .keyness import Keyness, compare_lexicons
from .queries import Query, key_query, lemma_keys, pattern_query, phrase_query

PAGE_HITS = 25  # in each concordance of a sketch's page


class CorpusSketch(Sketch):
    """A sketch on whose page each collocate and each frame opens its concordance."""

    corpus: "Corpus"

    def html(self) -> str:
        found = deepcopy(dict(self))
        for entry in found["entries"]:
            lemma, search = entry["lemma"], self.corpus._search_lemma
            for column in entry["relations"]:
                for row in column["collocates"]:
                    hits = search(lemma, row["lemma"], column["heading"], column["configuration"])
                    row["concordance"] = hits.data(PAGE_HITS)
            for row in entry["frames"]:
                row["concordance"] = search(lemma, frame=row["frame"]).data(PAGE_HITS)
        return Page(sketch_page(found))


class Corpus:
    """A file that `index` has made. It needs no pipeline."""

    def __init__(self, path: str | Path) -> None:
        self.path, self._file = Path(path), CorpusFile(Path(path))
        if "scheme" not in (settings := self._file.settings()):
            raise FormatError(f"{path} holds no text yet. Run `spacy-lexaff index` again.")
        with reporting_damage(str(path)):
            self.lang, self._scheme = settings["lang"], from_source(settings["scheme"])
        self._lists = conventions_for(self.lang).clause_words
        self._relations = Memo(partial(relation_of, self._scheme))

    @cached_property
    def lexicon(self) -> Lexicon:
        """Give the stored counts or, if indexing was cut short, count what is there."""
        query = "SELECT data FROM lexicon WHERE sentences = ?"
        for (data,) in self._file.select(query, self._file.size()):
            with reporting_damage(str(self.path)):
                return Lexicon.from_dict(storage.unpack(KIND, data, str(self.path)))
        return count_lexicon(self._file, self._scheme)

    @cached_property
    def _maker(self) -> SketchMaker:
        sketcher = Sketcher([self.lexicon], conventions_for(self.lang).frame_words)
        return SketchMaker(sketcher, self._lemmatize, self.lang)

    def _lemmatize(self, form: str) -> list[tuple[str, str]]:
        return [(form, ""), *((lemma, "") for _, _, lemma, _ in self._file.rows(FORM, "", form))]

    def _lemmas(self, form: str) -> list[str]:
        """Take a word as a lemma if it is one, and else as a form of others."""
        own, *others = (lemma for lemma, _ in self._lemmatize(form))
        return [own] if self._file.count(*lemma_keys([own])) else others

    def _headwords(self, typed: str) -> list[str]:
        """Give the lemmas that a word or an expression has in the lexicon."""
        if len(WORD.findall(typed)) == 1:
            return self._lemmas(typed)
        return list(dict.fromkeys(lemma for lemma, _ in self._maker.keys(typed)))

    def _kind(self, lemma: str, usual: str) -> str:
        sketcher = self._maker.sketcher
        return usual if sketcher.table_for(lemma) is sketcher.pairs else HEADWORD

    def _pair_keys(
        self, lemma: str, others: list[str] | None, names: tuple[str, ...]
    ) -> Iterator[Key]:
        """Give a lemma's pairs with the `others`, or with any word. Each of the `names` must be
        the relation's configuration, its word or its heading."""
        table, kind = self._maker.sketcher.table_for(lemma), self._kind(lemma, AFFINITY)
        for governs in (True, False):
            for name, *ends, _ in table.rows(*(lemma, None)[:: 1 if governs else -1]):
                other = ends[governs]
                if other and (others is None or other in others) and (own := self._relations[name]):
                    if {name, own.word, own.heading(lemma, governs)}.issuperset(names):
                        yield kind, name, str(ends[0]), str(ends[1])

    def _frame_keys(self, lemma: str, wanted: str) -> Iterator[Key]:
        for pattern, words in self._maker.sketcher.frame_wordings(lemma).items():
            if wanted in (plain_frame(pattern), words):
                yield self._kind(lemma, PATTERN), "", lemma, pattern

    def _search_lemma(
        self, lemma: str, other: str = "", *names: str, frame: str = ""
    ) -> Concordance:
        """Find the hits behind one row of a sketch."""
        keys = self._frame_keys(lemma, frame) if frame else self._pair_keys(lemma, [other], names)
        query = key_query(set(keys), self._scheme, self._lists)
        return Concordance(self._file, query, frame or f"{lemma}, {names[0]}: {other}", 0.0)

    def _pair_query(self, sides: list[list[str]], relation: str | None) -> Query:
        """A side that the lexicon lacks may be a name or a number, which its placeholder finds."""
        sketcher = self._maker.sketcher
        named = [side for side in sides if not any(map(sketcher.groups, side))]
        placeholders = [
            rule["lemma"] for rule in self._scheme.data["categories"] if "lemma" in rule
        ]
        sides = [placeholders if side in named else side for side in sides]
        first, *second = sorted(
            sides, key=lambda side: all(self._kind(x, "") != HEADWORD for x in side)
        )
        names = (relation,) if relation else ()
        keys = {
            key
            for lemma in first
            for key in self._pair_keys(lemma, second[0] if second else None, names)
        }
        return key_query(keys, self._scheme, self._lists, named)

    def _word_query(
        self, typed: str, collocate: str | None, relation: str | None, frame: str | None
    ) -> Query:
        lemmas, words = self._headwords(typed), WORD.findall(typed)
        if frame:
            keys = {key for lemma in lemmas for key in self._frame_keys(lemma, frame)}
            return key_query(keys, self._scheme, self._lists)
        if collocate or relation:
            other = [self._headwords(typed_form(collocate))] if collocate else []
            return self._pair_query([lemmas, *other], relation)
        if len(words) > 1 and (known := [x for x in lemmas if self._kind(x, "") == HEADWORD]):
            groups = self._maker.sketcher.groups
            keys = {(HEADWORD, frequency_relation(g), x, "") for x in known for g in groups(x)}
            return key_query(keys, self._scheme, self._lists)
        if len(words) > 1:
            return phrase_query([[lemma for lemma, _ in self._lemmatize(word)] for word in words])
        return phrase_query([lemmas])

    def search(
        self,
        word: str | None = None,
        collocate: str | None = None,
        relation: str | None = None,
        frame: str | None = None,
        pattern: list[dict[str, Any]] | None = None,
        min_prob: float = 0.0,
    ) -> Concordance:
        """Find a lemma or an expression, alone, with a `collocate` or a `relation`, or in a
        `frame`; or else a DependencyMatcher `pattern`."""
        if not 0 <= min_prob <= 1:
            raise ValueError(f"`min_prob` must lie between 0 and 1, not {min_prob}.")
        asked = [part for part in (word, relation, collocate, frame) if part is not None]
        if (word is None) == (pattern is None) or asked and pattern or frame and len(asked) > 2:
            raise ValueError(
                "Search for a pattern, or for a word with a frame or with a collocate."
            )
        if word is None:
            query = pattern_query(pattern, spacy.blank(self.lang).vocab)
        else:
            query = self._word_query(typed_form(word), collocate, relation, frame)
        return Concordance(self._file, query, " · ".join(asked) or "pattern", min_prob)

    def sketch(self, word: str, limit: int = 10, versus: str | None = None) -> Sketch:
        """Give a word's sketch in this corpus alone."""
        found = CorpusSketch(self._maker.sketch(word, limit, versus))
        found.corpus = self
        return found

    def compare(self, other: "Corpus | Language | None" = None, limit: int = 20) -> Keyness:
        """Tell what sets this corpus apart from another, or from a pipeline's lexicon.

        The default is the bundled pipeline of its language, or else the one that parsed it.
        """
        if other is None:
            is_bundled = (
                self.lang in SHIPPED and conventions_for(self.lang).scheme == self._scheme.name
            )
            other = load_model(self.lang if is_bundled else self._file.settings()["model"])
        if isinstance(other, Corpus):
            side = other.path.name, other._maker.sketcher
        else:
            side = f"the lexicon of {other.lang}_{other.meta['name']}", sketcher_of(other)
        return compare_lexicons([(self.path.name, self._maker.sketcher), side], limit)


def index(
    files: str | Path | Iterable[str | Path],
    output: str | Path,
    model: str | None = None,
    workers: int | None = 1,
    input_format: str | None = None,
    encoding: str | None = None,
    text_field: str | None = None,
    id_field: str | None = None,
) -> Corpus:
    """Parse files or folders into a corpus, or add them to one. An interrupted run resumes."""
    paths = list_files(map(Path, [files] if isinstance(files, str | Path) else files))
    kind = InputFormat(input_format) if input_format else None
    read = partial(
        Source, encoding=encoding, fields=Fields(text_field, id_field), input_format=kind
    )
    index_files(paths, Path(output), model, workers or available_cores(), read)
    return Corpus(output)
