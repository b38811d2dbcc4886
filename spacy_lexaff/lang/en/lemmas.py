"""The English lemmas that a word's form and tag do not settle."""

from functools import partial

from spacy.attrs import LEMMA, ORTH, POS, TAG
from spacy.parts_of_speech import IDS
from spacy.strings import StringStore, hash_string
from spacy.tokens import Token

from ...models.token_table import TokenTable
from ...util._cache import RowCache, not_none

CLITICS = {hash_string(apostrophe + letter) for apostrophe in "'’" for letter in "sSdD"}
NAME_TAGS = "NNP", "NNPS"
IN_NAMES = {int(IDS[tag]) for tag in ("PROPN", "ADJ", "ADV", "VERB")}
# Verbs that are spelt like the past of a commoner one.
LOOK_PAST = set("bore bound fell found ground lay rent saw smelt wound".split())
PRESENT_TAGS = "VB", "VBP"
_cache = RowCache()


def _auxiliary(token: Token) -> str | None:
    """Tell "has" from "is", and "had" from "would", by the verb that they go with."""
    verb = token.head
    if token.dep_ != "aux":
        return "be" if token.dep_ in ("cop", "aux:pass") and token.lower_[1] == "s" else None
    helpers = (t for t in verb.lefts if t.i > token.i and t.dep_.startswith(("aux", "cop")))
    is_perfect = next(helpers, verb).tag_ in ("VBN", "VBD") or verb.lower_ == "better"
    if token.lower_[1] == "s":
        return "have" if is_perfect else "be" if verb.tag_ == "VBG" else None
    return "have" if is_perfect else "would"


def _is_in_name(token: Token) -> bool:
    if token.tag_ in NAME_TAGS or token.pos_ == "PROPN":
        return True
    is_modifier = token.dep_ in ("amod", "compound") and token.head.pos_ == "PROPN"
    return is_modifier and token.text[0].isupper() and token.head.i - token.i < 3


def _opens_plain_name(token: Token) -> bool:
    """Tell whether capitals make a name of an inflected word and its noun, as in "Best Buy"."""
    noun = token.head
    if token.lemma == token.lower or token.dep_ not in ("amod", "advmod") or noun.i != token.i + 1:
        return False
    # In a title, the noun's governor has a capital too.
    return token.is_title and noun.is_title and noun.head.is_lower


def _relemmatize(token: Token) -> None:
    if token.orth in CLITICS and (verb := _auxiliary(token)):
        token.lemma_ = verb
    elif token.orth != token.lemma and token.pos in IN_NAMES:
        if _is_in_name(token):
            token.lemma = token.orth
        elif _opens_plain_name(token):
            token.lemma, token.head.lemma = token.orth, token.head.orth
        elif token.lower_ in LOOK_PAST and token.tag_ in PRESENT_TAGS:
            token.lemma = token.lower


def _may_change(strings: StringStore, orth: int, lemma: int, pos: int, tag: int) -> bool | None:
    """Give True for the few words that `_relemmatize` must look at, and None for the others."""
    text = strings[orth]
    is_special = not text.islower() or text in LOOK_PAST
    is_special = is_special or strings[tag] in NAME_TAGS or strings[pos] == "PROPN"
    is_inflected = orth != lemma and pos in IN_NAMES
    return True if lemma and (orth in CLITICS or is_inflected and is_special) else None


def relemmatize(table: TokenTable) -> None:
    """Give "'s" and "'d" their verbs, and let names and bare verbs keep their spelling."""
    may_change = partial(_may_change, table.docs[0].vocab.strings)
    marked = not_none(_cache.values(table.rows([ORTH, LEMMA, POS, TAG]), may_change))
    for token in table.tokens_to_edit([row for row, _ in marked], [LEMMA]):
        _relemmatize(token)
