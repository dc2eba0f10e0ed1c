"""Finds the templates, scripts and styles that each feature keeps in its own folder."""

from pathlib import Path

from flask import Response, send_from_directory
from jinja2 import FileSystemLoader, PrefixLoader

_WEB = Path(__file__).parent
# All static files are served side by side under `/static/`, so no two may have the same name.
_STATIC_FOLDERS = {file.name: file.parent for file in _WEB.glob("**/static/**/*.*")}


def template_loader() -> PrefixLoader:
    """Return a loader for which `answering/answer.html` is `answering/templates/answer.html`."""
    return PrefixLoader({folder.parent.name: FileSystemLoader(folder) for folder in _WEB.glob("*/templates")})


def static_file(filename: str) -> Response:
    """Send a file from a feature's `static` folder, or else from the one that all features share."""
    return send_from_directory(_STATIC_FOLDERS.get(filename, _WEB / "static"), filename)
