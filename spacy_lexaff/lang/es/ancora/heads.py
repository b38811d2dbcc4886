"""Head rules: which part of a constituent heads it, and what the other parts are to that one."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from ....treebank.sentence import HEAD_ONLY, Word

VERBS = "grup.verb", "infinitiu", "gerundi", "participi"
CLAUSES = "S", "sentence"
NOMINAL = "n", "p", "w", "z"
# For a constituent, the kinds of part that can head it, from the most to the least preferred.
HEADS: dict[str, list[tuple[str, ...]]] = {
    "S": [(*VERBS, "v"), CLAUSES, ("sn", "sa", "s.a", "sp", "sadv")],
    "sn": [("grup.nom",), ("sn",)],
    "grup.nom": [(*NOMINAL, "grup.nom"), ("a",), ("s.a", "S", "sn")],
    "sp": [("sn", "S", "sp", "sa", "s.a", "relatiu"), ("sadv",)],
    "sa": [("grup.a",), ("sa", "s.a")],
    "grup.a": [("a", "grup.a")],
    "sadv": [("grup.adv",), ("sadv",)],
    "grup.adv": [("r", "grup.adv")],
    "spec": [("z",), ("d",), NOMINAL],
    "relatiu": [("p",)],
}
HEADS |= {"sentence": HEADS["S"], "inc": HEADS["S"], "s.a": HEADS["sa"]}
FUNCTION_WORDS = "f", "conj", "c", "prep", "s", "spec", "d", "neg"
AUXILIARIES = "haber", "ser", "estar", "poder", "deber", "ir"
COPULAS = "ser", "estar"
# For each function, the label of a phrase, of a finite clause, and of an infinitive.
FUNCTIONS = {
    "suj": ("nsubj", "csubj", "csubj"),
    "cd": ("obj", "ccomp", "xcomp"),
    "ci": ("obl:arg", "advcl", "advcl"),
    "creg": ("obl:arg", "advcl", "xcomp"),
    "cag": ("obl:agent", "advcl", "advcl"),
    "atr": ("xcomp", "ccomp", "xcomp"),
    "cpred": ("xcomp", "ccomp", "xcomp"),
    "cc": ("obl", "advcl", "advcl"),
    "ao": ("obl", "advcl", "advcl"),
    "et": ("obl", "advcl", "advcl"),
    "mod": ("obl", "advcl", "advcl"),
    "voc": ("vocative", "advcl", "advcl"),
    "pass": ("expl:pass",) * 3,
    "impers": ("expl:impers",) * 3,
}


class Part(NamedTuple):
    """A constituent that has been converted: its head word, and that word's place.

    `clause` is 0 for a phrase, 1 for a finite clause and 2 for another, with any preposition.
    """

    node: Element
    place: int
    word: Word
    clause: int = 0

    @property
    def tag(self) -> str:
        return self.node.tag

    @property
    def function(self) -> str:
        return self.node.get("func", "")

    @property
    def coordinates(self) -> bool:
        """Whether this is a conjunction like "y"."""
        kind = self.node.get("conjunctiontype") or self.node.get("postype")
        return self.tag in ("conj", "c") and kind == "coordinating"


def _main_verb(parts: list[Part]) -> Part | None:
    """Find the first verb of a group that is no auxiliary."""
    verbs = [part for part in parts if part.tag in ("v", *VERBS)]
    for verb, following in zip(verbs, verbs[1:]):
        between = [part.word.form for part in parts if verb.place < part.place < following.place]
        if verb.word.lemma not in AUXILIARIES or "que" in between:
            return verb
    return verbs[-1] if verbs else None


def choose_head(node: Element, parts: list[Part]) -> Part:
    """Choose the part that heads a constituent. The content word does, as UD has it."""
    if node.tag in VERBS and (verb := _main_verb(parts)):
        return verb
    for kinds in HEADS.get(node.tag, ()):
        candidates = [part for part in parts if part.tag in kinds]
        free = [part for part in candidates if not part.function]
        if head := next(iter(free), None):
            if head.tag in VERBS and head.word.lemma in COPULAS:
                predicates = (p for p in parts if p.function == "atr" and not p.clause)
                return next(predicates, head)
            return head
    content = [part for part in parts if part.tag not in FUNCTION_WORDS]
    return (content or [part for part in parts if part.tag != "f"] or parts)[0]


def is_conjunct(node: Element, parts: list[Part], part: Part, head: Part) -> bool:
    """Tell whether a part is coordinated with the head."""
    if part.place < head.place or part.function or part.tag in ("f", "conj", "c", "inc"):
        return False
    before = [other for other in parts if other.place < part.place and other.tag != "f"]
    return before[-1].coordinates or (node.get("coord") == "yes" and part.tag == head.tag)


def _by_function(part: Part) -> str:
    label, upos = FUNCTIONS[part.function][part.clause], part.word.upos
    if part.tag in ("conj", "c"):
        return "cc" if part.coordinates else "advmod"
    if part.tag in ("sadv", "neg") and label not in ("nsubj", "obj"):
        return "advmod"
    if part.function == "ci" and part.tag != "sp":
        return "iobj"
    if part.tag == "sp" and label == "xcomp" and not part.clause:
        first = next(leaf for leaf in part.node.iter() if leaf.get("wd"))
        return label if first.get("lem") == "como" else "obl:arg"
    if upos == "ADJ" and label == "obl" and part.tag != "sp":
        return "advcl"
    return label


def _modifier(part: Part, head: Part) -> str:
    """Label a part of a phrase, which has no function of its own."""
    is_nominal = head.word.upos in ("NOUN", "PROPN", "PRON", "NUM", "SYM", "DET")
    if part.clause:
        return "acl" if is_nominal or (head.word.upos, part.tag) == ("ADJ", "sp") else "advcl"
    if part.tag in ("sadv", "grup.adv", "r", "neg") or part.word.upos == "ADV":
        return "advmod"
    if head.word.upos in ("ADV", "ADP") and part.tag in ("sp", "sn"):
        return "obl"
    if part.tag == "sp":
        return "nmod"
    if part.word.upos == "ADJ":
        return "amod"
    if head.word.upos == "VERB" and part.word.upos == "NOUN":
        return "obj"  # "hace dos años"
    if part.tag in ("spec", "d") or (part.tag == "z" and part.place < head.place):
        return {"DET": "det", "PRON": "det", "NUM": "nummod"}.get(part.word.upos, HEAD_ONLY)
    if head.word.upos == "PROPN" == part.word.upos:
        return "flat"
    return "appos" if is_nominal and part.tag in ("sn", "grup.nom") else HEAD_ONLY


def label_of(node: Element, part: Part, head: Part) -> str:
    """Label a part that is neither the head of its constituent nor a conjunct."""
    if part.word.upos == "PUNCT":
        return "punct"
    if part.function in FUNCTIONS:
        return _by_function(part)
    if part.tag in ("conj", "c"):
        return "cc" if part.coordinates and node.tag not in VERBS else "mark"
    if part.tag in ("prep", "s"):
        return "mark" if head.clause or node.tag in VERBS or part.word.upos == "SCONJ" else "case"
    if part.tag in ("v", *VERBS):
        if head.function == "atr":
            return "cop"
        return "aux" if part.place < head.place else "xcomp"
    if part.tag == "morfema.pronominal":
        return "expl:pv"
    if node.tag in (*CLAUSES, "inc") and part.tag not in ("spec", "neg"):
        return "obl" if part.tag == "sp" and head.clause and not part.clause else HEAD_ONLY
    return _modifier(part, head)
