"""Finding the phrases of a sentence that can refer to something."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

from ..grammar.clauses import ClauseTree
from ..grammar.enhanced import is_passive
from ..grammar.finite_verbs import drops_subject, features_of, finite_verb, is_impersonal
from ..morphology.spelling import unaccented

Extent = tuple[int, int]  # a first word, and the one after the last
Entity = tuple[int, int, str]
NOMINALS = "NOUN", "PROPN", "PRON"
# A word under one of these relations is only a part of another's phrase.
INNER_RELATIONS = "flat", "fixed", "goeswith", "case", "mark", "det", "expl", "cc", "advmod"
TRIMMED = "case", "cc", "punct", "mark", "cop", "aux", "nsubj", "csubj", "conj", "parataxis"
# Each pipeline's labels for persons, organizations and places.
ENTITY_TYPES = {"PERSON": "PER", "GPE": "LOC", "FAC": "LOC", "NORP": "MISC"}
NOT_NAMES = "DATE TIME HOUR MONEY PERCENT QUANTITY CARDINAL ORDINAL".split()


class Kind(IntEnum):
    PRONOUN = 0
    DROPPED = 1  # a subject that only its verb's ending shows
    RELATIVE = 2
    NAME = 3
    DESCRIPTION = 4
    GROUP = 5  # several conjuncts together


@dataclass(slots=True)
class Mention:
    """A phrase, by its sentence's words. A dropped subject has its predicate as its `head`.

    `name` is the extent of the proper name in it, and `entity` that name's type. `describes` is
    PER, ORG or LOC if its noun says so. `gender`, `number` and `person` are empty if unknown.
    """

    kind: Kind
    head: int
    extent: Extent
    role: str
    governor: int
    name: Extent | None = None
    entity: str = ""
    describes: str = ""
    gender: str = ""
    number: str = ""
    person: str = "3"
    apposed: int | None = None  # the head of an apposition that belongs to it


class _Finder:
    """`genders` has the usual gender of first names."""

    def __init__(
        self, tree: ClauseTree, entities: Sequence[Entity], genders: Mapping[str, str]
    ) -> None:
        self.tree, self.genders = tree, genders
        self.entity_at: dict[int, Entity] = {}
        for entity in entities:
            if entity[2] not in NOT_NAMES:
                self.entity_at.update(dict.fromkeys(range(entity[0], entity[1]), entity))

    def _is_inside_name(self, i: int) -> bool:
        entity = self.entity_at.get(i)
        return entity is not None and entity[0] <= self.tree.heads[i] < entity[1]

    def _is_mention(self, i: int) -> bool:
        tree, word = self.tree, self.tree.words[i]
        if "Poss=Yes" in word.feats:
            return word.upos in ("DET", "PRON")
        if word.upos not in NOMINALS or tree.relations[i] in INNER_RELATIONS:
            return False
        if tree.heads[i] != i and self._is_inside_name(i):
            return False
        if word.upos == "PRON":
            is_dummy = tree.relations[i] == "nsubj" and tree.forms[i] == tree.lists.dummy
            return not (is_dummy and is_impersonal(tree, tree.heads[i]))
        if tree.relations[i] == "compound" or word.label == "nmod:desc":
            return word.upos == "PROPN" and self.entity_at.get(i, (0, 0, "PER"))[2] != "PER"
        return not tree.is_in(i, tree.lists.times) and not tree.under(i, "fixed")

    def _extent(self, head: int, trimmed: Sequence[str] = TRIMMED) -> Extent:
        tree, (first, last) = self.tree, self.tree.edges
        start, end = head, head + 1
        for i in tree.children[head]:
            is_aside = i > head and tree.is_set_off(i, (",", "(", ":", "—"))
            if tree.relations[i] == "conj" and "conj" not in trimmed:
                end = max(end, last[i] + 1)
            elif tree.relations[i] not in trimmed and not is_aside:
                start, end = min(start, first[i]), max(end, last[i] + 1)
        while tree.words[start].upos == "PUNCT" and start < head:
            start += 1
        while tree.words[end - 1].upos == "PUNCT" and end - 1 > head:
            end -= 1
        return start, end

    def _own_name(self, i: int) -> Entity | None:
        """Give the name that a word heads: its entity, or else its run of proper nouns."""
        words = self.tree.words
        if entity := self.entity_at.get(i):
            return entity
        if words[i].upos != "PROPN" or self.tree.is_in(i, self.tree.lists.offices):
            return None
        run = {i, *self.tree.under(i, "flat", "compound")}
        start, end = i, i + 1
        while start - 1 in run and words[start - 1].upos == "PROPN":
            start -= 1
        while end in run and words[end].upos == "PROPN" and end not in self.entity_at:
            end += 1
        for j in self.tree.under(i, "nmod"):  # "the Municipality of Culion"
            if words[j].upos == "PROPN" and self.tree.edges[0][j] == end:
                if self.tree.marker(j, "case") == self.tree.lists.genitive:
                    end = self.entity_at.get(j, (0, j + 1))[1]
        return start, end, ""

    def _apposed(self, head: int) -> int | None:
        """Find the apposition that names or describes the same thing as its head."""
        tree = self.tree
        is_name = tree.words[head].upos == "PROPN" and not tree.is_in(head, tree.lists.persons)
        for i in tree.under(head, "appos", "flat"):
            is_other_name = tree.words[i].upos == "PROPN"
            if tree.words[i].upos in ("NOUN", "PROPN") and not self._is_inside_name(i):
                if is_name != is_other_name and not tree.is_in(i, tree.lists.times):
                    return i
        return None

    def _noun_class(self, i: int) -> str:
        tree, lists = self.tree, self.tree.lists
        if tree.lemmas[i] in lists.institutions:
            return ""
        for label, nouns in (("ORG", lists.organizations), ("LOC", lists.places)):
            if tree.lemmas[i] in nouns:
                return label
        is_person = any(tree.is_in(i, nouns) for nouns in (lists.persons, lists.men, lists.women))
        return "PER" if is_person else ""

    def _person_gender(self, mention: Mention) -> str:
        """Read a person's gender from a noun such as "Mrs", or else from the first name."""
        tree, lists = self.tree, self.tree.lists
        start, end = mention.name or (mention.head, mention.head)
        near = [mention.head, *range(max(start - 1, 0), min(start + 1, end))]
        for i in near if mention.name else near[:1]:
            if tree.forms[i] in lists.men or tree.forms[i] in lists.women:
                return "Masc" if tree.forms[i] in lists.men else "Fem"
        is_thing = mention.entity == "ORG" or (mention.entity == "LOC" and end > start + 1)
        if mention.name and not is_thing:
            return self.genders.get(unaccented(tree.forms[start]), "")
        return ""

    def _nominal(self, i: int, role: str, governor: int) -> Mention:
        tree = self.tree
        mention = Mention(Kind.DESCRIPTION, i, self._extent(i), role, governor)
        mention.apposed = apposed = self._apposed(i)
        name = (apposed is not None and self._own_name(apposed)) or self._own_name(i)
        if name:
            mention.kind, mention.name, mention.entity = Kind.NAME, name[:2], name[2]
            mention.entity = ENTITY_TYPES.get(mention.entity, mention.entity)
        nouns = (j for j in (i, apposed) if j is not None and tree.words[j].upos == "NOUN")
        mention.describes = next(map(self._noun_class, nouns), "")
        features = features_of(tree.words[i].feats)
        articles = [features_of(tree.words[j].feats) for j in tree.under(i, "det")[:1]]
        for source in (features, *articles):
            mention.number = mention.number or source.get("Number", "")
        if name and not mention.number:
            mention.number = "Sing"
        mention.gender = self._person_gender(mention)
        if name and name[1] == name[0] + 1 and mention.entity == "PER":
            if not mention.gender and not mention.describes:
                mention.entity = ""  # a recognizer takes most unknown words for surnames
        is_thing = mention.entity in ("ORG", "LOC") or mention.describes in ("ORG", "LOC")
        is_thing = is_thing or tree.lemmas[i] in tree.lists.institutions
        if is_thing and tree.lists.has_neuter:
            mention.gender = mention.gender or "Neut"
        for source in (*articles, features) if tree.words[i].upos == "NOUN" else articles:
            mention.gender = mention.gender or source.get("Gender", "")
        return mention

    def _pronoun(self, i: int, role: str, governor: int) -> Mention:
        tree = self.tree
        features = features_of(tree.words[i].feats)
        mention = Mention(Kind.PRONOUN, i, (i, i + 1), role, governor)
        if "Rel" in features.get("PronType", ""):
            mention.kind = Kind.RELATIVE
        agreement = tree.lists.agreements.get(tree.forms[i].strip("-").removeprefix("t-"))
        if agreement:
            mention.person, mention.number, mention.gender = agreement
        elif mention.kind == Kind.PRONOUN:  # such as "this" or "someone"
            mention.kind, mention.extent = Kind.DESCRIPTION, self._extent(i)
            mention.number, mention.gender = features.get("Number", ""), features.get("Gender", "")
        return mention

    def _dropped(self, predicate: int) -> Mention:
        tree = self.tree
        verb = finite_verb(tree, predicate)
        features = features_of(tree.words[verb].feats) if verb is not None else {}
        place = predicate if verb is None else verb
        role = "nsubj:pass" if is_passive(tree, predicate) else "nsubj"
        mention = Mention(Kind.DROPPED, predicate, (place, place + 1), role, predicate)
        mention.person, mention.number = features.get("Person", ""), features.get("Number", "")
        if tree.words[predicate].upos == "ADJ" or role == "nsubj:pass":
            mention.gender = features_of(tree.words[predicate].feats).get("Gender", "")
        return mention

    def mentions(self) -> Iterator[Mention]:
        tree, absorbed = self.tree, set[int | None]()
        for i, word in enumerate(tree.words):
            if tree.lists.drops_subjects and drops_subject(tree, i):
                yield self._dropped(i)
            if i in absorbed or not self._is_mention(i):
                continue
            first = tree.heads[i] if tree.relations[i] == "conj" else i
            role = "attribute" if tree.under(i, "cop") else tree.words[first].label
            is_nominal = word.upos in ("NOUN", "PROPN")
            mention = (self._nominal if is_nominal else self._pronoun)(i, role, tree.heads[first])
            absorbed.add(mention.apposed)
            conjuncts = [j for j in tree.under(i, "conj") if tree.words[j].upos in NOMINALS]
            if conjuncts and role != "attribute" and not self._is_inside_name(conjuncts[0]):
                extent = self._extent(i, [name for name in TRIMMED if name != "conj"])
                yield Mention(Kind.GROUP, i, extent, role, mention.governor, number="Plur")
            yield mention


def find_mentions(
    tree: ClauseTree, entities: Sequence[Entity], genders: Mapping[str, str]
) -> list[Mention]:
    """List a sentence's mentions in the order of their heads. A dummy such as "it" is none."""
    return list(_Finder(tree, entities, genders).mentions())
