"""The entries of valency dictionaries: the extensional Lefff and Dicovalence."""

import re
from collections.abc import Iterator
from itertools import chain

from ...grammar.scheme import Scheme
from ...morphology.spelling import normalize
from ...util.errors import InputError
from ..conventions import Rows
from .valency import Slot, ValencyEntry, expand, promoted

NOUN = ("N", "")
PREDICATE = re.compile(r'pred="(?P<name>[^"<]*)(?:<(?P<slots>[^>]*)>)?(?P<rest>[^"]*)"')
LEFFF_FUNCTIONS = {"Suj": "suj", "Obj": "obj", "Objà": "a_obj", "Objde": "de_obj", "Att": "ats"}
LEFFF_CATEGORIES = {"sinf": "VINF", "scompl": "V", "qcompl": "V", "sa": "ADJ"}
DICOVALENCE_FUNCTIONS = {
    "subj": "suj",
    "obj": "obj",
    "objà": "a_obj",
    "objde": "de_obj",
    "attr": "ats",
    "attr_subj": "ats",
    "attr_obj": "ato",
}


def _lefff_slot(text: str, has_object: bool) -> Slot:
    name, _, options = text.partition(":")
    function = LEFFF_FUNCTIONS.get(name, "p_obj")
    realizations = set()
    for option in options.strip("()").split("|"):
        marker, _, kind = option.partition("__")[0].rpartition("-")
        realizations.add((LEFFF_CATEGORIES.get(kind, "N"), marker))
    function = "ato" if function == "ats" and has_object else function
    return Slot(function, frozenset(realizations), options.startswith("("))


def read_lefff(rows: Rows) -> Iterator[ValencyEntry]:
    """The verbs of an extensional Lefff file, which lists passives and middles itself."""
    for place, fields in rows:
        if len(fields) < 4:
            raise InputError(f"{place}: expected a Lefff entry of tab-separated fields.")
        if fields[2] != "v":
            continue
        if not (found := PREDICATE.search(fields[3])):
            raise InputError(f'{place}: the verb has no pred="..." feature.')
        name = normalize(found["name"].partition("___")[0])
        texts = list(filter(None, (found["slots"] or "").split(",")))
        has_object = any(text.startswith("Obj:") for text in texts)
        yield ValencyEntry(
            re.split("[ ']", name)[-1] if re.match("se |s'", name) else name,
            tuple(_lefff_slot(text, has_object) for text in texts),
            "@pron" in fields[3] or found["rest"].startswith("se"),
            "@passive" in fields[3],
        )


def _dicovalence_slot(text: str) -> Slot:
    name, _, options = text.lstrip("?").partition(":")
    realizations = set()
    for option in options.partition(":")[0].split("|"):
        if option.endswith("inf"):
            realizations.add(("VINF", option[:-3].rstrip("_")))
        else:
            realizations.add(("V", "") if option.endswith(("compl", "indirq")) else NOUN)
    if name.startswith("attr"):
        realizations.add(("ADJ", ""))
    function = DICOVALENCE_FUNCTIONS.get(name, "p_obj")
    return Slot(function, frozenset(realizations), text.startswith("?"))


def read_dicovalence(rows: Rows) -> Iterator[ValencyEntry]:
    """Dicovalence's frames, each followed by the passives that its RP$ field allows."""
    lemma, entry = "", None
    for place, fields in rows:
        key, value = fields[0].removesuffix("$"), normalize(" ".join(fields[1:]).strip())
        if key.startswith(("VAL$", "VERB$", "FRAME$")) or (key == "VERB" and not value):
            raise InputError(f"{place}: expected a Dicovalence field, a tab and its value.")
        if key == "VAL":
            lemma, entry = "", None
        elif key == "VERB":
            lemma = value.rpartition("/")[2].strip()
            if " " in lemma:
                raise InputError(f"{place}: expected one verb, as in LIRE/lire.")
        elif key == "FRAME" and not lemma:
            raise InputError(f"{place}: the frame has no VERB$ field before it.")
        elif key == "FRAME" and value:
            bare = re.sub(r"\[[^\]]*\]|<[^>]*>|\([^)]*\)", "", value)
            texts = [text.strip() for text in bare.split(",") if text.strip()]
            slots = [_dicovalence_slot(text) for text in texts if "pseudo_" not in text]
            entry = ValencyEntry(lemma, tuple(slots), "pseudo_se" in texts)
            yield entry
        elif key == "RP" and entry and any(slot.function == "obj" for slot in entry.slots):
            if "passif être" in value:
                yield promoted(entry, reflexive=False)
            if "se passif" in value:
                yield promoted(entry, reflexive=True)


def read_entries(rows: Rows) -> list[ValencyEntry]:
    """The distinct entries of a file in either format."""
    rows = iter(rows)
    if not (first := next(rows, None)):
        return []
    reader = read_dicovalence if re.match(r"[A-Z_]+\$", first[1][0]) else read_lefff
    return list(dict.fromkeys(reader(chain([first], rows))))


def valency_frames(rows: Rows, scheme: Scheme) -> set[tuple[str, str]]:
    return {(e.lemma, frame) for e in read_entries(rows) for frame in expand(e, scheme)}
