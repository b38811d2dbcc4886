"""Several parsers as one teacher, whose Forests hold the mean of their probabilities."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from ..pipeline.base import batches
from ..pipeline.order import pipe_names_by_factory, revising_names
from ..pipeline.sentences.lookup import ParsedSentence, parsed_sentences
from ..pipeline.sentences.writing import write_trees
from ..trees.forest import Forest
from ..trees.records import ARC, NO_SIBLINGS

FLOOR = 1e-3  # less likely arcs are dropped, unless a member's best tree has them


def mean_forest(forests: Sequence[Forest], weights: Sequence[float] | None = None) -> Forest:
    """A first-order Forest whose arcs score the logarithm of their mean probability."""
    n, labels = forests[0].n, tuple(dict.fromkeys(chain(*(forest.labels for forest in forests))))
    ids, weights = {label: i for i, label in enumerate(labels)}, weights or [1.0] * len(forests)
    keys, probs = [], []
    for forest, weight in zip(forests, weights, strict=True):
        kept = forest.marginals >= FLOOR
        kept[forest.best.picks] = True
        arcs, renumbered = forest.arcs.compress(kept), np.array([ids[x] for x in forest.labels])
        pairs = arcs["dep"].astype(np.int64) * n + arcs["head"]
        keys.append(pairs * len(labels) + renumbered[arcs["label"]])
        probs.append(forest.marginals[kept] * weight)
    distinct, inverse = np.unique(np.concatenate(keys), return_inverse=True)
    arcs = np.empty(len(distinct), ARC)
    arcs["dep"], arcs["head"], arcs["label"] = np.unravel_index(distinct, (n, n, len(labels)))
    arcs["score"] = np.log(np.bincount(inverse, np.concatenate(probs)) / sum(weights) + 1e-12)
    return Forest(n, arcs, NO_SIBLINGS, labels, (), any(forest.crossing for forest in forests))


def _parse(nlp: Language, docs: list[Doc]) -> list[list[ParsedSentence]]:
    """Another pipeline's Forests for the Docs' sentences. It replaces only their tensors."""
    if not (parsers := pipe_names_by_factory(nlp, "lexaff_parser")):
        raise ValueError("Each pipeline of an ensemble needs a 'lexaff_parser'.")
    for name in pipe_names_by_factory(nlp, "lexaff_encoder"):
        nlp.get_pipe(name).annotate(docs)
    return nlp.get_pipe(parsers[0]).predict(docs)


def parse_together(
    nlp: Language, others: Sequence[Language], texts: Iterable[Any]
) -> Iterator[Doc]:
    """`nlp.pipe`, with the `others`' parsers joining its own before the lexical components."""
    lexical = revising_names(nlp)
    for docs in batches(nlp.pipe(texts, disable=lexical, batch_size=256), 256):
        for doc, *opinions in zip(docs, *(_parse(other, docs) for other in others)):
            if opinions:
                sentences = parsed_sentences(doc, "An ensemble")
                for members in zip(sentences, *opinions, strict=True):
                    members[0].state.set_forest(mean_forest([member.forest for member in members]))
                write_trees(doc, sentences)
        for name in lexical:
            nlp.get_pipe(name).annotate(docs)
        yield from docs
