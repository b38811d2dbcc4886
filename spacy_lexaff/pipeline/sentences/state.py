"""What the components know of one sentence: live on the Doc, and as plain data when stored."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import srsly

from ...lexicon.storage import FormatError, check_version
from ...trees.constraints import Constraint, constrain
from ...trees.forest import Forest
from ...trees.records import ARC, SIBLING
from .corrections import shifted

VERSION = 2
NAME = "This Doc's spacy_lexaff data"


@dataclass(slots=True, eq=False)
class State:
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
    # For each lexical component that has run, in turn: its Corrections.
    corrections: tuple[tuple, ...] = ()
    scheme: str | None = None

    def adopt(self, forest: Forest | None) -> None:
        """Make this the pipeline's own Forest."""
        self.forest, self.original, self.require, self.forbid = forest, None, (), ()

    def release(self) -> None:
        for forest in (self.forest, self.original):
            if forest:
                forest.release()

    def stored(self) -> dict[str, Any]:
        forest = self.original or self.forest
        return {
            "version": VERSION,
            "size": self.size,
            "spelling": self.spelling,
            "tree": self.tree,
            "forest": forest and _stored_forest(forest),
            "require": self.require,
            "forbid": self.forbid,
            "corrections": [[tuple(shifted(c, 0)) for c in turn] for turn in self.corrections],
            "scheme": self.scheme,
        }

    @classmethod
    def from_stored(cls, data: Mapping[str, Any]) -> "State":
        check_version(data.get("version"), VERSION, NAME)
        try:
            state = cls(data["size"], data["spelling"], data["tree"], scheme=data["scheme"])
            state.require, state.forbid, state.corrections = (
                tuple(map(tuple, data[name])) for name in ("require", "forbid", "corrections")
            )
            state.forest = data["forest"] and _live_forest(**data["forest"])
        except (KeyError, TypeError, ValueError) as error:
            raise FormatError(f"{NAME} is damaged: {error}.") from None
        if state.forest and (state.require or state.forbid):
            state.original = state.forest
            state.forest = constrain(state.original, state.require, state.forbid)
        return state

    def __reduce__(self) -> tuple:
        return dict, (self.stored(),)

    def __copy__(self) -> "State":
        return replace(self)  # the fields' values never change, so copies can share them

    def __deepcopy__(self, memo: dict) -> "State":
        return replace(self)


def _stored_forest(forest: Forest) -> dict[str, Any]:
    # `tobytes` would copy structured arrays a field at a time.
    parts: dict[str, Any] = {"arcs": forest.arcs, "siblings": forest.siblings}
    packed = {name: b"".join([records]) for name, records in parts.items()}
    return {"words": forest.n, **packed, "labels": forest.labels, "pins": forest.pins}


def _live_forest(words: int, arcs: bytes, siblings: bytes, labels: Any, pins: Any) -> Forest:
    records = np.frombuffer(arcs, ARC)
    if not ((records["label"] >= 0) & (records["label"] < len(labels))).all():
        raise ValueError("an arc has no label")
    pairs = np.frombuffer(siblings, SIBLING)
    return Forest(words, records, pairs, tuple(labels), tuple(map(tuple, pins)))


@srsly.msgpack_encoders.register("spacy_lexaff.State")
def _encode(value: Any, chain: Callable | None = None) -> Any:
    """`DocBin`, `Doc.to_bytes` and `n_process` all store user data through this."""
    if isinstance(value, State):
        return value.stored()
    return chain(value) if chain else value


class Lease:
    """Lets a component's latest batch keep its charts for the components after it.

    A chart is far larger than its Forest, so Docs that a user holds on to must lose theirs.
    """

    def __init__(self) -> None:
        self.states: list[State] = []

    def __reduce__(self) -> tuple:
        return Lease, ()

    def renew(self, states: Iterable[State]) -> None:
        earlier, self.states = self.states, list(states)
        current = set(self.states)
        for state in earlier:
            if state not in current:
                state.release()
