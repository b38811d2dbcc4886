"""The editor's addresses: its page's files, and the calls that the page makes."""

import sqlite3
from collections.abc import Callable
from inspect import signature
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, request, send_file

from ...display.tree import STYLE
from .editor import Conflict, Editor
from .oddities import OddEdit

PAGE = Path(__file__).with_name("page")
FILES = {
    "": (PAGE / "index.html", "text/html"),
    "editor.js": (PAGE / "editor.js", "text/javascript"),
    "editor.css": (PAGE / "editor.css", "text/css"),
    "tree.css": (STYLE, "text/css"),
}


def _answer(method: Callable[..., dict[str, Any]]) -> tuple[dict[str, Any], int]:
    arguments = request.get_json()
    try:
        signature(method).bind(**arguments)
    except TypeError as error:
        return {"note": f"The request is malformed: {error}."}, 400
    try:
        return method(**arguments), 200
    except Conflict as conflict:
        return conflict.view, 409
    except OddEdit as odd:
        return {"note": "That was not saved.", "question": str(odd)}, 422
    except ValueError as error:
        return {"note": str(error)}, 400
    except (sqlite3.Error, OSError) as error:
        return {"note": f"That could not be saved: {error}."}, 500


def editor_pages(editor: Editor) -> Blueprint:
    """Give the addresses of an editor."""
    pages = Blueprint("editor", __name__)
    methods = {name: getattr(editor, name) for name in ("go", "edit", "status", "listed")}

    @pages.get("/", defaults={"name": ""})
    @pages.get("/<name>")
    def file(name: str) -> Response:
        return send_file(*FILES[name]) if name in FILES else abort(404)

    @pages.post("/<name>")
    def call(name: str) -> tuple[dict[str, Any], int]:
        return _answer(methods[name]) if name in methods else abort(404)

    return pages
