"""The web server of the editor and the explorer. It answers only its own page, on this computer."""

import hmac
import re
import secrets
import threading
from typing import Any

from flask import Blueprint, Flask, Response, abort, request
from waitress.server import create_server

HOST = "127.0.0.1"
OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?")
# A page loads nothing from elsewhere, and runs no script but its own file.
POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; form-action 'self'"
HEADERS = {
    "Content-Security-Policy": f"{POLICY}; frame-ancestors 'none'; base-uri 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
MAX_REQUEST = 100_000  # bytes


def make_app(pages: Blueprint, token: str) -> Flask:
    """Serve the pages under the `token`. Any port will do, as a tunnel may have another."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST
    app.register_blueprint(pages, url_prefix=f"/{token}")

    @app.before_request
    def refuse_others() -> None:
        host, given = request.headers.get("Host", ""), request.path.split("/")[1]
        own_origin = f"http://{host}"
        if not OWN_HOST.fullmatch(host) or request.headers.get("Origin", own_origin) != own_origin:
            abort(403, "This server answers only its own page.")
        if not hmac.compare_digest(given.encode(), token.encode()):
            abort(403, "Open the whole address that `spacy-lexaff` printed.")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response

    return app


def serve(pages: Blueprint, port: int) -> str:
    """Answer from a thread that ends with the process, and give the page's address."""
    token = secrets.token_urlsafe(24)
    try:
        server: Any = create_server(
            make_app(pages, token),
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
