"""Taking particles and endings off their words in a tree, and putting them back.

After Choi, Park and Choi (2012). Each word that comes apart becomes a multiword token.
"""

from collections.abc import Callable
from dataclasses import replace

from ..treebank.sentence import Multiword, Sentence, Word
from ..trees.lifting import UNKNOWN

JOINER = "+"
PARTICLE, ENDING = "J", "E"  # how the Sejong tags of each start


def _dependent(morpheme: str, tag: str) -> Word:
    upos, label = {PARTICLE: ("ADP", "case"), ENDING: ("PART", "mark")}.get(tag[0], ("AUX", "aux"))
    return Word(morpheme, morpheme, upos, tag, label=label)


def korean_parts(word: Word) -> list[Word]:
    """Give the word up to its first particle or ending, then each morpheme from there.

    Korean's UD treebanks give a word's morphemes as its LEMMA and XPOS, joined by "+".
    """
    forms, tags = word.lemma.split(JOINER), word.xpos.split(JOINER)
    cut = next((i for i, tag in enumerate(tags) if tag[:1] in (PARTICLE, ENDING)), 0)
    if not cut or len(forms) != len(tags) or "" in (*forms, *tags):
        return [word]
    lemma, xpos = JOINER.join(forms[:cut]), JOINER.join(tags[:cut])
    host = replace(word, form="".join(forms[:cut]), lemma=lemma, xpos=xpos)
    return [host, *map(_dependent, forms[cut:], tags[cut:])]


def _renumbered(words: list[Word], place: list[int]) -> list[Word]:
    return [w if w.head == UNKNOWN else replace(w, head=place[w.head]) for w in words]


def split_words(sentence: Sentence, parts_of: Callable[[Word], list[Word]]) -> Sentence:
    """A word's first part keeps its arc and its dependents, and the others hang from it."""
    if sentence.multiwords or sentence.empty_nodes:
        raise ValueError(f"{sentence.origin}: it already has multiword tokens or empty nodes.")
    words, tokens, place = list[Word](), [], []
    for i, word in enumerate(sentence.words):
        place.append(len(words))
        host, *particles = parts_of(word)
        if particles:
            tokens.append(
                Multiword(len(words), len(words) + 1 + len(particles), word.form, word.misc)
            )
            words += [replace(host, misc="_"), *(replace(part, head=i) for part in particles)]
        else:
            words.append(word)
    return replace(sentence, words=_renumbered(words, place), multiwords=tokens)


def _depth(words: list[Word], i: int) -> int:
    depth = 0
    while words[i].head not in (i, UNKNOWN):
        i, depth = words[i].head, depth + 1
    return depth


def fold_words(sentence: Sentence) -> Sentence:
    """Undo `split_words`, whatever the tree. A token takes the arc of its highest word."""
    words, place = list[Word](), list[int]()
    for token in sentence.tokens():
        parts = sentence.words[token.start : token.end]
        top = min(range(token.start, token.end), key=lambda i: _depth(sentence.words, i))
        place += [len(words)] * len(parts)
        lemma, xpos = (JOINER.join(getattr(p, name) for p in parts) for name in ("lemma", "xpos"))
        arc = sentence.words[top]
        words.append(
            replace(
                parts[0],
                form=token.form,
                lemma=lemma,
                xpos=xpos,
                head=arc.head,
                label=arc.label,
                misc=token.misc,
            )
        )
    return replace(sentence, words=_renumbered(words, place), multiwords=[])
