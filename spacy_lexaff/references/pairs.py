"""Each mention's earlier candidates, and what is known of each such pair."""

from collections import defaultdict, deque
from typing import NamedTuple

import numpy as np

from ..lexicon.preferences import Preferences
from .mentions import Kind
from .table import ATTRIBUTE, CODES, OBJECT, POSSESSOR, SUBJECT, MentionTable

# A mention's candidates: the latest mentions, the latest names or subjects before those, and the
# latest mentions with its own head word.
NEAREST, PROMINENT, ALIKE = 24, 8, 3
REACH = 1500  # mentions, beyond which none is a candidate
MENTION_GAPS = [2, 3, 4, 5, 7, 10, 14, 20, 32, 64]
SENTENCE_GAPS = [1, 2, 3, 4, 6, 10]
FITS = [-2.0, -0.7, 0.3, 1.5]  # in log odds
LIKENESSES = [0.15, 0.3, 0.45, 0.6, 0.9]
RELATIONS = {SUBJECT: "SBJ", OBJECT: "OBJ"}
PERSON, BODY = CODES["PER"], CODES["ORG"]
WIDTH = 160  # the values that all features of a pair can take, at most


class Pairs(NamedTuple):
    """Each pair's two mentions, by anaphor and then from the nearest candidate back.

    `starts` has each anaphor's first pair, and `values` a column for each feature.
    """

    anaphors: np.ndarray
    candidates: np.ndarray
    starts: np.ndarray
    values: np.ndarray

    def only(self, is_kept: np.ndarray) -> "Pairs":
        """Give some of the pairs."""
        anaphors = self.anaphors[is_kept]
        starts = np.flatnonzero(np.diff(anaphors, prepend=-1))
        return Pairs(anaphors, self.candidates[is_kept], starts, self.values[is_kept])


