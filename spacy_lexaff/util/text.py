"""Opening text files: compression, encodings and line ends are settled here for every command."""

import codecs
import gzip
import lzma
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import Path

import chardet

from .blocks import byte_blocks, display_name
from .control_characters import ESCAPES, without_controls
from .errors import InputError

MAX_LINE = 10_000_000  # characters, where a line is a unit: running text has no limit
ENCODINGS = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1252 cp850 mac-roman".split()
# In chardet's confidence: the lead of Windows-1252, which wins a tie in a mostly ASCII file, and
# the least that text in one of these encodings gets.
WINDOWS_LEAD, LEAST_CONFIDENCE = 0.015, 0.002
CONTROL_BYTES = bytes(range(1, 9)) + b"\x1b"  # which chardet would take for binary data
TO_TEXT = "Convert it first, as with `{}`."
DOCUMENTS = {
    b"%PDF-": "a PDF: a binary file, not text. Parse it as a file, neither piped nor compressed.",
    b"PK\x03\x04": "an office document or a zip archive: a binary file, not text. Word files and "
    "workbooks are read by their names, such as .docx and .xlsx. "
    + TO_TEXT.format("pandoc -t plain --wrap=none FILE.odt"),
    b"\xd0\xcf\x11\xe0": "an old Word or Excel document: a binary file, not text. "
    + TO_TEXT.format("soffice --convert-to txt FILE.doc"),
    b"{\\rtf": "an RTF document. " + TO_TEXT.format("pandoc -t plain --wrap=none FILE.rtf"),
}
ENCODING_ADVICE = "Name the encoding with --encoding."
UTF8_SEQUENCE = re.compile(rb"[\xc3\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]")
LONE_RETURN = re.compile(r"\r(?!\n)")


def _encoding_of(block: bytes, name: str) -> str:
    """Ask chardet for the encoding of a file's first block that is not plain ASCII."""
    sample = block if b"\0" in block else block.translate(None, CONTROL_BYTES)
    guesses = chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=ENCODINGS, compat_names=False
    )
    best = max(guesses, key=lambda g: g["confidence"] + WINDOWS_LEAD * (g["encoding"] == "cp1252"))
    if best["encoding"] is None:
        raise InputError(f"{name} is a binary file, not text.")
    if best["confidence"] < LEAST_CONFIDENCE:
        raise InputError(f"{name} is in no usual encoding, or mixes two. {ENCODING_ADVICE}")
    return best["encoding"]


def _decoder(encoding: str) -> codecs.IncrementalDecoder:
    try:
        "".encode(encoding)
    except LookupError:
        raise InputError(f"--encoding {encoding} names no text encoding.") from None
    return codecs.getincrementaldecoder(encoding)()


def _decoded(blocks: Iterable[bytes], name: str, named: str | None) -> Iterator[str]:
    """Decode strictly, so that no character is lost without a word."""
    encoding, decoder, line = named, _decoder(named or "ascii"), 1
    for block in chain(blocks, [b""]):
        if encoding is None and (not block.isascii() or b"\0" in block):
            encoding = _encoding_of(block, name)
            decoder = _decoder(encoding)
        if not named and encoding and "utf" not in encoding and UTF8_SEQUENCE.search(block):
            raise InputError(f"{name} mixes UTF-8 and another encoding. {ENCODING_ADVICE}")
        try:
            text = decoder.decode(block, final=not block)
        except UnicodeDecodeError as error:
            line += error.object.count(b"\n", 0, error.start)
            cause = f"byte 0x{error.object[error.start]:02x} is not {encoding}"
            raise InputError(
                f"{name}, line {line}: {cause}; encodings may be mixed. {ENCODING_ADVICE}"
            ) from None
        if "\0" in text:
            raise InputError(f"{name} is a binary file, not text.")
        line += text.count("\n")
        yield text


def _whole_ends(blocks: Iterable[str]) -> Iterator[str]:
    """Move to the next block a line end or an escape sequence that it may finish."""
    text = ""
    for block in blocks:
        text += block
        end = text.rfind("\x1b", -100)
        if end < 0 or ESCAPES.match(text, end):
            end = len(text.removesuffix("\r"))
        yield text[:end]
        text = text[end:]
    yield text


def exact_blocks(path: Path, encoding: str | None = None) -> Iterator[str]:
    """Yield a plain, gzip or xz file's text in pieces, with every character in its place."""
    name = display_name(path)
    try:
        with ExitStack() as stack:
            blocks = byte_blocks(path, stack)
            first = next(blocks, b"")
            for signature, kind in DOCUMENTS.items():
                if first.startswith(signature):
                    raise InputError(f"{name} is {kind}")
            rest = chain([first], blocks) if first else ()
            for text in _whole_ends(_decoded(rest, name, encoding)):
                yield LONE_RETURN.sub("\n", text)
    except (EOFError, lzma.LZMAError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{name} is truncated or damaged: {error}.") from None
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}.") from None


def read_blocks(path: Path, encoding: str | None = None) -> Iterator[str]:
    """Yield a file's text in pieces, with "\\n" for every line end and no control character."""
    return map(without_controls, exact_blocks(path, encoding))


def read_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    return split_lines(read_blocks(path, encoding), display_name(path))


def split_lines(blocks: Iterable[str], name: str | None = None) -> Iterator[str]:
    """Lines, without their ends. One over MAX_LINE is refused if the text has a `name`, and
    otherwise cut."""
    pending: list[str] = []
    size, number = 0, 1
    for block in blocks:
        *lines, rest = block.split("\n")
        for line in lines:
            yield "".join([*pending, line]) if pending else line
            pending.clear()
        size, number = len(rest) + (0 if lines else size), number + len(lines)
        if rest:
            pending.append(rest)
        if size > MAX_LINE:
            if name:
                raise InputError(
                    f"{name}, line {number}: over the limit of {MAX_LINE:,} characters a line."
                )
            yield "".join(pending)
            pending, size = [], 0
    if pending:
        yield "".join(pending)
