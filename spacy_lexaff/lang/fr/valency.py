"""From a valency dictionary's entries to every frame that they allow."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ...grammar.frames import format_frame
from ...grammar.scheme import Scheme

HEADS = ("V", "VINF", "VPP", "VPR")


class Slot(NamedTuple):
    """An argument. Each realization is a category and the preposition before it, or ""."""

    function: str
    realizations: frozenset[tuple[str, str]]
    optional: bool = False


class ValencyEntry(NamedTuple):
    """One construction of a verb, in the functions of the French Treebank."""

    lemma: str
    slots: tuple[Slot, ...]
    reflexive: bool = False
    passive: bool = False


AGENT = Slot("p_obj", frozenset({("N", "par")}), optional=True)


def promoted(entry: ValencyEntry, reflexive: bool) -> ValencyEntry:
    """The passive, or the middle with "se", of a transitive entry: its object is the subject."""
    renamed = {"obj": "suj", "ato": "ats"}
    slots = [
        slot._replace(function=renamed.get(slot.function, slot.function))
        for slot in entry.slots
        if slot.function != "suj"
    ]
    slots = [slot._replace(optional=False) if slot.function == "suj" else slot for slot in slots]
    return ValencyEntry(
        entry.lemma, (*slots, *(() if reflexive else (AGENT,))), reflexive, not reflexive
    )


def _choices(slot: Slot, scheme: Scheme) -> set[str | None]:
    renamed = scheme.frames.get("lexicon", {})
    found: set[str | None] = set()
    for category, marker in slot.realizations:
        function = renamed.get(slot.function, slot.function)
        if category != "N":
            function = renamed.get(f"{slot.function}:{marker}", function)
        found.add(f"{function}:{category}")
    # Any verb can lack a subject of its own: as an infinitive, imperative or conjunct.
    return found | {None} if slot.optional or slot.function == "suj" else found


def expand(entry: ValencyEntry, scheme: Scheme) -> Iterator[str]:
    """Every choice of verb form, optional arguments and realizations."""
    extras: Sequence[set[str | None]] = [{"refl:N"}] if entry.reflexive else []
    if entry.passive:  # a participle used as a modifier has no auxiliary
        extras = [*extras, {"aux_pass:V", None}]
    for arguments in product(*(_choices(slot, scheme) for slot in entry.slots), *extras):
        for head in ("VPP",) if entry.passive else HEADS:
            yield format_frame(head, filter(None, arguments))
