"""Count shards: sorted, gzipped lines that merge without being held in memory.

After a JSON header, a line is: kind, relation, first word, second word, count, with tabs between.
"""

import gzip
import heapq
import io
import json
import tempfile
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import dropwhile, takewhile
from operator import itemgetter
from pathlib import Path
from typing import IO, Any

from ..util.errors import FormatError
from ..util.files import whole_file
from ..util.storage import check_version

FORMAT = "spacy_lexaff counts"
VERSION = 1
FAN_IN = 200  # files open at once
Key = tuple[str, str, str, str]


def _write(stream: IO[bytes], header: Mapping[str, Any], lines: Iterable[str]) -> None:
    with gzip.GzipFile("", "wb", 2, stream, mtime=0) as packed:
        with io.TextIOWrapper(packed, "utf-8", newline="\n") as text:
            text.write(json.dumps({"format": FORMAT, "version": VERSION, **header}) + "\n")
            text.writelines(lines)


def encode(header: Mapping[str, Any], counts: Mapping[Key, int]) -> bytes:
    """A shard's bytes."""
    stream = io.BytesIO()
    _write(stream, header, sorted("\t".join(key) + f"\t{n}\n" for key, n in counts.items()))
    return stream.getvalue()


def _lines(path: Path) -> Iterator[str]:
    try:
        with gzip.open(path, "rt", encoding="utf-8", newline="\n") as text:
            yield from text
    except (EOFError, zlib.error, gzip.BadGzipFile, UnicodeDecodeError) as error:
        raise FormatError(f"{path} is truncated or damaged: {error}.") from None


def _open(path: Path) -> tuple[dict[str, Any], Iterator[str]]:
    lines = _lines(path)
    first = next(lines, "")
    if not first.startswith(f'{{"format": "{FORMAT}"'):
        raise FormatError(f"{path} is truncated, or is not a file of spacy_lexaff counts.")
    header = json.loads(first)
    check_version(header.pop("version", None), VERSION, str(path))
    del header["format"]
    return header, lines


def read_header(path: Path) -> dict[str, Any]:
    return _open(path)[0]


def check_whole(path: Path) -> None:
    """Read to the end, where the checksum is."""
    try:
        with gzip.open(path) as stream:
            while stream.read(1 << 20):
                pass
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise FormatError(f"{path} is truncated or damaged: {error}.") from None


def _of_kind(path: Path, kind: str) -> Iterator[str]:
    prefix = kind + "\t"
    lines = dropwhile(prefix.__gt__, _open(path)[1])  # they are sorted
    return map(itemgetter(slice(len(prefix), None)), takewhile((kind + "\n").__gt__, lines))


def read_sums(kinds: Mapping[Path, str]) -> Iterator[tuple[str, str, str, int]]:
    """The (relation, first, second, count) rows of one kind from each file, added together."""
    streams = [_of_kind(path, kind) for path, kind in kinds.items()]
    for line in streams[0] if len(streams) == 1 else _summed(heapq.merge(*streams)):
        relation, first, second, count = line.split("\t")
        yield relation, first, second, int(count)


def read_rows(path: Path, kind: str) -> Iterator[tuple[str, str, str, int]]:
    return read_sums({path: kind})


def _summed(lines: Iterable[str]) -> Iterator[str]:
    current, total = None, 0
    for line in lines:
        key, _, count = line.rpartition("\t")
        if key != current:
            if total:
                yield f"{current}\t{total}\n"
            current, total = key, 0
        total += int(count)
    if total:
        yield f"{current}\t{total}\n"


def merge(paths: Sequence[Path], output: Path, header: Mapping[str, Any]) -> None:
    """Add shards up into one, whose header also gives the sum of their "words"."""
    if len(paths) > FAN_IN:
        with tempfile.TemporaryDirectory(dir=output.parent, prefix=".merge") as folder:
            starts = range(0, len(paths), FAN_IN)
            parts = [Path(folder, f"{start}.gz") for start in starts]
            for start, part in zip(starts, parts):
                merge(paths[start : start + FAN_IN], part, header)
            return merge(parts, output, header)
    opened = [_open(path) for path in paths]
    header = {**header, "words": sum(found["words"] for found, _ in opened)}
    with whole_file(output) as stream:
        _write(stream, header, _summed(heapq.merge(*(lines for _, lines in opened))))
