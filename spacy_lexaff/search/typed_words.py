"""From a word as a person types it to the tokens and the lemmas that a corpus has for it."""

import re

from ..lang.conventions import Conventions
from ..treebank.sentence import Sentence, Word
from .database import CorpusFile
from .entries import FORM, Key
from .queries import TypedWord, lemma_keys

WILDCARD = re.compile(r"[*%|\[\]\\^$]|\?(?!$)|\w\?$|\.[+]")


class TypedWords:
    """Looks words up in a corpus's index, which knows how its text was cut into tokens."""

    def __init__(self, file: CorpusFile, conventions: Conventions) -> None:
        self.file, self.conventions = file, conventions

    def lemmas_of_form(self, form: str) -> list[str]:
        """List the lemmas, other than itself, that a form has in the corpus."""
        return [lemma for _, _, lemma, _ in self.file.rows(FORM, "", form)]

    def is_lemma(self, text: str) -> bool:
        return self.file.count(*lemma_keys([text])) > 0

    def lemmas(self, text: str) -> list[str]:
        """Take a word as a lemma if it is one, and else as a form of others."""
        return [text] if self.is_lemma(text) else self.lemmas_of_form(text)

    def _keys(self, form: str) -> list[Key]:
        """Give keys of which every token with this form has one."""
        keys: list[Key] = [(FORM, "", form, lemma) for lemma in self.lemmas_of_form(form)]
        return keys + lemma_keys([form]) if self.is_lemma(form) else keys

    def _is_contraction(self, text: str) -> bool:
        """Tell "du" and "del", which stand for two words and so for no one lemma."""
        conventions = self.conventions
        if conventions.cutting and len(conventions.cutting.words(text, ())) > 1:
            return True
        alone = Sentence([Word(text, upos="ADP", head=0, label="case")])
        return bool(conventions.expand(alone).multiwords)

    def read(self, text: str, exact: bool) -> TypedWord:
        """Say what a word without spaces matches. With `exact`, that is only its own spelling."""
        lemmas = [] if exact or self._is_contraction(text) else self.lemmas(text)
        if lemmas and text.isalpha():
            return TypedWord(text, lemmas)
        cuts = range(1, len(text))
        firsts = [key for cut in cuts for key in self._keys(text[:cut])]
        lasts = [key for cut in cuts for key in self._keys(text[cut:])]
        whole = self._keys(text)
        return TypedWord(text, lemmas, whole + firsts, whole + lasts)

    def note(self, word: TypedWord) -> str:
        """Say what a word was taken for, if that is not just what was typed."""
        if not word.lemmas:
            return ""
        if word.text not in word.lemmas:
            taken = f"“{word.text}” was taken as a form of {_listed(list(word.lemmas))}"
        elif others := self.lemmas_of_form(word.text):
            taken = f"“{word.text}” was taken as a lemma, and is also a form of {_listed(others)}"
        else:
            return ""
        return f"{taken}. An exact search (--exact) finds this spelling alone."


def _listed(lemmas: list[str]) -> str:
    return " or ".join(f"“{lemma}”" for lemma in lemmas)
