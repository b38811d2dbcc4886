"""A parsed sentence as a scheme sees it: its configurations, frames and contexts."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .scheme import Scheme


class Term(NamedTuple):
    """A word apart from the tree."""

    lemma: str
    category: str
    feats: str = ""


class Unit(NamedTuple):
    """A dependent seen through its marker, such as a preposition, whichever of the two is head.

    `content` is the word that carries the meaning, and `link` the lower of the two words.
    """

    kind: str
    marker: str
    content: int
    link: int


class Occurrence(NamedTuple):
    """An arc as an instance of a configuration, with the lemmas of its two ends."""

    configuration: str
    governor: str
    dependent: str
    rule: str
    unit: Unit


def make_term(scheme: Scheme, lemma: str, pos: str, tag: str, feats: str) -> Term:
    category, placeholder = scheme.category[pos, tag, feats]
    return Term(placeholder or " ".join(lemma.lower().split()), category, feats)


def format_frame(head: str, arguments: Iterable[str]) -> str:
    """Such as "V(obj:N,suj:N)". The order of the arguments in the sentence does not count."""
    return f"{head}({','.join(sorted(arguments))})"


def functions_of(frame: str) -> list[str]:
    """A frame's distinct functions, without their categories."""
    arguments = frame[frame.index("(") + 1 : -1].split(",")
    return list(dict.fromkeys(part.partition(":")[0] for part in arguments if part))


class Analysis:
    """A sentence's words and one tree over them. A root is its own head."""

    def __init__(
        self, scheme: Scheme, terms: Sequence[Term], heads: Sequence[int], labels: Sequence[str]
    ) -> None:
        self.scheme = scheme
        self.terms = terms
        self.heads = heads
        self.labels = labels
        self.children: list[list[int]] = [[] for _ in heads]
        for dep, head in enumerate(heads):
            if 0 <= head != dep:
                self.children[head].append(dep)

    def _marker(self, word: int) -> str:
        """A marker's lemma, joined with the rest of a fixed expression."""
        lemma = self.terms[word].lemma
        for child in self.children[word]:
            if self.labels[child] in self.scheme.fixed and self.terms[child].category != "D":
                lemma += "_" + self.terms[child].lemma
        return lemma

    def unit(self, dep: int) -> Unit:
        scheme, own = self.scheme, self.terms[dep].category
        markers = scheme.marker_of
        for child in self.children[dep]:
            category = self.terms[child].category
            if own in markers and scheme.links[own, "via", self.labels[child]]:
                return Unit(markers[own]["name"], self._marker(dep), child, child)
            if category in markers and scheme.links[category, "child", self.labels[child]]:
                return Unit(markers[category]["name"], self._marker(child), dep, child)
        return Unit("", "", dep, dep)

    def occurrence(self, unit: Unit, head: int, label: str) -> Occurrence | None:
        """The configuration that the unit would form with this head and label, if any."""
        governor, content = self.terms[head], self.terms[unit.content]
        key = governor.category, label, unit.kind, unit.marker, content.category
        found = self.scheme.configuration[key]
        return found and Occurrence(found[0], governor.lemma, content.lemma, found[1], unit)

    def units(self) -> Iterator[tuple[int, Unit]]:
        """Each dependent that joins two open-class words, directly or through a marker."""
        group, markers = self.scheme.group, self.scheme.marker_of
        is_open = [bool(group[term.category]) for term in self.terms]
        for dep, head in enumerate(self.heads):
            if 0 <= head != dep and is_open[head]:
                if is_open[dep] or self.terms[dep].category in markers and self.children[dep]:
                    unit = self.unit(dep)
                    if is_open[unit.content]:
                        yield dep, unit

    def occurrences(self) -> Iterator[tuple[int, Occurrence]]:
        """The tree's configurations, each with the word that hangs from its governor."""
        for dep, unit in self.units():
            if found := self.occurrence(unit, self.heads[dep], self.labels[dep]):
                yield dep, found

    def context(self, dep: int, unit: Unit) -> str:
        """The path from governor to content word, such as "V obl:mod/avec N"."""
        group, governor = self.scheme.group, self.terms[self.heads[dep]]
        path = f"{self.labels[dep]}/{unit.marker}" if unit.marker else self.labels[dep]
        ends = group[governor.category], group[self.terms[unit.content].category]
        return f"{ends[0]} {path.replace(' ', '_')} {ends[1]}"

    def has_frame(self, word: int) -> bool:
        scheme = self.scheme
        return self.terms[word].category in scheme.verbs and not scheme.frameless[self.labels[word]]

    def verbs(self) -> list[int]:
        return [word for word in range(len(self.terms)) if self.has_frame(word)]

    def function(self, dep: int, label: str) -> str | None:
        """How the word would appear in its verb's frame under this label."""
        if not self.scheme.argument_rules[label]:
            return None
        unit = self.unit(dep)
        content = self.terms[unit.content]
        return self.scheme.function(label, unit.marker, content.lemma, content.category)

    def arguments(self, verb: int) -> dict[int, str]:
        found = ((dep, self.function(dep, self.labels[dep])) for dep in self.children[verb])
        return {dep: function for dep, function in found if function}

    def frame(self, verb: int) -> str:
        return format_frame(self.terms[verb].category, self.arguments(verb).values())


def repeated_functions(
    scheme: Scheme, heads: Sequence[int], labels: Sequence[str]
) -> Iterator[tuple[str, int, int]]:
    """(function, one word, another) wherever a head has twice what the scheme allows it once."""
    seen: dict[tuple[int, str], int] = {}
    for dep, function in enumerate(map(scheme.unique.__getitem__, labels)):
        if function and seen.setdefault((heads[dep], function), dep) != dep:
            yield function, seen[heads[dep], function], dep
