import gzip

import numpy as np
import pytest
from scipy.stats import chi2_contingency

from spacy_lexaff.harvest import lexicons
from spacy_lexaff.lexicon import shards
from spacy_lexaff.lexicon._association import measures
from spacy_lexaff.lexicon._keys import MISSING, join, key, split
from spacy_lexaff.lexicon.building import affinity_rows
from spacy_lexaff.lexicon.counts import Counts
from spacy_lexaff.lexicon.lexicon import Lexicon
from spacy_lexaff.morphology.lemmas import LemmaRules
from spacy_lexaff.util.errors import FormatError
from spacy_lexaff.util.files import whole_file

from ..conftest import TINY
from ..helpers import lexicon

PAIRS = [
    ("OBJ", "manger", "pomme", 6),
    ("OBJ", "manger", "pain", 1),
    ("OBJ", "cueillir", "pomme", 2),
]


def test_totals_include_the_pairs_that_are_cut():
    counts = Counts.from_rows(affinity_rows(PAIRS, [], 2))
    assert counts.get("OBJ", "manger", "pain") == counts.get("SBJ", "manger") == 0
    assert [counts.get("OBJ", "manger"), counts.get("OBJ", "", "pomme"), counts.get("OBJ")] == [
        7,
        8,
        9,
    ]


def test_association_measures():
    found = measures(6, 10, 8, 100)
    table = [[6, 4], [2, 88]]
    assert found["affinity"] == pytest.approx((6 / 10 + 6 / 8) / 2)
    assert found["chi2"] == pytest.approx(chi2_contingency(table, correction=False)[0])
    assert found["llr"] == pytest.approx(chi2_contingency(table, False, "log-likelihood")[0])
    assert found["t"] == pytest.approx(5.2 / 6**0.5) and found["z"] == pytest.approx(5.2 / 0.8**0.5)


def test_lexicon_round_trip(tmp_path):
    lexicon(PAIRS, T=[("manger", "V(obj:N)", 3)]).save(tmp_path / "lexicon.bin")
    loaded = Lexicon.load(tmp_path / "lexicon.bin")
    assert set(PAIRS) < set(loaded.affinities.rows())
    assert loaded.frames.get("T", "manger", "obj") == 3


@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda data: data[:-9], "truncated"),
        (lambda data: data[:5], "truncated"),
        (lambda data: data[:8] + b"\x63" + data[9:], "version 99, newer"),
        (lambda data: data[:-1] + bytes([data[-1] ^ 1]), "damaged"),
        (lambda data: b"some other file", "not a spacy_lexaff"),
    ],
)
def test_a_bad_file_is_named(tmp_path, damage, message):
    path = tmp_path / "mine.bin"
    lexicon(PAIRS).save(path)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(FormatError, match=f"mine.bin.*{message}"):
        Lexicon.load(path)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "out"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), whole_file(path) as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


def test_shards_merge_in_several_passes(tmp_path, monkeypatch):
    monkeypatch.setattr(shards, "FAN_IN", 2)
    paths = [tmp_path / f"{i}.gz" for i in range(5)]
    for i, path in enumerate(paths):
        counts = {
            ("k", "r", "a", "b"): 9 + i,
            ("k", "r", "a", "b c"): 1,
            ("k", "r", "é", str(i % 2)): 1,
        }
        path.write_bytes(shards.encode({"words": 10}, counts))
    shards.merge(paths, tmp_path / "all.gz", {})
    assert shards.read_header(tmp_path / "all.gz") == {"words": 50}
    assert [row[1:] for row in shards.read_rows(tmp_path / "all.gz", "k")] == [
        ("a", "b", 55), ("a", "b c", 5), ("é", "0", 3), ("é", "1", 2)
    ]  # fmt: skip


def test_a_bad_shard_is_named(tmp_path):
    path, data = tmp_path / "s.gz", shards.encode({}, {("k", "r", "a", "b"): 1})
    newer = gzip.compress(gzip.decompress(data).replace(b'"version": 1', b'"version": 7'))
    for content, message in ((data[:-6], "truncated"), (newer, "version 7")):
        path.write_bytes(content)
        with pytest.raises(FormatError, match=f"s.gz.*{message}"):
            list(shards.read_rows(path, "k"))


def test_lemma_rules_generalize_by_suffix():
    seen = [
        ("chantons", "VERB", "chanter"),
        ("parlons", "VERB", "parler"),
        ("ont", "VERB", "avoir"),
    ]
    rules = LemmaRules.learn([*seen, ("Lyon", "PROPN", "Lyon")], [("yeux", "NOUN", "oeil")])
    forms = [("Dansons", "VERB"), ("ont", "VERB"), ("yeux", "NOUN"), ("Nice", "PROPN")]
    assert [rules.apply(*form) for form in forms] == ["danser", "avoir", "oeil", "Nice"]


def test_keys_split_as_they_were_joined():
    keys = join(np.array([[3], [7]]), np.array([1, MISSING]), 5)
    assert keys[1, 0] == key(7, 1, 5) == 7 * 2**44 + 2**22 + 5
    assert [part[0, 1] for part in split(keys)] == [3, MISSING, 5]


def test_past_its_limit_a_lexicon_keeps_the_commonest_pairs(monkeypatch):
    found = lexicons.Harvest(
        [TINY.with_name("harvest")], Lexicon.load(TINY.with_name("lexicon.bin")).scheme
    )
    whole = {row[:3]: row[3] for row in found.affinities(1)}
    monkeypatch.setattr(lexicons, "MAX_PAIRS", 20)
    kept = {row[:3]: row[3] for row in found.affinities(1)}
    assert sum(all(key) for key in kept) <= 20 < sum(all(key) for key in whole)
    assert kept and kept == {key: n for key, n in whole.items() if n >= min(kept.values())}
