import pickle

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spacy_lexaff.util._index import Index

KEYS = st.integers(0, 2**64 - 1) | st.integers(0, 20)


@given(st.lists(KEYS, unique=True), st.lists(KEYS))
def test_an_index_finds_its_keys_and_no_others(keys, others):
    index, wanted = pickle.loads(pickle.dumps(Index(np.array(keys, np.uint64)))), keys + others
    expected = [keys.index(key) if key in keys else -1 for key in wanted]
    assert index.places(np.array(wanted, np.uint64)).tolist() == expected
    assert [index.place(key) for key in wanted] == expected
