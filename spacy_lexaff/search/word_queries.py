"""From a word that someone types, with any collocate, relation or frame, to a query."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import product

from ..display.query import WORD
from ..display.sketch import SketchMaker
from ..grammar.patterns import plain_frame
from ..grammar.relations import relation_of
from ..grammar.tally import AFFINITY, HEADWORD, PATTERN
from ..lang import conventions_for
from ..lexicon.counts import frequency_relation
from ..util.caching import Memo
from ..util.errors import one_of
from .entries import Key
from .matches import Query
from .queries import key_query, phrase_query
from .typed_words import TypedWords

LISTED_MARKERS = 20  # in the message for an unknown relation
# What the word is in its relation, and for each whether it governs.
ROLES = {"governor": (True,), "dependent": (False,), "either": (True, False)}
SYMMETRIC = "and"


class WordQueries:
    """`make_maker` gives the sketches' maker, whose lexicon is read only if a query needs it."""

    def __init__(self, words: TypedWords, make_maker: Callable[[], SketchMaker]) -> None:
        self._words, self._make_maker = words, make_maker

    @cached_property
    def _maker(self) -> SketchMaker:
        return self._make_maker()

    @cached_property
    def _relations(self) -> Memo:
        return Memo(partial(relation_of, self._maker.sketcher.scheme))

    def _query(self, keys: Mapping[Key, bool | None], names: Sequence[list[str]] = ()) -> Query:
        lists = conventions_for(self._maker.lang).clause_words
        return key_query(keys, self._maker.sketcher.scheme, lists, names)

    def _headwords(self, typed: str) -> list[str]:
        """Give the lemmas that a word or an expression has in the lexicon."""
        if (lemmas := self._words.lemmas(typed)) or len(WORD.findall(typed)) == 1:
            return lemmas
        return list(dict.fromkeys(lemma for lemma, _ in self._maker.keys(typed)))

    def _kind(self, lemma: str, usual: str) -> str:
        sketcher = self._maker.sketcher
        return usual if sketcher.table_for(lemma) is sketcher.pairs else HEADWORD

    def _pair_keys(
        self, lemma: str, others: list[str] | None, names: tuple[str, ...]
    ) -> Iterator[tuple[Key, bool]]:
        """Give a lemma's pairs with the `others`, or with any word, and whether it governs in each.

        Each of the `names` must be the relation's configuration, its word or its heading.
        """
        table, kind = self._maker.sketcher.table_for(lemma), self._kind(lemma, AFFINITY)
        for governs, ends in ((True, (lemma, None)), (False, (None, lemma))):
            for name, governor, dependent, _ in table.rows(*ends):
                other, own = dependent if governs else governor, self._relations[name]
                if not own or not other or others is not None and other not in others:
                    continue
                if {name, own.word, own.heading(lemma, governs)}.issuperset(names):
                    yield (kind, name, governor, dependent), governs

    def _frame_keys(self, lemma: str, wanted: str) -> Iterator[Key]:
        for pattern, words in self._maker.sketcher.frame_wordings(lemma).items():
            if wanted in (plain_frame(pattern), words):
                yield self._kind(lemma, PATTERN), "", lemma, pattern

    def for_sketch(self, lemma: str, other: str = "", *names: str, frame: str = "") -> Query:
        """Give the query for the hits behind one row of a sketch."""
        if frame:
            return self._query(dict.fromkeys(self._frame_keys(lemma, frame)))
        return self._query(dict(self._pair_keys(lemma, [other], names)))

    def _usual_role(self, lemmas: list[str], relation: str | None) -> str:
        """A word governs a relation that is named, unless it never does in this corpus."""
        if relation is None or relation.startswith(SYMMETRIC):
            return "either"
        for lemma in lemmas:
            if any(governs for _, governs in self._pair_keys(lemma, None, (relation,))):
                return "governor"
        return "dependent"

    def _pair_query(self, sides: list[list[str]], relation: str | None, role: str | None) -> Query:
        """A side that the lexicon lacks may be a name or a number, which its placeholder finds."""
        sketcher = self._maker.sketcher
        named = [side for side in sides if not any(map(sketcher.groups, side))]
        categories = sketcher.scheme.data["categories"]
        placeholders = [rule["lemma"] for rule in categories if "lemma" in rule]
        own, *rest = [placeholders if side in named else side for side in sides]
        others = rest[0] if rest else None
        chosen = one_of("role", role or self._usual_role(own, relation), list(ROLES))
        # The pairs of an expression are listed under it alone.
        is_swapped = others is not None and any(self._kind(lemma, "") for lemma in others)
        is_swapped = is_swapped and not any(self._kind(lemma, "") for lemma in own)
        if is_swapped and others is not None:
            own, others = others, own
        keys = {}
        for lemma in own:
            for key, governs in self._pair_keys(lemma, others, (relation,) if relation else ()):
                if (governs != is_swapped) in ROLES[chosen]:
                    keys[key] = governs != is_swapped
        query = self._query(keys, named)
        if role is None and chosen == "dependent" and keys:
            return query._replace(notes=("It was taken as the dependent, as it never governs so.",))
        return query

    def _check_relation(self, relation: str, lemmas: list[str]) -> None:
        """Refuse a relation that neither the scheme nor the corpus has."""
        plain = [rule["name"] for rule in self._maker.sketcher.scheme.data["configurations"]]
        names = [name for name in plain if "{}" not in name] + self._maker.sketcher.pairs.relations
        relations = list(filter(None, map(self._relations.__getitem__, names)))
        known = {name for own in relations for name in (own.configuration, own.word)}
        for own, lemma, governs in product(relations, lemmas or [""], (True, False)):
            known.add(own.heading(lemma, governs))
        if relation not in known:
            words = sorted({own.word for own in relations if not own.marker})
            markers = sorted({own.marker for own in relations if own.marker}, key=len)
            raise ValueError(
                f"There is no relation {relation!r}. There are {', '.join(words)}, and the "
                f"prepositions of this corpus: {', '.join(markers[:LISTED_MARKERS]) or 'none'}."
            )

    def _frame_query(self, lemmas: list[str], frame: str) -> Query:
        keys = {key for lemma in lemmas for key in self._frame_keys(lemma, frame)}
        wordings = map(self._maker.sketcher.frame_wordings, lemmas)
        known = sorted({words for own in wordings for words in own.values() if words})
        if known and not keys:
            raise ValueError(f"The corpus has no frame {frame!r}. It has: {'; '.join(known)}.")
        return self._query(dict.fromkeys(keys))

    def alone(self, typed: str, exact: bool) -> Query:
        """Give the query for a word or an expression alone."""
        if not exact and len(WORD.findall(typed)) > 1 and not self._words.lemmas(typed):
            lemmas = self._headwords(typed)
            if known := [lemma for lemma in lemmas if self._kind(lemma, "") == HEADWORD]:
                groups = self._maker.sketcher.groups
                keys = {(HEADWORD, frequency_relation(g), x, "") for x in known for g in groups(x)}
                return self._query(dict.fromkeys(keys))
        words = [self._words.read(text, exact) for text in typed.split()]
        return phrase_query(words)._replace(notes=tuple(map(self._words.note, words)))

    def linked(
        self, typed: list[str], relation: str | None, frame: str | None, role: str | None
    ) -> Query:
        """Give the query for a word with a frame, or with a collocate or a relation."""
        sides = list(map(self._headwords, typed))
        notes = [
            f"“{text}” was taken as a form of “{'” or “'.join(lemmas)}”."
            for text, lemmas in zip(typed, sides)
            if lemmas and text not in lemmas
        ]
        if frame:
            return self._frame_query(sides[0], frame)._replace(notes=tuple(notes))
        if relation:
            self._check_relation(relation, sides[0])
        query = self._pair_query(sides, relation, role)
        return query._replace(notes=(*notes, *query.notes))
