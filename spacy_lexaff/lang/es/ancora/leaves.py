"""The words of one AnCora token, which may be a contraction or a whole expression."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from ....treebank.sentence import UNKNOWN_FEATS, Multiword, Word
from ..enclitics import CLITICS, CONTRACTIONS, PLAIN

# By the first letters of a token's tag, in the EAGLES code. The longest match counts.
UPOS = {"a": "ADJ", "cc": "CCONJ", "c": "SCONJ", "d": "DET", "dn": "NUM", "da0n": "PRON"}
UPOS |= {"f": "PUNCT", "i": "INTJ", "n": "NOUN", "np": "PROPN", "p": "PRON", "pn": "NUM"}
UPOS |= {"r": "ADV", "s": "ADP", "v": "VERB", "vs": "AUX", "w": "NOUN", "z": "NUM"}
UPOS |= {"zm": "NOUN", "zu": "NOUN"}
GENDERS = {"m": "Gender=Masc", "f": "Gender=Fem"}
NUMBERS = {"s": "Number=Sing", "p": "Number=Plur"}
MOODS = {"i": "Mood=Ind", "s": "Mood=Sub", "m": "Mood=Imp"}
TENSES = {"p": "Tense=Pres", "i": "Tense=Imp", "f": "Tense=Fut", "s": "Tense=Past"}
NON_FINITE = {"n": "VerbForm=Inf", "g": "VerbForm=Ger", "p": "Tense=Past|VerbForm=Part"}
BRACKETS = {"-LSB-": "[", "-RSB-": "]"}
LINKING = {"ADP": "case", "DET": "det"}
INNER_LABELS = {"PROPN": "flat", "ADJ": "amod"}  # by the whole expression's tag
FIXED = "ADP", "ADV", "CCONJ", "SCONJ", "INTJ"
# A verb's pronouns follow one of these endings, or a command.
HOST_ENDINGS = {"n": "r", "g": "ndo", "m": ""}
NUMERAL = re.compile(r"\d[\d.,:'-]*")


def code_of(leaf: Element) -> str:
    """Give a token's EAGLES tag, padded to its full length."""
    return (leaf.get("pos") or leaf.tag[0]).ljust(8, "0")


def _verb_features(code: str) -> list[str]:
    mood, tense, person, number, gender = list(code[2:7])
    agreement = [NUMBERS.get(number, ""), GENDERS.get(gender, "")]
    if mood in NON_FINITE:
        return [*NON_FINITE[mood].split("|"), *agreement]
    if mood not in MOODS:
        return [UNKNOWN_FEATS]
    kind = ["Mood=Cnd"] if tense == "c" else [MOODS[mood], TENSES.get(tense, "")]
    return [*kind, *agreement, f"Person={person}", "VerbForm=Fin"]


def _features(code: str) -> str:
    """Give an open class's features. UD's treebanks teach those of the closed classes."""
    if code.startswith("np"):
        return "_"
    if code.startswith("nc"):
        found = [GENDERS.get(code[2], ""), NUMBERS.get(code[3], "")]
    elif code.startswith("aq"):
        found = [GENDERS.get(code[3], ""), NUMBERS.get(code[4], "")]
        found.append("VerbForm=Part" if code[5] == "p" else "")
    elif code.startswith("v"):
        found = _verb_features(code)
    else:
        return UNKNOWN_FEATS
    return "|".join(sorted(filter(None, found))) or "_"


def _word(form: str, lemma: str, code: str) -> Word:
    upos = next((UPOS[code[:size]] for size in (4, 2, 1) if code[:size] in UPOS), "X")
    if NUMERAL.fullmatch(form) and upos != "PROPN":
        upos = "NUM"
    if form.endswith("%"):
        upos = "SYM"
    if upos in ("PROPN", "PUNCT", "SYM") or form[0].isdigit():
        lemma = form
    elif upos in ("PRON", "DET", "NUM") or not lemma.isalpha():
        lemma = "_"
    return Word(form, lemma, upos, feats=_features(code))


