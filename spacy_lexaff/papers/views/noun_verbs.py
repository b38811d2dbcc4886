"""What a noun's verbs are to it, from the paths between the two (Versley, 2012)."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import log

from ...grammar.relations import relation_of
from ...lexicon.counts import ANY, frequency_relation
from ...lexicon.sketches import Sketcher, log_dice
from .. import linear

RELATIONS = {"made": "what makes it", "for": "what it is for", "does": "what it does"}
OTHER = "other"
VERBS, MIN_COUNT, COST, SURE = 12, 3, 0.3, 0.6
Paths = dict[str, int]  # by configuration


def associated(sketcher: Sketcher, noun: str, limit: int | None = VERBS) -> dict[str, Paths]:
    """The noun's strongest verbs, by logDice over all the paths between them."""
    found: dict[str, Paths] = defaultdict(dict)
    relations = {name: relation_of(sketcher.scheme, name) for name in sketcher.pairs.relations}
    for ends, groups in (((noun, None), ("N", "V")), ((None, noun), ("V", "N"))):
        for name, *words, count in sketcher.pairs.rows(*ends):
            if (relation := relations[name]) and relation[1:3] == groups:
                if verb := str(words[groups.index("V")]):
                    found[verb][name] = int(count)
    own = sketcher.frequency("N", noun)
    strength = {
        verb: log_dice(total, own, sketcher.frequency("V", verb))
        for verb, paths in found.items()
        if (total := sum(paths.values())) >= MIN_COUNT
    }
    return {verb: found[verb] for verb in sorted(strength, key=lambda v: (-strength[v], v))[:limit]}


def features(sketcher: Sketcher, noun: str, verb: str, paths: Paths) -> dict[str, float]:
    get, total, found = sketcher.pairs.get, sum(paths.values()), {f"verb {verb}": 3.0}
    uses = {"N": sketcher.frequency("N", noun), "V": get(frequency_relation("V"), verb)}
    for name, count in paths.items():
        found[f"path {name}"] = 3 * (count / total) ** 0.5
    if paths:
        found[f"main {max(paths, key=paths.__getitem__)}"] = 1.0
        found["dice"] = (log_dice(total, uses["N"], uses["V"]) - 8) / 2
        found["of verb"] = 3 * (total / max(uses["V"], total)) ** 0.5
    for name in ("SBJ", "OBJ", "PASS"):
        found[f"noun as {name}"] = 3 * (get(name, ANY, noun) / (uses["N"] + 1)) ** 0.5
        found[f"verb with {name}"] = 3 * (get(name, verb) / (uses["V"] + 1)) ** 0.5
    found["verb uses"] = log(1 + uses["V"]) / 4
    for group, word, prefix, weight in (("V", verb, "verb", 1.0), ("N", noun, "like", 0.5)):
        section = sketcher.sections.get(group)
        for other, _ in section.nearest(word) if section else ():
            found[f"{prefix} {other}"] = weight
    return found


@dataclass
class NounVerbs:
    weights: dict[str, linear.Weights]

    @classmethod
    def learn(cls, sketcher: Sketcher, pairs: Iterable[tuple[str, str, str]]) -> "NounVerbs":
        """Learn from (noun, verb, relation) triples, apart from pairs that the lexicon lacks."""
        verbs, rows, labels = dict[str, dict[str, Paths]](), [], []
        for noun, verb, relation in pairs:
            if noun not in verbs:
                verbs[noun] = associated(sketcher, noun, None)
            if paths := verbs[noun].get(verb):
                rows.append(features(sketcher, noun, verb, paths))
                labels.append(relation)
        names = [*RELATIONS, OTHER]
        targets = [[label == name for label in labels] for name in names]
        return cls(dict(zip(names, linear.fit(rows, targets, COST))))

    def classify(self, sketcher: Sketcher, noun: str, verb: str, paths: Paths) -> tuple[str, float]:
        found = features(sketcher, noun, verb, paths)
        odds = {name: linear.probability(own, found) for name, own in self.weights.items()}
        best = max(odds, key=odds.__getitem__)
        return best, odds[best] / sum(odds.values())

    def relations(self, sketcher: Sketcher, noun: str) -> dict[str, list[str]]:
        """List, for each relation, the verbs that surely have it with the noun."""
        found: dict[str, list[str]] = {name: [] for name in RELATIONS}
        for verb, paths in associated(sketcher, noun).items():
            name, prob = self.classify(sketcher, noun, verb, paths)
            if name in found and prob >= SURE:
                found[name].append(verb)
        return {name: verbs for name, verbs in found.items() if verbs}
