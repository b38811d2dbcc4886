"""What tells an expression from a literal use, and the places where an unlisted one may be."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, product
from math import log

from ...lexicon.counts import ANY, Counts
from ...lexicon.sketches import log_dice
from ...treebank.validity import universal
from ..word_trees import SELF, WordTree
from .entries import Expression, Expressions, Members, shape_of, spelling_of

Features = dict[str, float]


def _surroundings(tree: WordTree, members: Members) -> Iterator[str]:
    words = tree.words
    for i in members:
        if words[i].head not in members or words[i].head == i:
            yield f"as {universal(words[i].label)}"
        for j in tree.children[i]:
            if j not in members:
                yield f"{words[i].upos} has {universal(words[j].label)}"
        if words[i].upos == "PROPN" or i and words[i].form[:1].isupper():
            yield "capital"
        if "Number=Plur" in words[i].feats and words[i].upos == "NOUN":
            yield "plural"


def listed_features(tree: WordTree, members: Members, entry: Expression) -> Features:
    gap, words = members[-1] - members[0] + 1 - len(members), tree.words
    arcs = sum(pair in tree.arcs for pair in product(members, members))
    shape, form = shape_of(tree, members) in entry.shapes, spelling_of(tree, members) in entry.forms
    verbal = any(words[i].upos == "VERB" for i in members)
    closed = all(words[i].upos not in ("NOUN", "VERB", "ADJ") for i in members)
    group = "nominal"
    if verbal:
        group = "verbal"
    elif closed:
        group = "closed"
    fixed = any(words[i].label == "fixed" and words[i].head in members for i in members)
    names = [
        "listed",
        f"{group} shape {shape}",
        f"{group} form {form}",
        f"{group} shape {shape} form {form} gap {gap > 0}",
        f"{group} gap {min(gap, 3)}",
        f"{group} joined {arcs >= len(members) - 1}",
        f"{group} fixed {fixed}",
        f"size {min(len(members), 4)}",
        f"category {entry.category} shape {shape}",
        *(f"{group} {name}" for name in _surroundings(tree, members)),
        *(f"reflexive {words[i].label}" for i in members if tree.keys[i] == SELF),
    ]
    odds = log((entry.uses + 0.5) / (entry.literal + 0.5))
    return dict.fromkeys(names, 1.0) | {"odds": odds, f"odds {shape and form}": odds}


def unlisted(tree: WordTree) -> Iterator[tuple[str, Members, str, int, int]]:
    """Each candidate's kind and words; its marker, if it has one, and its head and dependent."""
    words = tree.words
    for i, word in enumerate(words):
        if "-" in word.form[1:-1] and word.form[0].isalpha():
            yield f"hyphen {word.upos}", (i,), "", i, i
        if rest := [j for j in tree.children[i] if words[j].label == "fixed"]:
            yield "fixed", tuple(sorted((i, *rest))), "", i, rest[-1]
    for (head, dep), label in tree.arcs.items():
        above, below, marker = words[head].upos, words[dep].upos, tree.child(dep, "case")
        pair = min(head, dep), max(head, dep)
        if tree.keys[dep] == SELF:
            yield words[dep].label, pair, "", head, dep
        elif (above, label, below) == ("VERB", "obj", "NOUN"):
            yield "object", pair, "", head, dep
        elif (above, label, below) == ("NOUN", "amod", "ADJ") and abs(head - dep) == 1:
            yield "adjective", pair, "", head, dep
        elif (above, below) == ("NOUN", "NOUN") and marker is None and abs(head - dep) == 1:
            yield "nouns", pair, "", head, dep
        elif below == "NOUN" and marker == dep - 1:
            if marker == head + 1 and above in ("NOUN", "VERB"):
                yield f"{above} phrase", (head, marker, dep), tree.keys[marker], head, dep
            yield "phrase", (marker, dep), tree.keys[marker], head, dep


class CandidateEvidence:
    """For unlisted candidates: their words' part in listed expressions, and their affinity."""

    def __init__(self, expressions: Expressions, counts: Counts | None) -> None:
        self.counts = counts
        self.parts: Counter[tuple[str, str]] = Counter()
        for key, entry in expressions.entries.items():
            self.parts.update((lemma, entry.category) for lemma in key)
        self.overall = Counter(chain(*expressions.entries))
        self.relations = {name.casefold(): name for name in counts.relations} if counts else {}

    def _affinity(self, relation: str, governor: str, dependent: str) -> Features:
        if not self.counts or not (name := self.relations.get(relation.casefold())):
            return {}
        ends = (governor, dependent), (governor, ANY), (ANY, dependent)
        pair, first, second = (self.counts.get(name, *own) for own in ends)
        if not pair:
            return {"unseen": 1.0}
        return {
            "count": log(pair) / 2,
            "dice": max(log_dice(pair, first, second) - 6, 0) / 2,
            "of governor": (pair / (first + 3)) ** 0.5 * 2,
            "of dependent": (pair / (second + 3)) ** 0.5 * 2,
        }

    def features(
        self, tree: WordTree, members: Members, group: str, relation: str, head: int, dep: int
    ) -> Features:
        first, second = tree.keys[head], tree.keys[dep]
        names = ["", f"head {first}", f"dependent {second}", f"ending {second[-4:]}", relation]
        found = dict.fromkeys([*names, *_surroundings(tree, members)], 1.0)
        found[f"before {dep < head}"] = 1.0
        for side, lemma in (("head", first), ("dependent", second)):
            found[f"{side} in list"] = log(1 + self.overall[lemma])
            found[f"{side} light"] = log(1 + self.parts[lemma, "LVC.full"])
        found["both light"] = min(found["head light"], found["dependent light"])
        found |= self._affinity(relation, first, second)
        return {f"{group}: {name}": value for name, value in found.items()}
