"""Facts that stand in a noun phrase: an event such as "the sale of Halden", or a person's title."""

from collections.abc import Iterator, Sequence

from ..grammar.clauses import ClauseTree
from ..grammar.enhanced import is_passive
from ..references.mentions import ENTITY_TYPES, Entity
from .arguments import OBJECT, SUBJECT, Filler
from .circumstances import Circumstances
from .confidence import Rule
from .phrases import Extent
from .status import ASSERTED, SUPPOSED, Stance, Stances
from .tense import FUTURE, tense_of

TITLE_RELATIONS = "compound", "amod", "nmod", "flat", "case", "punct"


def _owner(tree: ClauseTree, noun: int) -> int | None:
    """Find a noun's possessor that stands before it: "Ann's", "her" or "sa"."""
    for i in tree.under(noun, "nmod", "det"):
        if tree.words[i].label == "nmod:poss" or "Poss=Yes" in tree.words[i].feats:
            return i
    return None


def is_event(tree: ClauseTree, i: int) -> bool:
    """Tell a listed noun that names one particular event."""
    lists, lemma = tree.lists, tree.lemmas[i]
    if lemma not in lists.transitive_events and lemma not in lists.intransitive_events:
        return False
    if tree.words[i].upos != "NOUN" or lemma in lists.not_events or tree.under(i, "fixed"):
        return False
    if tree.relations[i] in ("compound", "fixed", "flat", "case"):
        return False
    if _owner(tree, i) is not None:
        return True
    determiners = tree.under(i, "det")
    if any("Definite=Ind" in tree.words[j].feats for j in determiners):
        return any(tree.words[j].upos == "PROPN" for j in tree.under(i, "nmod"))
    return bool(determiners) or tree.heads[i] == i


def _agent(tree: ClauseTree, i: int) -> int | None:
    """Give the noun that a phrase names as an agent: "by Ann", or "por parte de Ana"."""
    marker, lists = tree.marker(i, "case"), tree.lists
    if marker == lists.agent and f"{marker} {tree.forms[i]} {lists.genitive}" in lists.by_phrases:
        return next(iter(tree.under(i, "nmod")), None)
    if marker != lists.agent and marker not in lists.by_phrases:
        return None
    is_plural = "Number=Plur" in tree.words[i].feats and not tree.under(i, "nummod")
    is_body = tree.lemmas[i] in lists.bodies
    return i if tree.is_person(i) or is_body or is_plural and marker not in lists.reason else None


def event_fillers(
    tree: ClauseTree, noun: int, circumstances: Circumstances
) -> tuple[list[Filler], set[int]]:
    """List an event's arguments, and the phrases that a parser has hung under the wrong one.

    A possessor that could be the subject or the object keeps its preposition as its role.
    """
    lists, lemma = tree.lists, tree.lemmas[noun]
    phrases = [i for i in tree.under(noun, "nmod", "obl") if i > noun]
    genitives = [i for i in phrases if tree.marker(i, "case") == lists.genitive]
    genitive = next((i for i in genitives if not circumstances.is_time(i)), None)
    below = [i for i in tree.under(genitive, "nmod") if i > genitive] if genitive else []
    marked = [i for i in (*phrases, *below) if _agent(tree, i) is not None][:1]
    agent = _agent(tree, marked[0]) if marked else None
    owner = _owner(tree, noun)
    if owner is not None and circumstances.is_time(owner):
        owner = None
    roles: dict[int, str] = {} if agent is None else {agent: SUBJECT}
    is_transitive = lemma in lists.transitive_events and lemma not in lists.intransitive_events
    if owner is not None:
        is_subject = genitive is not None or not is_transitive
        roles[owner] = OBJECT if roles else SUBJECT if is_subject else lists.genitive
    if genitive is not None:
        is_actor = tree.is_person(genitive) or tree.lemmas[genitive] in lists.bodies
        if roles:
            roles[genitive] = OBJECT if is_transitive or agent is not None else lists.genitive
        elif is_transitive:
            is_unsure = is_actor and lemma in lists.ambiguous_events
            roles[genitive] = lists.genitive if is_unsure else OBJECT
        else:
            is_measure = tree.words[genitive].upos in ("NUM", "SYM") or tree.under(
                genitive, "nummod"
            )
            roles[genitive] = lists.genitive if is_measure and not is_actor else SUBJECT
    if not {SUBJECT, OBJECT} & set(roles.values()):
        return [], set()
    for i in phrases:
        if i not in roles and i not in marked and (marker := tree.marker(i, "case")):
            roles[i] = marker
    fillers = [
        Filler(role, i, (i,), "nsubj" if role == SUBJECT else "obl", Rule.EVENT)
        for i, role in sorted(roles.items(), key=lambda pair: (pair[1] != OBJECT, pair[0]))
    ]
    return sorted(fillers, key=lambda filler: filler.role != SUBJECT), set(marked) & set(below)


def event_stance(tree: ClauseTree, stances: Stances, noun: int) -> Stance:
    """Assert an event only where its clause shows that it has happened, and else suppose it.

    "Regulators blocked the sale" and "the sale will close in May" leave it open.
    """
    lists, outer = tree.lists, stances.of(noun)
    qualifiers = tree.under(noun, "amod", "det", "acl", "compound")
    if any(tree.is_in(i, lists.planned) for i in qualifiers) or tree.under(noun, "cop"):
        return outer.inner(SUPPOSED)
    first = tree.heads[noun] if tree.relations[noun] == "conj" else noun
    governor, relation = tree.heads[first], tree.relations[first]
    if governor == first:  # a headline
        return outer.inner(outer.mode)
    if outer.mode != ASSERTED or tense_of(tree, governor).time == FUTURE:
        return outer.inner(SUPPOSED)
    marker, lemma = tree.marker(first, "case"), tree.lemmas[governor]
    name = lemma if marker in ("", lists.agent) else f"{lemma} {marker}"
    if marker in lists.witnessing or name in lists.witnessing:
        is_undone = outer.negated and marker not in lists.witnessing
        return outer.inner(SUPPOSED if is_undone else ASSERTED)
    is_actor = relation == "nsubj" and tree.words[governor].upos == "VERB" and not outer.negated
    is_doubted = lemma in lists.thwarting or lists.effects.get(lemma) in ("failing", "wishing")
    has_acted = is_actor and not is_passive(tree, governor) and not is_doubted
    return outer.inner(ASSERTED if has_acted else SUPPOSED)


def titles(tree: ClauseTree, entities: Sequence[Entity]) -> Iterator[tuple[Extent, Extent]]:
    """Yield the extents of each name and of the title before it, as in "Norvex CEO Ann Lee".

    They are read from the order of the words, since parsers join them in many ways.
    """
    for start, end, label in entities:
        if ENTITY_TYPES.get(label, label) != "PER":
            continue
        if end - start > 1 and tree.is_in(start, tree.lists.offices):
            start += 1
        office = start - 1
        if office < 0 or not tree.is_in(office, tree.lists.offices):
            continue
        if tree.words[office].upos not in ("NOUN", "PROPN") or "Plur" in tree.words[office].feats:
            continue
        first = office
        while first > 0 and tree.relations[first - 1] in TITLE_RELATIONS:
            word = tree.words[first - 1]
            is_joiner = word.upos == "PART" or word.form == "-"
            if word.upos not in ("NOUN", "PROPN", "ADJ") and not is_joiner:
                break
            if tree.is_in(first - 1, tree.lists.dates) or not first <= word.head < end:
                break
            first -= 1
        first += tree.words[first].form == "-"
        yield (start, end), (first, start)
