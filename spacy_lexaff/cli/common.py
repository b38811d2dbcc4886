"""What the commands share: options, one-line errors, and output that is whole or absent."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import IO, Annotated, Any

import typer

from ..corpus.languages import pipeline_for_files
from ..corpus.sources import ReadingOptions
from ..util.files import list_files, whole_file
from ..util.messages import say
from ..util.text import ENCODING_ADVICE
from .overwriting import check_outputs

Model = Annotated[
    str | None,
    typer.Option(help="fr, en, es, a folder or a package. Default: by the text's language."),
]
Encoding = Annotated[
    str | None,
    typer.Option(help="The input's encoding. Default: detect it."),
]
Raw = Annotated[
    list[Path],
    typer.Argument(help="Text, CoNLL-U, JSON lines or CSV (plain, .gz or .xz), or folders."),
]
Wrapped = Annotated[
    bool,
    typer.Option("--wrapped", help="Only blank lines end paragraphs."),
]
TextField = Annotated[
    str | None, typer.Option(help="The field of JSON lines or CSV with the text. Default: text.")
]
Workers = Annotated[int | None, typer.Option(min=1, help="Processes. Default: one for each core.")]


def arguments() -> list[str]:
    """Give the command line's arguments. On Windows, `spacy project` leaves their quotes on."""
    if sys.platform != "win32":
        return sys.argv[1:]
    return [re.sub(r'^"(.*)"$', r"\1", argument) for argument in sys.argv[1:]]


def model_for(
    model: str | None, paths: list[Path], encoding: str | None = None, field: str | None = None
) -> str:
    """Give the model that the user has named, or else the one for these files' language."""
    read = ReadingOptions(encoding=encoding, text_field=field).open
    return model or pipeline_for_files(list_files(paths), say, read)


def _cause(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror}."
    if isinstance(error, ModuleNotFoundError):
        return f"{error}. This step needs the extra: pip install '.[train]'."
    return " ".join(str(error).split()) or type(error).__name__


def with_error_messages(command: Callable) -> Callable:
    """Report the failures that users can cause in one line, without a traceback."""

    @wraps(command)
    def run(*args: Any, **kwargs: Any) -> None:
        try:
            check_outputs(kwargs)
            command(*args, **kwargs)
            sys.stdout.flush()
        except KeyboardInterrupt:
            say("spacy-lexaff: interrupted.")
            raise typer.Exit(130) from None
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            say("spacy-lexaff: the output was closed before the end.")
            raise typer.Exit(141) from None
        except (ValueError, OSError, ModuleNotFoundError, MemoryError) as error:
            advice = ENCODING_ADVICE if "encoding" in kwargs else "Save the file as UTF-8."
            say(f"spacy-lexaff: {_cause(error).replace(ENCODING_ADVICE, advice)}")
            raise typer.Exit(1) from None

    return run


@contextmanager
def destination(path: Path | None) -> Iterator[IO[bytes]]:
    """A file that appears only when it is complete, or standard output."""
    if path is None or path == Path("-"):
        yield sys.stdout.buffer
    else:
        with whole_file(path) as stream:
            yield stream
