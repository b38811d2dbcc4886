"""Korean, whose UD treebanks give each word's morphemes as LEMMA and XPOS, joined by "+"."""

from dataclasses import replace

from ...morphology.morphemes import JOINER
from ...treebank.sentence import Word
from ..conventions import Conventions, languages

CODE = "ko"
PARTICLE, ENDING = "J", "E"  # how the Sejong tags of each start


def _dependent(morpheme: str, tag: str) -> Word:
    upos, label = {PARTICLE: ("ADP", "case"), ENDING: ("PART", "mark")}.get(tag[0], ("AUX", "aux"))
    return Word(morpheme, morpheme, upos, tag, label=label)


def morphemes(word: Word) -> list[Word]:
    """The word up to its first particle or ending, then each morpheme from there."""
    forms, tags = word.lemma.split(JOINER), word.xpos.split(JOINER)
    cut = next((i for i, tag in enumerate(tags) if tag[:1] in (PARTICLE, ENDING)), 0)
    if not cut or len(forms) != len(tags) or "" in (*forms, *tags):
        return [word]
    lemma, xpos = JOINER.join(forms[:cut]), JOINER.join(tags[:cut])
    host = replace(word, form="".join(forms[:cut]), lemma=lemma, xpos=xpos)
    return [host, *map(_dependent, forms[cut:], tags[cut:])]


@languages.register(CODE)
def korean() -> Conventions:
    return Conventions(morphemes=morphemes)
