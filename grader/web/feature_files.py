"""Finds the templates, scripts and styles that each feature keeps in its own folder."""

from pathlib import Path

from flask import Response, request, send_from_directory
from jinja2 import FileSystemLoader, PrefixLoader

_WEB = Path(__file__).parent
# All static files are served side by side under `/static/`, so no two may have the same name.
_STATIC_FOLDERS = {file.name: file.parent for file in _WEB.glob("**/static/**/*.*")}
# Styles that are always wanted together are also sent as one file, since each request costs the server a millisecond.
_JOINED_STYLES = {
    "site.css": ("grader.css", "components.css"),
    "answer-page.css": ("exercise.css", "formula-sheet.css"),
}


def template_loader() -> PrefixLoader:
    """Return a loader for which `answering/answer.html` is `answering/templates/answer.html`."""
    return PrefixLoader({folder.parent.name: FileSystemLoader(folder) for folder in _WEB.glob("*/templates")})


def static_address(filename: str) -> str:
    """Return what `url_for("static")` would. A page asks a dozen times, and the router is slow."""
    return f"{request.script_root}/static/{filename}"


def static_file(filename: str) -> Response:
    """Send a file from a feature's `static` folder, or else from the one that all features share."""
    if parts := _JOINED_STYLES.get(filename):
        joined = Response(b"".join((_STATIC_FOLDERS[name] / name).read_bytes() for name in parts), mimetype="text/css")
        joined.add_etag()
        joined.make_conditional(request)
        return joined
    return send_from_directory(_STATIC_FOLDERS.get(filename, _WEB / "static"), filename)
