"""A word's sketch: its collocates in each relation, its frames, and similar words."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from functools import cached_property, partial
from math import log2
from typing import Any

from ..grammar.relations import GROUPS, relation_of
from ..morphology.spelling import unaccented
from ..util.caching import Memo
from .counts import ANY, Counts, frequency_relation
from .lexicon import HARVEST, TREEBANK, Lexicon
from .selection import PATTERNS, Selection

Part = dict[str, Any]
LEADING = ("SBJ", "OBJ", "ADJ")  # these columns come first
MAX_MARKED = 8  # columns for prepositions
MIN_SHARE = 0.005  # of the word's uses, for a column or a frame
# By default, a collocate must be seen twice if the word has this many uses, and then three times.
COMMON, VERY_COMMON = 30, 300
MAX_FRAMES = 8
ALIKE = 1.5  # in logDice, for a collocate that two words share


def log_dice(pair: float, first: float, second: float) -> float:
    """14 for words that only occur together, and one less for each halving of that share."""
    return 14 + log2(2 * pair / max(first + second, 2 * pair))


class Sketcher:
    """Reads a pipeline's lexicons, each of which may hold only a part.

    `wording` puts a verb's frame into words, or gives None for a frame not worth showing.
    """

    def __init__(
        self, lexicons: Sequence[Lexicon], wording: Callable[[str, str], str | None]
    ) -> None:
        self.scheme, self.wording = lexicons[0].scheme, wording
        self.pairs = max((lexicon.affinities for lexicon in lexicons), key=len)
        self.frames = max((lexicon.frames for lexicon in lexicons), key=len)
        self.headwords = max((lexicon.headwords for lexicon in lexicons), key=len)
        self._selection = Selection(self.scheme, self.headwords)
        self.sections = {g: s for lex in lexicons for g, s in lex.thesaurus.sections.items()}

    def table_for(self, lemma: str) -> Counts:
        """Give the counts that have a lemma's pairs."""
        is_listed = lemma and any(self.headwords.get(frequency_relation(g), lemma) for g in GROUPS)
        return self.headwords if is_listed else self.pairs

    def frequency(self, group: str, lemma: str) -> int:
        return self.table_for(lemma).get(frequency_relation(group), lemma) if lemma else 0

    def groups(self, lemma: str) -> dict[str, int]:
        """The lemma's count in each group that has it."""
        counts = {group: self.frequency(group, lemma) for group in self.scheme.data["groups"]}
        heads = self.scheme.frames["heads"]
        counts[heads] = counts[heads] or max(self.frames.get(r, lemma) for r in (HARVEST, TREEBANK))
        return {group: count for group, count in counts.items() if count}

    @cached_property
    def _by_letters(self) -> dict[str, str]:
        """Words by their unaccented spelling. The commoner ones have the smaller ids."""
        return {unaccented(word): word for word in reversed(self.pairs.words[1:50_000])}

    def near(self, word: str, limit: int = 5) -> list[str]:
        """Known words that are spelt almost like this one."""
        bare = unaccented(word)
        alike = [other for other in self._by_letters if abs(len(other) - len(bare)) <= 2]
        found = map(self._by_letters.get, get_close_matches(bare, alike, 3 * limit, 0.75))
        return [w for w in found if w and max(self.groups(w).values(), default=0) >= 10][:limit]

    def _rows(self, lemma: str, group: str) -> Iterator[tuple[str, str, int, str, str, int]]:
        """Heading, configuration, the word's count in it; the collocate, its group and count."""
        pairs, relations = self.table_for(lemma), Memo(partial(relation_of, self.scheme))
        for governs, ends in ((True, (lemma, ANY)), (False, (ANY, lemma))):
            for name, first, second, count in pairs.rows(*(end or None for end in ends)):
                other, relation = second if governs else first, relations[name]
                if relation and other and other[0] != "<" and other != lemma:
                    own, theirs = relation[1:3] if governs else relation[2:0:-1]
                    if own == group:
                        total = pairs.get(name, *ends)
                        yield relation.heading(lemma, governs), name, total, other, theirs, count

    def collocate_counts(self, lemma: str, group: str) -> Counter[tuple[str, str]]:
        """Count a word's collocates, each under the heading of its relation."""
        counts = Counter[tuple[str, str]]()
        for heading, _, _, other, _, count in self._rows(lemma, group):
            counts[heading, other] += count
        return counts

    def columns(
        self, lemma: str, group: str, limit: int | None, min_count: int | None = None
    ) -> list[Part]:
        """Named relations, then prepositions; within each, the commonest first."""
        found: dict[tuple[str, str], tuple[str, set[int], Counter]] = {}
        for heading, name, total, other, theirs, count in self._rows(lemma, group):
            _, totals, counts = found.setdefault((heading, name), (theirs, set(), Counter()))
            totals.add(total)
            counts[other] += count
        uses, columns = self.frequency(group, lemma), list[Part]()
        least = min_count or 1 + (uses >= COMMON) + (uses >= VERY_COMMON)
        for (heading, name), (theirs, totals, counts) in found.items():
            rows: list[Part] = [
                {
                    "lemma": other,
                    "count": count,
                    "logdice": round(
                        log_dice(count, sum(totals), self.frequency(theirs, other)), 2
                    ),
                }
                for other, count in counts.items()
                if count >= least
            ]
            rows = [row for row in rows if row["logdice"] > 0]
            rows.sort(key=lambda row: (-row["logdice"], row["lemma"]))
            if rows and sum(totals) >= MIN_SHARE * uses:
                column = {"heading": heading, "configuration": name, "count": sum(totals)}
                columns.append(column | {"collocates": rows[:limit]})
        columns.sort(key=lambda column: (column["configuration"] not in LEADING, -column["count"]))
        marked = [column for column in columns if f" {lemma} " in f" {column['heading']} "]
        return [column for column in columns if column not in marked] + marked[:MAX_MARKED]

    def frames_of(self, verb: str) -> dict[str, int]:
        """Count the verb's patterns or, if the lexicon has none, its frames."""
        tables = (self.headwords, PATTERNS), (self.frames, HARVEST), (self.frames, TREEBANK)
        seen = next(filter(None, (table.seconds(name, verb) for table, name in tables)), {})
        return {frame: count for frame, count in seen.items() if "(" in frame}

    def frame_wordings(self, verb: str) -> dict[str, str | None]:
        """Word each of those with only the prepositions that the verb selects."""
        frames = self.frames_of(verb)
        if not self.headwords.get(PATTERNS):
            return {frame: self.wording(verb, frame) for frame in frames}
        selected = self._selection.selected(frames)
        return {own: self.wording(verb, self._selection.reduced(own, selected)) for own in frames}

    def worded_frames(self, verb: str) -> Counter[str]:
        counts, wordings = Counter[str](), self.frame_wordings(verb)
        for frame, count in self.frames_of(verb).items():
            if words := wordings[frame]:
                counts[words] += count
        return counts

    def frame_shares(self, verb: str) -> list[Part]:
        counts = self.worded_frames(verb)
        return [
            {"frame": words, "count": count, "share": round(count / counts.total(), 4)}
            for words, count in counts.most_common(MAX_FRAMES)
            if count >= MIN_SHARE * counts.total()
        ]

    def entry(
        self, lemma: str, group: str, limit: int | None, min_count: int | None = None
    ) -> Part:
        """The sketch of a lemma as one part of speech."""
        near = self.sections[group].nearest(lemma) if group in self.sections else []
        return {
            "lemma": lemma,
            "pos": GROUPS.get(group, group),
            "count": self.groups(lemma).get(group, 0),
            "relations": self.columns(lemma, group, limit, min_count),
            "frames": self.frame_shares(lemma) if group == self.scheme.frames["heads"] else [],
            "similar": [{"lemma": w, "similarity": round(s, 4)} for w, s in near if w[0] != "<"],
        }


