"""The versioned, checksummed container that every binary file of ours is written in."""

import re
import struct
import zlib
from pathlib import Path
from typing import Any

import numpy as np
import srsly

from .errors import FormatError, reporting_damage
from .files import write_whole

MAGIC = b"LEXAFF\r\n"
VERSIONS = {"reranker": 2}  # of each kind of data; any other is at version 1
HEADER = struct.Struct("<8sH16sQ")  # magic, version, kind, bytes that follow
NUMBERS = re.compile(r"[<>|][biuf][1248]")  # NumPy would parse other names as Python
FREE_SIZE, MAX_EXPANSION = 128 << 20, 50  # past that many bytes, data may expand only so many times


def check_version(version: Any, supported: int, name: str) -> None:
    """Refuse data written by a newer release."""
    if not isinstance(version, int) or version < 1:
        raise FormatError(f"{name} is damaged: it has no format version.")
    if version > supported:
        raise FormatError(
            f"{name} has format version {version}, newer than this spacy_lexaff reads "
            f"({supported}). Upgrade spacy_lexaff."
        )


def expect(value: Any, shape: Any) -> None:
    """Refuse stored data of another shape. That is a type, `[shape]` for a list, `{str: shape}`
    for a mapping, a dict of named fields, or a tuple for a record. None is allowed for a field
    whose name ends in "?"."""
    if isinstance(shape, list) and isinstance(value, list | tuple):
        if not isinstance(shape[0], type) or set(map(type, value)) - {shape[0]}:
            for item in value:
                expect(item, shape[0])
    elif isinstance(shape, tuple) and isinstance(value, list | tuple):
        for item, own in zip(value, shape, strict=True):
            expect(item, own)
    elif isinstance(shape, dict) and isinstance(value, dict):
        if str in shape:
            expect(list(value), [str])
            return expect(list(value.values()), [shape[str]])
        for name, own in shape.items():
            if not name.endswith("?") or value.get(name[:-1]) is not None:
                expect(value[name.removesuffix("?")], own)
    elif isinstance(shape, list | tuple | dict) or not isinstance(value, shape):
        raise ValueError(f"it holds {type(value).__name__} data in the wrong place")


def _flatten(value: Any) -> Any:
    """Store arrays a byte plane at a time, sorted ones as differences: both compress better."""
    if isinstance(value, dict):
        return {key: _flatten(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_flatten(item) for item in value]
    if not isinstance(value, np.ndarray):
        return value
    flat = value.ravel()
    ascending = flat.dtype.kind == "u" and bool((flat[1:] >= flat[:-1]).all())
    if ascending:
        flat = np.diff(flat, prepend=flat.dtype.type(0))
    planes = flat.view(np.uint8).reshape(-1, flat.itemsize).T.tobytes()
    return {"__array__": [value.dtype.str, list(value.shape), ascending, planes]}


def _restore(value: Any) -> Any:
    if isinstance(value, list):
        return [_restore(item) if isinstance(item, list | dict) else item for item in value]
    if not isinstance(value, dict):
        return value
    if "__array__" not in value:
        return {key: _restore(item) for key, item in value.items()}
    name, shape, ascending, planes = value["__array__"]
    if not NUMBERS.fullmatch(name):
        raise ValueError(f"an array has the type {name!r}")
    dtype = np.dtype(name)
    columns = np.frombuffer(planes, np.uint8).reshape(dtype.itemsize, -1)
    flat = np.stack(list(columns), axis=1).view(dtype).ravel()
    return (np.cumsum(flat, dtype=dtype) if ascending else flat).reshape(shape)


def pack(kind: str, data: dict[str, Any]) -> bytes:
    """Serialize plain data and arrays."""
    body = zlib.compress(srsly.msgpack_dumps(_flatten(data)))
    return HEADER.pack(MAGIC, VERSIONS.get(kind, 1), kind.encode(), len(body)) + body


def unpack(kind: str, blob: bytes, name: str) -> dict[str, Any]:
    """Undo `pack`. `name` is what errors call the data."""
    if not MAGIC.startswith(blob[: len(MAGIC)]):
        raise FormatError(f"{name} is not a spacy_lexaff {kind} file.")
    if len(blob) < HEADER.size:
        raise FormatError(f"{name} is truncated: it has only {len(blob)} bytes.")
    _, version, found, size = HEADER.unpack_from(blob)
    found = found.rstrip(b"\0").decode(errors="replace")
    check_version(version, VERSIONS.get(found, 1), name)
    if found != kind:
        raise FormatError(f"{name} holds {found} data, not {kind} data.")
    if len(blob) < HEADER.size + size:
        raise FormatError(f"{name} is truncated: {len(blob)} of {HEADER.size + size} bytes.")
    if len(blob) > HEADER.size + size:
        raise FormatError(
            f"{name} is damaged: it is longer than the {size} bytes that it declares."
        )
    with reporting_damage(name):
        inflater = zlib.decompressobj()
        limit = max(FREE_SIZE, MAX_EXPANSION * size)
        body = inflater.decompress(memoryview(blob)[HEADER.size :], limit)
        if len(body) >= limit:
            raise FormatError(f"{name} expands past the limit of {limit >> 20} MB for its size.")
        if not inflater.eof:
            raise ValueError("its data ends too soon")
        data = _restore(srsly.msgpack_loads(body))
        return {**data}


def version_of(blob: bytes) -> int:
    """Give the format version of data that `unpack` has accepted."""
    return HEADER.unpack_from(blob)[1]


def save(path: Path, kind: str, data: dict[str, Any]) -> None:
    write_whole(path, pack(kind, data))


def load(path: Path, kind: str) -> dict[str, Any]:
    return unpack(kind, path.read_bytes(), str(path))
