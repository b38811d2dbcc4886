import pytest

from spacy_lexaff.util.locking import Locked, folder_lock


def test_a_held_lock_is_refused_and_a_released_one_is_free(tmp_path):
    with folder_lock(tmp_path), pytest.raises(Locked), folder_lock(tmp_path):
        pytest.fail("Two holders at once.")
    with folder_lock(tmp_path) as lock:
        assert lock.is_locked


def test_the_file_of_a_killed_holder_locks_nothing(tmp_path):
    (tmp_path / ".lock").write_text("123 4.5")
    with folder_lock(tmp_path) as lock:
        assert lock.is_locked