def difference(first: Part, second: Part, limit: int) -> Part:
    """Two whole entries side by side: in each relation, the collocates that lean most to either
    word, and the strongest that they share. A pair that was not seen has no logDice."""

    def by_relation(entry: Part) -> dict[tuple[str, str], dict[str, Part]]:
        return {
            (
                f" {column['heading']} ".replace(f" {entry['lemma']} ", " ~ ").strip(),
                column["configuration"],
            ): {row["lemma"]: row for row in column["collocates"]}
            for column in entry["relations"]
        }

    left, right, relations = by_relation(first), by_relation(second), []
    for key in {**left, **right}:
        sides = left.get(key, {}), right.get(key, {})
        groups: dict[str, list] = {"first": [], "both": [], "second": []}
        for lemma in {**sides[0], **sides[1]}:
            rows = [side.get(lemma, {}) for side in sides]
            a, b = (row.get("logdice", 0.0) for row in rows)
            lean, strength = (
                ("both", min(a, b))
                if all(rows) and abs(a - b) < ALIKE
                else ("first" if a > b else "second", max(a, b) + abs(a - b))
            )
            shown = {
                "counts": [row.get("count", 0) for row in rows],
                "logdice": [row.get("logdice") for row in rows],
            }
            groups[lean].append((strength, {"lemma": lemma, **shown}))
        ranked = {
            k: [row for _, row in sorted(v, key=lambda p: -p[0])[:limit]] for k, v in groups.items()
        }
        relations.append({"heading": key[0], "configuration": key[1], **ranked})
    return {
        "lemmas": [first["lemma"], second["lemma"]],
        "pos": first["pos"],
        "relations": relations,
    }
