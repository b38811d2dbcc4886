"""Building a Lexicon from harvests, a treebank, valency dictionaries and a wordnet."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from ..corpus.gold import gold_analysis
from ..corpus.resources import read_valency, read_wordnet
from ..grammar.relations import relation_of
from ..grammar.scheme import Scheme, from_source
from ..grammar.tally import AFFINITY, CONTEXT, FRAME, FREQUENCY, UNAMBIGUOUS
from ..lang import DEFAULT
from ..lexicon import shards, similarity
from ..lexicon.building import (
    affinity_rows,
    frame_rows,
    headword_counts,
    least_count,
    treebank_lexicon,
)
from ..lexicon.counts import Counts, Row
from ..lexicon.factors import factorize
from ..lexicon.lexicon import HARVEST, VALENCY, Lexicon
from ..lexicon.senses import rank_senses
from ..lexicon.thesaurus import Thesaurus
from ..treebank.sentence import Sentence
from ..util.caching import Memo
from .counting import affinity_kind
from .job import MERGED

MAX_PAIRS = 4_000_000  # past this, a lexicon keeps the commonest
MAX_REPEATS = 2
WORDS_FOR_A_USE = 2_000_000  # a headword is kept if it comes once in so many words
CLUSTER_RATIOS = {similarity.NOUNS: 0.6, similarity.VERBS: 0.7}  # the paper's z
WORDNET_POS = {similarity.NOUNS: "n", similarity.VERBS: "v"}


def _header(folder: Path) -> dict[str, Any]:
    if not (folder / MERGED).is_file():
        raise ValueError(f"{folder} holds no finished harvest. Run `spacy-lexaff harvest`.")
    return shards.read_header(folder / MERGED)


def harvest_scheme(folder: Path) -> Scheme:
    return from_source(_header(folder)["scheme"])


class Harvest:
    """The counts in one or more harvests' folders, added together."""

    def __init__(self, folders: Sequence[Path], scheme: Scheme) -> None:
        self.headers = {}
        for folder in folders:
            header = self.headers[folder / MERGED] = _header(folder)
            shards.check_whole(folder / MERGED)
            if header["scheme"] != scheme.source:
                raise ValueError(f"{folder} was harvested under another scheme than this one.")
        self.words: int = sum(header["words"] for header in self.headers.values())
        counted = [{header["tau"], *header["other_taus"]} for header in self.headers.values()]
        self.taus = sorted(set.intersection(*counted))

    def rows(self, kind: str) -> Iterator[Row]:
        return shards.read_sums(dict.fromkeys(self.headers, kind))

    def pairs(self, tau: float | None = None) -> Iterator[Row]:
        """Give every pair that was counted under one of the thresholds, or under the main one."""
        if tau is not None and tau not in self.taus:
            raise ValueError(f"The harvest has counts for τ in {self.taus}, not {tau}.")
        kinds = {
            path: AFFINITY if tau is None or tau == header["tau"] else affinity_kind(tau)
            for path, header in self.headers.items()
        }
        return shards.read_sums(kinds)

    def affinities(
        self, min_count: int, tau: float | None = None, most: Mapping[str, int | None] | None = None
    ) -> Iterator[Row]:
        """`most` has, for each configuration, any limit on the count of one of its pairs."""
        if sum(path.stat().st_size for path in self.headers) > MAX_PAIRS:  # or there are fewer
            counts = (count for *_, count in self.pairs(tau))
            min_count = max(min_count, least_count(counts, MAX_PAIRS))
        pairs = self.pairs(tau)
        if most is not None:
            pairs = ((r, a, b, min(n, most[r] or n)) for r, a, b, n in pairs)
        return affinity_rows(pairs, self.rows(FREQUENCY), min_count)

    def frames(self, min_count: int) -> Iterator[Row]:
        return frame_rows(HARVEST, self.rows(FRAME), min_count)


def valency_rows(paths: Iterable[Path], scheme: Scheme, lang: str) -> Iterator[Row]:
    pairs = {pair for path in paths for pair in read_valency(path, scheme, lang)}
    return frame_rows(VALENCY, (("", verb, frame, 1) for verb, frame in sorted(pairs)))


def build_thesaurus(
    harvest: Harvest,
    excluded: Sequence[str],
    ratios: dict[str, float] = CLUSTER_RATIOS,
    floor: int | None = None,
) -> Thesaurus:
    floor = floor or similarity.frequency_floor(harvest.words)
    sections = {
        group: similarity.build_section(*matrix, floor, ratios.get(group))
        for group, matrix in similarity.context_matrices(lambda: harvest.rows(CONTEXT)).items()
    }
    return Thesaurus({group: part for group, part in sections.items() if part}, excluded)


def add_senses(thesaurus: Thesaurus, harvest: Harvest, lemmas: Path, hypernyms: Path) -> None:
    """Rank each word's senses, from a wordnet's two files and the harvest's counts."""
    wordnet = read_wordnet(lemmas, hypernyms)
    frequencies = harvest.rows(FREQUENCY)
    seen = ((WORDNET_POS.get(group, ""), lemma, count) for group, lemma, _, count in frequencies)
    wordnet.set_counts(wordnet.counts_from(seen))
    for group, section in thesaurus.sections.items():
        section.senses = rank_senses(wordnet, section, WORDNET_POS[group])


def build_lexicon(
    scheme: Scheme,
    treebank: Sequence[Sentence],
    harvest: Harvest | None,
    valency: Sequence[Path] = (),
    min_count: int = 2,
    tau: float | None = None,
    rank: int = 0,
    lang: str = DEFAULT,
) -> Lexicon:
    """Affinities come from the harvest or, without one, from the treebank.

    With a `rank`, the Lexicon also has a low-rank model of its affinities.
    """
    lexicon = treebank_lexicon(scheme, (gold_analysis(s, scheme) for s in treebank))
    frames = chain(lexicon.frames.rows(), valency_rows(valency, scheme, lang))
    if harvest:
        lexicon.affinities = Counts.from_rows(harvest.affinities(min_count, tau))
        lexicon.unambiguous = Counts.from_rows(
            affinity_rows(harvest.rows(UNAMBIGUOUS), (), min_count)
        )
        least = max(min_count, harvest.words // WORDS_FOR_A_USE)
        lexicon.headwords = headword_counts(harvest.rows, least, min(least, 3))
        lexicon.words = harvest.words
        lexicon.tau = next(iter(harvest.headers.values()))["tau"] if tau is None else tau
        frames = chain(frames, harvest.frames(min_count))
    lexicon.frames = Counts.from_rows(frames)
    lexicon.factors = factorize(lexicon.affinities, rank) if rank and harvest else None
    return lexicon


def extended(lexicon: Lexicon, harvest: Harvest, min_count: int) -> Lexicon:
    """The Lexicon with a domain's harvest added to the tables that it has.

    A domain repeats its formulas, and a high count makes a verb's adjunct look like an argument.
    So a verb with a preposition and its noun counts only a few times.
    """

    def most(configuration: str) -> int | None:
        found = relation_of(lexicon.scheme, configuration)
        verbal = found and found.marker and found.governor == lexicon.scheme.frames["heads"]
        return max(MAX_REPEATS, min_count) if verbal else None

    pairs = (
        harvest.affinities(min_count, lexicon.tau, Memo(most)) if len(lexicon.affinities) else ()
    )
    frames = harvest.frames(min_count) if len(lexicon.frames) else ()
    return replace(lexicon.with_rows(pairs, frames), words=lexicon.words + harvest.words)
