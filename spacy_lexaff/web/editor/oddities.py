"""Edits that are probably slips: a value that the treebank never has, or a broken rule of UD."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from spacy.language import Language

from ...pipeline.order import pipe_names_by_factory
from ...treebank.sentence import Sentence, Word
from ...treebank.validity import RELATIONS, faults, tags_for, universal


class OddEdit(Exception):
    """An edit that is saved only if the person confirms it. The message asks them."""


def _values(word: Word) -> dict[str, list[str]]:
    return {"label": [word.label], "fine tag": [word.xpos], "feature": word.feats.split("|")}


class Inventory:
    """The labels, fine tags and features that the pipeline knows, or that the sentences have."""

    def __init__(self, nlp: Language) -> None:
        self.known: dict[str, set[str]] = {"label": {"root"}, "fine tag": set(), "feature": set()}
        for name in pipe_names_by_factory(nlp, "lexaff_parser", "parser"):
            self.known["label"].update(set(nlp.get_pipe(name).labels) - {"ROOT"})
        self.is_ud = all(universal(label) in RELATIONS for label in self.known["label"])
        for name in pipe_names_by_factory(nlp, "lexaff_tagger", "tagger", "morphologizer"):
            for label in nlp.get_pipe(name).labels:
                for part in label.split("|"):
                    is_feature = "=" in part and not part.startswith("TAG=")
                    self.known["feature" if is_feature else "fine tag"].add(
                        part.removeprefix("TAG=")
                    )

    def learn(self, words: Iterable[Word]) -> None:
        for word in words:
            for kind, values in _values(word).items():
                self.known[kind].update(values)

    def unknown_values(self, word: Word) -> Iterator[str]:
        """Say, in a sentence each, which of a word's values are new."""
        for kind, values in _values(word).items():
            for value in values:
                if value != "_" and value not in self.known[kind]:
                    near = get_close_matches(value, self.known[kind], 1)
                    hint = f", but it has “{near[0]}”" if near else ""
                    yield f"The treebank has no {kind} “{value}”{hint}."

    def broken_rules(self, sentence: Sentence) -> dict[tuple, str]:
        """Describe each arc that breaks a rule of UD, under its word and its head and label."""
        if not self.is_ud:
            return {}
        words, found = sentence.words, {}
        heads, labels, tags = zip(*((word.head, word.label, word.upos) for word in words))
        for i, _ in faults(heads, labels, tags):
            arc = f"“{words[i].form}” as {labels[i]} of “{words[heads[i]].form}”"
            found[i, heads[i], labels[i]] = f"UD does not allow {arc} here."
        for i, word in enumerate(words):
            is_misfit = word.upos not in {"_", *tags_for(universal(word.label))[1]}
            if is_misfit and "ExtPos" not in word.feats:
                found[i, word.upos, word.label] = f"UD does not allow {word.upos} as {word.label}."
        return found

    def check(self, old: Sentence, new: Sentence, edited: int) -> None:
        """Raise OddEdit if an edit brings in an unknown value, or breaks a rule that held."""
        self.learn(old.words)
        before = self.broken_rules(old)
        broken = [text for key, text in self.broken_rules(new).items() if key not in before]
        if doubts := [*self.unknown_values(new.words[edited]), *broken]:
            raise OddEdit(" ".join([*doubts, "Save it all the same?"]))
