"""The standard spelling of a word that was typed without accents, cut short or cut in two."""

from dataclasses import dataclass

from .spelling import LINE_HYPHEN, fold, normalize


@dataclass
class Spellings:
    """`restored` maps what is no word to the commonest word with those letters, `shorthand` has
    the abbreviations of chat, and `compounds` the words whose hyphen is their own."""

    restored: dict[str, str]
    shorthand: dict[str, str]
    compounds: list[str]

    def standard(self, typed: str, norm: str) -> str:
        """The lower-case spelling for a token with this text, and so far this norm."""
        if not typed.isalpha() and len(parts := LINE_HYPHEN.split(typed)) > 1:
            joined = normalize("-".join(parts)).lower()
            named = parts[-1][:1].isupper() and not typed.isupper()
            if named or fold(joined) in self.compounds:
                norm = joined
        if norm in self.shorthand and (typed.islower() or typed.istitle() and len(typed) > 2):
            return self.shorthand[norm]
        return self.restored.get(norm, norm)
