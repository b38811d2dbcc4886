"""Each word's nearest neighbours, cluster and ranked senses, and distributions over them.

The equations are those of Henestroza Anguiano and Candito (2012).
"""

from functools import cached_property
from typing import Any

import numpy as np

from ..util.storage import expect

SETTINGS = ("lemmas", "RC", "PKNL", "RS", "PKPS")
UNKNOWN_CLASS = "<unknown>"
NEIGHBOURS = 4  # k in equation 2
IDENTITY = 0.5  # m in equation 2


class Section:
    """The thesaurus of one group of words, such as nouns.

    `neighbours` and `similarities` have a row for each lemma, nearest first. `clusters` has an
    entry for each lemma or is empty. `senses` maps a lemma to (synset, probability), best first.
    """

    def __init__(
        self,
        lemmas: list[str],
        neighbours: np.ndarray,
        similarities: np.ndarray,
        clusters: np.ndarray | None = None,
        senses: dict[str, list] | None = None,
    ) -> None:
        self.lemmas = lemmas
        self.neighbours = neighbours
        self.similarities = similarities
        self.clusters = np.zeros(0, np.int32) if clusters is None else clusters
        self.senses = senses or {}

    def check(self) -> None:
        """Refuse arrays that do not fit the lemmas."""
        expect((self.lemmas, self.senses), ([str], {str: [(str, int | float)]}))
        size, (rows, _) = len(self.lemmas), self.neighbours.shape
        fits = rows == size and self.neighbours.shape == self.similarities.shape
        if (
            not fits
            or self.neighbours.max(initial=0) >= max(size, 1)
            or len(self.clusters) not in (0, size)
        ):
            raise ValueError("its thesaurus does not fit its lemmas")

    @cached_property
    def index(self) -> dict[str, int]:
        return {lemma: i for i, lemma in enumerate(self.lemmas)}

    def nearest(self, lemma: str, k: int | None = None) -> list[tuple[str, float]]:
        if lemma not in self.index:
            return []
        row = self.index[lemma]
        pairs = zip(self.neighbours[row, :k].tolist(), self.similarities[row, :k].tolist())
        return [(self.lemmas[i], similarity) for i, similarity in pairs if similarity > 0]

    def cluster(self, lemma: str) -> list[str]:
        if lemma not in self.index or not len(self.clusters):
            return []
        members = np.flatnonzero(self.clusters == self.clusters[self.index[lemma]])
        return [self.lemmas[i] for i in members]


class Thesaurus:
    """A Section for each group. `excluded` lemmas, the auxiliaries, only stand for themselves."""

    def __init__(self, sections: dict[str, Any] | None = None, excluded: Any = ()) -> None:
        self.sections = {
            group: part if isinstance(part, Section) else Section(**part)
            for group, part in (sections or {}).items()
        }
        self.excluded = list(excluded)

    def to_dict(self) -> dict[str, Any]:
        fields = ("lemmas", "neighbours", "similarities", "clusters", "senses")
        sections = {
            group: {name: getattr(part, name) for name in fields}
            for group, part in self.sections.items()
        }
        return {"sections": sections, "excluded": self.excluded}

    def only(self, group: str) -> "Thesaurus":
        return Thesaurus(
            {g: part for g, part in self.sections.items() if g == group}, self.excluded
        )

    def similar(
        self, group: str, lemma: str, k: int = NEIGHBOURS, mass: float = IDENTITY
    ) -> list[tuple[str, float]]:
        """Equation 2: the lemma keeps `mass`, and its k neighbours share the rest."""
        section = self.sections.get(group)
        near = section.nearest(lemma, k) if section and lemma not in self.excluded else []
        if not near:
            return [(lemma, 1.0)]
        scale = (1 - mass) / sum(similarity for _, similarity in near)
        return [(lemma, mass), *((word, similarity * scale) for word, similarity in near)]

    def classes(
        self, setting: str, group: str, lemma: str, k: int = NEIGHBOURS, mass: float = IDENTITY
    ) -> list[tuple[str, float]]:
        """The lemma's distribution over classes under one of SETTINGS."""
        section = self.sections.get(group)
        if setting == "lemmas" or section is None or lemma in self.excluded or lemma[:1] == "<":
            return [(lemma, 1.0)]
        if setting in ("RS", "PKPS"):  # equation 4; a lemma without senses is its own sense
            senses = section.senses.get(lemma, []) if group == "N" else []
            senses = senses[:1] if setting == "RS" else senses
            total = sum(share for _, share in senses)
            return [(sense, share / total) for sense, share in senses if share] or [(lemma, 1.0)]
        if lemma not in section.index:
            return [(UNKNOWN_CLASS, 1.0)]
        if setting == "PKNL":
            return self.similar(group, lemma, k, mass)
        if not len(section.clusters):
            raise ValueError("The setting RC needs clusters, and the lexicon was built without.")
        return [(f"<cluster {section.clusters[section.index[lemma]]}>", 1.0)]
