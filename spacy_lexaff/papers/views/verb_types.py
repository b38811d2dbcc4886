"""The frames of a verb that the dictionary lacks, from its uses and its form (Silva and Branco)."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from math import log

from ...grammar.frames import arguments_of, format_frame
from ...lexicon.counts import ANY
from ...lexicon.lexicon import HARVEST, VALENCY, Lexicon
from .. import linear

MIN_VERBS = 0.01  # the share of the dictionary's verbs that a type must have
COST, THRESHOLD = 0.15, 0.4
UNTYPED = ("aux_pass",)  # like the subject, it tells nothing of a verb's type


def type_of(lexicon: Lexicon, frame: str) -> str | None:
    """A frame without its subject and its verb's form. None for a participle's, which may be
    a passive."""
    dropped = (lexicon.scheme.subject, *UNTYPED)
    arguments = {f"{name}:{kind}" for name, kind in arguments_of(frame) if name not in dropped}
    return None if frame.startswith("VPP") else format_frame("V", arguments)


def types_in(lexicon: Lexicon, resource: str, verb: str) -> Counter[str]:
    found: Counter[str] = Counter()
    for frame, count in lexicon.frames.seconds(resource, verb).items():
        if "(" in frame and (own := type_of(lexicon, frame)):
            found[own] += count
    return found


def listed_verbs(lexicon: Lexicon) -> list[str]:
    rows = lexicon.frames.rows(second=ANY)
    return [verb for resource, verb, _, _ in rows if resource == VALENCY and verb]


def features(lexicon: Lexicon, verb: str, counted: bool = True) -> dict[str, float]:
    """Describe a verb. With `counted` false, treat it as one that the harvest never met."""
    found = {f"-{verb[-n:]}": 1.0 for n in (2, 3, 4, 5)} | {f"{verb[:n]}-": 1.0 for n in (2, 3)}
    for cut in (1, 2, 3, 4, 5):  # a prefixed verb is often like its base
        if len(verb) - cut > 3 and (base := types_in(lexicon, VALENCY, verb[cut:])):
            found |= {f"base {name}": 1.0 for name in base}
            break
    seen = lexicon.frames.seconds(HARVEST, verb) if counted else {}
    total = seen.get(ANY, 0)
    found[f"uses {round(log(1 + total))}"] = 1.0
    parts = {name: n for name, n in seen.items() if name and "(" not in name}
    parts["participle"] = sum(n for name, n in seen.items() if name.startswith("VPP"))
    for name, count in (parts | types_in(lexicon, HARVEST, verb) if seen else {}).items():
        found[f"share {name}"] = 3 * (count / (total + 2)) ** 0.5
        found[f"count {name}"] = log(1 + count) / 3
    return found


@dataclass
class VerbTypes:
    weights: dict[str, linear.Weights]

    @classmethod
    def learn(cls, lexicon: Lexicon, verbs: Collection[str]) -> "VerbTypes":
        """Learn to predict frames from these verbs of the dictionary."""
        known = [types_in(lexicon, VALENCY, verb) for verb in verbs]
        counts = Counter(name for own in known for name in own)
        names = sorted(name for name, count in counts.items() if count >= MIN_VERBS * len(known))
        rows = [features(lexicon, verb) for verb in verbs]
        targets = [[name in own for own in known] for name in names]
        return cls(dict(zip(names, linear.fit(rows, targets, COST))))

    def predict(self, lexicon: Lexicon, verb: str, counted: bool = True) -> dict[str, float]:
        """Give a verb's likely frames with their probabilities, the likeliest first."""
        found = features(lexicon, verb, counted)
        odds = {name: linear.probability(own, found) for name, own in self.weights.items()}
        ranked = sorted(odds, key=odds.__getitem__, reverse=True)
        return {
            name: odds[name] for i, name in enumerate(ranked) if odds[name] >= THRESHOLD or not i
        }
