"""`spacy_lexaff.sketch`: what a pipeline's lexicon knows of a word."""

from collections.abc import Iterable
from typing import Any

from spacy.language import Language

from ..lang import conventions_for
from ..lexicon.sketches import Sketcher, difference
from ..morphology.inflections import Inflections
from ..morphology.spelling import clean, fold
from ..pipeline.order import lexical_pipes, pipe_names_by_factory
from .examples import add_examples
from .page import Page
from .sketch_page import sketch_page
from .sketch_text import sketch_text
from .sketch_views import add_views

GROUP_OF = {"NOUN": "N", "VERB": "V", "ADJ": "A", "ADV": "R"}
MINOR = 0.01  # an entry under this share of the commonest is most often the tagger's errors


class Sketch(dict):
    """Plain data, which prints as columns and shows in a notebook as a page."""

    def __str__(self) -> str:
        return sketch_text(self)

    def html(self) -> str:
        """A self-contained page."""
        return Page(sketch_page(self))

    def _repr_html_(self) -> str:
        return Page(sketch_page(self))._repr_html_()


def sketcher_of(nlp: Language) -> Sketcher:
    lexicons = [pipe.lexicon for pipe in lexical_pipes(nlp)]
    return Sketcher(lexicons, conventions_for(nlp.lang).frame_words)


def _inflections(nlp: Language) -> Inflections | None:
    pipes: list[Any] = [
        nlp.get_pipe(name) for name in pipe_names_by_factory(nlp, "lexaff_dictionary")
    ]
    return pipes[0].dictionary.inflections if pipes else None


def _lemmas(nlp: Language, sketcher: Sketcher, word: str) -> list[tuple[str, str]]:
    """The (lemma, group) pairs that the word can be a form of: its own first, then by count."""
    if not (typed := clean(word).lower().strip()) or len(typed) > 100:
        raise ValueError("The lemma is empty." if not typed else "The word is too long.")
    inflections = _inflections(nlp)
    readings = inflections.readings(fold(typed)) if inflections else []
    readings = [reading for reading in readings if reading.form == fold(typed)] or readings
    found = {(reading.lemma, GROUP_OF.get(reading.pos, "")) for reading in readings}
    found |= {(lemma.replace("oe", "œ"), group) for lemma, group in found}
    if not any(group in sketcher.groups(lemma) for lemma, group in found):
        lemma = typed if sketcher.groups(typed) else nlp(typed)[0].lemma_.lower()
        found = {
            (lemma, group) for group in sketcher.groups(lemma) if " " not in typed or lemma == typed
        }
    counts = {(lemma, group): sketcher.groups(lemma).get(group, 0) for lemma, group in found}
    kept = [key for key, count in counts.items() if count > MINOR * max(counts.values())]
    return sorted(kept, key=lambda key: (key[0] != typed, -counts[key], key))


def _versus(nlp: Language, sketcher: Sketcher, words: tuple[str, str], limit: int) -> Sketch:
    found = [_lemmas(nlp, sketcher, word) for word in words]
    for word, lemmas in zip(words, found):
        if not lemmas:
            near = ", ".join(sketcher.near(fold(word)))
            raise ValueError(
                f"The lexicon has nothing on {word!r}." + (f" Try {near}." if near else "")
            )
    pairs = [(a, b) for a in found[0] for b in found[1] if a[1] == b[1]]
    if not pairs:
        raise ValueError(f"{words[0]!r} and {words[1]!r} are not of one part of speech.")
    first, second = (sketcher.entry(*key, None) for key in pairs[0])
    return Sketch(
        word=words[0], entries=[], suggestions=[], versus=difference(first, second, limit)
    )


def sketch(
    nlp: Language,
    word: str,
    limit: int = 10,
    versus: str | None = None,
    examples: Iterable[str] | None = None,
) -> Sketch:
    """A word's sketch, with up to `limit` collocates in each relation.

    The word can be inflected. With `versus`, the sketch shows where the two words differ. From the
    texts in `examples`, it takes sentences that show each collocation.
    """
    if limit < 1:
        raise ValueError("`limit` must be at least 1.")
    sketcher = sketcher_of(nlp)
    if versus is not None:
        if examples is not None:
            raise ValueError("Examples are found for one word, not for a comparison.")
        return _versus(nlp, sketcher, (word, versus), limit)
    entries = [sketcher.entry(*key, limit) for key in _lemmas(nlp, sketcher, word)]
    for entry in entries:
        add_views(nlp, sketcher, entry)
    if examples is not None and entries:
        texts = [examples] if isinstance(examples, str) else examples
        add_examples(nlp, entries, texts, sketcher.scheme, _inflections(nlp))
    return Sketch(
        word=word, entries=entries, suggestions=[] if entries else sketcher.near(fold(word))
    )
