"""A short training sentence as a headline, whose verbs are easily taken for nouns."""

import re
from dataclasses import replace
from random import Random

from ...treebank.sentence import UNKNOWN_FEATS, Sentence, Word
from ..retyping import removed, without_final_mark

MAX_WORDS = 22
ARTICLES = {"a", "an", "the"}
AUXILIARIES = {"is", "are", "was", "were", "been", "has", "have"}
MINOR_TAGS = {"ADP", "CCONJ", "PART", "DET"}  # which keep their case in a title
SINGULAR_TAGS = {"NN", "NNP"}


def _third_person(lemma: str) -> str:
    if lemma == "have":
        return "has"
    if re.search("[^aeiou]y$", lemma):
        return lemma[:-1] + "ies"
    return lemma + ("es" if re.search("(s|x|z|ch|sh|o)$", lemma) else "s")


def _in_present(words: list[Word], root: int) -> list[Word]:
    """Headlines tell the past in the present tense."""
    verb = words[root]
    subject = next((w for w in words if w.head == root and w.label == "nsubj"), None)
    if verb.xpos != "VBD" or verb.upos != "VERB" or not subject or subject.upos == "PRON":
        return words
    singular = subject.xpos in SINGULAR_TAGS
    form, tag = (_third_person(verb.lemma), "VBZ") if singular else (verb.lemma, "VBP")
    present = replace(verb, form=form, xpos=tag, feats=UNKNOWN_FEATS)
    return [*words[:root], present, *words[root + 1 :]]


def _is_dropped(word: Word, root: int) -> bool:
    if word.label == "det":
        return word.form.lower() in ARTICLES
    return word.label.startswith("aux") and word.head == root and word.form.lower() in AUXILIARIES


def headline(sentence: Sentence, rng: Random) -> Sentence:
    """Drop the articles, the main verb's auxiliaries and the full stop, and perhaps capitalize."""
    words = sentence.words
    root = next((i for i, word in enumerate(words) if word.head == i), None)
    if root is None or len(words) > MAX_WORDS or words[-1].form != ".":
        return sentence
    words, heads = _in_present(words, root), {word.head for word in words}
    dropped = {i for i, word in enumerate(words) if i not in heads and _is_dropped(word, root)}
    words, is_title = without_final_mark(removed(words, dropped), ["."]), rng.random() < 0.5
    return Sentence(
        [
            replace(word, form=word.form[0].upper() + word.form[1:])
            if i == 0 or is_title and word.upos not in MINOR_TAGS and word.form.isalpha()
            else word
            for i, word in enumerate(words)
        ]
    )
