"""Which written tokens stand for several words, learned from a treebank's multiword tokens."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from os.path import commonprefix

from ..treebank.sentence import Sentence

CONTEXT = 3  # letters of the host word that a rule can look at
MIN_TYPES = 2  # different tokens that must support a rule
MIN_STEM = 1  # letters that a rule leaves
Words = tuple[str, ...]


def _mirrored(words: Iterable[str]) -> Words:
    return tuple(word[::-1] for word in words)[::-1]


def _rules(token: str, words: Words) -> Iterator[tuple[str, Words]]:
    """(the token's ending, the words that replace it), if the first word carries the others."""
    stem = len(commonprefix([token, words[0]]))
    for cut in range(max(stem - CONTEXT, MIN_STEM), min(stem, len(token) - 1) + 1):
        yield token[cut:], (words[0][cut:], *words[1:])


def _learn_endings(types: dict[str, Words]) -> dict[str, list[str]]:
    """The endings that mostly come apart in one way. Those that mostly stay whole have no words."""
    votes: dict[str, Counter[Words]] = defaultdict(Counter)
    for token, words in types.items():
        for ending, parts in _rules(token, words) if len(words) > 1 else ():
            votes[ending][parts] += 1
    for token, words in types.items():
        for cut in range(MIN_STEM, len(token)) if len(words) == 1 else ():
            if token[cut:] in votes:
                votes[token[cut:]][()] += 1
    best = (
        (ending, *max(own.items(), key=lambda v: (v[1], not v[0]))) for ending, own in votes.items()
    )
    return {ending: list(parts) for ending, parts, count in best if count >= MIN_TYPES}


def _apply(endings: dict[str, list[str]], token: str) -> Words:
    for cut in range(max(MIN_STEM, len(token) - 40), len(token)):
        if (parts := endings.get(token[cut:])) is not None:
            return (token[:cut] + parts[0], *parts[1:]) if parts else (token,)
    return (token,)


@dataclass
class Splits:
    """Rules for `endings` and, spelt backwards, `beginnings`; `known` tokens overrule them.

    For a language with rules of its own, there are only the `hosts` that those need.
    """

    known: dict[str, list[str]]
    endings: dict[str, list[str]]
    beginnings: dict[str, list[str]]
    hosts: list[str] = field(default_factory=list)

    @classmethod
    def learn(cls, sentences: Iterable[Sentence]) -> "Splits":
        seen: dict[str, Counter[Words]] = defaultdict(Counter)
        for sentence in sentences:
            for token in sentence.tokens():
                words = sentence.words[token.start : token.end]
                seen[token.form.lower()][tuple(word.form.lower() for word in words)] += 1
        types = {token: own.most_common(1)[0][0] for token, own in seen.items()}
        backwards = {token[::-1]: _mirrored(words) for token, words in types.items()}
        splits = cls({}, _learn_endings(types), _learn_endings(backwards))
        splits.known = {t: list(words) for t, words in types.items() if splits.words(t) != words}
        return splits

    def __bool__(self) -> bool:
        return bool(self.known or self.endings or self.beginnings or self.hosts)

    def words(self, token: str) -> Words:
        """The words that a token stands for, with its capitals."""
        lower = token.lower()
        words = tuple(self.known.get(lower, ())) or _apply(self.endings, lower)
        if len(words) == 1 and lower not in self.known:
            words = _mirrored(_apply(self.beginnings, lower[::-1]))
        return with_capitals(token, words)


def with_capitals(token: str, words: Words) -> Words:
    """Give a token's capitals to the words that it stands for."""
    if len(words) == 1:
        return (token,)
    if token.isupper():
        return tuple(map(str.upper, words))
    lower = token.lower()
    shared = len(commonprefix([lower, words[0]])) if len(lower) == len(token) else 0
    first = token[:shared] + words[0][shared:]
    return first[:1].upper() + first[1:] if token[0].isupper() else first, *words[1:]


def pieces(token: str, words: Words) -> list[str]:
    """The token cut into a piece for each word; empty if it has too few characters."""
    if len(token) < len(words):
        return []
    cuts = [len(token)]
    for i in range(len(words) - 1, 0, -1):
        shared = len(commonprefix([token.lower(), words[0].lower()]))
        wanted = max(cuts[0] - len(words[i]), shared + i - 1)
        cuts.insert(0, max(min(wanted, cuts[0] - 1), i))
    return [token[start:end] for start, end in zip([0, *cuts], cuts)]
