"""A scheme's configurations as people name them: "objects", or a preposition."""

import re
from typing import NamedTuple

from .scheme import Scheme

GROUPS = {"N": "noun", "V": "verb", "A": "adjective", "R": "adverb"}
# By a rule's name: a word for the relation, and its heading for the governor and for the dependent.
NAMES = {
    "SBJ": ("subject", "subjects", "subject of"),
    "OBJ": ("object", "objects", "object of"),
    "IOBJ": ("indirect-object", "indirect objects", "indirect object of"),
    "POSS": ("possessor", "possessors", "possessor of"),
    "PASS": ("passive-subject", "passive subjects", "passive subject of"),
    "ADJ": ("adjective", "adjectives", "modifies"),
    "VR": ("adverb", "adverbs", "modifies verbs"),
    "AR": ("adverb", "adverbs", "modifies adjectives"),
    "NcN": ("and", "and/or", "and/or"),
    "VcV": ("and", "and/or", "and/or"),
    "AcA": ("and", "and/or", "and/or"),
    "NN": ("modifier", "noun modifiers", "modifies nouns"),
    "NV": ("clause", "verbs that describe it", "describes the nouns"),
    "VN": ("modifier", "adverbial nouns", "used as an adverb with"),
    "VV": ("complement", "verb complements", "complement of"),
    "VA": ("complement", "adjective complements", "complement of"),
}


class Relation(NamedTuple):
    """A configuration, with the groups of its two words and the lemma of any marker."""

    configuration: str
    governor: str
    dependent: str
    marker: str

    @property
    def word(self) -> str:
        return self.marker or NAMES.get(self.configuration, (self.configuration,))[0]

    def heading(self, lemma: str, governs: bool) -> str:
        if not self.marker:
            plain = self.configuration, self.configuration, f"{self.configuration} of"
            _, for_governor, for_dependent = NAMES.get(self.configuration, plain)
            return for_governor if governs else for_dependent
        other = self.dependent if governs else self.governor
        gap = "…" if other == "N" and governs else GROUPS.get(other, other).upper()
        return f"{lemma} {self.marker} {gap}" if governs else f"{gap} {self.marker} {lemma}"


def relation_of(scheme: Scheme, configuration: str) -> Relation | None:
    """Describe a configuration, or give None if the scheme has none of that name."""
    spellings = {alias: marker for marker, alias in scheme.data.get("aliases", {}).items()}
    for rule in sorted(scheme.data["configurations"], key=lambda rule: "{}" in rule["name"]):
        pattern = re.escape(rule["name"]).replace(r"\{\}", "(.+)")
        if found := re.fullmatch(pattern, configuration):
            marker = "".join(found.groups())
            marker = spellings.get(marker, marker).replace("_", " ")
            return Relation(configuration, rule["governor"], rule["dependent"], marker)
    return None
