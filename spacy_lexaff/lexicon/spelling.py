"""One spelling for the many ways a word can be typed."""

import unicodedata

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


def normalize(text: str) -> str:
    """Composed accents, plain quotes, apostrophes, dashes and spaces. Case is kept."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_PLAIN) or text
    return " ".join(text.split()) or text


def fold(text: str) -> str:
    """`normalize`, in lower case and without ligatures."""
    return normalize(text).lower().replace("œ", "oe")
