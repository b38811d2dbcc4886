"""Locks that end with their process."""

from pathlib import Path

from filelock import BaseFileLock, FileLock
from filelock import Timeout as Locked

__all__ = ["Locked", "file_lock", "folder_lock"]


def folder_lock(folder: Path) -> BaseFileLock:
    """Give a context in which no other process works in the folder. It may raise Locked."""
    return FileLock(folder / ".lock", timeout=0)


def file_lock(path: Path) -> BaseFileLock:
    """Give the same for one file. The lock is a hidden file beside it."""
    return FileLock(path.with_name(f".{path.name}.lock"), timeout=0)
