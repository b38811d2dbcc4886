"""The chance that a fact is right, from the odds of its arcs and the doubts of its rule."""

from enum import Enum


class Rule(Enum):
    """How a fact's least sure part was found."""

    TREE = "each argument has its own arc"
    COMPLEMENT = "a complement takes its verb's subject or object"
    PARTICIPLE = "a participle takes the noun that it modifies"
    LISTED = "the language's lists say who does the clause of this verb"
    ADVERBIAL = "an adverbial clause takes its main clause's subject"
    NOUN = "the clause of a noun takes that noun, its owner or its receiver"
    RIVALS = "the tree has several subjects, and the last is taken"
    HEADLINE = "a verb with a subject and no auxiliary is read as a passive"
    NAMED = "an apposition pairs a name with a description"
    DESCRIBED = "an apposition pairs two descriptions"
    TITLE = "a title stands before a person's name"
    EVENT = "a noun's possessor or agent does, or undergoes, the event that it names"

    def reliability(self) -> float:
        """Estimate how often the rule is right, by Laplace's rule of succession."""
        if self is Rule.TREE:
            return 1.0
        right, read = READINGS[self]
        return (right + 1) / (read + 2)


# How many of a rule's facts were right, and how many were read. They are model-labelled, and come
# from news and Wikipedia in the three languages. Nothing is known of a rule with none.
READINGS = {
    Rule.COMPLEMENT: (29, 30),
    Rule.PARTICIPLE: (26, 30),
    Rule.LISTED: (16, 19),
    Rule.ADVERBIAL: (29, 30),
    Rule.NOUN: (26, 26),
    Rule.RIVALS: (0, 0),
    Rule.HEADLINE: (3, 7),
    Rule.NAMED: (29, 30),
    Rule.DESCRIBED: (16, 16),
    Rule.TITLE: (20, 22),
    Rule.EVENT: (45, 52),
}


def chance(of_arcs: float, rule: Rule, calibration: tuple[float, float]) -> float:
    """Turn the probability of a fact's arcs into the chance that the fact is right.

    The calibration has a ceiling and a power. The ceiling allows for wrong tags and the like. The
    power is below 1 because a tree with other arcs often gives the same fact.
    """
    ceiling, power = calibration
    return ceiling * of_arcs**power * rule.reliability()
