import pickle

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_lexaff.util import _cache
from spacy_lexaff.util._cache import RowCache, encoded, not_none


@given(st.lists(st.tuples(*[st.integers(0, 5)] * 3), max_size=200))
def test_each_distinct_row_is_computed_once(rows):
    cache, asked = RowCache(), []
    table = np.array(rows, np.uint64).reshape(-1, 3)
    for _ in range(2):
        found = cache.values(table, lambda *own: asked.append(own) or own, first=1)
        assert found == [row[1:] for row in rows]
    assert len(asked) == len(set(found)) == len(cache)
    assert encoded(found, (int, (7).__add__)).tolist() == [[b, c + 7] for _, b, c in rows]


def test_a_full_cache_starts_afresh(monkeypatch):
    monkeypatch.setattr(_cache, "LIMIT", 10)
    cache = RowCache()
    assert cache.values(np.arange(35, dtype=np.uint64), str) == list(map(str, range(35)))
    assert len(cache) == 5 and not len(pickle.loads(pickle.dumps(cache)))


def test_notable_values():
    assert not_none([None, "", None, 0]) == [(1, ""), (3, 0)]
    assert not_none([(1, None), (None, 2)], 1) == [(1, 2)]
