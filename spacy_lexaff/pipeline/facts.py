"""A Doc's facts and enhanced dependencies, worked out from its trees when they are asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import DEP, HEAD, IS_SPACE, LEMMA, MORPH, ORTH, POS, SPACY, TAG
from spacy.tokens import Doc, Span, Token

from ..grammar.clauses import ClauseTree
from ..grammar.enhanced import EnhancedGraph
from ..grammar.universal import universal_tree
from ..lang import conventions_for
from ..lang.conventions import scheme_of_labels
from ..meaning.facts import Extent, TreeFact, tree_facts
from ..models.cut_tokens import multiwords
from ..models.layout import columns_of
from ..treebank.sentence import Word
from ..trees.forest import Forest, Tree
from ..util._cache import RowCache
from .extensions import whole_sentence
from .sentences.lookup import has_forests
from .terms import scheme_of

OTHER_READINGS = 32  # the trees of each sentence in which `facts` looks for further ones
NAMED = [ORTH, LEMMA, POS, TAG, MORPH, DEP]
_spellings = RowCache()


class Argument(NamedTuple):
    """A fact's participant. Its `span` leaves out any preposition, which is then its `role`."""

    role: str
    span: Span
    head: Token


class Fact(NamedTuple):
    """What one verb, copula or apposition says. docs/facts.md describes the fields."""

    lemma: str
    arguments: tuple[Argument, ...]
    parts: tuple[str, ...]
    negated: bool
    status: str
    source: Span | None
    prob: float | None
    predicate: Token

    def __str__(self) -> str:
        return f"({'; '.join(self.parts)})"


def clause_tree(words: Sequence[Word], doc: Doc) -> ClauseTree:
    """Give a tree of one of the Doc's sentences in UD, whatever its scheme."""
    scheme = scheme_of_labels(doc.lang_, (word.label for word in words), scheme_of(doc))
    conventions = conventions_for(doc.lang_)
    return universal_tree(conventions.refine(words), scheme, conventions.clause_words)


class _SentenceReader:
    """Reads a sentence's trees. Its words are its tokens without whitespace, at these `places`."""

    def __init__(self, sentence: Span) -> None:
        self.doc = doc = sentence.doc
        table, strings = columns_of(sentence, [HEAD, IS_SPACE, SPACY, *NAMED]), doc.vocab.strings

        def spelt(*keys: int) -> Any:
            *names, feats, label = (strings[key] for key in keys)
            return *names, "" if feats == "_" else feats, label

        names, rows = _spellings.values(table, spelt, 3), table[:, :3].astype(np.int64).tolist()
        own = [i for i, row in enumerate(rows) if not row[1]]
        place = {token: i for i, token in enumerate(own)}
        self.places = [sentence.start + i for i in own]
        self.words = [
            Word(form, lemma, upos, xpos, feats, place.get(token + rows[token][0], i), label)
            for i, token in enumerate(own)
            for form, lemma, upos, xpos, feats, label in [names[token]]
        ]
        self.texts = [names[i][0] + " " * (rows[i][2] or i + 1 not in place) for i in own]
        self.cut = [(place[s.start - sentence.start], words) for s, words in multiwords(sentence)]

    def tree(self, other: Tree | None = None) -> ClauseTree:
        """Give the Doc's tree in UD, or another of the Forest's with the Doc's tags."""
        words = self.words
        if other:
            words = [replace(w, head=h, label=d) for w, h, d in zip(words, *other[:2])]
        for i, word in enumerate(words):
            if word.head == i:
                word.label = "root"
        return clause_tree(words, self.doc)

    def _span(self, extent: Extent) -> Span:
        return Span(self.doc, self.places[extent[0]], self.places[extent[1] - 1] + 1)

    def _written(self, start: int, end: int) -> str:
        """Give some words as the text has them, but spell out part of a multiword token."""
        texts = self.texts[start:end]
        for first, words in self.cut:
            if first < start or first + len(words) > end:
                for i, word in enumerate(words, first - start):
                    if 0 <= i < len(texts):
                        texts[i] = f"{word} "
        return "".join(texts).rstrip()

    def _text(self, extents: Sequence[Extent]) -> str:
        return " ".join([self._written(start, end) for start, end in extents])

    def fact(self, found: TreeFact, prob: float | None) -> Fact:
        doc, places, parts = self.doc, self.places, list(map(self._text, found.parts))
        parts[1] = parts[1] or conventions_for(doc.lang_).clause_words.copula[1]
        arguments = [
            Argument(role, self._span(at), doc[places[i]]) for role, i, at in found.arguments
        ]
        source = self._span(found.source) if found.source else None
        return Fact(
            found.lemma,
            tuple(arguments),
            tuple(parts),
            found.negated,
            found.status,
            source,
            prob,
            doc[places[found.predicate]],
        )


