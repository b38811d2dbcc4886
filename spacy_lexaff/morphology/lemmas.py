"""Suffix rules from form to lemma, learned from a treebank and, if there is one, a dictionary."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from os.path import commonprefix

from .spelling import normalize

START = "\n"  # marks the beginning of a word, so that a suffix can be the whole of it
MAX_SUFFIX = 200  # letters, so that a huge token takes no longer than a long one
ADDRESS = re.compile(r"\w@\w|://|^www\.")  # has no inflection to cut
Entry = tuple[str, str, str]  # form, part of speech, lemma
Rule = tuple[int, str]  # letters to cut, letters to add


def _rule(form: str, lemma: str) -> Rule:
    shared = len(commonprefix([form, lemma]))
    return len(form) - shared, lemma[shared:]


def _grow(rules: dict, suffix: str, words: list[tuple[str, Rule]], inherited: Rule) -> None:
    """Give `suffix` its words' commonest rule, and refine it until every word is right."""
    votes = Counter(rule for _, rule in words if rule[0] <= len(suffix))
    if votes:
        rule, count = votes.most_common(1)[0]
        if count > votes[inherited] and 2 * count > len(words):
            rules[suffix] = list(rule)
            inherited = rule
    if votes[inherited] < len(words):
        longer = defaultdict(list)
        for word in words:
            longer[word[0][-len(suffix) - 1 :]].append(word)
        for extended, group in longer.items():
            _grow(rules, extended, group, inherited)


@dataclass
class LemmaRules:
    """Each field is keyed by part of speech. The rule of the longest known suffix applies."""

    suffixes: dict[str, dict[str, list]] = field(default_factory=dict)
    exceptions: dict[str, dict[str, str]] = field(default_factory=dict)
    keep_case: list[str] = field(default_factory=list)

    def apply(self, form: str, pos: str) -> str:
        form = normalize(form)
        if known := self.exceptions.get(pos, {}).get(form):
            return known
        if pos in self.keep_case or ADDRESS.search(form):
            return form
        rules, word = self.suffixes.get(pos, {}), START + form.lower()
        for start in range(max(len(word) - MAX_SUFFIX, 0), len(word)):
            if rule := rules.get(word[start:]):
                return word[1 : len(word) - rule[0]] + rule[1] or form
        return word[1:]

    @classmethod
    def learn(cls, seen: Iterable[Entry], dictionary: Iterable[Entry] = ()) -> "LemmaRules":
        counts = Counter((normalize(form), pos, normalize(lemma)) for form, pos, lemma in seen)
        kept: Counter[str] = Counter()
        frequency: Counter[tuple[str, str]] = Counter()
        votes: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for (form, pos, lemma), count in counts.items():
            frequency[pos, lemma] += count
            votes[pos, form.lower()][lemma.lower()] += count
            if form != form.lower():
                kept[pos] += 1 if lemma == form else -1
        lemmas = {key: found.most_common(1)[0][0] for key, found in votes.items()}
        entries = list(dictionary)
        entries += [(f, "AUX", x) for f, pos, x in entries if pos == "VERB" and frequency["AUX", x]]
        for form, pos, lemma in entries:
            key = pos, normalize(form).lower()
            # Of a form's several lemmas, take the one that the treebank uses most.
            if key not in lemmas or (
                key not in votes and frequency[pos, lemma] > frequency[pos, lemmas[key]]
            ):
                lemmas[key] = normalize(lemma).lower()
        result = cls(keep_case=sorted(pos for pos, balance in kept.items() if balance > 0))
        words = defaultdict(list)
        for (pos, form), lemma in lemmas.items():
            if len(form) < MAX_SUFFIX:
                words[pos].append((START + form, _rule(form, lemma)))
        for pos, group in words.items():
            _grow(result.suffixes.setdefault(pos, {}), "", group, (0, ""))
        best = {(form, pos): lemma for (form, pos, lemma), _ in reversed(counts.most_common())}
        for (form, pos), lemma in best.items():
            if result.apply(form, pos) != lemma:
                result.exceptions.setdefault(pos, {})[form] = lemma
        return result
