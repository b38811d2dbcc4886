"""Who did what to whom: the facts of one tree, over the indices of its words."""

from collections.abc import Container, Sequence
from typing import NamedTuple

from ..grammar.clauses import ClauseTree
from ..grammar.enhanced import EnhancedGraph
from ..grammar.finite_verbs import drops_subject, finite_verb
from ..references.mentions import Entity
from .appositions import describing_rule
from .arguments import ATTRIBUTE, OBJECT, SUBJECT, Arguments, Filler
from .circumstances import Circumstances
from .confidence import Rule
from .control import reads_as_passive
from .cues import Cues
from .negation import Negation
from .nouns import event_fillers, event_stance, is_event, titles
from .phrases import Extent, Group, Phrase, Phrases
from .status import ASKED, ASSERTED, Stance, Stances
from .tense import Tense, tense_of

# Verbs under these relations are function words or plain adjectives.
NO_PREDICATES = "aux", "cop", "case", "mark", "fixed", "amod", "compound", "flat", "reparandum"
PARTICLE = "compound:prt"
CORE = "cop", "obj", "iobj"  # their parts come first
DASHES = "—", "–", "--", "-"
LONGEST_DATELINE = 12  # in words
VERB, COPULA, APPOSITION, NOUN = "verb", "copula", "apposition", "noun"  # the kinds of fact


class DroppedSubject(NamedTuple):
    """A subject that only an ending shows: its role, its clause's predicate and its finite verb."""

    role: str
    predicate: int
    verb: int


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
    rule: Rule
    kind: str = VERB
    tense: Tense = Tense()
    time: Extent | None = None
    place: Extent | None = None
    amount: Extent | None = None
    dropped: DroppedSubject | None = None

    @property
    def roles(self) -> frozenset[tuple[str, int]]:
        return frozenset((role, head) for role, head, _ in self.arguments)


def _runs(words: list[int]) -> list[Extent]:
    """Join sorted words into extents."""
    runs: list[Extent] = []
    for i in words:
        if runs and runs[-1][1] == i:
            runs[-1] = runs[-1][0], i + 1
        else:
            runs.append((i, i + 1))
    return runs


def _dateline_end(tree: ClauseTree) -> int:
    """Count the words of an opening such as "DAYTON, Ohio (AP) —", which is no one's argument."""
    opening = tree.words[:LONGEST_DATELINE]
    if not opening or not opening[0].form.isupper() or len(opening[0].form) < 3:
        return 0
    for i, word in enumerate(opening[:-1]):
        if word.upos in ("VERB", "AUX"):
            return 0
        if word.form in DASHES and opening[i + 1].form[0].isupper():
            is_hyphen = word.form == "-" and opening[i - 1].form != ")"
            is_pair = word.form in tree.forms[i + 1 :]
            return 0 if is_hyphen or is_pair else i + 1
    return 0


