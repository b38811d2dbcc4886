"""Parsing a domain's text so that its words behave alike in clear positions and in doubtful ones.

In a narrow domain, the same few words come again and again. Counting each arc by its probability
tells how each word usually behaves there. Those counts then tilt the doubtful arcs, and the text is
counted again: this is expectation maximization. In varied text the counts are too thin to beat the
parser, so their weight follows how much the text repeats itself.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import count

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc

from ...annotations.writing import write_trees
from ...grammar.scheme import Scheme
from ...pipeline.order import lexical_pipes, revising_names
from ...pipeline.revising import rerank_inputs
from ...rerank.revision import RerankInput
from ...treebank.validity import universal
from ...trees.forest import Forest
from .labellers import OwnParses

ROUNDS = 6
MARKERS = "case", "mark"
# The weights of what a head usually takes, and of how a dependent is usually attached.
HEAD_WEIGHT, DEPENDENT_WEIGHT = 2.0, 1.3
PRIOR_USES = 300  # a head with fewer uses is judged mostly by its category
PRIOR_DISCOUNT = 0.7  # the parser already knows most of what a category takes
MIN_REPEATS, MIN_RATE = 5, 1e-4  # from which a pair of words is a formula of the domain
STEEPNESS = 3
ROOT = ""  # in place of the root's head


def _word_pairs(parsed: RerankInput) -> tuple[tuple[str, str], ...]:
    heads, labels, terms = parsed.forest.best.heads, parsed.forest.best.labels, parsed.terms
    arcs = zip(heads, labels, terms)
    return tuple((terms[head].lemma, term.lemma) for head, name, term in arcs if name != "punct")


def repetition(inputs: Sequence[RerankInput]) -> float:
    """Give the share of arcs whose two words often go together. A repeated sentence counts once."""
    pairs = Counter(pair for sentence in set(map(_word_pairs, inputs)) for pair in sentence)
    often = max(MIN_REPEATS, MIN_RATE * pairs.total())
    return sum(seen for seen in pairs.values() if seen >= often) / max(pairs.total(), 1)


def _events(parsed: RerankInput, ids: dict) -> list[tuple[int, ...]]:
    """Give five ids for each arc of the Forest: those of its head and of that head's category, and
    those of its kind of link with the head, with that category and with the dependent."""
    forest, terms = parsed.forest, parsed.terms
    best = zip(forest.best.heads, forest.best.labels, terms)
    markers = {head: term.lemma for head, label, term in best if universal(label) in MARKERS}
    rows = []
    for head, dep, label, _ in forest.arcs.tolist():
        lemma, category = ROOT if head == dep else terms[head].lemma, (terms[head].category,)
        link = forest.labels[label], head < dep, markers.get(dep, terms[dep].category)
        links = (lemma, link), (category, link), (category, link, terms[dep].lemma)
        rows.append((ids[lemma], ids[category], *(ids[key] for key in links)))
    return rows


def regularized(inputs: Sequence[RerankInput]) -> list[Forest]:
    """Tilt each sentence's Forest toward the way that its words behave in all the sentences."""
    ids = defaultdict[object, int](count().__next__)
    events = np.array([row for parsed in inputs for row in _events(parsed, ids)])
    terms = [term for parsed in inputs for term in parsed.terms]
    used = [ids[key] for term in terms for key in (term.lemma, (term.category,))]
    uses = np.bincount(used + [ids[ROOT]] * len(inputs), minlength=len(ids))
    head, category, head_link, category_link, dependent_link = events.T
    weight, forests = repetition(inputs) ** STEEPNESS, [parsed.forest for parsed in inputs]
    ends = np.cumsum([len(forest.arcs) for forest in forests])[:-1]
    for _ in range(ROUNDS):
        probs = np.concatenate([forest.marginals for forest in forests])
        seen = np.bincount(events[:, 2:].ravel(), probs.repeat(3), len(ids))
        prior = (seen[category_link] + 0.1) / (uses[category] + 10)
        share = (seen[head_link] + PRIOR_USES * prior) / (uses[head] + PRIOR_USES)
        bonuses = HEAD_WEIGHT * (np.log(share) - PRIOR_DISCOUNT * np.log(prior))
        bonuses += DEPENDENT_WEIGHT * np.log(seen[dependent_link] + 2)
        forests = [
            parsed.forest.shifted(range(len(own)), own.tolist())
            for parsed, own in zip(inputs, np.split(weight * bonuses, ends))
        ]
    return forests


class RegularParses(OwnParses):
    """One of our pipelines parses a chunk of text, with the help of that chunk's regularities."""

    def parse(self, nlp: Language, texts: list[str]) -> list[Doc]:
        """Tilt the parser's Forests, and then let the components that revise trees run."""
        scheme: Scheme = lexical_pipes(nlp)[0].lexicon.scheme
        later = [name for name in revising_names(nlp) if name in nlp.pipe_names]
        docs = list(nlp.pipe(texts, batch_size=256, disable=later))
        found = [rerank_inputs(doc, scheme, "Adapting") for doc in docs]
        inputs = [parsed for pairs in found for _, parsed in pairs]
        forests = iter(regularized(inputs) if inputs else ())
        for doc, pairs in zip(docs, found):
            for (sentence, _), forest in zip(pairs, forests):
                sentence.state.set_forest(forest)
            write_trees(doc, [sentence for sentence, _ in pairs])
        for name in later:
            docs = list(nlp.get_pipe(name).pipe(docs))
        return docs
