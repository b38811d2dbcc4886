"""Readers for valency dictionaries (the extensional Lefff, Dicovalence) and for wordnets."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..lexicon.senses import Wordnet
from ..lexicon.spelling import normalize
from ..lexicon.valency import Entry, Slot, promoted
from .text import InputError, read_lines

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
SYNSET = re.compile(r"\d{8}-[nvars]")


def _fields(path: Path, encoding: str | None) -> Iterator[tuple[str, list[str]]]:
    """Where each line that is not blank or a comment is, and its tab-separated fields."""
    for number, line in enumerate(read_lines(path, encoding), 1):
        if line.strip() and not line.startswith("#"):
            yield f"{path}, line {number}", [field.strip() for field in line.split("\t")]


def _lefff_slot(text: str, has_object: bool) -> Slot:
    name, _, options = text.partition(":")
    function = LEFFF_FUNCTIONS.get(name, "p_obj")
    realizations = set()
    for option in options.strip("()").split("|"):
        marker, _, kind = option.partition("__")[0].rpartition("-")
        realizations.add((LEFFF_CATEGORIES.get(kind, "N"), marker))
    function = "ato" if function == "ats" and has_object else function
    return Slot(function, frozenset(realizations), options.startswith("("))


def read_lefff(path: Path, encoding: str | None = None) -> Iterator[Entry]:
    """The verbs of an extensional Lefff file, which lists passives and middles itself."""
    for place, fields in _fields(path, encoding):
        if len(fields) < 4:
            raise InputError(f"{place}: expected a Lefff entry of tab-separated fields.")
        if fields[2] != "v":
            continue
        if not (found := PREDICATE.search(fields[3])):
            raise InputError(f'{place}: the verb has no pred="..." feature.')
        name = normalize(found["name"].partition("___")[0])
        texts = list(filter(None, (found["slots"] or "").split(",")))
        has_object = any(text.startswith("Obj:") for text in texts)
        yield Entry(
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


def read_dicovalence(path: Path, encoding: str | None = None) -> Iterator[Entry]:
    """Dicovalence's frames, each followed by the passives that its RP$ field allows."""
    lemma, entry = "", None
    for place, fields in _fields(path, encoding):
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
            entry = Entry(lemma, tuple(slots), "pseudo_se" in texts)
            yield entry
        elif key == "RP" and entry and any(slot.function == "obj" for slot in entry.slots):
            if "passif être" in value:
                yield promoted(entry, reflexive=False)
            if "se passif" in value:
                yield promoted(entry, reflexive=True)


def read_valency(path: Path, encoding: str | None = None) -> list[Entry]:
    """The distinct entries of a file in either format."""
    first = next(_fields(path, encoding), ("", [""]))[1][0]
    reader = read_dicovalence if re.match(r"[A-Z_]+\$", first) else read_lefff
    entries = list(dict.fromkeys(reader(path, encoding)))
    if not entries:
        raise InputError(f"{path} holds no verb in the Lefff's or Dicovalence's format.")
    return entries


def read_wordnet(lemmas: Path, hypernyms: Path, encoding: str | None = None) -> Wordnet:
    """An Open Multilingual Wordnet tab file, and a file of child and parent synsets."""
    senses: dict[tuple[str, str], list[str]] = defaultdict(list)
    for place, fields in _fields(lemmas, encoding):
        if len(fields) < 3 or not fields[2] or not SYNSET.fullmatch(fields[0]):
            raise InputError(f"{place}: expected a synset such as 02084071-n, a type and a lemma.")
        if fields[1].endswith("lemma"):
            known = senses[fields[0][-1], normalize(fields[2]).lower()]
            known += [fields[0]] * (fields[0] not in known)
    parents: dict[str, list[str]] = defaultdict(list)
    for place, fields in _fields(hypernyms, encoding):
        if len(fields) < 2 or not all(map(SYNSET.fullmatch, fields[:2])):
            raise InputError(f"{place}: expected a synset and its parent, such as 02084071-n.")
        parents[fields[0]].append(fields[1])
    if not senses or not parents:
        raise InputError(f"{hypernyms if senses else lemmas} holds no synset.")
    return Wordnet(dict(senses), dict(parents))


def read_synset_counts(path: Path, encoding: str | None = None) -> dict[str, float]:
    """An information-content file in WordNet::Similarity's format, with lines like "1740n 55"."""
    counts = {}
    for place, fields in _fields(path, encoding):
        line = " ".join(fields)
        if found := re.fullmatch(r"(\d+)([nv])\s+(\d[\d.e+]*)(\s+ROOT)?", line):
            counts[f"{int(found[1]):08d}-{found[2]}"] = float(found[3])
        elif not line.startswith("wnver"):
            raise InputError(f"{place}: expected a synset and its count, such as '1740n 55'.")
    if not counts:
        raise InputError(f"{path} holds no count.")
    return counts
