"""The Lexicon: everything learned about words, for one annotation scheme."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from itertools import chain
from pathlib import Path
from typing import Any

from ..grammar.scheme import Scheme, from_source
from ..util import storage
from ..util.errors import reporting_damage
from .counts import Counts, Row
from .factors import Factors
from .preferences import Preferences
from .thesaurus import Thesaurus

KIND = "lexicon"
TREEBANK, HARVEST, VALENCY = RESOURCES = "T", "A", "L"
USER = "U"  # the resource of the frames that a user asserts
ASSERTED = "!"  # before a configuration's name, for the pairs that a user asserts


@dataclass
class Lexicon:
    """`affinities` counts (configuration, governor, dependent), and `frames` (resource, verb,
    frame). `words` is the size of the harvest, and `tau` the affinities' ambiguity threshold.
    `unambiguous` counts again the attachments for which the word order left only one governor.
    `headwords` has, for sketches, the verbs' patterns and the pairs of lemmas such as "give up"."""

    scheme: Scheme
    affinities: Counts = field(default_factory=Counts.from_rows)
    frames: Counts = field(default_factory=Counts.from_rows)
    thesaurus: Thesaurus = field(default_factory=Thesaurus)
    factors: Factors | None = None
    words: int = 0
    tau: float = 1.0
    unambiguous: Counts = field(default_factory=Counts.from_rows)
    preferences: Preferences | None = None
    headwords: Counts = field(default_factory=Counts.from_rows)

    def with_rows(self, pairs: Iterable[Row], frames: Iterable[Row]) -> "Lexicon":
        """A copy with these rows added to its affinities and frames."""
        affinities = Counts.from_rows(chain(self.affinities.rows(), pairs))
        return replace(
            self,
            affinities=affinities,
            frames=Counts.from_rows(chain(self.frames.rows(), frames)),
            factors=self.factors and self.factors.rekeyed(self.affinities, affinities),
        )

    def without_pairs(self) -> "Lexicon":
        """Give a copy that has lost the affinities, and all that was learned from them."""
        empty = Counts.from_rows()
        return replace(
            self,
            affinities=empty,
            unambiguous=empty,
            headwords=empty,
            factors=None,
            preferences=None,
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "scheme": self.scheme.source,
            "affinities": self.affinities.to_dict(),
            "frames": self.frames.to_dict(),
            "thesaurus": self.thesaurus.to_dict(),
            "factors": self.factors and vars(self.factors),
            "words": self.words,
            "tau": self.tau,
            "unambiguous": self.unambiguous.to_dict(),
            "headwords": self.headwords.to_dict(),
            "preferences": self.preferences and asdict(self.preferences),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Lexicon":
        lexicon = cls(
            from_source(data["scheme"]),
            Counts(**data["affinities"]),
            Counts(**data["frames"]),
            Thesaurus(**data["thesaurus"]),
            data["factors"] and Factors(**data["factors"]),
            data["words"],
            data["tau"],
        )
        for name in data.keys() & {"unambiguous", "headwords"}:  # which older lexicons lack
            setattr(lexicon, name, counts := Counts(**data[name]))
            counts.check()
        if data.get("preferences"):
            lexicon.preferences = Preferences(**data["preferences"])
            lexicon.preferences.check()
        lexicon.affinities.check()
        lexicon.frames.check()
        for section in lexicon.thesaurus.sections.values():
            section.check()
        if lexicon.factors:
            lexicon.factors.check()
        return lexicon

    def save(self, path: str | Path) -> None:
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        storage.save(Path(path), KIND, self.to_dict())

    @classmethod
    def load(cls, path: str | Path) -> "Lexicon":
        with reporting_damage(str(path)):
            return cls.from_dict(storage.load(Path(path), KIND))
