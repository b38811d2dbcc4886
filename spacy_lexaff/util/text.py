"""Opening text files: compression, encodings and line ends are settled here for every command."""

import codecs
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

from .blocks import byte_blocks, display_name
from .control_characters import ESCAPES, without_controls
from .errors import InputError

MAX_LINE = 10_000_000  # characters, where a line is a unit: running text has no limit
BOMS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
BINARY_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x7fELF")
TO_TEXT = "Convert it first, as with `{}`."
DOCUMENTS = {
    b"%PDF-": "a PDF: a binary file, not text. " + TO_TEXT.format("pdftotext FILE.pdf"),
    b"PK\x03\x04": "a Word or other office document, or a zip archive: a binary file, not text. "
    + TO_TEXT.format("pandoc -t plain --wrap=none FILE.docx")
    + " Save a spreadsheet as CSV.",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel document: a binary file, not text. "
    + TO_TEXT.format("soffice --convert-to txt FILE.doc"),
    b"{\\rtf": "an RTF document. " + TO_TEXT.format("pandoc -t plain --wrap=none FILE.rtf"),
}
ENCODING_ADVICE = "Name the encoding with --encoding."
BINARY = re.compile("[\x00-\x08\x0e-\x19]")
# What text in another code page looks like when it is read as Windows-1252.
MISREAD = re.compile(
    "|".join(
        [
            r"[À-ÿ]{3}|[^\0-\x7f\xa0«»“”…’–—]{4}|[¡-¥§-ª¬-¯±´-¹¼-¿œ•][À-ÿ]{2}",  # other alphabets
            r"¨[^ ]|[ˆ˜ƒ‡]|‚(?![^‚\n]*[‘’](?!\w))",  # signs that prose hardly has
            r"[a-z][À-ÖØ-ÞŽŠŒ]|[A-Z]Õ[a-z]|(?<![^\W\d_])Ž(?![aeiou])|[A-Z][ŽŠ][a-z]",  # capitals
            r"[A-Za-z][„†‰‹›“”™žš¡-¬¯±³µ¶¸¹¼-¿][a-z]",  # a sign inside a word
            r"[a-z] … (?=[a-z])",  # a word of one letter
        ]
    )
)
UTF8_SEQUENCE = re.compile(rb"[\xc3\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]")


def _marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark, or UTF-16's zero bytes, give away."""
    for mark, encoding in BOMS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) <= max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


class _Decoder:
    """Decodes blocks. Unmarked text is UTF-8, or Windows-1252 if no part of it is UTF-8."""

    def __init__(self, name: str, head: bytes, encoding: str | None) -> None:
        self.name, self.line = name, 1
        encoding = encoding or _marked_encoding(head)
        self.undecided = encoding is None
        self.guessed = False
        self.encoding = encoding or "utf-8"
        try:
            "".encode(self.encoding)
            self.decoder = codecs.getincrementaldecoder(self.encoding)()
        except LookupError:
            raise InputError(f"--encoding {encoding} names no text encoding.") from None

    def _refuse(self, before: str, cause: str) -> InputError:
        line = self.line + before.count("\n")
        return InputError(f"{self.name}, line {line}: {cause}. {ENCODING_ADVICE}")

    def decode(self, block: bytes) -> str:
        try:
            text = self.decoder.decode(block, final=not block)
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(self.encoding, "replace")
            if self.undecided and b"\0" in block:
                raise InputError(f"{self.name} is a binary file, not text.") from None
            if not self.undecided or UTF8_SEQUENCE.search(error.object):
                byte = error.object[error.start]
                cause = f"byte 0x{byte:02x} is not {self.encoding}; encodings may be mixed"
                raise self._refuse(before, cause) from None
            self.undecided, self.guessed, self.encoding = False, True, "cp1252"
            self.decoder = codecs.getincrementaldecoder(self.encoding)()
            return self.decode(error.object)
        self.undecided &= text.isascii()
        if "\0" in text or len(BINARY.findall(text)) > max(len(text) / 20, 10):
            raise InputError(f"{self.name} is a binary file, not text.")
        if self.guessed:
            if UTF8_SEQUENCE.search(block):
                raise self._refuse("", "the text from here mixes UTF-8 and another encoding")
            odd = list(MISREAD.finditer(text))
            if 5 * len(odd) > sum(character > "\x7f" for character in text):
                cause = f"the text is not UTF-8, and reads as {odd[0].group()!r} in Windows-1252"
                raise self._refuse(text[: odd[0].start()], cause)
        self.line += text.count("\n")
        return text


def _unfinished_escape(text: str) -> int:
    """Find an escape sequence that the next block may finish, or else give the text's end."""
    start = text.rfind("\x1b", -100)
    return start if start >= 0 and not ESCAPES.match(text, start) else len(text)


def read_blocks(path: Path, encoding: str | None = None) -> Iterator[str]:
    """A plain, gzip or xz file's text in pieces of bounded size, with "\\n" for every line end."""
    name = display_name(path)
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    try:
        with ExitStack() as stack:
            blocks = byte_blocks(path, stack)
            block = next(blocks, b"")
            if block.startswith(BINARY_SIGNATURES):
                raise InputError(f"{name} is a binary file, not text.")
            for signature, kind in DOCUMENTS.items():
                if block.startswith(signature):
                    raise InputError(f"{name} is {kind}")
            decoder, text = _Decoder(name, block, encoding), ""
            while True:
                # Byte-order marks also turn up inside files that were joined together.
                text += newlines.decode(decoder.decode(block), not block).replace("\ufeff", "")
                end = _unfinished_escape(text) if block else len(text)
                yield without_controls(text[:end])
                text = text[end:]
                if not block:
                    return
                block = next(blocks, b"")
    except (EOFError, lzma.LZMAError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"{name} is truncated or damaged: {error}.") from None
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}.") from None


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
