"""`spacy_lexaff.sketch`: what a pipeline's lexicon knows of a word."""

from collections.abc import Iterable
from typing import NamedTuple

from spacy.language import Language

from ..lang import SHIPPED, Conventions, conventions_for
from ..lexicon.lexicon import Lexicon
from ..lexicon.sketches import Sketcher, difference
from ..morphology.spelling import fold
from ..pipeline.loading import load
from ..pipeline.order import lexical_pipes
from ..rerank.explaining.reasons import times
from .examples import add_examples
from .html import Page
from .query import (
    WORD,
    Lemmatizer,
    commonest_pair,
    entry_keys,
    inflections_of,
    pipeline_lemmatizer,
    typed_form,
)
from .sketch_page import sketch_page
from .sketch_text import sketch_text
from .sketch_views import add_views

NO_NAMES = "Names are left out of sketches, so only common words were looked up."


class Sketch(dict):
    """Plain data, which prints as columns and shows in a notebook as a page."""

    def __str__(self) -> str:
        return sketch_text(self)

    def html(self) -> str:
        """A self-contained page."""
        return sketch_page(self)

    def _repr_html_(self) -> str:
        return Page(self.html())._repr_html_()


def sketcher_of(nlp: Language) -> Sketcher:
    lexicons = [pipe.lexicon for pipe in lexical_pipes(nlp)]
    return Sketcher(lexicons, conventions_for(nlp.lang).frame_words)


class SketchMaker(NamedTuple):
    """Makes sketches from a pipeline's lexicon, a lexicon file or a corpus."""

    sketcher: Sketcher
    lemmatize: Lemmatizer
    lang: str

    def keys(self, word: str) -> list[tuple[str, str]]:
        lists = conventions_for(self.lang).clause_words
        return entry_keys(self.sketcher, typed_form(word), self.lemmatize, lists)

    def _verb_keys(self, phrase: str) -> list[tuple[str, str]]:
        """Find the verb in a phrase of two words, such as a particle's or a pronoun's."""
        words = WORD.findall(typed_form(phrase))
        found = (key for word in words if len(words) == 2 for key in self.keys(word))
        verbs = [key for key in found if key[1] == "V"]
        return [max(verbs, key=lambda key: self.sketcher.frequency("V", key[0]))] if verbs else []

    def _versus(self, words: tuple[str, str], limit: int, min_count: int | None) -> Sketch:
        found = list(map(self.keys, words))
        for word, lemmas in zip(words, found):
            if not lemmas:
                near = ", ".join(self.sketcher.near(fold(word)))
                raise ValueError(
                    f"The lexicon has nothing on {word!r}." + (f" Try {near}." if near else "")
                )
        pairs = [(a, b) for a in found[0] for b in found[1] if a[1] == b[1]]
        if not pairs:
            raise ValueError(f"{words[0]!r} and {words[1]!r} are not of one part of speech.")
        first, second = (self.sketcher.entry(*key, None, min_count) for key in pairs[0])
        return Sketch(
            word=words[0], entries=[], suggestions=[], versus=difference(first, second, limit)
        )

    def sketch(
        self, word: str, limit: int, versus: str | None, min_count: int | None = None
    ) -> Sketch:
        if limit < 1:
            raise ValueError("`limit` must be at least 1.")
        if versus is not None:
            return self._versus((word, versus), limit, min_count)
        keys, note = self.keys(word), NO_NAMES if word.strip().istitle() else ""
        if (
            not keys
            and (pair := commonest_pair(self.sketcher, typed_form(word), self.lemmatize))[0]
        ):
            note = f"{word!r} has no sketch. Its words were seen together {times(pair[0])}."
            keys = self.keys(pair[1])[:1]
        elif not keys and not len(self.sketcher.headwords) and (keys := self._verb_keys(word)):
            note = f"This lexicon counts {word!r} with the other uses of {keys[0][0]!r}."
        entries = [self.sketcher.entry(*key, limit, min_count) for key in keys]
        near = [] if entries else self.sketcher.near(fold(word))
        return Sketch(word=word, entries=entries, suggestions=near, note=note)


def lexicon_maker(lexicon: Lexicon) -> SketchMaker:
    """Read a lexicon alone. If its scheme is a bundled language's, that pipeline gives lemmas."""
    for lang in SHIPPED:
        if lexicon.scheme.name in ((own := conventions_for(lang)).scheme, own.spacy_scheme):
            sketcher = Sketcher([lexicon], own.frame_words)
            return SketchMaker(sketcher, pipeline_lemmatizer(load(lang), sketcher), lang)
    sketcher = Sketcher([lexicon], Conventions().frame_words)
    return SketchMaker(sketcher, lambda form: [(form, "")], "xx")


def sketch(
    nlp: Language,
    word: str,
    limit: int = 10,
    versus: str | None = None,
    examples: Iterable[str] | None = None,
    min_count: int | None = None,
) -> Sketch:
    """A word's sketch, with up to `limit` collocates in each relation.

    The word can be inflected, or an expression. With `versus`, the sketch shows where the two words
    differ. From the texts in `examples`, it takes sentences that show each collocation.
    """
    if versus is not None and examples is not None:
        raise ValueError("Examples are found for one word, not for a comparison.")
    sketcher = sketcher_of(nlp)
    found = SketchMaker(sketcher, pipeline_lemmatizer(nlp, sketcher), nlp.lang).sketch(
        word, limit, versus, min_count
    )
    for entry in found["entries"]:
        add_views(nlp, sketcher, entry)
    if examples is not None and found["entries"]:
        texts = [examples] if isinstance(examples, str) else examples
        add_examples(nlp, found["entries"], texts, sketcher.scheme, inflections_of(nlp))
    return found
