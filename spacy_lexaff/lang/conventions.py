"""The interface that a language fills in, and the registry of languages."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from random import Random
from typing import NamedTuple

import catalogue
import numpy as np
from spacy.language import Language
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc, Span, Token
from spacy.util import get_lang_class, registry

from ..grammar.clause_words import ClauseWords
from ..grammar.frames import functions_of
from ..grammar.patterns import EXTRA
from ..grammar.scheme import NEUTRAL, Scheme, load_scheme
from ..models.token_table import TokenTable
from ..morphology.inflections import FormAnalysis
from ..treebank.sentence import Sentence, Word

# By spaCy's language code: a function that returns the language's Conventions.
languages = catalogue.create("spacy_lexaff", "languages", entry_points=True)
LANGUAGE_TOKENIZER = "spacy-lexaff.LanguageTokenizer.v1"

Rows = Iterable[tuple[str, list[str]]]  # a file's lines: where each is, and its tabbed fields


class Morphology(NamedTuple):
    """From a dictionary of forms: each spelling's properties, and (form, UPOS, lemma) entries."""

    properties: dict[str, set[str]]
    lemmas: list[tuple[str, str, str]]
    readings: list[FormAnalysis]  # in lower case, with UD's tags, features and choice of lemma
    prefixes: tuple[str, ...]  # which make new words that inflect like the old


class Cutting(NamedTuple):
    """A language's own rules for the tokens that stand for several words."""

    hosts: Callable[
        [Mapping[str, int]], Iterable[str]
    ]  # of a text's words, those that take clitics
    words: Callable[[str, Container[str]], tuple[str, ...]]  # those of a token, given the hosts
    is_whole: Callable[[Token], bool]  # whether its context keeps such a token in one piece


def _unchanged(sentence: Sentence) -> Sentence:
    return sentence


def _functions(verb: str, frame: str) -> str:
    return " + ".join([verb, *(name.removeprefix(EXTRA) for name in functions_of(frame))])