def usual_analyses(leaves: Iterable[Element]) -> dict[str, tuple[str, str]]:
    """Give each form's commonest lemma and tag, for the words inside an expression."""
    votes: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
    for leaf in leaves:
        if code_of(leaf)[:2] != "np":
            votes[leaf.attrib["wd"].lower()][leaf.get("lem", "_"), code_of(leaf)] += 1
    return {form: own.most_common(1)[0][0] for form, own in votes.items()}


def _cut_verb(form: str, code: str) -> list[str]:
    """Cut the pronouns off an infinitive, a gerund or a command."""
    if code[0] == "v" and code[2] in HOST_ENDINGS:
        for end in range(2, len(form) - 1):
            host, match = form[:end], CLITICS.fullmatch(form.lower(), end)
            is_stressed = code[2] != "m" or not host.isascii() or end <= 3 or host[-1] == "d"
            if match and host.lower().endswith(HOST_ENDINGS[code[2]]) and is_stressed:
                plain = host if host.lower().endswith("ír") else host.translate(PLAIN)
                return [plain, *filter(None, match.groups())]
    return [form]


@dataclass
class Token:
    """A token's words, whose heads count from its first.

    `loose` lists those that need a head outside it: enclitics, and the article of a final "del".
    """

    words: list[Word] = field(default_factory=list)
    multiwords: list[Multiword] = field(default_factory=list)
    head: int = 0
    loose: list[int] = field(default_factory=list)

    def add(self, written: str, words: list[Word]) -> None:
        """Add the words that are written as one."""
        if len(words) > 1:
            start = len(self.words)
            self.multiwords.append(Multiword(start, start + len(words), written))
        self.words += words


def _inner_word(form: str, whole: Word, usual: dict[str, tuple[str, str]]) -> Word:
    """Analyse a word of an expression, to which AnCora gives one tag as a whole."""
    lemma, code = usual.get(form.lower(), ("_", "nc000000"))
    word = _word(form, lemma, code)
    if whole.upos == "PROPN" and word.upos not in (*LINKING, "CCONJ", "PUNCT"):
        return Word(form, form, "PROPN")
    if word.upos == "VERB" and whole.upos != "PROPN":  # "a pesar de", "darse cuenta"
        return Word(form, upos="NOUN", feats=UNKNOWN_FEATS)
    if form[0].isdigit():
        word.upos = "NUM"
    return word


def _join(token: Token, upos: str) -> None:
    """Attach the words of an expression to each other."""
    inner = [i for i in range(len(token.words)) if i not in token.loose]
    content = [i for i in inner if token.words[i].upos not in (*LINKING, "PUNCT")]
    if upos in FIXED or not content:
        content = inner
    token.head = content[0]
    for i in inner:
        word, following = token.words[i], next((k for k in content if k > i), token.head)
        if i in content:
            word.head = token.head
            word.label = "fixed" if upos in FIXED else INNER_LABELS.get(upos, "compound")
        else:
            word.head, word.label = following, LINKING.get(word.upos, "punct")


def read_token(leaf: Element, usual: dict[str, tuple[str, str]]) -> Token:
    """Give a token's words, with the arcs between them."""
    code, token = code_of(leaf), Token()
    parts = [BRACKETS.get(part, part) for part in leaf.attrib["wd"].split("_") if part] or ["_"]
    whole = _word(parts[0], leaf.get("lem", "_").partition("_")[0], code)
    for number, part in enumerate(parts):
        if part.lower() in ("del", "al"):
            preposition = CONTRACTIONS[part.lower()][0]
            article = Word("el", "el", "DET", feats=UNKNOWN_FEATS)
            token.add(part, [Word(part[: len(preposition)], preposition, "ADP"), article])
            if number == len(parts) - 1:
                token.loose.append(len(token.words) - 1)
        elif number == 0 and (len(parts) == 1 or code[0] == "v"):
            whole.form, *clitics = _cut_verb(part, code)
            token.add(part, [whole, *(Word(c, "_", "PRON", feats=UNKNOWN_FEATS) for c in clitics)])
            token.loose += range(1, len(token.words))
        else:
            token.add(part, [_inner_word(part, whole, usual)])
    _join(token, UPOS["s"] if code[0] == "s" else UPOS["w"] if code[0] in "wz" else whole.upos)
    return token
