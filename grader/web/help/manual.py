"""Turns the manual's Markdown pages, in `docs/`, into HTML whose links and pictures work on the site."""

import posixpath
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from flask import url_for
from markdown_it import MarkdownIt

from grader.shipped import shipped

# Each reader's page is `NAME.md` in English, and `NAME.LANGUAGE.md` in another language.
READERS = {"teachers": "start", "students": "students"}
_GUIDE = "../grader/notation/guide/"
_LINK = re.compile(r'<a href="(?![a-z]+:|#)([^"#]*)(#[^"]*)?">(.*?)</a>', re.DOTALL)
_PICTURE = re.compile(r'<img src="([^"]+)"([^>]*)>')
# The site's top bar changes the language, so a line that only links to a translation is left out.
_TRANSLATION = re.compile(rf"^\[[^]]+]\(({'|'.join(READERS.values())})(\.\w+)?\.md\)$", re.MULTILINE)


class ManualPage(NamedTuple):
    title: str
    body: str  # This is HTML.
    lang: str


@cache
def files() -> dict[str, Path]:
    """Return the pages and the pictures, by their paths in the manual. No other file is ever served."""
    folder = shipped("docs")
    found = (file for file in folder.rglob("*") if file.suffix in (".md", ".png", ".svg"))
    return {file.relative_to(folder).as_posix(): file for file in found}


def path_for(reader: str, lang: str) -> str:
    """Return the path of a reader's page. A language that lacks the page has the English one."""
    translated = f"{READERS[reader]}.{lang}.md"
    return translated if translated in files() else f"{READERS[reader]}.md"


def page(path: str) -> ManualPage:
    written, folder = _as_written(path), posixpath.dirname(path)

    def link(match: re.Match[str]) -> str:
        address = _address(posixpath.normpath(posixpath.join(folder, match[1])))
        return f'<a href="{address}{match[2] or ""}">{match[3]}</a>' if address else match[3]

    def picture(match: re.Match[str]) -> str:
        address = _address(posixpath.normpath(posixpath.join(folder, match[1])))
        # A phone shows a screenshot small, so pressing it opens it whole.
        return f'<a href="{address}"><img loading="lazy" src="{address}"{match[2]}></a>'

    return written._replace(body=_PICTURE.sub(picture, _LINK.sub(link, written.body)))


def heading_id(heading: str) -> str:
    """Return the anchor that code hosts give a heading, so that one link serves there and here."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _address(path: str) -> str | None:
    """Return where the site serves a file. It does not serve the source code, to which a few pages link."""
    if path.startswith(_GUIDE):
        return url_for("pages.guide.guide")
    for reader, name in READERS.items():
        if path.partition(".")[0] == name:
            return url_for("pages.help.page", reader=reader)
    return url_for("pages.help.manual_file", path=path) if path in files() else None


@cache
def _as_written(path: str) -> ManualPage:
    heading, _, text = files()[path].read_text("utf-8").partition("\n")
    markdown = MarkdownIt("js-default", {"html": True})  # These pages are the project's own.
    tokens = markdown.parse(_TRANSLATION.sub("", text))
    for index, token in enumerate(tokens):
        token.attrs.pop("style", None)  # The content security policy forbids a column's alignment.
        if token.type == "heading_open":
            token.attrs["id"] = heading_id(tokens[index + 1].content)
    _, _, lang = Path(path).stem.partition(".")
    return ManualPage(heading.removeprefix("# "), markdown.renderer.render(tokens, markdown.options, {}), lang or "en")
