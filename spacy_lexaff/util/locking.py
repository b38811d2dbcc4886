"""A lock that ends with its process, however that ends and on any file system."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

BEAT_SECONDS, STALE_SECONDS = 1.0, 15.0


class Locked(Exception):
    """Another process holds the lock."""


def _system_lock(descriptor: int) -> bool:
    """Take the system's lock on a file, and tell whether the file system has such locks."""
    if sys.platform == "win32":
        return False
    import fcntl

    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise Locked from None
    except OSError:
        return False
    return True


def _break_if_stale(path: Path) -> None:
    """Wait for a sign of the holder's life. Watching, unlike a timestamp, needs no shared clock."""
    with suppress(FileNotFoundError):
        before, deadline = path.read_bytes(), time.monotonic() + STALE_SECONDS
        while time.monotonic() < deadline:
            time.sleep(BEAT_SECONDS / 2)
            if path.read_bytes() != before:
                raise Locked
        path.unlink()


@contextmanager
def _heartbeat_lock(path: Path) -> Iterator[None]:
    """Hold a file that is rewritten every second, for as long as this process lives."""
    _break_if_stale(path)
    try:
        path.touch(exist_ok=False)
    except FileExistsError:
        raise Locked from None
    released = threading.Event()

    def beat() -> None:
        while not released.wait(BEAT_SECONDS):
            with suppress(OSError):
                path.write_text(f"{os.getpid()} {time.monotonic()}")

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        released.set()
        thread.join()
        path.unlink(missing_ok=True)


@contextmanager
def folder_lock(folder: Path) -> Iterator[None]:
    """Be the only process that works in the folder, or raise Locked."""
    with ExitStack() as stack:
        if not _system_lock(stack.enter_context((folder / ".lock").open("ab")).fileno()):
            stack.enter_context(_heartbeat_lock(folder / ".heartbeat"))
        yield
