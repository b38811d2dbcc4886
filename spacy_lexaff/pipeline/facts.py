"""A Doc's facts and enhanced dependencies, worked out from its trees when they are asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from spacy.attrs import DEP, HEAD, LEMMA, MORPH, ORTH, POS, TAG
from spacy.tokens import Doc, Span, Token

from ..grammar.clauses import ClauseTree
from ..grammar.enhanced import EnhancedGraph
from ..grammar.universal import universal_tree
from ..lang import conventions_for
from ..lang.conventions import scheme_of_labels
from ..meaning.facts import Extent, TreeFact, tree_facts
from ..models.layout import columns_of
from ..treebank.sentence import Word
from ..trees.forest import Forest, Tree
from .extensions import whole_sentence
from .sentences.lookup import has_forests
from .terms import scheme_of

OTHER_READINGS = 32  # the trees of each sentence in which `facts` looks for further ones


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


class _SentenceReader:
    """Reads a sentence's trees. Its words are its tokens without whitespace."""

    def __init__(self, sentence: Span) -> None:
        self.doc = doc = sentence.doc
        self.lists = conventions_for(doc.lang_).clause_words
        self.tokens = [token for token in sentence if not token.is_space]
        place = {token.i: i for i, token in enumerate(self.tokens)}
        self.words = [
            Word(t.text, t.lemma_, t.pos_, t.tag_, str(t.morph), place.get(t.head.i, i), t.dep_)
            for i, t in enumerate(self.tokens)
        ]
        self.scheme = scheme_of_labels(doc.lang_, (w.label for w in self.words), scheme_of(doc))

    def tree(self, other: Tree | None = None) -> ClauseTree:
        """Give the Doc's tree in UD, or another of the Forest's with the Doc's tags."""
        words = self.words
        if other:
            words = [replace(w, head=h, label=d) for w, h, d in zip(words, *other[:2])]
        for i, word in enumerate(words):
            if word.head == i:
                word.label = "root"
        return universal_tree(words, self.scheme, self.lists)

    def _span(self, extent: Extent) -> Span:
        return self.doc[self.tokens[extent[0]].i : self.tokens[extent[1] - 1].i + 1]

    def _text(self, extents: Sequence[Extent]) -> str:
        return " ".join(word for extent in extents for word in self._span(extent).text.split())

    def fact(self, found: TreeFact, prob: float | None) -> Fact:
        tokens, parts = self.tokens, list(map(self._text, found.parts))
        parts[1] = parts[1] or self.lists.copula[1]
        arguments = (Argument(role, self._span(at), tokens[i]) for role, i, at in found.arguments)
        source = self._span(found.source) if found.source else None
        return Fact(
            found.lemma,
            tuple(arguments),
            tuple(parts),
            found.negated,
            found.status,
            source,
            prob,
            tokens[found.predicate],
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
        content = columns_of(sentence, [ORTH, LEMMA, POS, TAG, MORPH, HEAD, DEP]).tobytes()
        key, kept = (sentence.doc.lang_, scheme_of(sentence.doc), content), self.kept
        if key != kept[0]:
            reader = _SentenceReader(sentence)
            places = [token.i - sentence.start for token in reader.tokens]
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
