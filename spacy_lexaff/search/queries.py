"""The kinds of search: each says which sentences can match, and finds its matches in one."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from spacy.matcher import DependencyMatcher
from spacy.vocab import Vocab

from ..corpus.docs import gold_doc
from ..corpus.gold import gold_analysis
from ..grammar.clause_words import ClauseWords
from ..grammar.scheme import Scheme
from ..treebank.sentence import Sentence
from .entries import LEMMA, Key, tree_keys, word_keys

NOT_STORED = ("ENT_", "_")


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


def phrase_query(choices: Sequence[Collection[str]]) -> Query:
    """Find runs of words, each of which has one of its lemmas."""

    def matches(sentence: Sentence) -> Iterator[Match]:
        lemmas = [word.lemma.lower() for word in sentence.words]
        for start in range(len(lemmas) - len(choices) + 1):
            if all(lemmas[i] in own for i, own in enumerate(choices, start)):
                yield Match(range(start, start + len(choices)), ())

    needs: list[Collection[Key]] = list(map(lemma_keys, choices))
    return Query(needs, matches, needs[0] if len(needs) == 1 else None)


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


def pattern_query(pattern: Any, vocab: Vocab) -> Query:
    """Find a DependencyMatcher pattern, through the index if it names a lemma."""
    matcher = DependencyMatcher(vocab, validate=True)
    try:
        nodes = [
            {name.upper(): value for name, value in node["RIGHT_ATTRS"].items()} for node in pattern
        ]
        matcher.add("pattern", [pattern])
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise ValueError(f"That is no DependencyMatcher pattern: {error}") from None
    if lacking := [name for node in nodes for name in node if name.startswith(NOT_STORED)]:
        raise ValueError(
            f"A corpus stores no entities or extensions, so {lacking[0]} cannot match."
        )
    needs: list[Collection[Key]] = []
    for wanted in (node.get("LEMMA") for node in nodes):
        lemmas = [wanted] if isinstance(wanted, str) else (wanted or {}).get("IN")
        needs += [[word_keys(lemma, lemma)[0] for lemma in lemmas]] if lemmas else []

    def matches(sentence: Sentence) -> Iterator[Match]:
        doc = gold_doc(vocab, [sentence])
        for token in () if doc.has_annotation("TAG") else doc:
            token.tag_ = token.pos_
        for _, words in matcher(doc):
            labelled = (word for word, node in zip(words, nodes) if "DEP" in node)
            yield Match(words, {*_arcs_between(sentence, words), *labelled})

    return Query(needs, matches)
