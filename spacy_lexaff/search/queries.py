"""The kinds of search: each says which sentences can match, and finds its matches in one."""

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from spacy.matcher import DependencyMatcher, Matcher
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..corpus.docs import gold_doc
from ..corpus.gold import gold_analysis
from ..grammar.clause_words import ClauseWords
from ..grammar.scheme import Scheme
from ..treebank.misc import NO_SPACE
from ..treebank.sentence import Sentence, Word
from .entries import LEMMA, Key, plain_form, tree_keys

NOT_STORED = ("ENT_", "_")
# The ways of fitting a pattern that may be tried: in any case, and more for each sentence read.
FREE_TRIES, TRIES_A_SENTENCE = 3_000_000, 5_000


class Match(NamedTuple):
    words: Sequence[int]
    arcs: Collection[int]  # the words on whose arcs it rests


class Query(NamedTuple):
    """A sentence `needs` one key of each group. If every one of the `keys` is a match, they are
    given, so that matches can be counted without reading them."""

    needs: list[Collection[Key]]
    matches: Callable[[Sentence], Iterable[Match]]
    keys: Collection[Key] | None = None


def lemma_keys(lemmas: Iterable[str]) -> list[Key]:
    return [(LEMMA, "", lemma, "") for lemma in lemmas]


class TypedWord(NamedTuple):
    """A word of a query, as spaces delimit it, and the keys of what it may be in the corpus.

    It matches one token that has one of its `lemmas`, or tokens that spell it without a space.
    `firsts` and `lasts` have the keys of those at either end.
    """

    text: str
    lemmas: Collection[str]
    firsts: Collection[Key] = ()
    lasts: Collection[Key] = ()

    def end_of_match(self, words: Sequence[Word], start: int) -> int | None:
        """Give the place after the tokens that match from `start`, or None."""
        if start < len(words) and words[start].lemma.lower() in self.lemmas:
            return start + 1
        rest = self.text
        for i in range(start, len(words) if self.firsts else 0):
            form = plain_form(words[i].form)
            is_whole = i == start and form == rest
            if is_whole and self.lemmas:
                return None  # a form of another lemma
            if rest == form:
                return i + 1
            if not rest.startswith(form) or words[i].misc != NO_SPACE:
                return None
            rest = rest.removeprefix(form)
        return None


def phrase_query(typed: Sequence[TypedWord]) -> Query:
    """Find runs of tokens that match these words in turn."""

    def matches(sentence: Sentence) -> Iterator[Match]:
        for start in range(len(sentence.words)):
            end: int | None = start
            for word in typed:
                if end is not None:
                    end = word.end_of_match(sentence.words, end)
            if end is not None:
                yield Match(range(start, end), ())

    needs: list[Collection[Key]] = []
    for word in typed:
        whole = lemma_keys(word.lemmas)
        needs.append([*whole, *word.firsts])
        if word.lasts:
            needs.append([*whole, *word.lasts])
    is_countable = len(typed) == 1 and not typed[0].firsts
    return Query(needs, matches, needs[0] if is_countable else None)


def key_query(
    keys: set[Key], scheme: Scheme, lists: ClauseWords, names: Sequence[Collection[str]] = ()
) -> Query:
    """Find pairs, frames or headwords. Keys know no name, so a match also needs one lemma of each
    group of `names`."""

    def matches(sentence: Sentence) -> Iterator[Match]:
        for key, words in tree_keys(gold_analysis(sentence, scheme), lists):
            if key in keys:
                lemmas = {sentence.words[i].lemma.lower() for i in words}
                if not any(map(lemmas.isdisjoint, names)):
                    yield Match(words, set(words[1:]))

    return Query([keys, *map(lemma_keys, names)], matches, None if names else keys)


def _arcs_between(sentence: Sentence, words: Collection[int]) -> Iterator[int]:
    """Give the words on the paths from each of these up to any other."""
    for word in words:
        path = [word]
        while (head := sentence.words[path[-1]].head) != path[-1] and head not in words:
            path.append(head)
        yield from path if head != path[-1] else ()


class _Budget:
    """Stops a pattern that would run for minutes.

    spaCy tries every way of giving each node one of the tokens that fit it.
    """

    def __init__(self, nodes: list[dict[str, Any]], vocab: Vocab) -> None:
        self.left, self.size = FREE_TRIES, len(nodes)
        self.fitting = Matcher(vocab)
        for number, node in enumerate(nodes):
            self.fitting.add(f"node {number}", [[node]])

    def spend_on(self, doc: Doc) -> None:
        counts = Counter(node for node, _, _ in self.fitting(doc))
        tries = math.prod(counts.values()) if len(counts) == self.size else 0
        self.left = min(self.left + TRIES_A_SENTENCE, FREE_TRIES) - tries
        if self.left < 0:
            raise ValueError(
                "The pattern fits sentences in too many ways to try them all. Give more of its "
                "nodes a LEMMA, a POS or a DEP."
            )


def _lemma_needs(nodes: list[dict[str, Any]]) -> list[Collection[Key]]:
    """Give a group of keys for each node that names its lemmas."""
    needs: list[Collection[Key]] = []
    for wanted in (node.get("LEMMA") for node in nodes):
        lemmas = [wanted] if isinstance(wanted, str) else (wanted or {}).get("IN")
        if lemmas:
            needs.append(lemma_keys(lemma.lower() for lemma in lemmas))
    return needs


def pattern_query(pattern: Any, vocab: Vocab) -> Query:
    """Find a DependencyMatcher pattern, through the index if it names a lemma."""
    matcher = DependencyMatcher(vocab, validate=True)
    try:
        nodes = [
            {name.upper(): value for name, value in node["RIGHT_ATTRS"].items()} for node in pattern
        ]
        matcher.add("pattern", [pattern])
    except re.error as error:
        raise ValueError(
            f"The regular expression {error.pattern!r} is not valid: {error}."
        ) from None
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise ValueError(f"That is no DependencyMatcher pattern: {error}") from None
    if lacking := [name for node in nodes for name in node if name.startswith(NOT_STORED)]:
        raise ValueError(
            f"A corpus stores no entities or extensions, so {lacking[0]} cannot match."
        )
    budget = _Budget(nodes, vocab)

    def matches(sentence: Sentence) -> Iterator[Match]:
        doc = gold_doc(vocab, [sentence])
        if not doc.has_annotation("TAG"):
            for token in doc:
                token.tag_ = token.pos_
        budget.spend_on(doc)
        for _, words in matcher(doc):
            labelled = (word for word, node in zip(words, nodes) if "DEP" in node)
            yield Match(words, {*_arcs_between(sentence, words), *labelled})

    return Query(_lemma_needs(nodes), matches)
