"""Contractions such as "du": one token in a Doc, two words in a treebank."""

from dataclasses import replace

from ...treebank.sentence import Multiword, Sentence, Word
from ...trees.lifting import UNKNOWN

SINGULAR = Word("le", "le", "DET", feats="Definite=Def|Gender=Masc|Number=Sing|PronType=Art")
PLURAL = Word("les", "le", "DET", feats="Definite=Def|Number=Plur|PronType=Art")
FRENCH = {
    "au": ("à", SINGULAR),
    "aux": ("à", PLURAL),
    "du": ("de", SINGULAR),
    "des": ("de", PLURAL),
    "auquel": ("à", Word("lequel")),
    "auxquels": ("à", Word("lesquels")),
    "auxquelles": ("à", Word("lesquelles")),
    "duquel": ("de", Word("lequel")),
    "desquels": ("de", Word("lesquels")),
    "desquelles": ("de", Word("lesquelles")),
}


def _article_arc(words: list[Word], i: int) -> tuple[int, str]:
    """Find the arc of the article inside the contraction at `i`."""
    word, following = words[i], words[i + 1] if i + 1 < len(words) else None
    lead = word.head if word.label == "fixed" and word.head < i else i
    if following and following.label == "fixed" and following.head == lead:
        return lead, "fixed"
    if words[lead].head > i:
        return words[lead].head, "det"
    return (i + 1, "det") if following else (i, "fixed")


def _is_contraction(word: Word) -> bool:
    if word.form.lower() in ("du", "des"):  # also articles in their own right
        return word.upos == "ADP" and word.label != "det" or word.label == "case"
    return word.upos not in ("PROPN", "X", "NOUN", "SYM")


def expand_french(sentence: Sentence) -> Sentence:
    """Undo `contract` for French: contractions become multiword tokens."""
    old = sentence.words
    split = {
        i for i, word in enumerate(old) if word.form.lower() in FRENCH and _is_contraction(word)
    }
    if not split:
        return sentence
    words: list[Word] = []
    multiwords, place = [], []
    for i, word in enumerate(old):
        place.append(len(words))
        if i not in split:
            words.append(word.copy())
            continue
        preposition, second = FRENCH[word.form.lower()]
        multiwords.append(Multiword(len(words), len(words) + 2, word.form, word.misc))
        first = Word(preposition.title() if word.form[0].isupper() else preposition, preposition)
        if second.upos == "DET":
            head, label = _article_arc(old, i) if word.head != UNKNOWN else (UNKNOWN, "_")
            feats = "|".join(part for part in word.feats.split("|") if part.startswith("ExtPos"))
            words.append(
                replace(first, upos="ADP", feats=feats or "_", head=word.head, label=word.label)
            )
            words.append(replace(second, head=head, label=label))
        else:
            place[-1] += 1
            head, label = (i, "case") if word.head != UNKNOWN else (UNKNOWN, "_")
            words.append(replace(first, upos="ADP", head=head, label=label))
            words.append(replace(word, form=second.form, lemma="lequel", misc="_"))
    for word in words:
        word.head = place[word.head] if word.head != UNKNOWN else UNKNOWN
    return Sentence(words, multiwords, sentence.comments, origin=sentence.origin)
