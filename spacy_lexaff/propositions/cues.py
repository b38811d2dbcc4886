"""The adverbs and set phrases that negate a clause, doubt it, or name its source."""

from ..grammar.clause_words import Match
from ..grammar.clauses import ClauseTree

SEPARATORS = ",", "(", "—", "–", "-", "--", ";"


class Cues:
    """The clauses on which each kind of cue bears. Cues are read from the words themselves,
    because parsers attach those of "no longer" or "al parecer" in many ways.

    `idle` has the words of phrases such as "not only", `inside` those of all set phrases, and
    `sources` gives a clause the word that follows its "according to".
    """

    def __init__(self, tree: ClauseTree) -> None:
        self.tree = tree
        self.negated: set[int] = set()
        self.doubted: set[int] = set()
        self.hearsay: set[int] = set()
        self.sources: dict[int, int] = {}
        self.idle: set[int] = set()
        self.inside: set[int] = set()
        self.clause_of = list(range(len(tree.words)))
        for i in tree.top_down:
            if not tree.is_clause(i):
                self.clause_of[i] = self.clause_of[tree.heads[i]]
        matches = [tree.phrase_ending_at(i, tree.lists.cues) for i in range(len(tree.words))]
        for match in reversed(matches):  # "no longer than" comes before "no longer"
            if match.text and match.words[-1] not in self.idle:
                self._note(match)

    def _note(self, match: Match) -> None:
        tree, lists = self.tree, self.tree.lists
        if len(match.words) > 1:
            self.inside.update(match.words)
        if match.text in lists.sourcing:
            self._note_source(match)
            return
        if match.text not in lists.negating:
            self.idle.update(match.words)
        if len(match.words) == 1 and tree.words[match.words[0]].upos == "ADJ":
            return  # "likely" as an attribute
        top = next((i for i in match.words if tree.heads[i] not in match.words), match.words[0])
        head = top if tree.under(top, "cop") else tree.heads[top]
        if tree.relations[head] in ("amod", "appos") or tree.relations[top] == "acl":
            return  # "an allegedly stolen car"
        for listed, clauses in (
            (lists.negating, self.negated),
            (lists.doubting, self.doubted),
            (lists.hearsay, self.hearsay),
        ):
            if match.text in listed:
                clauses.add(self.clause_of[head])

    def _note_source(self, match: Match) -> None:
        tree, last = self.tree, match.words[-1]
        while tree.relations[last] == "fixed":
            last = tree.heads[last]
        if tree.relations[last] in ("case", "mark"):
            named = tree.heads[last]
        elif objects := tree.under(last, "obj"):  # "to believe X"
            named = objects[0]
        else:
            return
        top = named
        while tree.heads[top] in match.words and tree.heads[top] != top:
            top = tree.heads[top]
        clause = self.clause_of[tree.heads[top]]
        is_aside = tree.is_set_off(top, SEPARATORS)
        if is_aside or top < clause or tree.is_person(named) or tree.is_clause(named):
            self.sources.setdefault(clause, named)  # not "it went according to plan"
        if is_aside and self.ends_sentence(top):
            self.sources.setdefault(tree.top_down[0], named)

    def ends_sentence(self, i: int) -> bool:
        """Tell whether only punctuation follows the word's phrase."""
        words = self.tree.words
        after = range(self.tree.edges[1][i] + 1, len(words))
        return all(words[j].upos == "PUNCT" for j in after)
