"""Finding files, and writing them so that they appear whole or not at all."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from .errors import InputError

CLUTTER = re.compile(
    r"(?is)(eh)?thumbs\.db|desktop\.ini|icon\r|~\$.*|.*(~|\.lnk|-journal|-wal|-shm)"
)
SQLITE = b"SQLite format 3\0"


def is_clutter(path: Path) -> bool:
    """Tell a file in a folder that is no one's text, such as Thumbs.db or a corpus."""
    if CLUTTER.fullmatch(path.name) or path.parent.name == "__MACOSX":
        return True
    if not path.is_file() or not os.access(path, os.R_OK):
        return False
    with path.open("rb") as stream:
        return stream.read(len(SQLITE)) == SQLITE


def list_files(paths: Iterable[Path]) -> list[Path]:
    """List the files named, and those under the folders named, each once.

    In a folder, hidden files are left out, as are those of the system, of Office and of SQLite.
    """
    files: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise InputError(f"{path}: no such file or folder.")
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            hidden = any(part.startswith(".") for part in file.relative_to(path).parts)
            if not file.is_dir() and not hidden and (file == path or not is_clutter(file)):
                files.setdefault(file.resolve(), file)
    return list(files.values())


def checksum(path: Path) -> str:
    """MD5, which is what spaCy projects use."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, lambda: hashlib.md5(usedforsecurity=False)).hexdigest()


def _replace(partial: Path, target: Path) -> None:
    """Put a finished file in its place. Windows refuses while a program has the old one open."""
    try:
        partial.replace(target)
    except PermissionError:
        kept = partial.replace(target.with_name(f"{target.stem}.new{target.suffix}"))
        raise OSError(
            f"{target} cannot be replaced, as another program may have it open. "
            f"The result is in {kept}."
        ) from None


@contextmanager
def whole_file(path: Path) -> Iterator[IO[bytes]]:
    """Write to `path` so that it appears complete or not at all."""
    if path.exists() and not path.is_file():  # a device or pipe; a folder fails here
        with path.open("wb") as stream:
            yield stream
        return
    target = path.resolve()
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        try:
            stream = partial.open("wb")
        except OSError as error:
            raise type(error)(error.errno, error.strerror, str(path)) from None
        with stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            partial.chmod(target.stat().st_mode)
        _replace(partial, target)
    finally:
        partial.unlink(missing_ok=True)


def write_whole(path: Path, content: bytes | str) -> None:
    """Write bytes, or text as UTF-8, through `whole_file`."""
    with whole_file(path) as stream:
        stream.write(content.encode() if isinstance(content, str) else content)
