"""Headwords of several words: verbs with a particle or a reflexive pronoun, and compound nouns."""

from collections.abc import Iterator
from typing import NamedTuple

from ._analysis import Analysis
from .clause_words import ClauseWords
from .frames import arguments_of, format_frame

PARTICLES, REFLEXIVES = ("compound:prt", "prt"), ("expl:pv",)
OWN_FUNCTIONS = "particle", "refl"  # which the headword itself shows
NOUN = "N"  # the category of common nouns


class Headword(NamedTuple):
    lemma: str
    others: tuple[int, ...]  # its words beside the head


def _members(analysis: Analysis, lists: ClauseWords) -> Iterator[tuple[int, Headword]]:
    terms, heads = analysis.terms, analysis.heads
    for i, (term, head, label) in enumerate(zip(terms, heads, analysis.labels)):
        if label in PARTICLES:
            yield head, Headword(f"{terms[head].lemma} {term.lemma}", (i,))
        elif label in REFLEXIVES and lists.reflexive:
            yield head, Headword(lists.pronominal(terms[head].lemma), (i,))
        elif term.category == NOUN and head >= 0 and terms[head].category == NOUN:
            if head == i + 1 and label == "compound":
                yield head, Headword(f"{term.lemma} {terms[head].lemma}", (i,))
            # A preposition that has features holds an article, and then the phrase is a free one.
            elif (
                head == i - 2 and terms[i - 1].category == "P" and not terms[i - 1].feats.strip("_")
            ):
                yield head, Headword(" ".join(own.lemma for own in terms[head : i + 1]), (i - 1, i))


def headwords(analysis: Analysis, lists: ClauseWords) -> dict[int, Headword]:
    """Find them by their heads. Any two nouns that are joined closely count as a compound."""
    return dict(_members(analysis, lists))


def bare_frame(frame: str) -> str:
    """Leave out of a frame the particle or the pronoun, which its headword has."""
    kept = (f"{name}:{kind}" for name, kind in arguments_of(frame) if name not in OWN_FUNCTIONS)
    return format_frame(frame.partition("(")[0], kept)


def headword_rows(
    analysis: Analysis, pairs: list[tuple], patterns: list[tuple], lists: ClauseWords
) -> Iterator[tuple[tuple[str, str, str], tuple[int, ...]]]:
    """Give the rows that count each headword, its pairs and its pattern, each with its words.

    `pairs` and `patterns` are the analysis's own. The
    relation is "#" and a group, a configuration, or empty.
    """
    if not (found := headwords(analysis, lists)):
        return
    for head, (lemma, others) in found.items():
        if group := analysis.scheme.group[analysis.terms[head].category]:
            yield (f"#{group}", lemma, ""), (head, *others)
    for verb, pattern, words in patterns:
        if verb in found:
            yield ("", found[verb].lemma, bare_frame(pattern)), (verb, *words)
    for dep, link, governor, dependent, _, names in pairs:
        head = analysis.heads[dep]
        content = link if analysis.terms[dep].lemma != dependent else dep
        if names and (head in found or content in found):
            if head in found and dep not in found[head].others:
                yield (
                    (names[0], found[head].lemma, dependent),
                    (head, dep, link, *found[head].others),
                )
            if content in found:
                yield (
                    (names[0], governor, found[content].lemma),
                    (head, dep, link, *found[content].others),
                )
