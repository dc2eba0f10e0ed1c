"""Makes our HTML fit to stand in a Moodle question, where our style sheets and our pictures' addresses are not."""

from __future__ import annotations

import re
from base64 import b64encode
from typing import NamedTuple

_SVG = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_PICTURE = re.compile(r'<img\b([^<>]*?) src="data:image/(png|jpeg);base64,([^"]*)"')
_FITS = 'style="max-width:100%;height:auto"'
# These do the least of what solution.css does for the same classes.
_STYLE_OF_CLASS = {
    "equation": "margin:.3em 0;line-height:1.8;overflow:auto hidden",
    "result": "padding-left:.6em;border-left:3px solid #1f5c99",
    "label": "margin-right:1em",
    "then": "margin-right:.5em",
    "datum": "display:inline-block;margin:0 .6em",
    "figures": "display:flex;flex-wrap:wrap;gap:.75em;align-items:center",
    "authors-note": "padding-left:.75em;border-left:3px solid #b97800",
    "scrolls": "overflow-x:auto",
    "given": "border-collapse:separate;border-spacing:1em .1em;text-align:right",
    "matrix": "border-left:2px solid;border-right:2px solid",
}


class MoodleText(NamedTuple):
    html: str
    files: dict[str, str]  # This holds each file's content in base64, by name.


def as_references(found: re.Match[str]) -> str:
    return f"&#{ord(found[0])};"


def inert(html: str) -> str:
    """Hide the signs by which an author's words could open a gap, or a formula for Moodle's TeX filters."""
    return re.sub(r"[{\\$]", as_references, html)


def with_files(html: str) -> MoodleText:
    """Move each figure and picture into a file of its own, where no filter or editor of Moodle's can alter it."""
    files: dict[str, str] = {}

    def as_image(svg: re.Match[str]) -> str:
        name = f"figure-{len(files) + 1}.svg"
        files[name] = b64encode(svg[0].encode()).decode()
        opening_tag = svg[0].partition(">")[0]
        described = re.search(r' aria-label="([^"]*)"', opening_tag)
        alt = described[1] if described else ""
        return f'<img src="@@PLUGINFILE@@/{name}" alt="{alt}" {_FITS}>'

    def as_picture(image: re.Match[str]) -> str:
        earlier_attributes, extension, content = image.groups()
        name = f"picture-{len(files) + 1}.{extension}"
        files[name] = content
        return f'<img{earlier_attributes} src="@@PLUGINFILE@@/{name}" {_FITS}'

    return MoodleText(inert(_styled(_PICTURE.sub(as_picture, _SVG.sub(as_image, html)))), files)


def _styled(html: str) -> str:
    """Replace our classes with their styles. Moodle's themes give other meanings to some, such as `label`."""

    def restyled(tag: re.Match[str]) -> str:
        style = ";".join(_STYLE_OF_CLASS[name] for name in tag[2].split() if name in _STYLE_OF_CLASS)
        return tag[1] + (f' style="{style}"' if style else "")

    return re.sub(r'(<[^<>]*?) class="([^"]*)"', restyled, html).replace("<table", '<table cellpadding="4"')
