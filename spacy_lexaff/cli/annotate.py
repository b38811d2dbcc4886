"""`spacy-lexaff annotate`."""

import gc
import time
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated

import typer

from ..corpus.languages import LanguageFinder
from ..corpus.records import Fields
from ..corpus.sources import Source
from ..lang import DEFAULT
from ..pipeline.loading import lasting_name, load_model
from ..util.messages import say
from ..web.editor.editor import Editor
from ..web.editor.loading import Input
from ..web.editor.store import Store
from ..web.editor.workspace import ResultWriter, default_output, open_store
from .common import Encoding, Model, TextField
from .parse import IdField, Kind

PAUSE = 2.0  # seconds between two looks at whether the result must be written again
Port = Annotated[int, typer.Option(min=0, max=65535, help="Default: any free one.")]
Browser = Annotated[bool, typer.Option(help="Open the page in a browser.")]


@contextmanager
def needing_the_server() -> Iterator[None]:
    """Name the extra if the web server's packages are missing."""
    try:
        yield
    except ModuleNotFoundError as error:
        raise ValueError(f"{error}. This page needs: pip install '.[annotate]'.") from None


def _load(editor: Editor, source: Input, model: str | None) -> None:
    """Parse what is left. All but the start goes to other processes, so that edits do not wait."""
    with editor.lock:
        if not editor.store.get("items"):
            items, sentences = source.start(editor.mender.nlp)
            editor.store.append(sentences, items)
        done = editor.store.get("items")
    for items, sentences in source.parse(model, done, 2) if done < source.size else ():
        with editor.lock:
            editor.store.append(sentences, items)


def _choose_model(named: str | None, store: Store, source: Input) -> str:
    """Take the named model, or else the one of the edits so far, or else the text's."""
    if model := named or store.get("model"):
        say(f"Reading the text with {model}.")
        return model
    finder = LanguageFinder(say, only_one=True)
    finder.check(source.tasks)
    return finder.pipeline(finder.language or DEFAULT)


def _keep_writing(writer: ResultWriter) -> None:
    while True:
        try:
            if warning := writer.update():
                say(warning)
        except OSError as error:  # the edits are safe, and the next round tries again
            writer.editor.notice = str(error)
        time.sleep(PAUSE)


def annotate(
    file: Annotated[Path, typer.Argument(help="Text, CoNLL-U, JSON lines or CSV.")],
    output: Annotated[
        Path | None, typer.Option(help="The CoNLL-U result. Default: NAME.annotated.conllu.")
    ] = None,
    model: Model = None,
    port: Port = 0,
    browser: Browser = True,
    export: Annotated[
        bool, typer.Option("--export", help="Only write the result of the edits so far.")
    ] = False,
    input_format: Kind = None,
    encoding: Encoding = None,
    text_field: TextField = None,
    id_field: IdField = None,
) -> None:
    """Correct trees in the browser, while the parser mends the rest."""
    with needing_the_server():
        from ..web.editor.pages import editor_pages
        from ..web.server import serve
    if not file.is_file():
        raise ValueError(f"{file} is no file. The editor needs one that it can read again.")
    source = Input(Source(file, encoding, Fields(text_field, id_field), input_format))
    output = output or default_output(file)
    with open_store(file, [input_format, encoding, text_field, id_field], output) as store:
        model = _choose_model(model, store, source)
        editor = Editor(load_model(model, forests=True), store, source.size)
        store.put(model=lasting_name(model))
        writer = ResultWriter(editor, output)
        gc.freeze()  # or a collection would walk the whole input during an edit
        with suppress(KeyboardInterrupt):
            if not export:
                address = serve(editor_pages(editor), port)
                print(address, flush=True)
                say(f"Edits are saved as you make them, and go to {output}. Stop with Ctrl+C.")
                if browser:
                    webbrowser.open(address)
                _load(editor, source, model)
                _keep_writing(writer)
        if store.get("items", 0) < source.size:
            say("Parsing the rest of the file. Your edits are safe if you stop this too.")
            _load(editor, source, model)
        say(f"{writer.update(always=True)} Saved to {output}.".strip())
        editor.lock.acquire()  # no request may reach the store once it is closed
