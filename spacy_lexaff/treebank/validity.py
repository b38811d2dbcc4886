"""What the UD guidelines ask of tags and arcs in any language. Labels are without subtypes."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


TAGS = _set("ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X")
RELATIONS = _set("""
acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse
dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct
reparandum root vocative xcomp
""")
# For a label: its usual tag, and all that it allows.
TAGS_FOR = {
    "det": ("DET", _set("DET PRON")),
    "nummod": ("NUM", _set("NUM NOUN SYM")),
    "advmod": ("ADV", _set("ADV ADJ CCONJ DET PART SYM")),
    "expl": ("PRON", _set("PRON DET PART")),
    "aux": ("AUX", _set("AUX")),
    "cop": ("AUX", _set("AUX PRON DET SYM")),
    "case": ("ADP", TAGS - _set("PROPN ADJ PRON DET NUM AUX PUNCT")),
    "mark": ("SCONJ", TAGS - _set("NOUN PROPN ADJ PRON DET NUM AUX INTJ PUNCT")),
    "cc": ("CCONJ", _set("CCONJ ADP ADV PART SCONJ SYM X")),
    "punct": ("PUNCT", _set("PUNCT")),
    "root": ("X", TAGS),
}
OTHER_TAGS = "X", TAGS - {"PUNCT"}
_ALWAYS = _set("goeswith fixed reparandum conj cc punct")
CHILDREN = {  # of function words
    **dict.fromkeys(["case", "mark", "clf"], _ALWAYS | _set("advmod obl")),
    **dict.fromkeys(["aux", "cop"], _ALWAYS),
    "det": _ALWAYS | _set("det case advmod obl clf flat compound discourse parataxis"),
    "cc": _ALWAYS - {"cc"},
    "fixed": _ALWAYS - {"cc", "fixed"},
    "goeswith": frozenset(),
    "punct": _set("punct"),
}
RIGHTWARD = _set("conj fixed flat goeswith appos")
NOMINALS = _set("NOUN PROPN PRON")
ARGUMENTS = _set("nsubj obj iobj obl vocative dislocated expl nmod")
FUNCTION_TAGS = _set("ADP AUX CCONJ DET SCONJ")
USUAL_TAGS = {
    **dict.fromkeys(["nsubj", "obj", "iobj", "obl", "nmod"], NOMINALS | _set("ADJ ADV NUM SYM X")),
    "amod": _set("ADJ VERB NOUN"),
    "acl": _set("VERB ADJ NOUN PROPN PRON"),
    **dict.fromkeys(["fixed", "conj", "dep", "flat", "compound", "goeswith"], TAGS),
}
SINGLE = {"nsubj": "subject", "csubj": "subject", "obj": "object"}
CLAUSE_SIGNS = _set("cop nsubj csubj")


@lru_cache(maxsize=1024)
def universal(label: str) -> str:
    """Give a label without its subtype, and in lower case, as spaCy writes the root's ROOT."""
    return label.partition(":")[0].lower()


def tags_for(label: str) -> tuple[str, frozenset[str]]:
    return TAGS_FOR.get(label, OTHER_TAGS)


def likely_tags(label: str, dependents: Collection[str]) -> frozenset[str]:
    """Narrow the tags that UD allows to those usual under this label and over these dependents."""
    tags = tags_for(label)[1]
    for usual in (
        USUAL_TAGS.get(label, TAGS - FUNCTION_TAGS) if label not in TAGS_FOR else tags,
        _set("VERB") if "obj" in dependents else tags,
        _set("VERB") if "nsubj" in dependents and "cop" not in dependents else tags,
        tags - _set("VERB AUX") if "det" in dependents or "cop" in dependents else tags,
        tags - FUNCTION_TAGS if label == "root" else tags,
        _set("DET") if label == "det" else tags,
    ):
        tags = tags & usual or tags
    return tags


def arc_fault(label: str, leftward: bool, head_label: str, head_tag: str) -> bool:
    """Whether an arc breaks a rule, if its head is no clause's predicate."""
    return (
        leftward and label in RIGHTWARD
        or label not in CHILDREN.get(head_label, (label,))
        or label == "obl" and head_tag in NOMINALS and head_label in ARGUMENTS
    )  # fmt: skip


def faults(
    heads: Sequence[int], labels: Sequence[str], tags: Sequence[str]
) -> Iterator[tuple[int, int]]:
    """Yield, for each broken rule, the word whose arc breaks it and the other word involved."""
    kinds, seen = list(map(universal, labels)), dict[tuple[int, str], int]()
    predicates = {head for head, label in zip(heads, kinds) if label in CLAUSE_SIGNS}
    for dep, (head, label) in enumerate(zip(heads, kinds)):
        tag = "" if head in predicates else tags[head]
        if dep != head and arc_fault(label, dep < head, kinds[head], tag):
            yield dep, head
        if label in SINGLE and not labels[dep].endswith(":outer"):
            if (first := seen.setdefault((head, SINGLE[label]), dep)) != dep:
                yield dep, first
