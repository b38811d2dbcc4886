"""Whether the writer asserts, asks, supposes or reports each clause, and who says so."""

from collections.abc import Container
from typing import NamedTuple

from ..grammar.clauses import SUBJECTS
from ..grammar.enhanced import RELATIVE_CLAUSES, governor_names
from .arguments import SUBJECT, Arguments
from .control import governor_of
from .cues import Cues
from .negation import Negation

ASSERTED, ASKED, SUPPOSED, REPORTED = "asserted", "asked", "supposed", "reported"
COMPLEMENTS = "xcomp", "ccomp", "csubj", "obj"
LOOSELY_JOINED = "parataxis", "appos", "dep", "list", "discourse", "dislocated"

WH_TAGS = "WDT", "WP", "WP$", "WRB"  # spaCy's English has no feature for a question's first word


class Stance(NamedTuple):
    """How a clause is put. `mode` is ASSERTED, ASKED or SUPPOSED, whoever's words these are.

    `is_reported` says that they are someone else's, and `source` is the word that names whose.
    """

    mode: str = ASSERTED
    negated: bool = False
    is_reported: bool = False
    source: int | None = None

    @property
    def status(self) -> str:
        return REPORTED if self.is_reported and self.mode == ASSERTED else self.mode

    def inner(self, mode: str, negated: bool = False) -> "Stance":
        """Give the stance of another clause in the same person's words."""
        return Stance(mode, negated, self.is_reported, self.source)

    def following(self) -> "Stance":
        """Give the stance of a clause that holds if this one does, and else may not."""
        return self.inner(SUPPOSED if self.negated or self.mode != ASSERTED else ASSERTED)

    def said_by(self, source: int | None) -> "Stance":
        return Stance(self.mode, self.negated, True, source)


