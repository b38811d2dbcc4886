"""When and where a fact holds, and the sum of money or the percentage that it has."""

import re
from collections.abc import Iterator, Sequence

from ..grammar.clauses import ClauseTree
from ..references.mentions import ENTITY_TYPES, Entity
from .phrases import Extent, Phrases

# A year, a decade, an hour or a date in figures.
FIGURES = re.compile(r"(1[0-9]|20)\d\ds?|\d\d?[:h]\d\d|\d\d?(h|[ap]m)|\d+([-/.])\d\d?\3\d+")
NUMBER = re.compile(r"\d[\d.,\s]*(?P<scale>[a-z]*)")
SIGNED = re.compile(r"(?P<before>\D*)\d[\d.,]*(?P<after>\D*)")
ADJUNCTS = "obl", "nmod", "advmod", "advcl"
PARTS_OF_DATE = "compound", "flat", "nmod", "appos", "nummod"
DEEPEST_AMOUNT = 2  # in arcs from its predicate


class Circumstances:
    """Finds them among a predicate's dependents, and just below, where parsers often put them."""

    def __init__(self, tree: ClauseTree, phrases: Phrases, entities: Sequence[Entity]) -> None:
        self.tree, self.lists, self.phrases = tree, tree.lists, phrases
        self.types: dict[int, str] = {}
        for start, end, label in entities:
            self.types.update(dict.fromkeys(range(start, end), ENTITY_TYPES.get(label, label)))
        self._amounts = list(self._find_amounts())

    def _is_date(self, i: int) -> bool:
        """Tell a word that names a day, a month, a year or an hour."""
        tree, word = self.tree, self.tree.words[i]
        if word.upos in ("VERB", "AUX") or self.types.get(i) in ("PER", "ORG", "LOC"):
            return False
        return tree.is_in(i, self.lists.dates) or bool(FIGURES.fullmatch(tree.forms[i]))

    def is_time(self, i: int) -> bool:
        """Tell the head of a date or of a stretch of time."""
        tree = self.tree
        if self._is_date(i) or tree.is_in(i, self.lists.times) and tree.words[i].upos == "NOUN":
            return True
        is_edge = tree.words[i].upos == "NUM" or tree.is_in(i, self.lists.time_parts)
        below = tree.under(i, *PARTS_OF_DATE) if is_edge else []
        return any(self._is_date(j) or tree.is_in(j, self.lists.times) for j in below)

    def counts_back(self, i: int) -> bool:
        """Tell the head of "two years ago", "il y a deux ans" or "hace dos años"."""
        tree = self.tree
        if tree.lemmas[i] in self.lists.ago and tree.relations[i] in ADJUNCTS:
            units = tree.under(i, "obj", "obl", "nmod")
            is_bare = all(tree.words[j].upos == "PRON" for j in tree.under(i, "nsubj"))
            # Under a conjunction, the verb heads a real clause: "porque hizo mal tiempo".
            is_phrase = tree.marker(i, "mark") in ("", *self.lists.until_times)
            return is_bare and is_phrase and any(tree.is_in(j, self.lists.times) for j in units)
        words = [j for k in tree.under(i, "case", "advmod") for j in (k, *tree.under(k, "fixed"))]
        return self.is_time(i) and any(tree.is_in(j, self.lists.ago) for j in words)

    def _time_rank(self, i: int) -> int | None:
        """Rank a phrase as an answer to "when". A duration or a frequency is none."""
        tree, lists = self.tree, self.lists
        if self.counts_back(i):
            return 1
        marker = tree.marker(i, "case")
        is_point = not marker or marker in lists.at_times
        if not is_point and marker not in lists.until_times:
            return None
        if tree.words[i].upos == "NUM" and marker in lists.at_hours and tree.under(i, "det"):
            return 0  # "a las ocho"
        determiners = tree.under(i, "det")
        if not self.is_time(i) or any(tree.is_in(j, lists.not_times) for j in (i, *determiners)):
            return None
        is_indefinite = any("Definite=Ind" in tree.words[j].feats for j in determiners)
        is_counted = (is_indefinite or bool(tree.under(i, "nummod"))) and not self._is_date(i)
        if is_counted and not marker:
            return None
        if not is_point or is_counted and marker not in lists.at_hours:
            return 3
        return 0 if self._is_date(i) or any(map(self._is_date, tree.children[i])) else 2

    def _adjuncts(self, predicate: int) -> Iterator[tuple[int, int]]:
        """Yield the phrases that may say when or where, each after its depth below the first."""
        tree = self.tree
        if tree.under(predicate, "cop") and tree.under(predicate, "case"):
            yield 0, predicate
        for i in tree.under(predicate, *ADJUNCTS):
            yield 0, i
        for i in tree.under(predicate, "obj", "obl", "nmod"):
            if self.is_time(i) or i > predicate and tree.relations[i] != "nmod":
                for j in tree.under(i, "nmod"):
                    if j > i and tree.marker(j, "case") not in ("", self.lists.genitive):
                        yield 1, j
        yield from ((1, i) for i in tree.under(predicate, "obj") if self._is_date(i))

    def _extent(self, head: int, kept: Sequence[int]) -> Extent:
        tree = self.tree
        without = set(tree.children[head]) - set(kept)
        return self.phrases.extent(head, without)

    def time(self, predicate: int) -> Extent | None:
        """Find the phrase that best says when, without its preposition."""
        tree = self.tree
        ranks = ((depth, self._time_rank(i), i) for depth, i in self._adjuncts(predicate))
        ranked = [(depth, rank, i) for depth, rank, i in ranks if rank is not None]
        if not ranked:
            return None
        head = min(ranked)[2]
        if self.counts_back(head):
            return self.phrases.extent(head, set())
        kept = tree.under(head, "det", "amod", "nummod", "compound", "flat", "advmod", "punct")
        for i in tree.under(head, "nmod", "appos", "obl"):
            is_number = tree.words[i].upos == "NUM" and not tree.under(i, "nmod", "case")
            if self.is_time(i) or is_number:
                kept.append(i)
        return self._extent(head, kept)

    def _is_place(self, i: int) -> bool:
        tree = self.tree
        marker = tree.marker(i, "case")
        if marker not in self.lists.at_places or self.is_time(i):
            return False
        if i in self.types:
            return self.types[i] == "LOC"
        if tree.words[i].upos == "PROPN":
            return marker in self.lists.inside
        is_idiom = not tree.under(i, "det", "amod", "compound") and bool(tree.under(i, "nmod"))
        return tree.lemmas[i] in self.lists.places and not is_idiom

    def place(self, predicate: int) -> Extent | None:
        """Find the phrase that says where, without its preposition."""
        tree = self.tree
        found = [(depth, i) for depth, i in self._adjuncts(predicate) if self._is_place(i)]
        if not found:
            return None
        head = min(found)[1]
        kept = tree.under(head, "det", "amod", "nummod", "compound", "flat", "punct")
        kept += (i for i in tree.under(head, "conj") if tree.words[i].upos == "PROPN")
        for i in tree.under(head, "nmod", "appos"):
            is_own = tree.marker(i, "case") in ("", self.lists.genitive) or i < head
            is_name = tree.relations[i] == "nmod" or tree.words[i].upos == "PROPN"
            if is_own and is_name and not self.is_time(i):
                kept.append(i)
        return self.phrases.with_whole_name(self._extent(head, kept), head, -1)

    def _is_number(self, i: int) -> bool:
        tree = self.tree
        if not 0 <= i < len(tree.words):
            return False
        if match := NUMBER.fullmatch(tree.forms[i]):
            return not match["scale"] or match["scale"] in self.lists.scales
        return tree.words[i].upos == "NUM" or tree.forms[i] in self.lists.scales

    def _find_amounts(self) -> Iterator[Extent]:
        """Find each currency or percent sign with the numbers beside it."""
        forms, codes = self.tree.forms, self.lists.currency_codes
        for i, form in enumerate(forms):
            start, end = i, i + 1
            if i and f"{forms[i - 1]} {form}" in codes:
                start -= 1
            elif form not in codes:
                if form.isalpha() or not (match := SIGNED.fullmatch(form)):
                    continue
                if match["before"] in codes or match["after"] in codes:
                    yield i, end + (forms[end : end + 1] != [] and forms[end] in self.lists.scales)
                continue
            last = start
            if start > 1 and self.tree.lemmas[start - 1] == self.lists.genitive:
                last -= forms[start - 2] in self.lists.scales  # "millions d'euros"
            first = last
            while self._is_number(first - 1):
                first -= 1
            is_prefix = not form.isalpha() or self.tree.words[i].form.isupper()
            if is_prefix and self._is_number(end) and codes[form] != "%":
                while self._is_number(end) and (end == i + 1 or forms[end].isalpha()):
                    end += 1
                yield i, end
            elif first < last:
                yield first, end

    def _depth(self, extent: Extent, predicate: int) -> int | None:
        """Count the arcs from an amount up to a predicate, unless another clause lies between."""
        tree, (start, end) = self.tree, extent
        if start <= predicate < end:
            return 0
        word = next((i for i in range(start, end) if not start <= tree.heads[i] < end), start)
        for depth in range(1, DEEPEST_AMOUNT + 1):
            if tree.is_clause(word):
                return None
            if tree.heads[word] == predicate:
                return None if depth > 1 and tree.relations[word] == "nsubj" else depth
            word = tree.heads[word]
        return None

    def amount(self, predicate: int) -> Extent | None:
        """Find the sum of money or the percentage that is nearest to the predicate in the tree."""
        depths = ((self._depth(extent, predicate), extent) for extent in self._amounts)
        return min((pair for pair in depths if pair[0] is not None), default=(0, None))[1]
