"""A list of multiword expressions, and finding its entries in a tree."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from ...morphology.spelling import fold
from ..word_trees import WordTree

Members = tuple[int, ...]  # words of a sentence, in order
Key = tuple[str, ...]  # their lemmas, sorted
PLAIN = "MWE"  # the category of an expression that has no other
WRITTEN_USES = 10  # a user's expression is trusted like one that a treebank has this often
MAX_PARTIAL = 200  # ways to start matching one entry at one word


@dataclass
class Expression:
    """`shapes` are the ways that its words were seen joined, and `forms` their spellings.

    Its words were found together `literal` times without being it, and `uses` times as it. Every
    one of `frozen` must be spelt so, and each of `slots` is a lemma and a label that it must have.
    """

    name: str
    category: str = PLAIN
    shapes: list[str] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    uses: int = 0
    literal: int = 0
    frozen: list[str] = field(default_factory=list)
    slots: list[list[str]] = field(default_factory=list)


def key_for(tree: WordTree, members: Iterable[int]) -> Key:
    return tuple(sorted(tree.keys[i] for i in members))


def shape_of(tree: WordTree, members: Members) -> str:
    pairs = (pair for pair in product(members, members) if pair in tree.arcs)
    return " ".join(sorted(f"{tree.keys[h]}>{tree.arcs[h, d]}>{tree.keys[d]}" for h, d in pairs))


def spelling_of(tree: WordTree, members: Members) -> str:
    return " ".join(fold(tree.words[i].form) for i in members)


def name_of(tree: WordTree, members: Members) -> str:
    """Name an expression by its words in order, but with a verb as its lemma and first."""
    verbs = [i for i in members if tree.words[i].upos == "VERB"]
    moved = [i for i in members if verbs and i < verbs[0] and tree.arcs.get((verbs[0], i)) == "obj"]
    moved = [i for i in moved if tree.words[i].upos == "NOUN"]
    words = [tree.words[i] for i in [*(i for i in members if i not in moved), *moved]]
    return " ".join(
        w.lemma if w.upos == "VERB" or verbs and w.upos == "NOUN" else w.form.lower() for w in words
    )


class Expressions:
    def __init__(self, entries: Iterable[tuple[Sequence[str], Expression]] = ()) -> None:
        self.entries = {tuple(key): entry for key, entry in entries}
        self._index: dict[str, list[Key]] | None = None

    def extend(self, entries: Iterable[tuple[Key, Expression]]) -> None:
        """Add those whose lemmas are new."""
        self.entries, self._index = dict(entries) | self.entries, None

    def add(self, tree: WordTree, members: Members, category: str = PLAIN) -> Expression:
        """Count a use of an expression, which is new unless its lemmas are known."""
        new = Expression(name_of(tree, members), category)
        entry, self._index = self.entries.setdefault(key_for(tree, members), new), None
        entry.shapes = sorted({*entry.shapes, shape_of(tree, members)})
        entry.forms = sorted({*entry.forms, spelling_of(tree, members)})
        entry.uses += 1
        return entry

    def add_written(
        self,
        tree: WordTree,
        frozen: Collection[int],
        open_: Collection[int],
        category: str,
        name: str,
    ) -> Expression:
        """Add an expression from its own parse. Its articles are free unless they are `frozen`,
        and the `open_` words, with their function words, only show where its slots are."""
        words = tree.words
        inside = {i for i, word in enumerate(words) if i in open_ or word.head in open_}
        inside -= {i for i in inside if i not in open_ and words[i].upos in ("VERB", "NOUN")}
        free = {i for i, w in enumerate(words) if "PronType=Art" in w.feats or w.upos == "PUNCT"}
        members = tuple(i for i in range(len(words)) if i in frozen or i not in inside | free)
        if not members:
            raise ValueError("it has no word of its own")
        entry = self.add(tree, members, category)
        entry.name, entry.category, entry.literal = name, category, 0
        entry.uses = max(entry.uses, WRITTEN_USES)
        entry.frozen = [fold(words[i].form) for i in frozen]
        entry.slots = [
            [tree.keys[head], label]
            for (head, dep), label in tree.arcs.items()
            if head in members and dep in open_
        ]
        return entry

    def _grown(self, tree: WordTree, key: Key, start: int) -> set[Members]:
        """The sets of words with these lemmas that arcs, or being neighbours, join to `start`."""
        partial: set[Members] = {(start,)}
        for _ in key[1:]:
            longer = set()
            for members in sorted(partial)[:MAX_PARTIAL]:
                lacking = list(key)
                for i in members:
                    lacking.remove(tree.keys[i])
                near = {j for i in members for j in (*tree.neighbours[i], i - 1, i + 1)}
                for j in near.difference(members):
                    if 0 <= j < len(tree.keys) and tree.keys[j] in lacking:
                        longer.add(tuple(sorted((*members, j))))
            partial = longer
        return partial

    def matches(self, tree: WordTree) -> Iterator[tuple[Members, Expression]]:
        """Find wherever an entry's words come together, in whatever sense."""
        if (index := self._index) is None:
            index = defaultdict(list)
            for key in self.entries:
                index[max(key, key=len)].append(key)  # long words are the rare ones
            self._index = index
        present, seen = set(tree.keys), set[Members]()
        for start, anchor in enumerate(tree.keys):
            for key in filter(present.issuperset, index.get(anchor, ())):
                for members in sorted(self._grown(tree, key, start) - seen):
                    seen.add(members)
                    if _allows(self.entries[key], tree, members):
                        yield members, self.entries[key]


def _allows(entry: Expression, tree: WordTree, members: Members) -> bool:
    filled = []
    for head in members if entry.slots else ():
        for dep in tree.neighbours[head]:
            label = tree.arcs.get((head, dep))
            if label and dep not in members:
                filled.append([tree.keys[head], label])
    lacking = set(map(tuple, entry.slots)).difference(map(tuple, filled))
    return not lacking and {fold(tree.words[i].form) for i in members}.issuperset(entry.frozen)
