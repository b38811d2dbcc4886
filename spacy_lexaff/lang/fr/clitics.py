"""Regular expressions for elided words and clitics, which the French tokenizers cut off."""

from ..tokenizing import APOSTROPHE, MARKS

HYPHEN = "[-‐‑]"
LETTER = rf"(?:[^\Wʼ]|[{MARKS}])"
END = rf"(?!{LETTER})"
ELIDED = rf"(?:[cdjlmnst]|ç|c\u0327|qu|jusqu|lorsqu|puisqu|quoiqu){APOSTROPHE}"
PRONOUN = "je|tu|ils?|elles?|on|nous|vous|ce|moi|toi|les?|la|lui|leur|y|en"
ONE_CLITIC = rf"{HYPHEN}(?:t(?:{HYPHEN}|{APOSTROPHE})(?:ils?|elles?|on)|{PRONOUN}){END}"
ELIDED_CLITIC = rf"{HYPHEN}[mtl]{APOSTROPHE}(?=(?:en|y){END})"
# Clitics close a word: the "-le" of "Bar-le-Duc" is not one.
CLITICS = rf"(?:(?:{ONE_CLITIC}){{1,3}}(?!{HYPHEN}{LETTER})|{ELIDED_CLITIC})"
WHOLE_WORDS = [
    rf"c{APOSTROPHE}est{HYPHEN}(?:à|a\u0300?){HYPHEN}dire",
    rf"l{APOSTROPHE}on",
    rf"(?:rendez{HYPHEN}vous|chez{HYPHEN}(?:moi|toi|nous|vous))(?!{HYPHEN})",
    rf"qu{APOSTROPHE}en{HYPHEN}dira{HYPHEN}t{HYPHEN}on",
]
