"""Linking the forms of one name, such as "Maren Okoye" and "Okoye", by their words alone."""

from collections import defaultdict, deque
from collections.abc import Container
from typing import NamedTuple

RIVALS = 8  # the latest names with a given word, among which a short form is looked for
SHORTEST_ACRONYM = 2


class Name(NamedTuple):
    """A name's words in lower case, its type and its bearer's gender. The last two may be empty."""

    words: tuple[str, ...]
    entity: str
    gender: str
    initials: str  # those of its words that have a capital
    is_acronym: bool


def _is_short_form(short: Name, full: Name, endings: Container[str]) -> bool:
    if short.gender and full.gender and short.gender != full.gender and len(short.words) > 1:
        return False
    if short.is_acronym and short.words[0] == full.initials:
        return True
    if short.entity == "LOC" and full.entity == "PER":
        return False
    size = len(short.words)
    if size >= len(full.words):
        return False
    if full.entity == "PER":
        places = range(len(full.words) - size + 1)
        return any(full.words[i : i + size] == short.words for i in places)
    if full.words[:size] != short.words:
        return False
    # "Paris" is not "Paris Saint-Germain", but "Norvex" is "Norvex Holdings".
    return all(word in endings for word in full.words[size:])


class NameIndex:
    """Numbers the bearers of the names in a text. `endings` has words such as "Inc."."""

    def __init__(self, endings: Container[str]) -> None:
        self.endings = endings
        self.bearers: list[Name] = []  # each one's fullest name
        self._by_words: dict[tuple[str, ...], int] = {}
        self._by_word: dict[str, deque[int]] = defaultdict(lambda: deque(maxlen=RIVALS))

    def _matches(self, name: Name) -> list[int]:
        found = []
        ends = name.words[0], name.words[-1]
        for number in dict.fromkeys(n for word in ends for n in self._by_word.get(word, ())):
            known = self.bearers[number]
            is_shorter = _is_short_form(name, known, self.endings)
            can_grow = name.entity != "PER" or known.entity in ("", "PER") and not known.gender
            if is_shorter or can_grow and _is_short_form(known, name, self.endings):
                found.append(number)
        return found

    def add(self, name: Name, title_gender: str = "") -> int:
        """Give the number of a name's bearer. It is a new one unless exactly one earlier fits.

        `title_gender` comes from a title such as "Mrs", which tells two members of a family apart.
        """
        same = self._by_words.get(name.words, -1)
        is_whole = same >= 0 and self.bearers[same].words == name.words
        matches = [same] if is_whole else self._matches(name)
        if title_gender:
            matches = [i for i in matches if self.bearers[i].gender in ("", title_gender)]
        if len(matches) == 1:
            (number,), known = matches, self.bearers[matches[0]]
            self.bearers[number] = known._replace(gender=known.gender or title_gender)
            if len(name.words) > len(known.words):
                self.bearers[number] = name
                self._index(name, number)
            return number
        self.bearers.append(name)
        if not matches:
            self._index(name, len(self.bearers) - 1)
        return len(self.bearers) - 1

    def _index(self, name: Name, number: int) -> None:
        self._by_words[name.words] = number
        initials = [name.initials] if len(name.initials) >= SHORTEST_ACRONYM else []
        for word in {*name.words, *initials}:
            self._by_word[word].append(number)
