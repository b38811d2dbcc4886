"""A noun's senses, from the contexts of its compounds (Versley and Henrich, 2012).

A compound is less ambiguous than its head, so all its occurrences can be pooled. Here it is a noun
with an adjective or a bare noun. A context is the mean vector of the other words of its sentence.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...grammar._analysis import Analysis
from ...treebank.validity import universal

WORDS, WIDTH = 12_000, 64
MIN_USES, MAX_COMPOUNDS, MIN_COMPOUNDS = 3, 40, 3  # the last is for each sense
MAX_SENSES, APART = 3, 0.2  # senses whose contexts' cosine is higher than this are one
SHOWN = 6


class Link(NamedTuple):
    """A noun's collocate in a sentence. `compound` is the two as written, if they are one."""

    sentence: int
    configuration: str
    lemma: str
    compound: str


def _unit(rows: np.ndarray) -> np.ndarray:
    return rows / (np.linalg.norm(rows, axis=-1, keepdims=True) + 1e-9)


def _compound(analysis: Analysis, forms: Sequence[str], head: int, dep: int) -> str:
    """Give two words as a compound, if nothing but a marker stands between them."""
    first, last = sorted((head, dep))
    between = [universal(analysis.labels[i]) for i in range(first + 1, last)]
    if between not in ([], ["case"]) or universal(analysis.labels[dep]) in ("conj", "acl", "appos"):
        return ""
    if analysis.terms[dep].lemma[0] == "<":
        return ""
    return " ".join(forms[first : last + 1]).lower().replace("’", "'").replace("' ", "'")


class Contexts:
    """Parsed text, as a vector for each word and sentence, and each noun's links."""

    def __init__(self, sentences: Iterable[tuple[Analysis, Sequence[str]]]) -> None:
        self.links: dict[str, list[Link]] = defaultdict(list)
        bags = []
        for number, (analysis, forms) in enumerate(sentences):
            groups = [analysis.scheme.group[term.category] for term in analysis.terms]
            lemmas = [term.lemma for term in analysis.terms]
            bags.append({x for x, g in zip(lemmas, groups) if g and g in "NVA" and x[:1] != "<"})
            for dep, found in analysis.occurrences():
                head, content = analysis.heads[dep], found.unit.content
                name, governor, dependent = found[:3]
                if groups[head] == "N" and dependent[:1] != "<":
                    compound = _compound(analysis, forms, head, content)
                    self.links[governor].append(Link(number, name, dependent, compound))
                if groups[content] == "N" and governor[:1] != "<":
                    self.links[dependent].append(Link(number, name, governor, ""))
        self._embed(bags)

    def _embed(self, bags: list[set[str]]) -> None:
        from scipy.sparse import csr_matrix
        from sklearn.utils.extmath import randomized_svd

        counts = Counter(word for bag in bags for word in sorted(bag))
        if len(counts) < 2:
            raise ValueError("Senses need parsed text with nouns.")
        self.ids = {word: i for i, (word, _) in enumerate(counts.most_common(WORDS))}
        cells = [(row, self.ids[w]) for row, bag in enumerate(bags) for w in bag if w in self.ids]
        shape = len(bags), len(self.ids)
        self.bags = csr_matrix((np.ones(len(cells), np.float32), tuple(zip(*cells))), shape)
        pairs = (self.bags.T @ self.bags).tocoo()
        totals = np.asarray(pairs.sum(axis=1)).ravel()
        smoothed = totals**0.75 / (totals**0.75).sum()
        pmi = np.log(pairs.data / totals[pairs.row] / smoothed[pairs.col])
        pairs.data = np.where(pairs.row != pairs.col, np.maximum(pmi, 0), 0)
        axes, sizes, _ = randomized_svd(pairs.tocsr(), WIDTH, n_iter=3, random_state=0)
        vectors = _unit(axes * sizes**0.5)
        self.vectors = _unit(vectors - vectors.mean(axis=0))
        rarity = np.log(len(bags) / np.asarray(self.bags.sum(axis=0)).ravel())
        weighted = self.vectors * rarity[:, None]
        common = _unit(np.asarray(self.bags.sum(axis=0)).ravel() @ weighted)  # to all sentences
        self.weighted = weighted - np.outer(weighted @ common, common)
        self.sentences = self.bags @ self.weighted

    def around(self, noun: str, links: Sequence[Link]) -> np.ndarray:
        """The links' sentences, without the noun itself."""
        own = self.weighted[self.ids[noun]] if noun in self.ids else 0
        return _unit(self.sentences[[link.sentence for link in links]] - own)


def commonest(links: Sequence[Link], compounds: bool) -> list[list[int]]:
    """The places in `links` of each compound, or of each collocate."""
    places = defaultdict(list)
    for i, link in enumerate(links):
        if link.compound or not compounds:
            places[link.configuration, link.lemma].append(i)
    ranked = sorted(places.values(), key=len, reverse=True)
    return [own for own in ranked[:MAX_COMPOUNDS] if len(own) >= MIN_USES]


def cluster(vectors: np.ndarray, k: int) -> np.ndarray:
    """Each row's cluster, from 0."""
    from scipy.cluster.hierarchy import cut_tree, linkage

    return cut_tree(linkage(_unit(vectors), "ward"), k).ravel()


def centres(vectors: np.ndarray, labels: np.ndarray) -> np.ndarray:
    return _unit(np.array([_unit(vectors[labels == i]).mean(0) for i in range(labels.max() + 1)]))


def senses(contexts: Contexts, noun: str) -> list[dict[str, list]]:
    """Two or more, the commonest first, or none. Each has compounds, and the collocates, as
    configuration and lemma, whose sentences are most like theirs."""
    links = contexts.links[noun]
    if len(items := commonest(links, True)) < 2 * MIN_COMPOUNDS:
        return []
    around = contexts.around(noun, links)
    vectors = _unit(np.array([around[places].mean(axis=0) for places in items]))
    for k in range(MAX_SENSES, 1, -1):
        labels = cluster(vectors, k)
        own = centres(vectors, labels)
        if np.bincount(labels).min() >= MIN_COMPOUNDS and np.triu(own @ own.T, 1).max() < APART:
            break
    else:
        return []
    found: list[dict[str, list]] = [{"compounds": [], "collocates": []} for _ in own]
    sense_of = {links[places[0]][1:3]: label for places, label in zip(items, labels.tolist())}
    for places, label in zip(items, labels.tolist()):
        if len(found[label]["compounds"]) < SHOWN:
            spellings = Counter(links[i].compound for i in places)
            found[label]["compounds"].append(spellings.most_common(1)[0][0])
    for places in commonest(links, False):
        key = links[places[0]][1:3]
        nearest = int((own @ around[places].mean(axis=0)).argmax())
        found[sense_of.get(key, nearest)]["collocates"].append(list(key))
    return found
