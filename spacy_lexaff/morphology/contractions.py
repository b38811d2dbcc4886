"""A treebank's multiword tokens as the single tokens that a Doc has for them."""

from dataclasses import replace

from ..treebank.misc import has_space_after, respaced
from ..treebank.sentence import Multiword, Sentence, Word
from ..trees.lifting import UNKNOWN
from .spelling import fold


def _carrier(words: list[Word], token: Multiword) -> int:
    """The word whose tag and arc the whole token takes: the first that hangs outside it."""
    inside = range(token.start, token.end)
    return next((i for i in inside if words[i].head == i or words[i].head not in inside), inside[0])


def is_joined(token: Multiword, parts: list[Word]) -> bool:
    """Whether the token is just its words, written together."""
    return fold("".join(part.form for part in parts)) == fold(token.form)


def contract(sentence: Sentence) -> Sentence:
    """The sentence with its contractions as single words.

    A multiword token that is just its words joined, like English "don't", stays split.
    """
    if not sentence.multiwords:
        return sentence
    old = sentence.words
    place: list[int] = []
    words: list[Word] = []
    for token in sentence.tokens():
        parts = old[token.start : token.end]
        if is_joined(token, parts):
            place += range(len(words), len(words) + len(parts))
            for part in parts:
                space = part is parts[-1] and has_space_after(token.misc)
                words.append(replace(part, misc=respaced(part.misc, space)))
        else:
            place += [len(words)] * len(parts)
            carrier = old[_carrier(old, token)]
            feats = parts[-1].feats if carrier.feats == "_" else carrier.feats
            words.append(replace(carrier, form=token.form, feats=feats, misc=token.misc))
    for word in words:
        word.head = place[word.head] if word.head != UNKNOWN else UNKNOWN
    return Sentence(words, comments=sentence.comments, origin=sentence.origin)
