"""What the index holds of a sentence: its words and tree, and the keys by which it is found."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..grammar._analysis import Analysis
from ..grammar.clause_words import ClauseWords
from ..grammar.headwords import headword_rows
from ..grammar.patterns import verb_patterns
from ..grammar.tally import AFFINITY, FREQUENCY, HEADWORD, PATTERN
from ..morphology.contractions import is_joined
from ..treebank.conllu import parse_lines
from ..treebank.misc import NO_SPACE, has_space_after
from ..treebank.sentence import Sentence, Word

LEMMA, FORM = "lemma", "form"
Key = tuple[str, str, str, str]  # a kind, a relation and two words, as a harvest counts them
PERCENT = 100


class StoredSentence(NamedTuple):
    """A sentence's written tokens. `probs` has the chance that each one's head and label are right.

    `treebank` is the compressed CoNLL-U of its words, if a rule cannot work those out.
    """

    sentence: Sentence
    probs: list[float]
    treebank: bytes | None = None

    def in_words(self, expand: Callable[[Sentence], Sentence]) -> tuple[Sentence, Sequence[int]]:
        """Give the sentence as a treebank has it, and the written token of each of its words."""
        if self.treebank:
            lines = zlib.decompress(self.treebank).decode().split("\n")
            sentence = next(parse_lines(lines, "A sentence"))
        else:
            sentence = expand(self.sentence)
        if len(sentence.words) == len(self.sentence.words):
            return sentence, range(len(sentence.words))
        tokens: list[int] = []
        for token in sentence.tokens():
            parts = sentence.words[token.start : token.end]
            first = tokens[-1] + 1 if tokens else 0
            if len(parts) == 1 or not self.treebank or not is_joined(token, parts):
                tokens += [first] * len(parts)
            else:
                tokens += range(first, first + len(parts))
        return sentence, tokens

    def spans(self, words: Sequence[int]) -> list[list[int]]:
        """Give the characters of these words in the sentence's text, with neighbours joined."""
        spans, start, last = list[list[int]](), 0, -2
        for i, word in enumerate(self.sentence.words[: max(words) + 1]):
            if i in words:
                spans.append([spans.pop()[0] if last == i - 1 else start, start + len(word.form)])
                last = i
            start += len(word.form) + (word.misc != NO_SPACE)
        return spans


def pack(
    columns: Sequence[str], heads: Sequence[int], spaces: Sequence[int], percents: Sequence[int]
) -> bytes:
    """`columns` has each word's form, lemma, two tags, features and label, with tabs between."""
    return zlib.compress(
        "\n".join(map("{}\t{}\t{}\t{}".format, columns, heads, spaces, percents)).encode(), 1
    )


def pack_words(sentence: Sentence) -> bytes:
    """Compress a sentence's words and multiword tokens, with nothing in MISC but their spacing."""
    words = [replace(word, deps="_", misc=_spacing(word.misc)) for word in sentence.words]
    tokens = [replace(token, misc=_spacing(token.misc)) for token in sentence.multiwords]
    return zlib.compress(str(Sentence(words, tokens)).encode(), 1)


def _spacing(misc: str) -> str:
    return "_" if has_space_after(misc) else NO_SPACE


def unpack(data: bytes, treebank: bytes | None = None) -> StoredSentence:
    words, probs = [], []
    for line in zlib.decompress(data).decode().split("\n"):
        form, lemma, upos, xpos, feats, label, head, space, percent = line.split("\t")
        misc = NO_SPACE if space == "0" else "_"
        words.append(Word(form, lemma, upos, xpos, feats, int(head), label, "_", misc))
        probs.append(int(percent) / PERCENT)
    return StoredSentence(Sentence(words), probs, treebank)


def token_of(key: Sequence[str]) -> str:
    """Spell a key in hexadecimal, which SQLite's full-text index neither splits nor folds."""
    return "\t".join(key).encode().hex()


def key_of(token: str) -> Key:
    kind, relation, first, second = bytes.fromhex(token).decode().split("\t")
    return kind, relation, first, second


def plain_form(form: str) -> str:
    """Spell a form as the index and the queries do."""
    return form.lower().replace("’", "'")


def word_keys(form: str, lemma: str) -> list[Key]:
    """Give the key of a word's lemma, and one that leads from its form to that."""
    form, lemma = plain_form(form), lemma.lower()
    return [(LEMMA, "", lemma, ""), *([(FORM, "", form, lemma)] if form != lemma else [])]


def tree_keys(
    analysis: Analysis, lists: ClauseWords, only_pairs: bool = False
) -> Iterator[tuple[Key, tuple[int, ...]]]:
    """Give a key for each pair, pattern and headword, with its words. The first is their head."""
    pairs = analysis.pairs()
    for dep, link, governor, dependent, _, names in pairs:
        if names:
            yield (AFFINITY, names[0], governor, dependent), (analysis.heads[dep], dep, link)
    if only_pairs:
        return
    patterns = list(verb_patterns(analysis, pairs))
    for verb, pattern, words in patterns:
        yield (PATTERN, "", analysis.terms[verb].lemma, pattern), (verb, *words)
    for row, parts in headword_rows(analysis, pairs, patterns, lists):
        yield (HEADWORD, *row), parts


def frequency_keys(analysis: Analysis) -> Iterator[Key]:
    group = analysis.scheme.group
    return ((FREQUENCY, group[term.category], term.lemma, "") for term in analysis.open_terms())
