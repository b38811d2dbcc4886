"""One spelling for the many ways a word can be typed."""

import re
import unicodedata

from ._letters import is_plain

_VARIANTS = {
    "'": "’‘ʼ´`′",
    '"': "«»“”„‟‹›",
    "-": "‐‑‒–—―−",
    "...": "…",
    "": "\u00ad\u200b\u2060\ufeff",
    "fi": "ﬁ",
    "fl": "ﬂ",
}
_PLAIN = str.maketrans({old: new for new, olds in _VARIANTS.items() for old in olds})
_LIGATURES = str.maketrans({c: unicodedata.normalize("NFKC", c) for c in "ﬀﬃﬄﬅﬆ"})
_BARE = "".join(unicodedata.normalize("NFD", chr(code))[0] for code in range(0x250))
LINE_HYPHEN = re.compile(r"[-‐‑\u00ad][ \t]*(?:\r\n?|\n)[ \t]*")
EMOJI = (
    r"[\u231a\u231b\u23e9-\u23fa\u2600-\u27bf\u2b50\u2b55\U0001f000-\U0001faff]"
    r"|[\u00a9\u00ae\u203c-\u3299]\ufe0f|[0-9#*]\ufe0f?\u20e3"
)
EMOTICON = (
    r"(?-i:>?[:;=]['’]?-?(?:\)+|\(+|D+|[PpOoSs/\\|*$@])|</?3+|\^[_.-]?\^+|-_-|[oO]_[oO]|T_T|>[_.]?<"
    r"|\\o/|[xX]D+|x\)+)"
)
_PICTURE = re.compile(rf"(?:{EMOJI}).*|{EMOTICON}")


def normalize(text: str) -> str:
    """Composed accents, plain quotes, apostrophes, dashes and spaces. Case is kept."""
    if is_plain(text):
        return text
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_PLAIN) or text
    return " ".join(text.split()) or text


def fold(text: str) -> str:
    """`normalize`, in lower case and without ligatures."""
    return normalize(text).lower().replace("œ", "oe")


def clean(text: str) -> str:
    """`normalize`, with every ligature of print undone and a word cut by a line's end joined."""
    if is_plain(text):
        return text
    if "\n" in text or "\r" in text:
        text = LINE_HYPHEN.sub("-" if text[0] in "-‐‑" else "", text) or text
    return normalize(text).translate(_LIGATURES)


def unaccented(text: str) -> str:
    """Composed text without its accents. The length stays the same."""
    return text if text.isascii() else text.translate(_BARE)


def recase(word: str, model: str) -> str:
    """A lower-case word with the capitals of another spelling of it."""
    if len(word) == len(model):
        return "".join(a.upper() if b.isupper() else a for a, b in zip(word, model))
    if model.isupper():
        return word.upper()
    return word[:1].upper() + word[1:] if model[:1].isupper() else word


def is_picture(text: str) -> bool:
    """Whether a token is an emoji or an emoticon."""
    return (not text.isalpha() or text[-1] == "D") and bool(_PICTURE.fullmatch(text))


def respelt(text: str, norm: str) -> str:
    """A word as its norm spells it, with its own capitals. Punctuation's norms are left aside."""
    text = clean(text)
    if norm == text or norm == text.lower() or not any(map(str.isalpha, text)):
        return text
    return recase(normalize(norm).lower(), text)
