"""An input file, the folder of its edits, and the CoNLL-U result, none of which may be lost."""

import hashlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path

from ...util.errors import InputError
from ...util.files import checksum, write_whole
from ...util.locking import Locked, folder_lock
from .editor import Editor
from .store import Store


def default_output(source: Path) -> Path:
    name = Path(source.name.removesuffix(".gz").removesuffix(".xz")).stem
    return source.with_name(f"{name}.annotated.conllu")


def _changed_input(source: Path, store: Store, output: Path) -> InputError:
    """Save the edits so far, and say how to go on without losing any sentence."""
    problem = f"{source}, or the options that read it, changed since it was last edited."
    warning = write_result(store, output)
    return InputError(
        f"{problem} Your edits are in {output}, with the sentences that had been read of the old "
        f"version. {warning} Restore the input to go on, or give the new one another --output."
    )


@contextmanager
def open_store(source: Path, reading: list, output: Path) -> Iterator[Store]:
    """Open the edits that belong to an output. `reading` has the options for reading the input."""
    folder = output.with_name(f"{output.name}.edits")
    if output.exists() and not (folder / "edits.db").exists():
        raise InputError(f"{output} exists, and is not this editor's. Choose another --output.")
    folder.mkdir(exist_ok=True)
    try:
        with folder_lock(folder), closing((store := Store(folder / "edits.db")).database):
            stamp = [checksum(source), *reading]
            if store.get("input", stamp) != stamp and store.get("items"):
                raise _changed_input(source, store, output)
            store.put(input=stamp)
            yield store
    except Locked:
        raise InputError(f"{output} is open in another `spacy-lexaff annotate`.") from None


def _set_aside(store: Store, output: Path) -> str:
    """Rename a result that someone else has changed, and say so."""
    if not output.exists() or checksum(output) in store.get("results", []):
        return ""
    names = (output.with_name(f"{output.stem}.changed-{n}{output.suffix}") for n in count(1))
    aside = next(name for name in names if not name.exists())
    output.rename(aside)
    return f"{output.name} was changed outside the editor. That version is now {aside.name}."


def write_result(store: Store, output: Path) -> str:
    """Write all sentences in the input's order, and give any warning."""
    content, warning = "".join(store.texts()).encode(), _set_aside(store, output)
    # Both versions are ours until the new one is known to be in place.
    new = hashlib.md5(content, usedforsecurity=False).hexdigest()
    store.put(results=[new, *([checksum(output)] if output.exists() else [])])
    write_whole(output, content)
    return warning


class ResultWriter:
    """Keeps the output up to date, once the whole input has been parsed."""

    def __init__(self, editor: Editor, output: Path) -> None:
        self.editor, self.output, self.written = editor, output, -1

    def update(self, always: bool = False) -> str:
        """Write the result if it has changed, and give any warning, which the page shows too."""
        editor = self.editor
        with editor.lock:
            revision = editor.store.get("revision", 0)
            if (
                editor.store.get("items", 0) < editor.items
                or revision == self.written
                and not always
            ):
                return ""
            warning, self.written = write_result(editor.store, self.output), revision
            editor.notice = warning or editor.notice
            return warning
