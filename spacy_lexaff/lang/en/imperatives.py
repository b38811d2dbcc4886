"""A training sentence's infinitive as a command, whose verb is easily taken for a noun."""

from dataclasses import replace
from random import Random

from ...treebank.misc import respaced
from ...treebank.sentence import Sentence, Word
from ...trees.lifting import UNKNOWN, dominates

COMPLEMENTS = "obj", "obl", "compound:prt"
MAX_WORDS = 25


def _clause(words: list[Word], verb: int) -> range:
    """Give the verb with all that follows it in its clause, less any marks at the end."""
    heads, end = [word.head for word in words], verb + 1
    while end < len(words) and dominates(heads, verb, end):
        end += 1
    while words[end - 1].upos == "PUNCT" and words[end - 1].form in ".,;:?!":
        end -= 1
    return range(verb, end)


def imperative(sentence: Sentence, rng: Random) -> Sentence:
    """Cut out one bare verb with its complements, as in "Back up your files."."""
    words = sentence.words
    verbs = [i for i, word in enumerate(words) if (word.upos, word.xpos) == ("VERB", "VB")]
    clauses = [
        own
        for own in (_clause(words, verb) for verb in verbs)
        if len(own) <= MAX_WORDS
        and any(words[i].head == own.start and words[i].label in COMPLEMENTS for i in own)
        and all(words[i].head in own and words[i].head != UNKNOWN for i in own[1:])
    ]
    if not clauses:
        return sentence
    own = rng.choice(clauses)
    verb, *rest = (replace(words[i], head=words[i].head - own.start) for i in own)
    verb = replace(
        verb, form=verb.form.capitalize(), feats="Mood=Imp|VerbForm=Fin", head=0, label="root"
    )
    rest[-1] = replace(rest[-1], misc=respaced(rest[-1].misc, False))
    return Sentence([verb, *rest, Word(".", ".", "PUNCT", ".", head=0, label="punct")])