class _Extraction:
    """Puts together what the other modules find in one tree."""

    def __init__(
        self, tree: ClauseTree, entities: Sequence[Entity], quoted: Container[int]
    ) -> None:
        self.tree = tree
        self.graph = EnhancedGraph(tree)
        self.cues = Cues(tree)
        self.negation = Negation(self.graph, self.cues)
        self.arguments = Arguments(self.graph)
        self.stances = Stances(self.arguments, self.cues, self.negation, quoted)
        self.phrases = Phrases(tree, self.negation, entities)
        self.circumstances = Circumstances(tree, self.phrases, entities)
        self.dateline_end = _dateline_end(tree)

    def is_predicate(self, i: int) -> bool:
        tree = self.tree
        if tree.under(i, "cop"):
            return True
        if tree.words[i].upos not in ("VERB", "AUX") or tree.relations[i] in NO_PREDICATES:
            return False
        if self.circumstances.counts_back(i):
            return False
        if tree.under(i, "nsubj"):
            return True
        # The verbs of "provided that" and "judging by" only introduce something.
        in_opener = any(i in tree.opener(j).words for j in tree.under(i, "ccomp", "advcl"))
        return not in_opener and i not in self.cues.inside

    def _copulas(self, predicate: int) -> list[int]:
        """List a predicate's copulas, but not that of "the rumour is that she left"."""
        tree = self.tree
        copulas, subjects = tree.under(predicate, "cop"), tree.under(predicate, "nsubj")
        if len(subjects) > 1 and tree.has_label(predicate, "nsubj:outer"):
            return [i for i in copulas if i > subjects[-1]]
        return copulas

    def _relation(self, predicate: int) -> tuple[str, list[int]]:
        """Give the predicate's lemma, and its words: the verb, its auxiliaries and particles."""
        tree, words = self.tree, self.tree.words
        copulas = self._copulas(predicate)
        verb = copulas[0] if copulas else predicate
        particles = [i for i in tree.under(predicate, "compound") if words[i].label == PARTICLE]
        expletives = tree.under(predicate, "expl")
        clitics = [i for i in expletives if words[i].label not in ("expl", "expl:subj")]
        own = [verb, *tree.under(predicate, "aux"), *particles, *clitics]
        first = min(own)
        own += (i for i in tree.under(predicate, "mark") if first < i < verb)  # an auxiliary's own
        for i in tree.under(predicate, "advmod"):
            is_near = first - 1 <= i <= verb + 1
            if tree.is_in(i, tree.lists.negative):
                is_own = i <= max(verb, predicate) + 1 or self.negation.negates(predicate)
            else:
                is_own = is_near and not copulas
            if is_own and not tree.under(i, "obl", "advcl", "ccomp"):
                own += (j for j in tree.subtree(i) if words[j].upos != "PUNCT")
        lemma = " ".join(tree.lemmas[i] for i in (verb, *particles))
        if tree.has_label(predicate, "expl:pv"):
            lemma = tree.lists.pronominal(lemma)
        return lemma, sorted(own)

    def _fillers(self, predicate: int) -> list[Filler]:
        opener = self.tree.opener(predicate).words
        fillers = [
            filler
            for filler in self.arguments.of(predicate)
            if filler.head >= self.dateline_end and (len(opener) < 2 or filler.head not in opener)
        ]
        if copulas := self._copulas(predicate):
            if self.tree.words[predicate].upos == "VERB":  # the rest belongs to the attribute
                fillers = [filler for filler in fillers if filler.relation == "nsubj"]
            role = self.tree.marker(predicate, "case") or ATTRIBUTE
            head = self.graph.predicative.get(predicate, predicate)
            place = 1 if fillers and fillers[0].relation == "nsubj" else 0
            fillers.insert(place, Filler(role, head, tuple(copulas), "cop"))
        return fillers

    def _parts(self, groups: list[tuple[Filler, Group]], relation: list[int]) -> list[list[Extent]]:
        """Give the subject, the relation, the objects, and the rest with fronted phrases last."""
        tree = self.tree
        subject = [group.extent for filler, group in groups if filler.relation == "nsubj"]

        def rank(pair: tuple[Filler, Group]) -> tuple[bool, bool]:
            filler, group = pair
            is_quotation = filler.relation == "ccomp"
            is_fronted = group.extent[0] < relation[0] and not is_quotation
            return filler.relation not in CORE, filler.relation not in CORE and is_fronted

        others = sorted((pair for pair in groups if pair[0].relation != "nsubj"), key=rank)
        extents = [group.extent for _, group in others]
        if others:
            # A preposition just after the verb reads as part of the relation: "consists of".
            filler, (start, end) = others[0][0], extents[0]
            is_next = start == relation[-1] + 1 and tree.under(filler.head, "case") == [start]
            is_object = filler.role == OBJECT or filler.relation == "iobj"  # Spanish "a"
            if is_next and not is_object and not tree.under(start, "fixed") and start + 1 < end:
                relation = [*relation, start]
                extents[0] = start + 1, end
        return [subject, _runs(relation), *([extent] for extent in extents)]

    def _source(self, stance: Stance, predicate: int) -> Extent | None:
        if stance.source is None:
            return None
        group = self.phrases.group(Filler(SUBJECT, stance.source, (), "nsubj"), predicate)
        return group.extent if group else None

    def _fact(
        self,
        predicate: int,
        lemma: str,
        stance: Stance,
        groups: list[tuple[Filler, Group]],
        parts: list[list[Extent]],
    ) -> TreeFact:
        phrases: list[Phrase] = []
        path: set[int] = set()
        for filler, group in groups:
            phrases += group.phrases
            path.update(filler.path)
            path.update(phrase.head for phrase in group.phrases if phrase.head != filler.head)
        return TreeFact(
            predicate,
            lemma,
            stance.negated,
            stance.status,
            self._source(stance, predicate),
            phrases,
            parts,
            frozenset(path),
            min((filler.rule for filler, _ in groups), key=Rule.reliability, default=Rule.TREE),
        )

    def _situated(self, fact: TreeFact, kind: str) -> TreeFact:
        """Give a fact its kind, and its time, place and amount."""
        found, i = self.circumstances, fact.predicate
        return fact._replace(
            kind=kind, time=found.time(i), place=found.place(i), amount=found.amount(i)
        )

    def _dropped(self, predicate: int) -> DroppedSubject | None:
        """Find a clause's dropped subject, which may be that of the verb whose complement it is."""
        tree, clause = self.tree, predicate
        if not tree.lists.drops_subjects:
            return None
        while tree.relations[clause] == "xcomp":
            clause = tree.heads[clause]
            is_controlled = tree.lemmas[clause] in tree.lists.object_control | tree.lists.causing
            if is_controlled or tree.under(clause, "obj", "iobj"):
                return None
        if not drops_subject(tree, clause):
            return None
        is_passive = tree.words[predicate].upos == "VERB" and reads_as_passive(tree, predicate)
        verb = finite_verb(tree, clause)
        return DroppedSubject(OBJECT if is_passive else SUBJECT, clause, verb or clause)

    def _groups(
        self, fillers: list[Filler], predicate: int, is_negated: bool
    ) -> list[tuple[Filler, Group]]:
        groups = [(filler, self.phrases.group(filler, predicate, is_negated)) for filler in fillers]
        return [(filler, group) for filler, group in groups if group]

    def clause_fact(self, predicate: int) -> TreeFact | None:
        is_negated = self.negation.negates(predicate)
        groups = self._groups(self._fillers(predicate), predicate, is_negated)
        has_subject = any(filler.relation == "nsubj" for filler, _ in groups)
        dropped = None if has_subject else self._dropped(predicate)
        if not groups and not dropped:
            return None
        lemma, relation = self._relation(predicate)
        parts = self._parts(groups, relation)
        fact = self._fact(predicate, lemma, self.stances.of(predicate), groups, parts)
        fact = fact._replace(tense=tense_of(self.tree, predicate), dropped=dropped)
        return self._situated(fact, COPULA if self._copulas(predicate) else VERB)

    def event_fact(self, noun: int) -> TreeFact | None:
        tree = self.tree
        fillers, misplaced = event_fillers(tree, noun, self.circumstances)
        groups = self._groups(fillers, noun, False)
        if not groups or self.negation.is_ruled_out(noun):
            return None
        for number, (filler, group) in enumerate(groups):
            groups[number] = filler, self.phrases.without(group, misplaced)
        (first, actors), subject = groups[0], []
        if first.role == SUBJECT:
            subject = [(actors.phrases[0].extent[0], actors.phrases[-1].extent[1])]
        others = [[group.extent] for filler, group in groups if filler.role != SUBJECT]
        parts = [subject, [(noun, noun + 1)], *others]
        stance = event_stance(tree, self.stances, noun)
        return self._situated(self._fact(noun, tree.lemmas[noun], stance, groups, parts), NOUN)

    def title_fact(self, name: Extent, title: Extent) -> TreeFact:
        tree, office = self.tree, title[1] - 1
        head = next((i for i in range(*name) if not name[0] <= tree.heads[i] < name[1]), name[0])
        stance = self.stances.of(head).inner(ASSERTED)
        fact = self._fact(office, tree.lists.copula[0], stance, [], [[name], [], [title]])
        arguments = [Phrase(SUBJECT, head, name), Phrase(ATTRIBUTE, office, title)]
        return fact._replace(arguments=arguments, rule=Rule.TITLE, kind=APPOSITION)

    def _is_addressed(self, i: int) -> bool:
        """Tell the name in "sign the form, Tom", which parsers take for an apposition."""
        tree = self.tree
        if self.stances.of(i).mode != ASKED or not self.cues.ends_sentence(i):
            return False
        return tree.words[i].upos == "PROPN" and not tree.is_person(tree.heads[i])

    def apposition_fact(self, i: int) -> TreeFact | None:
        head = self.tree.heads[i]
        rule = describing_rule(self.tree, i)
        if rule is None or head < self.dateline_end or self.negation.is_ruled_out(i):
            return None
        if self._is_addressed(i):
            return None
        pair = [Filler(SUBJECT, head, (), "appos", rule), Filler(ATTRIBUTE, i, (i,), "nsubj", rule)]
        groups = self._groups(pair, i, False)
        if len(groups) < 2:
            return None
        parts = [[groups[0][1].extent], [], [groups[1][1].extent]]
        stance = self.stances.of(i).inner(ASSERTED)
        fact = self._fact(i, self.tree.lists.copula[0], stance, groups, parts)
        return fact._replace(kind=APPOSITION)


def tree_facts(
    tree: ClauseTree, entities: Sequence[Entity] = (), quoted: Container[int] = ()
) -> list[TreeFact]:
    """List the facts of the verbs, copulas, appositions, titles and event nouns, in their order.

    `quoted` has the sentence's words in quotation marks.
    """
    extraction, found = _Extraction(tree, entities, quoted), list[TreeFact | None]()
    for i, relation in enumerate(tree.relations):
        if extraction.is_predicate(i):
            found.append(extraction.clause_fact(i))
        elif relation == "appos":
            found.append(extraction.apposition_fact(i))
        if is_event(tree, i):
            found.append(extraction.event_fact(i))
    facts = list(filter(None, found))
    apposed = {phrase.head for f in facts if f.kind == APPOSITION for phrase in f.arguments}
    for name, title in titles(tree, entities):
        if title[1] - 1 not in apposed:
            facts.append(extraction.title_fact(name, title))
    return sorted(facts, key=lambda fact: fact.predicate)
