"""A Doc's facts and enhanced dependencies, worked out from its trees when they are asked for."""

from collections import defaultdict
from collections.abc import Container, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import DEP, ENT_IOB, HEAD, IS_SPACE, LEMMA, MORPH, ORTH, POS, SPACY, TAG
from spacy.tokens import Doc, Span, Token

from ..grammar.clauses import ClauseTree
from ..grammar.enhanced import EnhancedGraph
from ..grammar.universal import universal_tree
from ..lang import conventions_for
from ..lang.conventions import scheme_of_labels
from ..models.layout import columns_of
from ..propositions.confidence import chance
from ..propositions.extraction import TreeFact, tree_facts
from ..propositions.phrases import Extent
from ..treebank.sentence import Word
from ..trees.forest import Forest, Tree
from ..util._cache import RowCache
from .extensions import add_extension, whole_sentence
from .lookup import has_forests
from .quotations import quoted_tokens
from .terms import scheme_of

INSIDE, BEGIN = 1, 3  # of spaCy's values for ENT_IOB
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
    """Reads a sentence's trees. Its words are its tokens without whitespace, at these `places`.

    `quoted` has the Doc's tokens that stand between quotation marks.
    """

    def __init__(self, sentence: Span, quoted: Container[int] = ()) -> None:
        self.doc = doc = sentence.doc
        strings = doc.vocab.strings
        table = columns_of(sentence, [HEAD, IS_SPACE, SPACY, ENT_IOB, *NAMED])

        def spelt(*keys: int) -> Any:
            *names, feats, label = (strings[key] for key in keys)
            return *names, "" if feats == "_" else feats, label

        spellings = _spellings.values(table, spelt, 4)
        distances, is_space, has_space, entity_tags = table[:, :4].astype(np.int64).T.tolist()
        tokens = [token for token in range(len(sentence)) if not is_space[token]]
        place = {token: i for i, token in enumerate(tokens)}
        self.places = [sentence.start + token for token in tokens]
        self.quoted = {i for i, token in enumerate(self.places) if token in quoted}
        self.words: list[Word] = []
        self.texts: list[str] = []
        self.names: list[Extent] = []
        for i, token in enumerate(tokens):
            form, lemma, upos, xpos, feats, label = spellings[token]
            head = place.get(token + distances[token], i)
            self.words.append(Word(form, lemma, upos, xpos, feats, head, label))
            is_spaced = has_space[token] or token + 1 not in place
            self.texts.append(form + " " * is_spaced)
            if entity_tags[token] == INSIDE and self.names:
                self.names[-1] = self.names[-1][0], i + 1
            elif entity_tags[token] == BEGIN:
                self.names.append((i, i + 1))

    def tree(self, other: Tree | None = None) -> ClauseTree:
        """Give the Doc's tree in UD, or another of the Forest's with the Doc's tags."""
        words = self.words
        if other:
            words = [word.copy() for word in words]
            for word, head, label in zip(words, other.heads, other.labels):
                word.head, word.label = head, label
        for i, word in enumerate(words):
            if word.head == i:
                word.label = "root"
        return clause_tree(words, self.doc)

    def tree_facts(self, tree: ClauseTree) -> list[TreeFact]:
        return list(tree_facts(tree, self.names, self.quoted))

    def _is_cut_article(self, i: int) -> bool:
        """Tell the "l" that is left of Spanish "del" or "al"."""
        return i > 0 and self.words[i].upos == "DET" and self.texts[i - 1].isalpha()

    def _span(self, extent: Extent) -> Span:
        start, end = extent
        if self._is_cut_article(start) and start + 1 < end:
            start += 1
        return Span(self.doc, self.places[start], self.places[end - 1] + 1)

    def _written(self, start: int, end: int) -> str:
        """Give some words as the text has them, but spell out an article that is cut off."""
        texts = self.texts[start:end]
        if self._is_cut_article(start) and len(self.words[start].form) == 1:
            texts[0] = self.words[start].lemma + " "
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


def _with_probs(
    found: list[TreeFact], tree: ClauseTree, forest: Forest, picked: Tree
) -> list[tuple[TreeFact, float]]:
    """Give each fact of one of the Forest's trees the chance that it is right."""
    paths = []
    for fact in found:
        paths.append(set().union(*(tree.origins[i] for i in fact.path)))
    probs = forest.joint_probs(picked, paths)
    calibration = tree.lists.calibration
    return [(fact, chance(prob, fact.rule, calibration)) for fact, prob in zip(found, probs)]


def _other_readings(
    reader: _SentenceReader, forest: Forest, known: list[TreeFact]
) -> list[tuple[TreeFact, float]]:
    """Find the facts of the next best trees that say something new."""
    seen = defaultdict(list)
    for fact in known:
        seen[fact.predicate].append(fact.roles)
    scored = []
    for other in forest.kbest(OTHER_READINGS)[1:]:
        tree, new = reader.tree(other), []
        for fact in reader.tree_facts(tree):
            # A fact that only lacks some arguments of another says nothing new.
            roles = fact.roles
            if not any(roles <= earlier for earlier in seen[fact.predicate]):
                seen[fact.predicate].append(roles)
                new.append(fact)
        scored += _with_probs(new, tree, forest, other)
    return scored


def _facts(sentence: Span, min_prob: float | None, quoted: Container[int]) -> list[Fact]:
    reader = _SentenceReader(sentence, quoted)
    if min_prob is None and not has_forests(sentence.doc):
        return [reader.fact(found, None) for found in reader.tree_facts(reader.tree())]
    with whole_sentence(sentence, "facts") as parsed:
        if not parsed:
            return []
        forest, tree = parsed.forest, reader.tree()
        best = reader.tree_facts(tree)
        scored = _with_probs(best, tree, forest, forest.best)
        if min_prob is not None:
            scored += _other_readings(reader, forest, best)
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
    found: list[Fact] = []
    quoted = quoted_tokens(doc)
    for sentence in doc.sents if len(doc) else ():
        found += _facts(sentence, min_prob, quoted)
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
    """Add the extensions for facts and enhanced dependencies."""
    add_extension(Doc, "facts", getter=facts)
    add_extension(Token, "enhanced", getter=enhanced)
