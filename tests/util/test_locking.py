import errno

import pytest

from spacy_lexaff.util import locking


@pytest.fixture(params=["flock", "heartbeat"])
def folder(request, tmp_path, monkeypatch):
    def unsupported(*args):
        raise OSError(errno.ENOSYS, "Function not implemented")

    if request.param == "heartbeat":
        monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", unsupported)
    monkeypatch.setattr(locking, "BEAT_SECONDS", 0.02)
    return tmp_path


def test_a_held_lock_is_refused_and_a_released_one_is_free(folder):
    with locking.folder_lock(folder), pytest.raises(locking.Locked), locking.folder_lock(folder):
        pytest.fail("Two holders at once.")
    with locking.folder_lock(folder):
        assert (folder / ".lock").exists()


def test_the_files_of_a_killed_holder_lock_nothing(folder, monkeypatch):
    monkeypatch.setattr(locking, "STALE_SECONDS", 0.1)
    for name in (".lock", ".heartbeat"):
        (folder / name).write_text("123 4.5")
    with locking.folder_lock(folder):
        assert (folder / ".lock").exists()
