"""Inclusive forms such as "étudiant·e·s"."""

import re

from .clitics import END, HYPHEN

# Inclusive endings. After a full stop, those that are also words need the plural's ending too.
FEMININE = r"e|t?rice|euse|eure|(?:è|e\u0300)re|i?enne|elle|ale|[ia]?ve|fe|sse|esse"
ALSO_WORDS = "ne|le|se|te|ce|que|x"
INCLUSIVE = (
    rf"(?-i:(?:[·‧⋅•][^\W\d]{{1,6}}){{1,3}}"
    rf"|[./](?:(?!elle)(?:{FEMININE})s?(?:[./]x)?(?:[./]s)?|(?:elle|{ALSO_WORDS})[./]s)){END}"
    rf"|(?:\({HYPHEN}?(?:(?:{FEMININE}|{ALSO_WORDS})s?|s|aux)\)){{1,2}}(?:s{END})?"
)

_FORM = re.compile(rf"([^\W\d]{{2,}}(?:-[^\W\d]+)*?)(?:(?:{INCLUSIVE})+|-e-s)")


def without_endings(word: str) -> str:
    """The masculine of an inclusive form, in its number. Any other word stays as it is."""
    if word.isalpha() or not (found := _FORM.fullmatch(word)):
        return word
    return found[1] + ("s" if word[-1] == "s" and found[1][-1] not in "sx" else "")