class Stances:
    """The Stance of every clause of a tree. Each is worked out from that of the clause above.

    `quoted` has the words that stand between quotation marks.
    """

    def __init__(
        self, arguments: Arguments, cues: Cues, negation: Negation, quoted: Container[int]
    ) -> None:
        self.arguments, self.cues, self.negation = arguments, cues, negation
        self.tree = tree = cues.tree
        self.lists = tree.lists
        self._contexts: dict[int, Stance] = {}
        self._stances = [Stance()] * len(tree.words)
        self._conditioned: set[int] = set()  # the clauses that hold only on some condition
        self._speech_verbs: dict[int, int] = {}  # for a clause, the verb of its ", she said,"
        self._asides: set[int] = set()  # those verbs
        clauses = [
            i
            for i in tree.top_down
            if tree.is_clause(i) or tree.relations[i] in ("root", "xcomp", "advcl")
        ]
        for clause in clauses:
            self._note_effect_on_host(clause)
        is_clause = set(clauses)
        for i in tree.top_down:
            if i in is_clause:
                context = self._context(i)
                if i in quoted and not context.is_reported:
                    context = context.said_by(None)
                self._contexts[i] = context
                self._stances[i] = self._with_own_words(i, context)
            else:
                self._stances[i] = self._stances[tree.heads[i]]

    def of(self, word: int) -> Stance:
        """Give a clause's stance or, for any other word, that of the clause around it."""
        return self._stances[word]

    def _speaker(self, verb: int) -> int | None:
        """Find who says, claims or accuses. In a passive, that is the agent."""
        tree = self.tree
        if not tree.is_clause(verb):  # "Ann's claim that"
            owners = (i for i in tree.under(verb, "nmod") if tree.is_person(i))
            markers = "", self.lists.genitive, self.lists.agent
            return next((i for i in owners if tree.opener(i).text in markers), None)
        if tree.under(verb, "cop") and tree.words[verb].upos != "ADJ":
            return None
        if "VerbForm=Part" in tree.words[verb].feats and tree.words[verb].upos == "ADJ":
            return None
        for filler in self.arguments.of(verb):
            if filler.role == SUBJECT and not tree.is_clause(filler.head):
                return filler.head
        return None

    def _note_effect_on_host(self, clause: int) -> None:
        """Note whether a clause sets a condition on the one above it, or says who speaks."""
        tree, lists = self.tree, self.lists
        relation, opener = tree.relations[clause], tree.opener(clause)
        if relation in ("root", "conj", "xcomp", "csubj"):
            return
        governor = governor_of(tree, clause)
        host = self.cues.clause_of[governor]
        is_adverbial = relation == "advcl" or governor != tree.heads[clause]
        if is_adverbial and (opener.text in lists.conditional or self._is_inverted(clause)):
            self._conditioned.add(host)
        if self._is_speech_aside(clause):
            self._asides.add(clause)
            self._speech_verbs.setdefault(host, clause)
            if self.cues.ends_sentence(clause):
                self._speech_verbs.setdefault(tree.top_down[0], clause)

    def _is_speech_aside(self, clause: int) -> bool:
        """Tell ", she said," and "as Ann wrote", which say whose words the clause above is."""
        tree, lists = self.tree, self.lists
        relation, opener = tree.relations[clause], tree.opener(clause).text
        if relation == "advcl":
            is_bare = not opener and tree.is_finite(clause) and not self._is_inverted(clause)
            if not is_bare and opener not in lists.citing:
                return False
        elif relation not in LOOSELY_JOINED:
            return False
        # Spanish parsers often take the subject of "dijo Ana" for an object.
        objects = [] if lists.drops_subjects else tree.under(clause, "obj")
        if tree.under(clause, "ccomp", "xcomp") or not all(map(tree.is_person, objects)):
            return False
        if tree.words[clause].label == "parataxis:insert":
            return True
        follows_quote = tree.words[clause].upos == "VERB" and tree.is_set_off(clause, ("”", "»"))
        return follows_quote or self._effect(clause, lists.complementizer) == "reporting"

    def _fronted_helper(self, clause: int) -> int | None:
        """Find the auxiliary or the copula that stands before the clause's subject."""
        tree = self.tree
        helpers, subjects = tree.under(clause, "aux", "cop"), tree.under(clause, "nsubj")
        if not helpers or not subjects or self.lists.drops_subjects:
            return None
        return min(helpers) if min(helpers) < subjects[0] < clause else None

    def _is_inverted(self, clause: int) -> bool:
        """Tell "had he known" and "should you need it", which need no "if"."""
        return self._fronted_helper(clause) == self.tree.edges[0][clause]

    def _effect(self, governor: int, opener: str) -> str | None:
        """Give the name of the list that says what a governor does to its clause."""
        effects = self.lists.effects
        names = governor_names(self.tree, governor, opener)
        return next((effects[name] for name in names if name in effects), None)

    def _context(self, clause: int) -> Stance:
        """Give the stance that a clause has from its place, before its own words count."""
        tree, lists = self.tree, self.lists
        head, relation = tree.heads[clause], tree.relations[clause]
        if head == clause:
            return Stance()
        outer, opener = self._stances[head], tree.opener(clause).text
        if clause in self._asides:
            return Stance()
        if opener in lists.privative:
            return outer.following()._replace(negated=not outer.negated)
        if opener in lists.excluding or self.negation.is_ruled_out(clause):
            return outer.inner(SUPPOSED, negated=True)
        if relation == "conj":
            return self._of_conjunct(clause, head)
        governor = governor_of(tree, clause)
        if f"{tree.lemmas[governor]} {opener}" in lists.effects and relation != "parataxis":
            if tree.is_nonfinite(clause) or relation != "advcl":
                if tree.words[clause].label not in RELATIVE_CLAUSES:
                    return self._of_complement(clause, governor)
        if opener in lists.conditional or opener in lists.unrealized:
            return outer.inner(SUPPOSED)
        if relation in LOOSELY_JOINED:
            is_speech = self._effect(head, lists.complementizer) == "reporting"
            if is_speech and tree.is_clause(head) and not tree.under(head, "obj"):
                return self._of_complement(clause, head)
            return outer.inner(ASSERTED)
        is_modifier = relation in ("acl", "amod") and not tree.under(clause, "mark")
        if is_modifier or tree.words[clause].label in RELATIVE_CLAUSES:
            return self._of_relative(clause, head)
        if relation in COMPLEMENTS or relation == "acl" and opener not in lists.reason:
            if governor == head:
                return self._of_complement(clause, head)
        return self._of_adverbial(clause, outer, opener)

    def _of_conjunct(self, clause: int, first: int) -> Stance:
        """A conjunct shares the first one's place, source, condition and, often, its modal."""
        tree, whole = self.tree, self._stances[first]
        if first not in self._contexts:  # a clause that is joined to a noun
            return whole.inner(whole.mode)
        context = self._contexts[first]
        is_complete = tree.is_finite(clause) and tree.under(clause, *SUBJECTS)
        is_doubted = first in self.cues.doubted or first in self._conditioned
        if tree.is_finite(clause) and not is_doubted and not self._is_question(first):
            mode = context.mode
        else:
            mode = whole.mode
        if is_complete and context.negated:
            return whole.inner(SUPPOSED)
        if any(tree.lemmas[i] in self.lists.contrasting for i in tree.under(clause, "cc")):
            return whole.inner(mode)
        return whole.inner(mode, context.negated)

    def _of_relative(self, clause: int, noun: int) -> Stance:
        """A relative clause holds if it speaks of something that is there."""
        tree, outer = self.tree, self._stances[noun]
        if "VerbForm=Inf" in tree.words[clause].feats and not tree.is_finite(clause):
            return outer.inner(SUPPOSED)
        words = noun, *tree.under(noun, "det", "amod")
        is_any = any(tree.is_in(i, self.lists.free_choice) for i in words)
        if is_any or any(tree.is_in(i, self.lists.negative) for i in words[:2]):
            return outer.inner(SUPPOSED)
        determiners = tree.under(noun, "det")
        is_definite = any("Definite=Ind" not in tree.words[i].feats for i in determiners)
        is_known = is_definite or tree.words[noun].upos != "NOUN" or tree.is_set_off(clause)
        if is_known or tree.has_label(noun, "nmod:poss"):
            return outer.inner(ASSERTED)
        return outer.following()  # "we need a lawyer who speaks Greek"

    def _of_adverbial(self, clause: int, outer: Stance, opener: str) -> Stance:
        tree, lists = self.tree, self.lists
        if not tree.is_nonfinite(clause):
            is_timed = opener in lists.temporal and opener not in lists.concessive
            if is_timed and not self._is_past(clause) or self._is_inverted(clause):
                return outer.inner(SUPPOSED)
            return outer.inner(ASSERTED)
        is_infinitive = "VerbForm=Inf" in tree.words[clause].feats
        is_done = opener in lists.reason and bool(tree.under(clause, "aux"))  # "for having left"
        if is_done or opener in lists.accompanying or not opener and not is_infinitive:
            return outer.following()
        return outer.inner(SUPPOSED)

    def _is_past(self, clause: int) -> bool:
        return self.tree.verbs_have(clause, "Tense=Past") or self.tree.verbs_have(
            clause, "Tense=Imp"
        )

    def _of_complement(self, clause: int, governor: int) -> Stance:
        """Give the stance that a verb, an adjective or a noun lends to the clause under it."""
        tree, outer = self.tree, self._stances[governor]
        is_finite = not tree.is_nonfinite(clause)
        opener = tree.opener(clause).text or (self.lists.complementizer if is_finite else "")
        effect = self._effect(governor, opener)
        is_predicate = governor in self._contexts
        if not is_predicate and effect not in ("factive", "reporting", "denying"):
            return outer.inner(SUPPOSED)
        if self._is_indirect_question(clause) or opener in self.lists.conditional:
            return outer.inner(SUPPOSED)
        if effect is None and is_finite and tree.relations[clause] == "ccomp":
            speaker = self._speaker(governor)
            if tree.words[governor].upos == "VERB" and speaker is not None:
                effect = "reporting" if tree.is_person(speaker) else None
        is_infinitive = "VerbForm=Inf" in tree.words[clause].feats and not is_finite
        if effect == "factive" and not is_infinitive:
            return outer.inner(ASSERTED) if is_finite else outer.following()
        if effect in ("achieving", "implying") and not outer.negated:
            return outer.inner(outer.mode)
        if effect == "achieving" or effect == "failing" and not outer.negated:
            return outer.inner(SUPPOSED, negated=True)
        if outer.negated or outer.mode != ASSERTED:
            return outer.inner(SUPPOSED)
        if effect in ("reporting", "denying"):
            return Stance(ASSERTED, effect == "denying", True, self._speaker(governor))
        if effect == "requesting":
            return Stance(ASKED, False, True, self._speaker(governor))
        return outer.inner(SUPPOSED)

    def _is_indirect_question(self, clause: int) -> bool:
        tree = self.tree
        first = tree.edges[0][clause]
        return "PronType=Int" in tree.words[first].feats and "Rel" not in tree.words[first].feats

    def _is_question(self, clause: int) -> bool:
        tree = self.tree
        if any("?" in tree.forms[i] or "¿" in tree.forms[i] for i in tree.under(clause, "punct")):
            return True
        return tree.relations[clause] == "root" and self._has_question_order(clause)

    def _has_question_order(self, clause: int) -> bool:
        """Tell "did you see it" and "hey why is it down", which chat types without their mark."""
        tree = self.tree
        verb = self._fronted_helper(clause)
        if tree.lemmas[clause] in self.lists.copula and not tree.under(clause, "aux", "cop"):
            subjects = tree.under(clause, "nsubj")
            verb = clause if subjects and clause < subjects[0] else None
        if verb is None or self.lists.drops_subjects:
            return False
        asides = tree.under(clause, "discourse", "vocative", "punct")
        skipped = {i for aside in asides for i in tree.subtree(aside)}
        before = [tree.words[i] for i in range(verb) if i not in skipped]
        return not before or "PronType=Int" in before[0].feats or before[0].xpos in WH_TAGS

    def _is_request(self, clause: int) -> bool:
        tree = self.tree
        if any(tree.words[i].upos != "PRON" for i in tree.under(clause, *SUBJECTS)):
            return False
        is_bare = tree.relations[clause] == "root" and not tree.under(clause, *SUBJECTS)
        return tree.verbs_have(clause, "Mood=Imp") or is_bare and tree.words[clause].xpos == "VB"

    def _is_supposed(self, clause: int, stance: Stance) -> bool:
        """Tell whether the clause's own mood, modal, adverb or condition leaves it open."""
        tree, lists = self.tree, self.lists
        if clause in self.cues.doubted or clause in self._conditioned:
            return True
        if tree.opener(clause).text in lists.conditional:
            return True
        for i in tree.under(clause, "advmod"):
            if tree.lemmas[i] in lists.approximating:
                return True
        # After "she said", a conditional is what her future has become.
        has_source = stance.source is not None
        for i in tree.under(clause, "aux", "cop"):
            if tree.is_in(i, lists.prospective):
                if not has_source or tree.verbs_have(clause, "VerbForm=Part"):
                    return True
            elif tree.is_in(i, lists.modal):
                return True
        if tree.verbs_have(clause, "Mood=Cnd"):
            return not has_source
        if tree.verbs_have(clause, "Mood=Sub"):
            is_conceded = tree.opener(clause).text in lists.concessive | lists.privative
            effect = self._effect(tree.heads[clause], lists.complementizer)
            return not is_conceded and effect not in ("factive", "achieving", "implying", "denying")
        if tree.has_label(clause, "nsubj:outer"):  # "the rumour is that she left"
            return len(tree.under(clause, "nsubj")) > 1
        is_root = tree.relations[clause] == "root"
        return is_root and "VerbForm=Inf" in tree.words[clause].feats and not tree.is_finite(clause)

    def _with_own_words(self, clause: int, stance: Stance) -> Stance:
        cues = self.cues
        if clause in self._speech_verbs:
            stance = stance.said_by(self._speaker(self._speech_verbs[clause]))
        if clause in cues.sources:
            named = cues.sources[clause]
            stance = stance.said_by(self._speaker(named) if self.tree.is_clause(named) else named)
        if clause in cues.hearsay:
            stance = stance.said_by(stance.source)
        mode = stance.mode
        if self._is_question(clause) or self._is_request(clause):
            mode = ASKED
        elif mode == ASSERTED and self._is_supposed(clause, stance):
            mode = SUPPOSED
        return stance.inner(mode, stance.negated != self.negation.negates(clause))
