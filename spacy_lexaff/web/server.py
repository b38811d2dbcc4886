"""The editor's web server. It answers only its own page, on this computer."""

import hmac
import re
import secrets
import sqlite3
import threading
from collections.abc import Callable
from inspect import signature
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, request, send_file
from waitress.server import create_server

from ..display.tree import STYLE
from .editor.editor import Conflict, Editor
from .editor.oddities import OddEdit

HOST = "127.0.0.1"
OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?")
PAGE = Path(__file__).parent / "editor" / "page"
FILES = {
    "": (PAGE / "index.html", "text/html"),
    "editor.js": (PAGE / "editor.js", "text/javascript"),
    "editor.css": (PAGE / "editor.css", "text/css"),
    "tree.css": (STYLE, "text/css"),
}
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'; base-uri 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
MAX_REQUEST = 100_000  # bytes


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


def make_app(editor: Editor, token: str) -> Flask:
    """Every address starts with the `token`. Any port will do, as a tunnel may have another."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST
    methods: dict[str, Callable] = {"go": editor.go, "edit": editor.edit, "status": editor.status}

    @app.before_request
    def refuse_others() -> None:
        host, given = request.headers.get("Host", ""), request.path.split("/")[1]
        own_origin = f"http://{host}"
        if not OWN_HOST.fullmatch(host) or request.headers.get("Origin", own_origin) != own_origin:
            abort(403, "This server answers only its own page.")
        if not hmac.compare_digest(given.encode(), token.encode()):
            abort(403, "Open the whole address that `spacy-lexaff annotate` printed.")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response

    @app.get("/<_token>/", defaults={"name": ""})
    @app.get("/<_token>/<name>")
    def file(_token: str, name: str) -> Response:
        return send_file(*FILES[name]) if name in FILES else abort(404)

    @app.post("/<_token>/<name>")
    def call(_token: str, name: str) -> tuple[dict[str, Any], int]:
        return _answer(methods[name]) if name in methods else abort(404)

    return app


def serve(editor: Editor, port: int) -> str:
    """Answer from a thread that ends with the process, and give the page's address."""
    token = secrets.token_urlsafe(24)
    try:
        server: Any = create_server(
            make_app(editor, token),
            host=HOST,
            port=port,
            threads=8,
            max_request_body_size=MAX_REQUEST,
        )
    except OSError as error:
        raise OSError(
            f"Port {port} cannot be used: {error.strerror}. Choose another --port."
        ) from None
    threading.Thread(target=server.run, daemon=True).start()
    return f"http://{HOST}:{server.effective_port}/{token}/"
