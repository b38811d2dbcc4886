"""Who did what to whom: the facts of one tree, over the indices of its words."""

from collections.abc import Iterator
from typing import NamedTuple

from ..grammar.clauses import SUBJECTS, ClauseTree
from ..grammar.enhanced import EnhancedGraph
from .arguments import ATTRIBUTE, CLAUSE, SUBJECT, Filler, fillers
from .factuality import ASSERTED, is_negated, status_of

# Verbs under these relations are function words or plain adjectives.
NO_PREDICATES = "aux", "cop", "case", "mark", "fixed", "amod", "compound", "flat", "reparandum"
# Of a copula's attribute, the dependents that belong to the clause.
CLAUSE_LEVEL = *SUBJECTS, "cop", "aux", "mark", "advcl", "expl", "obl", "discourse", "vocative"
ASIDES = "parataxis", "appos", "cc", "dislocated"
BRACKETS = {"(": ")", "[": "]", "“": "”", "«": "»", '"': '"'}
Extent = tuple[int, int]  # a first word, and the one after the last


class Phrase(NamedTuple):
    """An argument's role, its head word and its own words."""

    role: str
    head: int
    extent: Extent


class TreeFact(NamedTuple):
    """`parts` has the extents of the subject, the relation and each other part. An apposition's
    relation has none. `path` has the words whose arcs must all hold."""

    predicate: int
    lemma: str
    negated: bool
    status: str
    source: Extent | None
    arguments: list[Phrase]
    parts: list[list[Extent]]
    path: frozenset[int]

    @property
    def roles(self) -> frozenset[tuple[int, str, int]]:
        return frozenset((self.predicate, role, head) for role, head, _ in self.arguments)


def _extent(tree: ClauseTree, head: int, without: set[int]) -> Extent:
    """Find the unbroken run of the head's subtree, less some branches and outer punctuation."""
    words, inside = tree.words, [head]
    for i in inside:
        inside += (j for j in tree.children[i] if j not in without)
    kept, start, end = set(inside), head, head + 1
    while start - 1 in kept:
        start -= 1
    while end in kept:
        end += 1
    low, high = start, end
    while start < head and words[start].upos == "PUNCT":
        start += 1
    while end - 1 > head and words[end - 1].upos == "PUNCT":
        end -= 1
    if (start, end) != (low, high):  # but a bracket that is open inside gets its other half
        forms = [word.form for word in words[start:end]]
        for opening, closing in BRACKETS.items():
            if (forms.count(opening) + forms.count(closing) * (opening != closing)) % 2:
                if end < high and words[end].form == closing:
                    end += 1
                elif start > low and words[start - 1].form == opening:
                    start -= 1
    return start, end


def _asides(tree: ClauseTree, head: int) -> set[int]:
    """List the dependents that comment on a noun without saying which one is meant."""
    found = set(tree.under(head, *ASIDES))
    for i in tree.under(head, "acl", "advcl"):
        first = min(tree.subtree(i))
        if "," in (tree.words[first].form, tree.words[first - 1].form):
            found.add(i)
    return found


def _clause_level(tree: ClauseTree, head: int) -> set[int]:
    """List the dependents that a copula's attribute has as the head of its clause."""
    if not (copulas := tree.under(head, "cop")):
        return set()
    adverbs = [
        i
        for i in tree.under(head, "advmod")
        if i < copulas[0] < head or tree.lemma(i) in tree.lists.negative
    ]
    clauses = [i for i in tree.under(head, "conj") if tree.is_clause(i)]
    return {*tree.under(head, *CLAUSE_LEVEL, "ccomp", "xcomp"), *adverbs, *clauses}


def _branch_to(tree: ClauseTree, head: int, predicate: int) -> set[int]:
    """Give the head's dependent under which the predicate lies, if it does."""
    while tree.heads[predicate] not in (head, predicate):
        predicate = tree.heads[predicate]
    return {predicate} if tree.heads[predicate] == head != predicate else set()


def _phrases(
    tree: ClauseTree, filler: Filler, predicate: int, is_subject: bool = False
) -> tuple[list[Phrase], Extent]:
    """Give an argument for each conjunct, and the extent of them all with their preposition.

    A surface subject never has a preposition: any that it has belongs to another clause.
    """
    head, around = filler.head, _branch_to(tree, filler.head, predicate)
    heads_clause = head == predicate or around
    if tree.is_clause(head) and not heads_clause:
        marks = tree.under(head, "mark", "case") if filler.role != CLAUSE else ()
        phrase = Phrase(filler.role, head, _extent(tree, head, set(marks)))
        return [phrase], _extent(tree, head, set())
    outside = around | (_clause_level(tree, head) if heads_clause else set())
    conjuncts = [i for i in tree.under(head, "conj") if i not in outside and not around]
    markers = {i for word in (head, *conjuncts) for i in tree.under(word, "case") if i < word}
    phrases = []
    for i in (head, *conjuncts):
        without = outside | markers | _asides(tree, i) | {*tree.under(i, "conj")}
        phrases.append(Phrase(filler.role, i, _extent(tree, i, without)))
    if around or is_subject and not conjuncts:
        return phrases, phrases[0].extent
    unwanted = outside | _asides(tree, head) | (markers if is_subject else set())
    if (above := tree.heads[head]) != predicate and tree.relations[above] == "advmod":
        head = above if above in filler.path else head  # with the preposition's first words
    return phrases, _extent(tree, head, unwanted)