def _candidates(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Pair the mentions. An indefinite has no candidates, nor has a name that came before."""
    kinds, lemmas, bearers = (rows[name].tolist() for name in ("kind", "lemma", "bearer"))
    is_prominent = ((rows["kind"] == Kind.NAME) | (rows["role"] == SUBJECT)).tolist()
    prominent = deque[int](maxlen=PROMINENT)
    by_lemma: dict[int, deque[int]] = defaultdict(lambda: deque(maxlen=ALIKE))
    counts, candidates, seen = [], [], {-1: False}
    for i, is_new in enumerate(rows["is_new"].tolist()):
        if (leaving := i - NEAREST - 1) >= 0:
            by_lemma[lemmas[leaving]].append(leaving)
            if is_prominent[leaving]:
                prominent.append(leaving)
        own: list[int] = []
        if not is_new and not seen.get(bearers[i]) and kinds[i] != Kind.GROUP:
            own += range(i - 1, max(leaving, -1), -1)
            if kinds[i] != Kind.RELATIVE:
                further = sorted({*prominent, *by_lemma.get(lemmas[i], ())}, reverse=True)
                own += [j for j in further if i - j <= REACH]
        seen[bearers[i]] = bearers[i] >= 0
        counts.append(len(own))
        candidates += own
    return np.repeat(np.arange(len(rows)), counts), np.array(candidates, np.int64)


def _is_ruled_out(rows: np.ndarray, anaphors: np.ndarray, candidates: np.ndarray) -> np.ndarray:
    """Tell the pairs that grammar forbids: in "Norvex sued the firm", the firm is not Norvex.

    Nor does a noun for a person describe a body or a place, or the other way round.
    """
    is_nominal = (rows["kind"] >= Kind.NAME) & (rows["role"] != ATTRIBUTE)
    is_fellow = rows["governor"][anaphors] == rows["governor"][candidates]
    is_fellow &= rows["role"][candidates] != ATTRIBUTE
    is_owner = rows["governor"][candidates] == rows["head"][anaphors]
    own, other = rows["describes"][anaphors], rows["entity"][candidates]
    is_unlike = (own > 0) & (other > 0) & ((own == PERSON) != (other == PERSON))
    return is_nominal[anaphors] & (is_fellow | is_owner | is_unlike)


def _disagrees(rows: np.ndarray, anaphors: np.ndarray, candidates: np.ndarray) -> np.ndarray:
    """Tell the candidates that a pronoun cannot mean, by agreement or as its own governor."""
    gender, number, person = (
        _agreement(rows[name][anaphors], rows[name][candidates]) == 2
        for name in ("gender", "number", "person")
    )
    is_body = (rows["entity"] == BODY) | (rows["describes"] == BODY)  # which can be "they"
    is_own_noun = rows["governor"][anaphors] == rows["head"][candidates]
    is_own_noun &= rows["role"][anaphors] == POSSESSOR
    clashes = gender | (number & ~is_body[candidates]) | is_own_noun
    clashes |= person & (rows["person"][anaphors] == CODES["3"])
    return clashes & (rows["kind"][anaphors] <= Kind.DROPPED)


def _agreement(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Give 0 where either value is unknown, 1 where they agree, and 2 where they clash."""
    return np.where((one == 0) | (other == 0), 0, np.where(one == other, 1, 2))


def _rank(chosen: np.ndarray, firsts: np.ndarray) -> np.ndarray:
    """Number each anaphor's chosen candidates from the nearest, up to 4. The others get 0."""
    totals = np.cumsum(chosen)
    return np.minimum(totals - (totals - chosen)[firsts], 4) * chosen


def _fits(
    table: MentionTable, anaphors: np.ndarray, candidates: np.ndarray, preferences: Preferences
) -> np.ndarray:
    """Grade how well each candidate's noun suits a pronoun's verb, or give 0 if that is unknown."""
    rows, known = table.rows, preferences.word_rows
    nouns = np.array([known.get(text[1], -1) for text in table.texts])
    verbs = np.array([known.get(text[2], -1) for text in table.texts])
    nouns[rows["kind"] != Kind.DESCRIPTION] = -1
    slots = np.full(len(rows), -1)
    for role, name in RELATIONS.items():
        if name in preferences.relations:
            is_slot = (rows["role"] == role) & (rows["kind"] <= Kind.DROPPED) & (verbs >= 0)
            slots[is_slot] = preferences.relations.index(name)
    asked = np.flatnonzero((slots[anaphors] >= 0) & (nouns[candidates] >= 0))
    grades, own = np.zeros(len(anaphors), np.int64), anaphors[asked]
    grades[asked] = 1 + np.digitize(
        preferences.fit(verbs[own], slots[own], nouns[candidates[asked]]), FITS
    )
    return grades


class _Pair:
    """The columns of both mentions of all pairs."""

    def __init__(self, rows: np.ndarray, anaphors: np.ndarray, candidates: np.ndarray) -> None:
        self.own = {name: rows[name][anaphors] for name in rows.dtype.names or ()}
        self.other = {name: rows[name][candidates] for name in self.own}

    def same(self, name: str, other_name: str = "") -> np.ndarray:
        return self.own[name] == self.other[other_name or name]

    def agreement(self, name: str) -> np.ndarray:
        return _agreement(self.own[name], self.other[name])


def _features(pair: _Pair, gaps: np.ndarray, firsts: np.ndarray) -> list[tuple[np.ndarray, int]]:
    """List the features, each with the number of its values."""
    own, other = pair.own, pair.other
    gender, number, person = map(pair.agreement, ("gender", "number", "person"))
    own_class = np.where(own["entity"] > 0, own["entity"], own["describes"])
    other_class = np.where(other["entity"] > 0, other["entity"], other["describes"])
    is_inside = (other["start"] <= own["head"]) & (own["head"] < other["end"])
    is_inside &= other["kind"] >= Kind.NAME
    agrees = (gender < 2) & (number < 2) & (person < 2)
    suits = agrees & (_agreement(own_class, other_class) < 2) & ~is_inside
    is_nominal = (own["kind"] >= Kind.NAME) & (other["kind"] >= Kind.NAME)
    has_noun = (own["words"] & ~own["modifiers"] & other["words"]) != 0
    lacks_modifier = (own["modifiers"] & ~other["words"]) != 0
    is_same_word = pair.same("lemma")
    is_commanded = (other["clause_start"] <= own["head"]) & (own["head"] < other["clause_end"])
    return [
        (is_commanded * (1 + other["role"]), 6),
        (np.digitize(gaps, MENTION_GAPS), len(MENTION_GAPS) + 1),
        (np.digitize(own["sentence"] - other["sentence"], SENTENCE_GAPS), len(SENTENCE_GAPS) + 1),
        (pair.same("paragraph"), 2),
        (gender, 3),
        (number, 3),
        (person, 3),
        (own_class * 5 + other_class, 25),
        (is_same_word + is_same_word * is_nominal * (1 + lacks_modifier), 4),
        (has_noun & is_nominal, 2),
        (pair.same("name_word") & (own["name_word"] != 0), 2),
        (pair.same("governor") * (1 + (other["role"] == SUBJECT)), 3),
        (is_inside, 2),
        (pair.same("controller", "head"), 2),
        (pair.same("subject", "head"), 2),
        (pair.same("antecedent", "head"), 2),
        (pair.same("governor", "head"), 2),
        (pair.same("role"), 2),
        (pair.same("governor_lemma"), 2),
        (own["is_quoted"] * 2 + other["is_quoted"], 4),
        (_rank(suits, firsts), 5),
        (_rank(suits & (other["role"] == SUBJECT), firsts), 5),
        (_rank(suits & (other["kind"] == Kind.NAME), firsts), 5),
        (_rank(suits & (other["kind"] <= Kind.DROPPED), firsts), 5),
        (_rank(suits & (gender == 1), firsts), 5),
        (_rank(suits & (own_class > 0) & (own_class == other_class), firsts), 5),
        (_rank(is_same_word, firsts), 5),
    ]


def find_pairs(table: MentionTable, vectors: np.ndarray, preferences: Preferences | None) -> Pairs:
    """Pair each mention with its candidates. `vectors` has a word vector for each mention."""
    anaphors, candidates = _candidates(table.rows)
    is_possible = ~_is_ruled_out(table.rows, anaphors, candidates)
    is_possible &= ~_disagrees(table.rows, anaphors, candidates)
    anaphors, candidates = anaphors[is_possible], candidates[is_possible]
    is_first = np.diff(anaphors, prepend=-1) > 0
    starts = np.flatnonzero(is_first)
    pair = _Pair(table.rows, anaphors, candidates)
    features = _features(pair, anaphors - candidates, starts[np.cumsum(is_first) - 1])
    units = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-6)
    likeness = np.einsum("ij,ij->i", units[anaphors], units[candidates])
    features.append((np.digitize(likeness, LIKENESSES), len(LIKENESSES) + 1))
    if preferences and len(anaphors):
        features.append((_fits(table, anaphors, candidates, preferences), len(FITS) + 2))
    values, offset = np.empty((len(anaphors), len(features)), np.uint8), 0
    for column, (found, size) in enumerate(features):
        values[:, column] = offset + found
        offset += size
    return Pairs(anaphors, candidates, starts, values)
