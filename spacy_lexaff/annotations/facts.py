"""A Doc's facts and enhanced dependencies, worked out from its trees when they are asked for."""

from collections import defaultdict
from collections.abc import Sequence

from spacy.attrs import HEAD
from spacy.tokens import Doc, Span, Token

from ..grammar.clauses import ClauseTree
from ..grammar.enhanced import EnhancedGraph
from ..models.batch import columns_of
from ..propositions.confidence import chance
from ..propositions.extraction import TreeFact, tree_facts
from ..propositions.phrases import Extent, Phrase
from ..trees.forest import Forest, Tree
from .extensions import add_extension, whole_sentence
from .fact_types import Argument, Fact
from .lookup import has_forests
from .references import References, references_of
from .terms import scheme_of
from .trees import NAMED, SentenceReader, read_sentences

OTHER_READINGS = 32  # the trees of each sentence in which `facts` looks for further ones


class _FactMaker:
    """Turns the facts of one sentence's trees into Facts of its Doc."""

    def __init__(self, reader: SentenceReader, references: References | None) -> None:
        self.reader, self.references = reader, references
        self.doc, self.places = reader.doc, reader.places

    def _is_cut_article(self, i: int) -> bool:
        """Tell the "l" that is left of Spanish "del" or "al"."""
        return i > 0 and self.reader.words[i].upos == "DET" and self.reader.texts[i - 1].isalpha()

    def _span(self, extent: Extent | None) -> Span | None:
        if extent is None:
            return None
        start, end = extent
        if self._is_cut_article(start) and start + 1 < end:
            start += 1
        return Span(self.doc, self.places[start], self.places[end - 1] + 1)

    def _written(self, start: int, end: int) -> str:
        """Give some words as the text has them, but spell out an article that is cut off."""
        texts, first = self.reader.texts[start:end], self.reader.words[start]
        if self._is_cut_article(start) and len(first.form) == 1:
            texts[0] = first.lemma + " "
        return "".join(texts).rstrip()

    def _text(self, extents: Sequence[Extent]) -> str:
        return " ".join([self._written(start, end) for start, end in extents])

    def _argument(self, role: str, span: Span, head: int, clause: int | None = None) -> Argument:
        """Make an argument. With a `clause`, it is that clause's dropped subject."""
        argument = Argument(role, span, self.doc[self.places[head]])
        if self.references:
            token = self.places[head if clause is None else clause]
            argument.referent = self.references.referent(token, clause is not None)
        named = argument.referent.root if argument.referent is not None else None
        label = argument.head.ent_type_ if clause is None else ""
        if not label and named is not None and named.ent_type:
            label = named.ent_type_
        argument.label = label or None
        return argument

    def _arguments(self, found: TreeFact) -> list[Argument]:
        phrases: list[Phrase] = found.arguments
        arguments = [self._argument(role, self._span(at), i) for role, i, at in phrases]
        if dropped := found.dropped:
            place = self.places[dropped.verb]
            empty = Span(self.doc, place, place)
            arguments.insert(
                0, self._argument(dropped.role, empty, dropped.verb, dropped.predicate)
            )
        return arguments

    def fact(self, found: TreeFact, prob: float | None) -> Fact:
        parts = list(map(self._text, found.parts))
        parts[1] = parts[1] or self.reader.tree.lists.copula[1]
        fact = Fact(
            found.lemma,
            tuple(self._arguments(found)),
            tuple(parts),
            found.negated,
            found.status,
            self._span(found.source),
            prob,
            self.doc[self.places[found.predicate]],
        )
        fact.kind, (fact.tense, fact.modal) = found.kind, found.tense
        fact.time, fact.place, fact.amount = map(
            self._span, (found.time, found.place, found.amount)
        )
        return fact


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
    reader: SentenceReader, forest: Forest, known: list[TreeFact]
) -> list[tuple[TreeFact, float]]:
    """Find the facts of the next best trees that say something new."""
    seen = defaultdict(list)
    for fact in known:
        seen[fact.predicate].append(fact.roles)
    scored = []
    for other in forest.kbest(OTHER_READINGS)[1:]:
        tree, new = reader.other_tree(other), []
        for fact in tree_facts(tree, reader.entities, reader.quoted):
            # A fact that only lacks some arguments of another says nothing new.
            roles = fact.roles
            if not any(roles <= earlier for earlier in seen[fact.predicate]):
                seen[fact.predicate].append(roles)
                new.append(fact)
        scored += _with_probs(new, tree, forest, other)
    return scored


def _scored_facts(
    reader: SentenceReader, min_prob: float | None, is_scored: bool
) -> Sequence[tuple[TreeFact, float | None]]:
    best = tree_facts(reader.tree, reader.entities, reader.quoted)
    if min_prob is None and not (is_scored and best):
        return [(found, None) for found in best]
    with whole_sentence(reader.sentence, "facts") as parsed:
        if not parsed:
            return []
        scored = _with_probs(best, reader.tree, parsed.forest, parsed.forest.best)
        if min_prob is not None:
            scored += _other_readings(reader, parsed.forest, best)
            scored = [(found, prob) for found, prob in scored if prob >= min_prob]
            scored.sort(key=lambda pair: (pair[0].predicate, -pair[1]))
    return scored


def facts(doc: Doc | Span, min_prob: float | None = None) -> list[Fact]:
    """List the facts of a Doc or a Span, in the order of their predicates.

    With `min_prob`, list all that are at least so likely, also those of other trees than the best.
    """
    if min_prob is not None and not 0 <= min_prob <= 1:
        raise ValueError(f"`min_prob` must lie between 0 and 1, not {min_prob}.")
    if len(doc) and not doc.doc.has_annotation("DEP"):
        raise ValueError("Facts need a parsed Doc.")
    if not (readers := read_sentences(doc)):
        return []
    references = references_of(doc, None if isinstance(doc, Span) else readers)
    is_scored, found = has_forests(doc.doc), list[Fact]()
    for reader in readers:
        maker = _FactMaker(reader, references)
        found += (maker.fact(*pair) for pair in _scored_facts(reader, min_prob, is_scored))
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
            reader = SentenceReader(sentence)
            places = [i - sentence.start for i in reader.places]
            arcs = zip(places, EnhancedGraph(reader.tree).arcs())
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
    add_extension(Span, "facts", getter=facts)
    add_extension(Token, "enhanced", getter=enhanced)
