"""A file's or a pipe's bytes, a block at a time and decompressed."""

import gzip
import io
import lzma
import select
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

from .errors import InputError

STDIN = Path("-")
BLOCK = LINE = 1 << 16  # bytes: a block, and the most that is added to finish its last line
FREE_EXPANSION, MAX_EXPANSION = 8 << 20, 200  # past so many bytes, a file may expand only so far
PAUSE = 0.05  # seconds without input, after which a pipe is taken to be waiting for an answer


def display_name(path: Path) -> str:
    return "standard input" if path == STDIN else str(path)


class _Counted(io.RawIOBase):
    """A stream that knows how much has been read from it."""

    def __init__(self, stream: Any) -> None:
        self.stream, self.count = stream, 0

    def readinto(self, buffer: Any) -> int:
        self.count += (size := self.stream.readinto(buffer))
        return size


def _read_block(stream: Any) -> bytes:
    """Read a block that ends with a line, so that its encoding can be told from whole words."""
    return stream.read(BLOCK) + stream.readline(LINE)


def _expanded(raw: Any, opener: Callable, name: str) -> Iterator[bytes]:
    """Reads ahead, so that a file which expands too far is refused before any of it is used."""
    counted, ahead, total = _Counted(raw), deque[bytes](), 0
    with opener(counted) as stream:
        while block := _read_block(stream):
            ahead.append(block)
            if (total := total + len(block)) > FREE_EXPANSION:
                if total > MAX_EXPANSION * counted.count:
                    raise InputError(
                        f"{name} expands more than {MAX_EXPANSION} times, which is the limit for a "
                        "compressed file. If it is sound, decompress it first."
                    )
                yield ahead.popleft()
    yield from ahead


def is_waiting(stream: Any, seconds: float = PAUSE) -> bool:
    """Tell whether a pipe or a terminal gives nothing more for so long."""
    try:
        return not select.select([stream], [], [], seconds)[0]
    except (OSError, ValueError):  # not a real file, or Windows
        return False


def _as_they_come(stream: Any) -> Iterator[bytes]:
    """Whole blocks, or less where the input pauses after a line."""
    block = b""
    while part := stream.read1(BLOCK):
        block += part
        if len(block) >= BLOCK and not block.endswith(b"\n"):
            block += stream.readline(LINE)
        if len(block) >= BLOCK or block.endswith(b"\n") and is_waiting(stream):
            yield block
            block = b""
    if block:
        yield block


def byte_blocks(path: Path, stack: ExitStack) -> Iterator[bytes]:
    raw: Any = sys.stdin.buffer if path == STDIN else stack.enter_context(path.open("rb"))
    if not hasattr(raw, "peek"):
        raw = io.BufferedReader(raw)
    start = raw.peek(6)
    for signature, opener in ((b"\x1f\x8b", gzip.open), (b"\xfd7zXZ\0", lzma.open)):
        if start.startswith(signature):
            return _expanded(raw, opener, display_name(path))
    return _as_they_come(raw) if path == STDIN else iter(partial(_read_block, raw), b"")
