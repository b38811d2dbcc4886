"""Non-projective trees as projective ones (Nivre and Nilsson's head encoding).

An arc that crosses others is lifted to an ancestor of its head, and its label becomes
`label||label of the true head`. Lowering looks for that label under the ancestor.
"""

from collections import deque
from collections.abc import Sequence

LIFT = "||"
ROOT = "ROOT"
UNKNOWN = -1


def plain(label: str) -> str:
    """The label without its lift mark."""
    return label.partition(LIFT)[0]


def dominates(heads: Sequence[int], ancestor: int, word: int) -> bool | None:
    """Whether `word` is at or under `ancestor`; None if an unknown head or a cycle hides it."""
    for _ in heads:
        if word == ancestor:
            return True
        if heads[word] == word:
            return False
        word = heads[word]
        if word == UNKNOWN:
            break
    return None


def depth(heads: Sequence[int], word: int) -> int:
    """Count the arcs between a word and the root of its tree."""
    steps = 0
    while heads[word] != word:
        word, steps = heads[word], steps + 1
    return steps


def find_cycle(heads: Sequence[int]) -> list[int]:
    """The words of one cycle, or an empty list. Heads may be UNKNOWN."""
    walked_from = [-1] * len(heads)
    for start in range(len(heads)):
        word = start
        while word != UNKNOWN and walked_from[word] < 0 and heads[word] != word:
            walked_from[word] = start
            word = heads[word]
        if word != UNKNOWN and walked_from[word] == start:
            cycle = [word]
            while heads[cycle[-1]] != word:
                cycle.append(heads[cycle[-1]])
            return cycle
    return []


def is_tree(heads: Sequence[int]) -> bool:
    """Whether there is exactly one root and no cycle."""
    return sum(head == word for word, head in enumerate(heads)) == 1 and not find_cycle(heads)


def crosses(heads: Sequence[int], dep: int) -> bool:
    """Whether a word's arc crosses another arc of the tree, or passes over its root."""
    start, end = sorted((dep, heads[dep]))
    return any(
        head == word or not start <= head <= end
        if start < word < end
        else start < head < end and word not in (start, end)
        for word, head in enumerate(heads)
    )


def nonprojective(heads: Sequence[int]) -> list[int]:
    """The dependents whose arc spans a word that their head does not dominate."""
    return [
        dep
        for dep, head in enumerate(heads)
        if head != UNKNOWN
        and any(
            dominates(heads, head, word) is False
            for word in range(min(head, dep) + 1, max(head, dep))
            if heads[word] != head and heads[word] != dep
        )
    ]


def lift(heads: Sequence[int], labels: Sequence[str]) -> tuple[list[int], list[str]]:
    """Make a tree projective, shortest arc first. Unknown heads and empty labels stay so."""
    lifted = list(heads)
    while crossing := nonprojective(lifted):
        dep = min(crossing, key=lambda word: abs(lifted[word] - word))
        above = lifted[lifted[dep]]
        lifted[dep] = UNKNOWN if above == lifted[dep] else above
    return lifted, [
        f"{label}{LIFT}{labels[old]}" if new != old and label and labels[old] else label
        for label, old, new in zip(labels, heads, lifted)
    ]


def true_head(heads: Sequence[int], labels: Sequence[str], dep: int, head: int, label: str) -> int:
    """Find where an arc lifted to `head` belongs: the shallowest, then nearest, fitting word."""
    wanted = label.partition(LIFT)[2]
    if not wanted:
        return head
    children: list[list[int]] = [[] for _ in heads]
    for word in sorted(range(len(heads)), key=lambda word: abs(word - dep)):
        if word != dep and heads[word] != word:
            children[heads[word]].append(word)
    queue = deque(children[head])
    while queue:
        word = queue.popleft()
        if plain(labels[word]) == wanted:
            return word
        queue.extend(children[word])
    return head


def lower(heads: Sequence[int], labels: Sequence[str]) -> tuple[list[int], list[str]]:
    """Undo `lift`. The result is always a tree."""
    lowered = list(heads)
    for dep, label in enumerate(labels):
        if LIFT in label:
            lowered[dep] = true_head(lowered, labels, dep, lowered[dep], label)
    return lowered, [plain(label) for label in labels]
