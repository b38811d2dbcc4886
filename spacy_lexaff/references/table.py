"""A text's mentions as rows of numbers, from which the network's inputs are made."""

import zlib
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..grammar.clauses import ClauseTree
from .mentions import Entity, Kind, Mention, find_mentions
from .names import Name, NameIndex

# The columns of a table. Those before "sentence" count the text's tokens.
COLUMNS = """head start end name_start name_end governor clause_start clause_end apposed
    controller subject antecedent sentence paragraph kind person number gender entity describes
    role lemma governor_lemma bearer name_word words modifiers is_new is_noun is_specified
    is_reflexive is_quoted""".split()
ROW = np.dtype([(name, np.int64) for name in COLUMNS])
CODES = {"": 0, "Sing": 1, "Plur": 2, "Masc": 1, "Fem": 2, "Neut": 3, "1": 1, "2": 2, "3": 3}
CODES |= {"PER": 1, "ORG": 2, "LOC": 3}
OTHER = 4  # the code of any other value
SUBJECT, OBJECT, POSSESSOR, ATTRIBUTE, OBLIQUE = range(5)
ROLES = {"nsubj": SUBJECT, "obj": OBJECT, "iobj": OBJECT, "det": POSSESSOR, "attribute": ATTRIBUTE}
CUES = 16  # for each mention
MAX_DEPTH = 12  # arcs, over which a mention's clause is looked for


class SentenceTree(NamedTuple):
    """A tree, with the place of each of its words among the text's tokens."""

    tree: ClauseTree
    places: Sequence[int]
    entities: Sequence[Entity]
    quoted: set[int]
    paragraph: int


class MentionTable(NamedTuple):
    """`cues` has hashes of what is known of each mention alone. `texts` has its head's form or
    its name's first word, its head's lemma, and its governor's lemma."""

    rows: np.ndarray
    cues: np.ndarray
    texts: list[tuple[str, str, str]]


@lru_cache(maxsize=100_000)
def _hashed(text: str) -> int:
    return zlib.crc32(text.encode("utf-8", "replace"))


def _word_bits(tree: ClauseTree, words: Sequence[int]) -> int:
    """Give a set of words as the bits of one number."""
    bits = 0
    for i in words:
        bits |= 1 << _hashed(tree.lemmas[i]) % 63
    return bits


def _subject_above(tree: ClauseTree, i: int) -> tuple[int | None, int]:
    """Find the nearest subject above a word, other than itself, and count the clauses above."""
    subject, depth, word = None, 0, i
    for _ in range(MAX_DEPTH):
        depth += tree.is_clause(word)
        if subject is None:
            subject = next((j for j in tree.under(word, "nsubj") if j != i), None)
            is_relative = subject is None or tree.lemmas[subject] in tree.lists.relative
            if tree.relations[word] == "acl" and is_relative and word != i:
                subject = tree.heads[word]
        if tree.heads[word] == word:
            break
        word = tree.heads[word]
    return subject, depth


def _precedes_name(tree: ClauseTree, i: int) -> bool:
    """Tell an article, a title or a particle, which an entity may include."""
    is_title = tree.forms[i] in tree.lists.men or tree.forms[i] in tree.lists.women
    return (
        is_title
        or tree.words[i].upos == "DET"
        or tree.words[i].upos in ("ADP", "NOUN")
        and tree.words[i].form.islower()
    )


def _name(tree: ClauseTree, mention: Mention) -> Name:
    words = [i for i in range(*mention.name or (0, 0)) if tree.words[i].upos != "PUNCT"]
    while len(words) > 1 and _precedes_name(tree, words[0]):
        words.pop(0)
    forms = [tree.words[i].form for i in words or [mention.head]]
    initials = "".join(form[0] for form in forms if form[0].isupper()).lower()
    is_acronym = len(forms) == 1 and forms[0].isupper()
    lower = tuple(form.lower() for form in forms)
    return Name(lower, mention.entity, mention.gender, initials, is_acronym)


