"""What an Analysis is made of, and what it finds."""

from typing import NamedTuple

from ._terms import Term
from .scheme import Scheme


class Unit(NamedTuple):
    """A dependent seen through its marker, such as a preposition, whichever of the two is head.

    `content` is the word that carries the meaning, and `link` the lower of the two words.
    """

    kind: str
    marker: str
    content: int
    link: int


class Occurrence(NamedTuple):
    """An arc as an instance of a configuration, with the lemmas of its two ends."""

    configuration: str
    governor: str
    dependent: str
    rule: str
    unit: Unit


def make_term(scheme: Scheme, lemma: str, pos: str, tag: str, feats: str) -> Term:
    category, placeholder = scheme.category[pos, tag, feats]
    return Term(scheme, placeholder or " ".join(lemma.lower().split()), category, feats)
