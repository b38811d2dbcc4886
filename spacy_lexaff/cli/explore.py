"""`spacy-lexaff explore`."""

import threading
import webbrowser
from contextlib import suppress

from ..search.corpus import Corpus
from ..util.messages import say
from .annotate import Browser, Port, needing_the_server
from .search import CorpusPath


def explore(corpus: CorpusPath, port: Port = 0, browser: Browser = True) -> None:
    """Search, count and sketch a corpus in the browser."""
    with needing_the_server():
        from ..web.explorer.pages import explorer_pages
        from ..web.server import serve
    address = serve(explorer_pages(Corpus(corpus)), port)
    print(address, flush=True)
    say("Stop with Ctrl+C.")
    if browser:
        webbrowser.open(address)
    with suppress(KeyboardInterrupt):
        while not threading.Event().wait(1):  # Windows cannot interrupt an endless wait.
            pass
