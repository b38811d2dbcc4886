"""Bringing GSD's analyses to the conventions of AnCora."""

import re
from collections.abc import Sequence

from ...treebank.sentence import HEAD_ONLY, UNKNOWN_FEATS, Sentence, Word

TO_ANCORA = {"csubj:pass": "csubj"}
# GSD draws another line between complements and adjuncts, and has one label for "se".
UNSETTLED = "obl:arg", "expl:pv", "iobj", "dep"
MONTH = re.compile(r"enero|febrero|marzo|abril|mayo|ju[nl]io|agosto|\w+iembre|octubre")


def convert(words: Sequence[Word]) -> None:
    """Give names, dates, "como" and relative pronouns AnCora's analysis where they have GSD's."""
    for i, word in enumerate(words):
        head, form, kind = words[word.head], word.form.lower(), (word.upos, word.label)
        between = {other.form for other in words[word.head : i] if other.upos != "PROPN"}
        is_joined = word.head < i and between <= {"de", "el", "la", "los", "las"}
        if head.upos == "PROPN" and is_joined and kind in (("PROPN", "nmod"), ("PROPN", "amod")):
            word.label = "flat"
        elif MONTH.fullmatch(form) and word.form.islower():
            in_date = word.label == "nmod" and head.form.isdecimal()
            word.upos, word.label = "NOUN", "compound" if in_date else word.label
        elif kind == ("NUM", "nmod") and MONTH.fullmatch(head.form) and head.label == "compound":
            word.head, word.label = head.head, "compound"
        elif (form, *kind) == ("como", "ADP", "case"):
            word.upos, word.label = "SCONJ", "mark"
        elif (form, *kind) == ("donde", "ADV", "advmod"):
            word.upos, word.feats, word.label = "PRON", "PronType=Ind", "obl"
        elif (form, word.label, head.label) == ("que", "mark", "acl:relcl"):
            if words[i - 1].upos != "ADP":  # not in "la idea de que"
                word.upos, word.feats, word.label = "PRON", "PronType=Int,Rel", HEAD_ONLY


def harmonize(sentence: Sentence) -> Sentence:
    """Bring a sentence of another treebank to AnCora's conventions, in place."""
    helped = {word.head for word in sentence.words if word.label.startswith("aux")}
    bound = {word.head for word in sentence.words if word.lemma in ("a", "de", "con")}
    for i, word in enumerate(sentence.words):
        word.label, word.xpos = TO_ANCORA.get(word.label, word.label), "_"
        if "VerbForm=Part" in word.feats and i not in helped:  # an adjective, in AnCora
            word.upos = word.lemma = "_"
        is_unsettled = word.label in UNSETTLED or word.label == "obl" and i in bound
        if is_unsettled or (word.label, word.upos) == ("acl", "_"):
            word.label = HEAD_ONLY
        if word.upos in ("NOUN", "VERB", "ADJ", "ADV", "PROPN"):  # GSD's lemmas are often wrong
            word.lemma = word.form if word.upos == "PROPN" else "_"
        word.feats = UNKNOWN_FEATS if word.upos != "VERB" else word.feats
    convert(sentence.words)
    return sentence