@dataclass(frozen=True)
class Conventions:
    """Every field is optional: the defaults serve any language that spaCy can tokenize."""

    tokenizer: str = "spacy.Tokenizer.v1"  # its registered name
    tagger_name: str = "morphologizer"  # what sets `pos_` in spaCy's own pipelines for it
    # For each token: 1 where a sentence starts, -1 where none does, and 0 for the senter to decide.
    # With -2, the senter needs strong evidence for a start.
    boundaries: Callable[[Doc], np.ndarray] | None = None
    # Abbreviations of chat, and the words that they stand for.
    shorthand: Mapping[str, str] = field(default_factory=dict)
    # Retypes a training sentence as ordinary text might have it.
    retype: Callable[[Sentence, Random], Sentence] | None = None
    # Turns a Doc's contractions into the treebank's multiword tokens.
    expand: Callable[[Sentence], Sentence] = _unchanged
    # In place of spaCy's, where that expects other labels than UD's.
    noun_chunks: Callable[[Doc | Span], Iterator[tuple[int, int, int]]] | None = None
    # A verb's frame in words, for its sketch; None for one that is not worth showing.
    frame_words: Callable[[str, str], str | None] = _functions
    # Verbs that the thesaurus never generalizes.
    auxiliaries: tuple[str, ...] = ()
    # Brings another treebank's sentence to the conventions of the language's main one.
    harmonize: Callable[[Sentence], Sentence] = _unchanged
    # Rewrites, in place, the analyses that only the other treebanks have. A teacher that learned
    # from them repeats those on text like theirs, so its labels pass through this.
    convert: Callable[[Sequence[Word]], None] | None = None
    # So many model-labelled training sentences, from a file of word lists.
    patterns: Callable[[Path, int], Iterator[Sentence]] | None = None
    # The (verb, frame) pairs of a valency dictionary.
    valency: Callable[[Rows, Scheme], set[tuple[str, str]]] | None = None
    morphology: Callable[[Rows], Morphology] | None = None
    # Rewrites a training sentence as a headline.
    headline: Callable[[Sentence, Random], Sentence] | None = None
    # The registered name of its scheme for UD trees. Without one, it gets the neutral scheme.
    scheme: str | None = None
    # For a UPOS tag, the fine tags that go with it, where its treebank has such.
    fine_tags: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # The words that negate, report, control and so on, for facts and enhanced dependencies.
    clause_words: ClauseWords = ClauseWords()
    # The registered scheme of spaCy's own pipelines for it, if their labels are not UD's.
    spacy_scheme: str | None = None
    # In place of spaCy's own tokenizer in an imitation: one that gives the same tokens sooner.
    spacy_tokenizer: str = "spacy.Tokenizer.v1"
    # For the placeholders of `frame_words`, what a dictionary writes, such as "sth" for "N".
    fillers: Mapping[str, str] = field(default_factory=dict)
    # Rewrites a training sentence as a command.
    imperative: Callable[[Sentence, Random], Sentence] | None = None
    # Mends the lemmas that depend on the trees.
    relemmatize: Callable[[TokenTable], None] | None = None
    # In place of the rules for multiword tokens that are learned from the treebank.
    cutting: Cutting | None = None
    # Gives a tree UD's finer labels, for its facts, where the treebank lacks those.
    refine: Callable[[Sequence[Word]], Sequence[Word]] = list
    # Mends the features that depend on the trees.
    reinflect: Callable[[TokenTable], None] | None = None
    # Rewrites, in place, the analyses that its main treebank has from an earlier version of UD.
    modernize: Callable[[list[Word]], None] | None = None
    # Converts an archive of constituent trees.
    constituents: Callable[[Path], Iterator[Sentence]] | None = None
    # Makes a dictionary of forms with the help of raw text, where none can be shipped.
    induce_morphology: Callable[[Iterable[str]], Morphology] | None = None

    def frame_pattern(self, verb: str, frame: str) -> str | None:
        """Write a frame for an explanation, with the language's own words for what fills it."""
        if (words := self.frame_words(verb, frame)) is None:
            return None
        return " ".join(self.fillers.get(word, word) for word in words.split(" "))

    def make_tokenizer(self, nlp: Language) -> Tokenizer:
        return registry.tokenizers.get(self.tokenizer)()(nlp)

    def need(self, name: str) -> Callable:
        """A field without a default, which the language must have filled in."""
        if (found := getattr(self, name)) is None:
            raise ValueError(f"This language has no reader of {name} files.")
        return found


@lru_cache(maxsize=64)
def conventions_for(code: str) -> Conventions:
    return languages.get(code)() if code in languages else Conventions()


def _own_tokenizer(nlp: Language) -> Tokenizer:
    return conventions_for(nlp.lang).make_tokenizer(nlp)


def language_tokenizer() -> Callable[[Language], Tokenizer]:
    """Give any pipeline the tokenizer that its language's Conventions name."""
    return _own_tokenizer


def default_scheme(code: str) -> Scheme:
    """Give the scheme for a language's UD trees, where no pipeline or treebank says more."""
    return _registered_scheme(conventions_for(code).scheme or NEUTRAL)


def scheme_of_labels(code: str, labels: Iterable[str], otherwise: Scheme) -> Scheme:
    """Recognize a tree of spaCy's own pipelines, which name no scheme, by its labels."""
    if (name := conventions_for(code).spacy_scheme) and otherwise is default_scheme(code):
        if not _registered_scheme(name).data["universal"].keys().isdisjoint(labels):
            return _registered_scheme(name)
    return otherwise


_registered_scheme = lru_cache(maxsize=16)(load_scheme)


def check_language(code: str) -> None:
    try:
        get_lang_class(code)
    except ImportError:
        raise ValueError(
            f"spaCy has no language {code!r}. Use xx, which serves for any language."
        ) from None
