"""AnCora's labels, which are coarser than those of other treebanks."""

from collections.abc import Sequence
from dataclasses import replace

from ...treebank.sentence import HEAD_ONLY, UNKNOWN_FEATS, Sentence, Word

TO_ANCORA = {"acl:relcl": "acl", "aux:pass": "aux", "nsubj:pass": "nsubj", "csubj:pass": "csubj"}
# AnCora has `obj` for most complements with a preposition, and three labels for "se".
UNSETTLED = "obl:arg", "obl:agent", "expl:pv", "iobj", "dep"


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
    return sentence


def refine(words: Sequence[Word]) -> list[Word]:
    """Tell passives, relative clauses, and the kinds of object apart."""
    markers = {word.head: word.lemma for word in words if word.label == "case"}
    datives = {i for i, word in enumerate(words) if word.form.lower() in ("le", "les")}
    helped = {word.head for word in words if (word.lemma, word.label) == ("ser", "aux")}
    passives = {i for i in helped if "VerbForm=Part" in words[i].feats}
    relatives = {word.head for word in words if "Rel" in word.feats}
    objects = (i for i, word in enumerate(words) if word.label in ("obj", "ccomp"))
    transitives = {words[i].head for i in objects if i not in markers and i not in datives}

    def label(i: int, word: Word) -> str:
        if word.head in passives and (word.label == "nsubj" or word.lemma == "ser"):
            return f"{word.label}:pass" if word.label in ("nsubj", "aux") else word.label
        if word.label == "obj" and (i in datives or markers.get(i) == "a"):
            return "iobj" if word.head in transitives | passives else "obj"
        if word.label == "obj" and i in markers:
            is_agent = markers[i] == "por" and "VerbForm=Part" in words[word.head].feats
            return "obl:agent" if is_agent else "obl:arg"
        return "acl:relcl" if word.label == "acl" and i in relatives else word.label

    return [replace(word, label=label(i, word)) for i, word in enumerate(words)]
