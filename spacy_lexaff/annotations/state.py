"""What the components know of one sentence: live on the Doc, and as plain data when stored."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from operator import index
from typing import Any

import numpy as np
import srsly

from ..trees.constraints import Constraint, constrain
from ..trees.forest import Forest
from ..trees.records import ARC, SIBLING
from ..util.errors import reporting_damage
from ..util.storage import check_version, expect
from .corrections import shifted

VERSION = 3
TOKEN_BYTES = 32
NAME = "This Doc's spacy_lexaff data"


@dataclass(slots=True, eq=False)
class SentenceState:
    """The one owner of a sentence's Forest and corrections. Components change it in place.

    Token indices count from the sentence's start, so it can move to another Doc.
    """

    size: int  # in tokens
    spelling: int  # a checksum of the tokens
    tree: int = 0  # and one of the tokens with their arcs
    forest: Forest | None = None  # None once `keep_forest` has dropped it
    # After `reparse`: the pipeline's own Forest, and the constraints that give `forest`.
    original: Forest | None = None
    require: tuple[Constraint, ...] = ()
    forbid: tuple[Constraint, ...] = ()
    crossing: tuple[int, ...] = ()  # the words whose required arcs cross others
    # For each token that `reparse` has retagged: its place, and its former tags and lemma.
    former_tags: tuple[tuple, ...] = ()
    # For each lexical component that has run, in turn: its Corrections.
    corrections: tuple[tuple, ...] = ()
    scheme: str | None = None
    tokens: bytes = b""  # rows of ORTH, IS_SPACE, IDX and LENGTH, to follow a change to them

    def set_forest(self, forest: Forest | None) -> None:
        """Make this the pipeline's own Forest."""
        self.forest, self.original, self.require, self.forbid = forest, None, (), ()
        self.crossing, self.former_tags = (), ()

    def release(self) -> None:
        """Free the charts, which can be built again."""
        for forest in (self.forest, self.original):
            if forest:
                forest.release()

    def stored(self) -> dict[str, Any]:
        """Give the state as plain data."""
        forest = self.original or self.forest
        return {
            "version": VERSION,
            "size": self.size,
            "spelling": self.spelling,
            "tree": self.tree,
            "forest": forest and _stored_forest(forest),
            "require": self.require,
            "forbid": self.forbid,
            "crossing": self.crossing,
            "former_tags": self.former_tags,
            "corrections": [[tuple(shifted(c, 0)) for c in turn] for turn in self.corrections],
            "scheme": self.scheme,
            "tokens": self.tokens,
        }

    @classmethod
    def from_stored(cls, data: Mapping[str, Any]) -> "SentenceState":
        """Read the plain data of this version or of an earlier one."""
        with reporting_damage(NAME):
            check_version(data.get("version"), VERSION, NAME)
            size, spelling, tree = (index(data[key]) for key in ("size", "spelling", "tree"))
            state = cls(size, spelling, tree, scheme=data["scheme"])
            state.require, state.forbid, state.corrections = (
                tuple(map(tuple, data[name])) for name in ("require", "forbid", "corrections")
            )
            state.forest = _live_forest(**data["forest"]) if data["forest"] else None
            state.tokens = data.get("tokens", b"")
            state.crossing = tuple(data.get("crossing", ()))  # version 2 has neither of these
            state.former_tags = tuple(map(tuple, data.get("former_tags", ())))
            state.check()
            if state.forest and (state.require or state.forbid):
                state.original = state.forest
                state.forest = constrain(
                    state.original, state.require, state.forbid, crossing=state.crossing
                )
        return state

    def check(self) -> None:
        """Refuse parts that do not fit together."""
        places = []
        for fields in chain(*self.corrections):
            change = shifted(fields, 0)
            places += [change.token, change.old[0], change.new[0]]
        if self.size < 1 or not all(0 <= index(i) < self.size for i in places):
            raise ValueError("a correction lies outside its sentence")
        expect(self.former_tags, [(int, str, str, str, str)])
        if not all(0 <= tags[0] < self.size for tags in self.former_tags):
            raise ValueError("a retagged token lies outside its sentence")
        if len(memoryview(self.tokens)) not in (0, TOKEN_BYTES * self.size):
            raise ValueError("its tokens do not fit its size")
        if self.forest and (self.forest.n > self.size or not self.forest.has_tree):
            raise ValueError("its arcs make no tree")
        self.release()

    def __reduce__(self) -> tuple:
        return dict, (self.stored(),)

    def __copy__(self) -> "SentenceState":
        return replace(self)  # the fields' values never change, so copies can share them

    def __deepcopy__(self, memo: dict) -> "SentenceState":
        return replace(self)


def _stored_forest(forest: Forest) -> dict[str, Any]:
    # `tobytes` would copy structured arrays a field at a time.
    parts: dict[str, Any] = {"arcs": forest.arcs, "siblings": forest.siblings}
    packed = {name: b"".join([records]) for name, records in parts.items()}
    return {
        "words": forest.n,
        **packed,
        "labels": forest.labels,
        "pins": forest.pins,
        "crossing": forest.crossing,
    }


def _live_forest(
    words: int, arcs: bytes, siblings: bytes, labels: Any, pins: Any, crossing: bool = False
) -> Forest:
    records, pairs = np.frombuffer(arcs, ARC), np.frombuffer(siblings, SIBLING)
    if not ((records["label"] >= 0) & (records["label"] < len(labels))).all():
        raise ValueError("an arc has no label")
    if not all(isinstance(label, str) for label in labels):
        raise ValueError("a label is no text")
    scores = np.concatenate([records["score"], pairs["score"]])
    if not ((np.abs(scores) < 1e9) | (scores == -np.inf)).all():
        raise ValueError("a score is no number")
    if not 0 < words <= len(records) or not all(0 <= index(i) < words for pin in pins for i in pin):
        raise ValueError("its arcs do not fit its words")
    return Forest(words, records, pairs, tuple(labels), tuple(map(tuple, pins)), bool(crossing))


@srsly.msgpack_encoders.register("spacy_lexaff.State")
def _encode(value: Any, chain: Callable | None = None) -> Any:
    """`DocBin`, `Doc.to_bytes` and `n_process` all store user data through this."""
    if isinstance(value, SentenceState):
        return value.stored()
    return chain(value) if chain else value


class ChartCache:
    """Lets a component's latest batch keep its charts for the components after it.

    A chart is far larger than its Forest, so Docs that a user holds on to must lose theirs.
    """

    def __init__(self) -> None:
        self.states: list[SentenceState] = []

    def __reduce__(self) -> tuple:
        return ChartCache, ()

    def replace_batch(self, states: Iterable[SentenceState]) -> None:
        """Keep the charts of these sentences, and free those of the batch before."""
        earlier, self.states = self.states, list(states)
        current = set(self.states)
        for state in earlier:
            if state not in current:
                state.release()
