"""The kinds of search: each says which sentences can match, and finds its matches in one."""

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.matcher import DependencyMatcher, Matcher
from spacy.tokens import Doc
from spacy.vocab import Vocab
from tqdm import tqdm

from ..corpus.docs import gold_doc
from ..corpus.gold import gold_analysis
from ..grammar.clause_words import ClauseWords
from ..grammar.scheme import Scheme
from ..grammar.tally import AFFINITY
from ..treebank.misc import NO_SPACE
from ..treebank.sentence import Sentence, Word
from ..util.errors import reporting_damage
from .entries import LEMMA, Key, plain_form, tree_keys, unpack
from .matches import Batch, Query
from .part import Part

WORD, COLLOCATE = "word", "collocate"  # the nodes of a search that is no pattern
NOT_STORED = ("ENT_", "_")
# The ways of fitting a pattern that may be tried: in any case, and more for each sentence read.
FREE_TRIES, TRIES_A_SENTENCE = 3_000_000, 5_000


class Match(NamedTuple):
    """A match in one sentence, by its written tokens."""

    words: Sequence[int]
    arcs: Collection[int]  # the words on whose arcs it rests
    nodes: Sequence[int]


def _batch(part: Part, found: list[tuple[int, Match, float]]) -> Batch:
    table = part.store.table_of([number for number, _, _ in found])
    width = max(len(match.words) for _, match, _ in found)
    words, tokens = [], []
    for number, match, _ in found:
        words.append([table.word_of_token(number, token) for token in match.nodes])
        tokens.append([*match.words, *[match.words[0]] * (width - len(match.words))])
    probs = np.array([prob for _, _, prob in found])
    return Batch(table, np.array(words), np.array(tokens), probs)


def _sentence_query(
    nodes: Sequence[str],
    needs: Sequence[Collection[Key]],
    matches: Callable[[Sentence], Iterable[Match]],
    keys: Collection[Key] | None = None,
) -> Query:
    """Read each sentence that has a key of each group of the `needs`, and find its `matches`."""

    def batches(part: Part) -> Iterator[Batch]:
        with tqdm(None, "Searching", leave=False, unit=" sentences", delay=1, disable=None) as bar:
            for page in part.sentences(needs):
                found = []
                for number, tree in page:
                    with reporting_damage(str(part.file.path)):
                        sentence, probs, _ = unpack(tree)
                    for match in matches(sentence):
                        found.append(
                            (number, match, min((probs[i] for i in match.arcs), default=1))
                        )
                bar.update(len(page))
                if found:
                    yield _batch(part, found)

    return Query(tuple(nodes), batches, keys)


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


def lemma_query(lemmas: Collection[str]) -> Query:
    """Find the tokens that have one of these lemmas, in any case."""

    def batches(part: Part) -> Iterator[Batch]:
        passing = part.attributes["lemma"].passing(lambda lemma: lemma.lower() in lemmas)
        for table in part.tables([("lemma", np.flatnonzero(passing).tolist())]):
            words, tokens = np.flatnonzero(passing[table.columns["lemma"]]), table.columns["token"]
            # An article inside a contraction is no token of its own.
            is_token = (tokens[words] != tokens[words - 1]) | np.isin(words, table.starts)
            words = words[is_token & part.has(table.sentence_of(words)), None]
            yield Batch(table, words, tokens[words].astype(np.int64), np.ones(len(words)))

    return Query((WORD,), batches)


def phrase_query(typed: Sequence[TypedWord]) -> Query:
    """Find runs of tokens that match these words in turn."""
    if len(typed) == 1 and not typed[0].firsts:
        return lemma_query(typed[0].lemmas)

    def matches(sentence: Sentence) -> Iterator[Match]:
        for start in range(len(sentence.words)):
            end: int | None = start
            for word in typed:
                if end is not None:
                    end = word.end_of_match(sentence.words, end)
            if end is not None:
                yield Match(range(start, end), (), [start])

    needs: list[Collection[Key]] = []
    for word in typed:
        whole = lemma_keys(word.lemmas)
        needs.append([*whole, *word.firsts])
        if word.lasts:
            needs.append([*whole, *word.lasts])
    return _sentence_query([WORD], needs, matches)


def key_query(
    keys: Mapping[Key, bool | None],
    scheme: Scheme,
    lists: ClauseWords,
    names: Sequence[Collection[str]] = (),
) -> Query:
    """Find pairs, frames or headwords. For a pair's key, `keys` tells whether the word governs.

    Keys know no name, so a match also needs one lemma of each group of `names`.
    """
    is_pair = None not in keys.values()
    only_pairs = all(key[0] == AFFINITY for key in keys)

    def matches(sentence: Sentence) -> Iterator[Match]:
        for key, words in tree_keys(gold_analysis(sentence, scheme), lists, only_pairs):
            if key not in keys:
                continue
            lemmas = {sentence.words[i].lemma.lower() for i in words}
            if any(map(lemmas.isdisjoint, names)):
                continue
            nodes = words[:1]
            if is_pair:
                # Where a preposition is a head, the pair's dependent is the word under it.
                is_marker = sentence.words[words[2]].head == words[1] != words[2]
                is_marker = is_marker and sentence.words[words[2]].lemma.lower() in key[3].split()
                ends = words[0], words[2 if is_marker else 1]
                nodes = ends if keys[key] else ends[::-1]
            yield Match(words, set(words[1:]), nodes)

    nodes = [WORD, COLLOCATE] if is_pair else [WORD]
    needs = [keys, *map(lemma_keys, names)]
    return _sentence_query(nodes, needs, matches, None if names else keys)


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
            yield Match(words, {*_arcs_between(sentence, words), *labelled}, words)

    return _sentence_query([node["RIGHT_ID"] for node in pattern], _lemma_needs(nodes), matches)
