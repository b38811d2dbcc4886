"""Deciding in context which candidates are expressions, and learning that from a treebank."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...lexicon.lexicon import Lexicon
from ...lexicon.sketches import log_dice
from .. import linear
from ..word_trees import WordTree
from .entries import PLAIN, Expression, Expressions, Members, name_of, shape_of, spelling_of
from .features import CandidateEvidence, Features, listed_features, unlisted

Gold = Mapping[Members, str]  # a sentence's expressions, with their categories
FOLDS, COST, THRESHOLD = 10, 0.5, 0.4
RELATIONS = {"object": "OBJ", "adjective": "ADJ", "nouns": "NN"}  # configurations, by kind
LABELS = {"OBJ": "obj", "ADJ": "amod"}
MIN_HARVESTED = 10  # times that a pair must have been counted, to be listed


class FoundExpression(NamedTuple):
    members: Members
    name: str
    category: str


@dataclass
class ExpressionFinder:
    """Without `weights`, it finds listed expressions whose words are joined as in the list.

    `categories` has the usual category for each kind of unlisted candidate.
    """

    expressions: Expressions = field(default_factory=Expressions)
    weights: linear.Weights = field(default_factory=dict)
    categories: dict[str, str] = field(default_factory=dict)
    lexicon: Lexicon | None = None

    @cached_property
    def evidence(self) -> CandidateEvidence:
        return CandidateEvidence(
            self.expressions, self.lexicon.affinities if self.lexicon else None
        )

    def _relation(self, group: str, marker: str) -> str:
        if group.endswith(" phrase") and self.lexicon:
            return f"{group[0]}{self.lexicon.scheme.data.get('aliases', {}).get(marker, marker)}N"
        return RELATIONS.get(group, marker)

    def candidates(
        self, tree: WordTree, guess: bool = True
    ) -> Iterator[tuple[Members, Expression | str, Features]]:
        """Yield the possible expressions, each with its entry in the list or else its kind."""
        taken = set()
        for members, entry in self.expressions.matches(tree):
            taken.add(members)
            yield members, entry, listed_features(tree, members, entry)
        for group, members, marker, head, dep in unlisted(tree) if guess else ():
            if members not in taken:
                taken.add(members)
                facts = group, self._relation(group, marker), head, dep
                yield members, group, self.evidence.features(tree, members, *facts)

    def _scored(self, tree: WordTree, guess: bool) -> Iterator[tuple[float, FoundExpression]]:
        if not self.weights:
            for members, entry in self.expressions.matches(tree):
                shape = shape_of(tree, members)
                if shape in entry.shapes and (shape or spelling_of(tree, members) in entry.forms):
                    yield len(members), FoundExpression(members, entry.name, entry.category)
            return
        for members, source, features in self.candidates(tree, guess):
            if (prob := linear.probability(self.weights, features)) < THRESHOLD:
                continue
            if isinstance(source, Expression):
                yield prob + len(members), FoundExpression(members, source.name, source.category)
            else:
                name = name_of(tree, members)
                yield prob, FoundExpression(members, name, self.categories.get(source, PLAIN))

    def find(self, tree: WordTree, guess: bool = True) -> list[FoundExpression]:
        """Find the expressions in order. None lies in another, and no guess holds a listed one."""
        kept: list[FoundExpression] = []
        for _, found in sorted(self._scored(tree, guess), reverse=True):
            own = set(found.members)
            shared = ((len(own.intersection(o.members)), len(o.members)) for o in kept)
            if all(common < min(size, len(own), 2) for common, size in shared):
                kept.append(found)
        return sorted(kept)


def _listed(sentences: Sequence[tuple[WordTree, Gold]]) -> Expressions:
    found = Expressions()
    for tree, gold in sentences:
        for members, category in gold.items():
            found.add(tree, members, category)
    for tree, gold in sentences:
        for members, entry in found.matches(tree):
            entry.literal += members not in gold and spelling_of(tree, members) in entry.forms
    return found


def train(sentences: Sequence[tuple[WordTree, Gold]], lexicon: Lexicon | None) -> ExpressionFinder:
    """Each sentence is read with the list of the others, so that some expressions are new to it."""
    rows, targets, categories = [], [], Counter[tuple[str, str]]()
    for fold in range(FOLDS):
        others = [pair for i, pair in enumerate(sentences) if i % FOLDS != fold]
        finder = ExpressionFinder(_listed(others), lexicon=lexicon)
        for tree, gold in sentences[fold::FOLDS]:
            for members, source, features in finder.candidates(tree):
                rows.append(features)
                targets.append(members in gold)
                if isinstance(source, str) and members in gold:
                    categories[source, gold[members]] += 1
    usual = dict(pair for pair, _ in reversed(categories.most_common()))
    # Weights that never saw an expression recur would reject the whole list.
    learned = any(hit and "listed" in row for row, hit in zip(rows, targets)) and not all(targets)
    weights = linear.fit(rows, [targets], COST)[0] if learned else {}
    return ExpressionFinder(_listed(sentences), weights, usual, lexicon)


def strongest(lexicon: Lexicon, limit: int) -> Iterator[tuple[tuple[str, ...], Expression]]:
    """Entries for the verbs with objects, and nouns with adjectives, of the highest logDice."""
    get, pairs = lexicon.affinities.get, []
    for name, head, dep, count in lexicon.affinities.rows():
        if name in LABELS and count >= MIN_HARVESTED and head[:1].isalpha() and dep[:1].isalpha():
            pairs.append((log_dice(count, get(name, head), get(name, "", dep)), name, head, dep))
    for _, name, head, dep in sorted(pairs, reverse=True)[:limit]:
        entry = Expression(f"{head} {dep}", shapes=[f"{head}>{LABELS[name]}>{dep}"], uses=1)
        yield tuple(sorted((head, dep))), entry