class _Builder:
    def __init__(self, genders: Mapping[str, str], endings: frozenset[str]) -> None:
        self.genders, self.names = genders, NameIndex(endings)
        self.rows: list[tuple[int, ...]] = []
        self.cues: list[int] = []
        self.texts: list[tuple[str, str, str]] = []
        self.uses: Counter[int] = Counter()  # of each name, so far

    def _bearer(self, tree: ClauseTree, mention: Mention) -> tuple[int, str]:
        """Number a name's bearer, and give the mention what its fuller name has shown."""
        if not mention.name:
            return -1, ""
        name, before = _name(tree, mention), tree.forms[max(mention.name[0] - 1, 0)]
        has_title = before in tree.lists.men or before in tree.lists.women
        number = self.names.add(name, name.gender if has_title else "")
        known = self.names.bearers[number]
        if len(known.words) > len(name.words):
            mention.entity, mention.gender = known.entity, known.gender or mention.gender
        mention.gender = mention.gender or known.gender
        self.uses[number] += 1
        return number, name.words[-1]

    def _cues(self, tree: ClauseTree, mention: Mention, bearer: int, depth: int) -> list[str]:
        head, governor, kind = mention.head, mention.governor, mention.kind.name
        determiners = tree.under(head, "det") if mention.kind != Kind.DROPPED else []
        determiner = tree.lemmas[determiners[0]] if determiners else ""
        below = {tree.relations[i] for i in tree.children[head]}
        beside = {tree.relations[i] for i in tree.children[governor]}
        word = tree.forms[head] if mention.kind == Kind.PRONOUN else tree.lemmas[head]
        shape = ""
        if mention.name:
            first = tree.words[mention.name[0]].form
            word, shape = (
                first[-2:],
                f"{min(mention.name[1] - mention.name[0], 3)}{first.isupper()}",
            )
        is_pronominal = mention.kind <= Kind.RELATIVE
        return [
            f"{kind} {word if mention.kind != Kind.DROPPED else ''}",
            f"{kind} {mention.role}",
            f"{kind} {mention.person}{mention.number}",
            f"{kind} gender {mention.gender} {mention.entity}",
            f"{kind} determiner {determiner}",
            f"{kind} class {mention.describes} {mention.entity}",
            f"name {shape} {mention.entity}",
            f"uses {min(self.uses[bearer], 4)}",
            f"depth {min(depth, 4)} {mention.role == 'nsubj'}",
            f"place {min(mention.extent[0], 6)}",
            f"modified {'amod' in below or 'compound' in below} {'nummod' in below}",
            f"followed {'nmod' in below} {'acl' in below}",
            f"marker {tree.marker(head, 'case') if 'case' in below else ''}",
            f"governor {tree.words[governor].upos} {'cop' in beside}",
            f"{is_pronominal} {'ccomp' in beside or 'csubj' in beside} {'xcomp' in beside}",
            f"verb {tree.lemmas[governor] if is_pronominal else ''}",
        ]

    def add(self, number: int, sentence: SentenceTree, mention: Mention) -> None:
        tree, places, head = sentence.tree, sentence.places, mention.head

        def place(i: int | None) -> int:
            return -1 if i is None else places[i]

        bearer, name_word = self._bearer(tree, mention)
        controller, depth = _subject_above(tree, head)
        subjects = tree.under(head, "nsubj") if mention.role == "attribute" else []
        clause = mention.governor if mention.kind == Kind.RELATIVE else head
        if tree.relations[clause] != "acl":
            clause = tree.heads[clause]
        is_relative = mention.kind == Kind.RELATIVE and tree.relations[clause] == "acl"
        is_nominal = mention.kind >= Kind.NAME
        modifiers = tree.under(head, "amod", "compound", "nmod", "nummod") if is_nominal else []
        is_new = any("Definite=Ind" in tree.words[i].feats for i in tree.under(head, "det"))
        role = ROLES.get(mention.role.partition(":")[0], OBLIQUE)
        start, end = mention.extent
        name_start, name_end = mention.name or (None, None)
        self.rows.append(
            (
                places[head],
                places[start],
                places[end - 1] + 1,
                place(name_start),
                -1 if name_end is None else places[name_end - 1] + 1,
                places[mention.governor],
                places[tree.edges[0][mention.governor]],
                places[tree.edges[1][mention.governor]] + 1,
                place(mention.apposed),
                place(controller),
                place(subjects[0] if subjects else None),
                place(tree.heads[clause] if is_relative else None),
                number,
                sentence.paragraph,
                mention.kind,
                CODES.get(mention.person, OTHER),
                CODES.get(mention.number, 0),
                CODES.get(mention.gender, 0),
                CODES.get(mention.entity, OTHER),
                CODES.get(mention.describes, OTHER),
                POSSESSOR if mention.role == "nmod:poss" else role,
                _hashed(tree.lemmas[head]),
                _hashed(tree.lemmas[mention.governor]),
                bearer,
                _hashed(name_word) if name_word else 0,
                _word_bits(tree, [head, *modifiers, *filter(None, [mention.apposed])]),
                _word_bits(tree, modifiers),
                is_new and is_nominal,
                is_nominal and (tree.words[head].upos != "PRON" or mention.kind == Kind.GROUP),
                is_nominal and bool(tree.under(head, "nmod", "nummod")),
                "Reflex=Yes" in tree.words[head].feats,
                head in sentence.quoted,
            )
        )
        self.cues += map(_hashed, self._cues(tree, mention, bearer, depth))
        word = head if name_start is None else name_start
        self.texts.append((tree.words[word].form, tree.lemmas[head], tree.lemmas[mention.governor]))


def mention_table(sentences: Sequence[SentenceTree], genders: Mapping[str, str]) -> MentionTable:
    """Find and describe the mentions of a text. `genders` has the usual gender of first names."""
    lists = sentences[0].tree.lists if sentences else None
    builder = _Builder(genders, lists.name_endings | lists.name_tails if lists else frozenset())
    for number, sentence in enumerate(sentences):
        for mention in find_mentions(sentence.tree, sentence.entities, genders):
            builder.add(number, sentence, mention)
    cues = np.array(builder.cues, np.int64).reshape(-1, CUES)
    return MentionTable(np.array(builder.rows, ROW), cues, builder.texts)