def _with_probs(tree: ClauseTree, forest: Forest, picked: Tree) -> Iterator[tuple[TreeFact, float]]:
    found = list(tree_facts(tree))
    paths = ({j for i in fact.path for j in tree.origins[i]} for fact in found)
    return zip(found, forest.joint_probs(picked, paths))


def _facts(sentence: Span, min_prob: float | None) -> list[Fact]:
    reader = _SentenceReader(sentence)
    if min_prob is None and not has_forests(sentence.doc):
        return [reader.fact(found, None) for found in tree_facts(reader.tree())]
    with whole_sentence(sentence, "facts") as parsed:
        if not parsed:
            return []
        forest = parsed.forest
        scored = list(_with_probs(reader.tree(), forest, forest.best))
        if min_prob is not None:
            seen = [found.roles for found, _ in scored]
            for other in forest.kbest(OTHER_READINGS)[1:]:
                for found, prob in _with_probs(reader.tree(other), forest, other):
                    # A fact that only lacks some arguments of another says nothing new.
                    if not any(found.roles <= roles for roles in seen):
                        seen.append(found.roles)
                        scored.append((found, prob))
            scored = [(found, prob) for found, prob in scored if prob >= min_prob]
            scored.sort(key=lambda pair: (pair[0].predicate, -pair[1]))
    return [reader.fact(found, prob) for found, prob in scored]


def facts(doc: Doc | Span, min_prob: float | None = None) -> list[Fact]:
    """List the facts of a Doc or a Span, in the order of their predicates.

    With `min_prob`, list all that are at least so likely, also those of other trees than the best.
    """
    if min_prob is not None and not 0 <= min_prob <= 1:
        raise ValueError(f"`min_prob` must lie between 0 and 1, not {min_prob}.")
    if len(doc) and not doc.doc.has_annotation("DEP"):
        raise ValueError("Facts need a parsed Doc.")
    found = [fact for sent in (doc.sents if len(doc) else ()) for fact in _facts(sent, min_prob)]
    if isinstance(doc, Span):
        return [fact for fact in found if doc.start <= fact.predicate.i < doc.end]
    return found


class _LatestSentence:
    """Keeps one sentence's enhanced arcs, since users ask for its tokens' in turn."""

    def __init__(self) -> None:
        self.kept: tuple[tuple, dict[int, list[tuple[int, str]]]] = (), {}

    def arcs(self, sentence: Span) -> dict[int, list[tuple[int, str]]]:
        """Give each word's arcs, with indices that count from the sentence's start."""
        content = columns_of(sentence, [*NAMED, HEAD]).tobytes()
        key, kept = (sentence.doc.lang_, scheme_of(sentence.doc), content), self.kept
        if key != kept[0]:
            reader = _SentenceReader(sentence)
            places = [i - sentence.start for i in reader.places]
            arcs = zip(places, EnhancedGraph(reader.tree()).arcs())
            self.kept = kept = key, {i: [(places[h], d) for h, d in own] for i, own in arcs}
        return kept[1]


_latest = _LatestSentence()


def enhanced(token: Token) -> list[tuple[int, str]]:
    """List the token's (head, label) pairs in Enhanced UD. A root is its own head."""
    if token.is_space:
        return [(token.head.i, token.dep_)]
    if not token.doc.has_annotation("DEP"):
        raise ValueError("Enhanced dependencies need a parsed Doc.")
    sentence = token.sent
    arcs = _latest.arcs(sentence)[token.i - sentence.start]
    return [(sentence.start + head, label) for head, label in arcs]


def register() -> None:
    Doc.set_extension("facts", getter=facts, force=True)
    Token.set_extension("enhanced", getter=enhanced, force=True)