def _relation(tree: ClauseTree, predicate: int) -> tuple[str, list[int]]:
    """Give the predicate's lemma, and its words: the verb, its auxiliaries and its particles."""
    words, copulas = tree.words, tree.under(predicate, "cop")
    verb = copulas[0] if copulas else predicate
    particles = [i for i in tree.children[predicate] if words[i].label == "compound:prt"]
    clitics = [
        i for i in tree.under(predicate, "expl") if words[i].label not in ("expl", "expl:subj")
    ]
    own = [verb, *tree.under(predicate, "aux"), *particles, *clitics]
    first = min(own)
    own += (i for i in tree.under(predicate, "mark") if first < i < verb)  # an auxiliary's own
    for i in tree.under(predicate, "advmod"):
        if tree.lemma(i) in tree.lists.negative or not copulas and first - 1 <= i <= verb + 1:
            own += (j for j in tree.subtree(i) if words[j].upos != "PUNCT")
    lemma = " ".join(map(tree.lemma, (verb, *particles)))
    if tree.has_label(predicate, "expl:pv"):
        lemma = tree.lists.pronominal(lemma)
    return lemma, sorted(own)


def _runs(words: list[int]) -> list[Extent]:
    runs: list[Extent] = []
    for i in words:
        runs.append((runs.pop()[0] if runs and runs[-1][1] == i else i, i + 1))
    return runs


def _clause_fact(graph: EnhancedGraph, predicate: int) -> TreeFact | None:
    tree = graph.tree
    subject, others = fillers(graph, predicate)
    if copulas := tree.under(predicate, "cop"):
        role = tree.marker(predicate, "case") or ATTRIBUTE
        others.insert(0, Filler(role, predicate, tuple(copulas)))
    if not (own := [subject, *others] if subject else others):
        return None
    arguments = [_phrases(tree, filler, predicate, filler is subject) for filler in own]
    lemma, relation = _relation(tree, predicate)
    parts = [[extent] for _, extent in arguments]
    parts[:0] = [] if subject else [[]]
    # A preposition just after the verb reads as part of the relation: "consists of".
    for filler, part in zip(others, parts[1:]):
        start, end = part[0]
        if start == relation[-1] + 1 and tree.under(filler.head, "case") == [start]:
            if not tree.under(start, "fixed") and start + 1 < end:
                relation, part[0] = [*relation, start], (start + 1, end)
                parts.insert(1, parts.pop(parts.index(part)))
            break
    parts.insert(1, _runs(relation))
    status, speaker = status_of(graph, predicate)
    source = None
    if speaker is not None:
        source = _phrases(tree, Filler(SUBJECT, speaker, ()), predicate)[0][0].extent
    phrases = [phrase for group, _ in arguments for phrase in group]
    path = {i for filler in own for i in filler.path}
    path.update(phrase.head for group, _ in arguments for phrase in group[1:])
    negated = is_negated(tree, predicate)
    return TreeFact(predicate, lemma, negated, status, source, phrases, parts, frozenset(path))


def _apposition_fact(tree: ClauseTree, i: int) -> TreeFact:
    pair = Filler(SUBJECT, tree.heads[i], ()), Filler(ATTRIBUTE, i, ())
    (subjects, first), (attributes, second) = (_phrases(tree, filler, i) for filler in pair)
    parts, lemma = [[first], [], [second]], tree.lists.copula[0]
    return TreeFact(i, lemma, False, ASSERTED, None, subjects + attributes, parts, frozenset([i]))


def tree_facts(tree: ClauseTree) -> Iterator[TreeFact]:
    """Yield a fact for each verb, copula and apposition that has arguments, in the text's order."""
    graph = EnhancedGraph(tree)
    for i, (word, relation) in enumerate(zip(tree.words, tree.relations)):
        if relation not in NO_PREDICATES and word.upos in ("VERB", "AUX") or tree.under(i, "cop"):
            if fact := _clause_fact(graph, i):
                yield fact
        elif relation == "appos" and word.upos in ("NOUN", "PROPN"):
            if tree.relations[word.head] not in ("vocative", "discourse"):  # "Hello Ann"
                yield _apposition_fact(tree, i)
