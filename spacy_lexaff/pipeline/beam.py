"""`lexaff_beam`: Forests from the beam of spaCy's own parser."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
from spacy.attrs import DEP, HEAD, IS_SPACE
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..annotations.lookup import ParsedSentence
from ..annotations.state import ChartCache
from ..annotations.writing import LONG_DOC, SPACE_LABEL, new_sentence, replace_parse
from ..models.batch import Batch, sentence_copy
from ..trees.constraints import prefer
from ..trees.forest import Forest
from ..trees.lifting import ROOT, is_tree, lower, plain
from ..trees.records import ARC, NO_SIBLINGS
from .base import Component
from .order import Siblings

MIN_SHARE = 1e-4
Arcs = list[tuple[int, str]]  # each token's head and label


def _skip_spaces(arcs: Arcs, is_space: list[bool], token: int) -> int:
    """Find the token's nearest ancestor that is a word, or give the token itself."""
    head = arcs[token][0]
    while is_space[head] and arcs[head][0] != head:
        head = arcs[head][0]
    return token if is_space[head] else head


class Beam(Component, Pipe):
    """Runs a transition parser again with a beam, and scores arcs by their share of the beam.

    The Doc's tree stays the best one, and gets `own_share` of the probability.
    """

    kind = "beam"

    def __init__(
        self,
        name: str,
        siblings: Siblings,
        parser: str,
        width: int,
        density: float,
        own_share: float,
    ) -> None:
        if width < 2 or not 0 < own_share < 1:
            raise ValueError("`width` must be at least 2, and `own_share` between 0 and 1.")
        self.name = name
        self.scorer = None
        self.siblings, self.parser_name = siblings, parser
        self.width = width
        self.density = density
        self.own_share = own_share
        self.chart_cache = ChartCache()

    @property
    def parser(self) -> Any:
        """The parser of spaCy's whose beam is read."""
        if not hasattr(parser := self.siblings.named(self.parser_name), "beam_parse"):
            raise ValueError(
                f"'{self.name}' needs spaCy's parser before it, under the name "
                f"'{self.parser_name}'."
            )
        return parser

    def get_state(self) -> dict[str, Any]:
        return {}

    def set_state(self, state: dict[str, Any]) -> None:
        """The parser has all the weights."""

    def _beams(self, docs: list[Doc]) -> list[list[tuple[float, Arcs]]]:
        found: list[list[tuple[float, Arcs]]] = []
        beams = self.parser.beam_parse(docs, beam_width=self.width, beam_density=self.density)
        for doc, beam in zip(docs, beams):
            found.append([])
            for share, triples in self.parser.moves.get_beam_parses(beam):
                heads, labels = list(range(len(doc))), [ROOT] * len(doc)
                for head, dep, label in triples:
                    heads[dep], labels[dep] = head, label
                found[-1].append((share, list(zip(*lower(heads, labels)))))
        return found

    def _forest(
        self, words: list[int], parses: Iterable[tuple[float, Arcs]], own: Arcs, labels: tuple
    ) -> Forest:
        place = {token: i for i, token in enumerate(words)}
        index = {label: i for i, label in enumerate(labels)}
        shares: dict[tuple[int, int, int], float] = defaultdict(float)
        for share, arcs in [*parses, (self.own_share / (1 - self.own_share), own)]:
            for dep, token in enumerate(words):
                head, label = arcs[token]
                if head in place and label in index and (head == token) == (label == ROOT):
                    shares[place[head], dep, index[label]] += share
        rows = [(*arc, np.log(max(share, MIN_SHARE))) for arc, share in shares.items()]
        forest = Forest(len(words), np.array(rows, ARC), NO_SIBLINGS, labels)
        tree = [(dep, place[own[token][0]], own[token][1]) for dep, token in enumerate(words)]
        if forest.has_tree and tree == list(zip(range(forest.n), *forest.best[:2])):
            return forest
        return prefer(forest, tree)

    def _own_tree(self, doc: Doc) -> tuple[Arcs, list[tuple[int, int, list[int]]]]:
        """The Doc's arcs with no whitespace as a head, and each sentence's extent and words."""
        distances, deps, spaces = doc.to_array([HEAD, DEP, IS_SPACE]).T
        heads = (distances.astype(np.int64) + np.arange(len(doc))).tolist()
        given = list(zip(heads, (doc.vocab.strings[key] for key in deps.tolist())))
        is_space, arcs, sentences = (spaces > 0).tolist(), list(given), []
        for sent in doc.sents:
            words = [i for i in range(sent.start, sent.end) if not is_space[i]]
            root = None
            for word in words:
                head, label = _skip_spaces(given, is_space, word), given[word][1]
                if head == word or not sent.start <= head < sent.end:
                    root = word if root is None else root
                    head, label = root, ROOT if root == word else SPACE_LABEL
                arcs[word] = head, label
            if words:
                if not is_tree([words.index(arcs[word][0]) for word in words]):
                    raise ValueError(f"The sentence at token {sent.start} is not a tree.")
                sentences.append((sent.start, sent.end, words))
        return arcs, sentences

    def annotate(self, batch: Batch) -> None:
        """Give each sentence a Forest, from the trees in the parser's beam."""
        docs = batch.release()
        if not all(doc.has_annotation("DEP") for doc in docs):
            raise ValueError(f"'{self.name}' needs a parsed Doc: enable '{self.parser.name}'.")
        names = [ROOT, SPACE_LABEL, *map(plain, self.parser.labels)]
        found = []
        for doc in docs:
            own, extents = self._own_tree(doc)
            labels = tuple(dict.fromkeys([*names, *(label for _, label in own)]))
            # A beam over a whole text spends its width on one ambiguity, so each sentence has one.
            pieces = [sentence_copy(doc[start:end]) for start, end, _ in extents]
            sentences: list[ParsedSentence] = []
            for (start, end, words), beam in zip(extents, self._beams(pieces) if pieces else []):
                local = [word - start for word in words]
                tree = [(head - start, label) for head, label in own[start:end]]
                forest = self._forest(local, beam, tree, labels)
                if len(doc) > LONG_DOC:
                    forest.release()
                sentences.append(new_sentence(start, end, np.array(words), forest))
            found.append(sentences)
        replace_parse(batch, found)
        self.chart_cache.replace_batch(sentence.state for own in found for sentence in own)
