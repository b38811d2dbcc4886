"""`spacy_lexaff.index` and `spacy_lexaff.Corpus`."""

import logging
from collections.abc import Iterable, Iterator
from copy import deepcopy
from functools import cached_property, partial
from itertools import product
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from ..corpus.sources import InputFormat, ReadingOptions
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
from .entries import Key
from .indexing import count_lexicon, index_files
from .keyness import Keyness, compare_lexicons
from .queries import Query, key_query, pattern_query, phrase_query
from .typed_words import WILDCARD, TypedWords

LISTED_MARKERS = 20  # in the message for an unknown relation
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
        return sketch_page(found)


class Corpus:
    """A file that `index` has made. It needs no pipeline."""

    def __init__(self, path: str | Path) -> None:
        self.path, self._file = Path(path), CorpusFile(Path(path))
        if "scheme" not in (settings := self._file.settings()):
            raise FormatError(f"{path} holds no text yet. Run `spacy-lexaff index` again.")
        if unfinished := [source.name for source in self._file.sources() if not source.done]:
            more = f" and {len(unfinished) - 1:,} more" if len(unfinished) > 1 else ""
            raise FormatError(
                f"{path} is unfinished: it lacks text of {unfinished[0]}{more}. Run the same "
                "`spacy-lexaff index` again, which resumes."
            )
        with reporting_damage(str(path)):
            self.lang, self._scheme = settings["lang"], from_source(settings["scheme"])
        self._lists = conventions_for(self.lang).clause_words
        self._words = TypedWords(self._file, conventions_for(self.lang))
        self._relations = Memo(partial(relation_of, self._scheme))

    @cached_property
    def lexicon(self) -> Lexicon:
        """Give the stored counts or, if indexing ended before it stored them, count again."""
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
        return [(lemma, "") for lemma in (form, *self._words.lemmas_of_form(form))]

    def _headwords(self, typed: str) -> list[str]:
        """Give the lemmas that a word or an expression has in the lexicon."""
        if (lemmas := self._words.lemmas(typed)) or len(WORD.findall(typed)) == 1:
            return lemmas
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

    def _check_relation(self, relation: str, lemmas: list[str]) -> None:
        """Refuse a relation that neither the scheme nor the corpus has."""
        plain = [rule["name"] for rule in self._scheme.data["configurations"]]
        names = [name for name in plain if "{}" not in name] + list(
            self.lexicon.affinities.relations
        )
        relations = list(filter(None, map(self._relations.__getitem__, names)))
        known = {name for own in relations for name in (own.configuration, own.word)}
        for own, lemma, governs in product(relations, lemmas or [""], (True, False)):
            known.add(own.heading(lemma, governs))
        if relation not in known:
            words = sorted({own.word for own in relations if not own.marker})
            markers = sorted({own.marker for own in relations if own.marker}, key=len)
            raise ValueError(
                f"There is no relation {relation!r}. There are {', '.join(words)}, and the "
                f"prepositions of this corpus: {', '.join(markers[:LISTED_MARKERS]) or 'none'}."
            )

    def _frame_query(self, lemmas: list[str], frame: str) -> Query:
        keys = {key for lemma in lemmas for key in self._frame_keys(lemma, frame)}
        wordings = map(self._maker.sketcher.frame_wordings, lemmas)
        known = sorted({words for own in wordings for words in own.values() if words})
        if known and not keys:
            raise ValueError(f"The corpus has no frame {frame!r}. It has: {'; '.join(known)}.")
        return key_query(keys, self._scheme, self._lists)

    def _word_query(self, typed: str, exact: bool) -> tuple[Query, list[str]]:
        """Give the query for a word or an expression alone, and any notes on how it was read."""
        if not exact and len(WORD.findall(typed)) > 1 and not self._words.lemmas(typed):
            lemmas = self._headwords(typed)
            if known := [lemma for lemma in lemmas if self._kind(lemma, "") == HEADWORD]:
                groups = self._maker.sketcher.groups
                keys = {(HEADWORD, frequency_relation(g), x, "") for x in known for g in groups(x)}
                return key_query(keys, self._scheme, self._lists), []
        words = [self._words.read(text, exact) for text in typed.split()]
        return phrase_query(words), list(map(self._words.note, words))

    def _linked_query(
        self, typed: list[str], relation: str | None, frame: str | None
    ) -> tuple[Query, list[str]]:
        """Give the same for a word with a frame, or with a collocate or a relation."""
        sides = list(map(self._headwords, typed))
        notes = [
            f"“{text}” was taken as a form of “{'” or “'.join(lemmas)}”."
            for text, lemmas in zip(typed, sides)
            if lemmas and text not in lemmas
        ]
        if frame:
            return self._frame_query(sides[0], frame), notes
        if relation:
            self._check_relation(relation, sides[0])
        return self._pair_query(sides, relation), notes

    def search(
        self,
        word: str | None = None,
        collocate: str | None = None,
        relation: str | None = None,
        frame: str | None = None,
        pattern: list[dict[str, Any]] | None = None,
        min_prob: float = 0.0,
        exact: bool = False,
    ) -> Concordance:
        """Find a lemma or an expression, alone, with a `collocate` or a `relation`, or in a
        `frame`; or else a DependencyMatcher `pattern`. With `exact`, find a spelling alone."""
        if not 0 <= min_prob <= 1:
            raise ValueError(f"`min_prob` must lie between 0 and 1, not {min_prob}.")
        asked = [part for part in (word, relation, collocate, frame) if part is not None]
        if (word is None) == (pattern is None) or asked and pattern or frame and len(asked) > 2:
            raise ValueError(
                "Search for a pattern, or for a word with a frame or with a collocate."
            )
        if exact and len(asked) != 1:
            raise ValueError("An exact search takes only a word or a phrase.")
        typed = [typed_form(text) for text in (word, collocate) if text is not None]
        notes: list[str] = []
        if word is None:
            query = pattern_query(pattern, spacy.blank(self.lang).vocab)
        elif len(asked) == 1:
            query, notes = self._word_query(typed[0], exact)
        else:
            query, notes = self._linked_query(typed, relation, frame)
        title, note = " · ".join(asked) or "pattern", " ".join(filter(None, notes))
        found = Concordance(self._file, query, title, min_prob, note)
        if any(map(WILDCARD.search, typed)) and not found.count:
            raise ValueError(
                "A word to search for takes no wildcards. Use a pattern with a regular expression, "
                'as in [{"RIGHT_ID": "w", "RIGHT_ATTRS": {"LOWER": {"REGEX": "^mang"}}}].'
            )
        return found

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
    options = ReadingOptions(kind, encoding, text_field, id_field)
    notify = logging.getLogger("spacy_lexaff").info
    index_files(paths, Path(output), model, workers or available_cores(), options, notify)
    return Corpus(output)
