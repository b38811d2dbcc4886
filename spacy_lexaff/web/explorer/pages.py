"""The explorer's addresses: its page, and the downloads of its results. The page has no script."""

import tempfile
import threading
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from flask import Blueprint, Response, request, send_file

from ...display.html import fill
from ...search.corpus import Corpus
from .question import Question
from .views import answer_values, form_values, frequencies

KEPT_PARTS = 8  # with their lexicons, which take seconds to count


def _lines(corpus: Corpus, question: Question, name: str) -> Iterator[str]:
    if name == "counts.tsv":
        return frequencies(corpus, question, None).tsv()
    hits = question.arranged(question.search(corpus))
    return hits.tsv() if name == "hits.tsv" else hits.conllu()


def explorer_pages(first: Corpus) -> Blueprint:
    """Give the addresses of an explorer. It opens the corpus again when its file has changed."""
    pages, lock = Blueprint("explorer", __name__), threading.Lock()

    @lru_cache(KEPT_PARTS)
    def opened(changed: int, conditions: tuple[str, ...]) -> Corpus:
        return opened(changed, ()).where(*conditions) if conditions else Corpus(first.path)

    def part(*conditions: str) -> Corpus:
        return opened(first.path.stat().st_mtime_ns, conditions)

    @pages.get("/")
    def page() -> tuple[str, int]:
        values: dict[str, Any] = {"question": Question(), "name": first.path.name}
        with lock:
            try:
                values |= form_values(part(), Question())
                question = values["question"] = Question.read(request.args)
                values |= form_values(part(), question) | {"fields": part().fields}
                values["words"] = part(*question.where).part.words
                values |= answer_values(part(*question.where), question)
            except (ValueError, OSError) as error:
                return fill("explorer.html", error=str(error), **values), 400
            return fill("explorer.html", **values), 200

    @pages.get("/<any('hits.tsv', 'hits.conllu', 'counts.tsv'):name>")
    def download(name: str) -> Response:
        file = tempfile.TemporaryFile()
        try:
            question = Question.read(request.args)
            with lock:
                file.writelines(map(str.encode, _lines(part(*question.where), question, name)))
        except (ValueError, OSError) as error:
            file.close()
            return Response(str(error), 400, mimetype="text/plain")
        file.seek(0)
        return send_file(file, "text/plain", as_attachment=True, download_name=name)

    return pages
