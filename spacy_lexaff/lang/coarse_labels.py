"""Finer labels for a treebank that has one for all objects, and none for passives or relatives."""

from collections.abc import Container, Sequence
from dataclasses import replace

from ..grammar.clauses import ClauseWords
from ..treebank.sentence import Word


def refine(
    known: ClauseWords, dative_pronouns: Container[str], words: Sequence[Word]
) -> list[Word]:
    """Tell passives, relative clauses, and the kinds of object apart."""
    be = known.copula[0]
    markers = {word.head: word.lemma for word in words if word.label == "case"}
    datives = {i for i, word in enumerate(words) if word.form.lower() in dative_pronouns}
    helped = {word.head for word in words if (word.lemma, word.label) == (be, "aux")}
    passives = {i for i in helped if "VerbForm=Part" in words[i].feats}
    relatives = {word.head for word in words if "Rel" in word.feats}
    objects = (i for i, word in enumerate(words) if word.label in ("obj", "ccomp"))
    transitives = {words[i].head for i in objects if i not in markers and i not in datives}

    def label(i: int, word: Word) -> str:
        if word.head in passives and (word.label == "nsubj" or word.lemma == be):
            return f"{word.label}:pass" if word.label in ("nsubj", "aux") else word.label
        if word.label == "obj" and (i in datives or markers.get(i) == known.dative):
            return "iobj" if word.head in transitives | passives else "obj"
        if word.label == "obj" and i in markers:
            is_agent = markers[i] == known.agent and "VerbForm=Part" in words[word.head].feats
            return "obl:agent" if is_agent else "obl:arg"
        return "acl:relcl" if word.label == "acl" and i in relatives else word.label

    return [replace(word, label=label(i, word)) for i, word in enumerate(words)]
