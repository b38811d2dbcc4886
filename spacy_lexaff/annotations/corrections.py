"""A change that a lexical component made, and counting its tokens from another start."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple


class Correction(NamedTuple):
    """A change to the arc of `doc[token]`. Arcs are (head, dep); evidence["text"] says why."""

    component: str
    token: int
    old: tuple[int, str]
    new: tuple[int, str]
    evidence: dict[str, Any]


def _as_plain_data(value: Any) -> Any:
    """A copy, worked out, with lists for sequences, as loading makes them tuples."""
    if isinstance(value, Mapping):
        return {key: _as_plain_data(item) for key, item in value.items()}
    return [_as_plain_data(item) for item in value] if isinstance(value, list | tuple) else value


def shifted(fields: Sequence[Any], shift: int) -> Correction:
    """A Correction's fields, copied, with `shift` added to every token index."""
    component, token, old, new, evidence = fields
    evidence = _as_plain_data(evidence)
    if "follows" in evidence:
        evidence["follows"] = [cause + shift for cause in evidence["follows"]]
    arcs = (old[0] + shift, old[1]), (new[0] + shift, new[1])
    return Correction(component, token + shift, *arcs, evidence)
