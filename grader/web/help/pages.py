"""Help, which is written in Markdown: `texts/READER.LANGUAGE.md`."""

from functools import cache
from pathlib import Path

from apiflask import APIBlueprint
from flask import render_template

from grader.classroom.errors import NotFound
from grader.web.shell.context import access, caller, language
from grader.web.shell.wording import markdown_html

routes = APIBlueprint("help", __name__, url_prefix="/help", enable_openapi=False)
READERS = ("teachers", "students")
_TEXTS = Path(__file__).parent / "texts"


@routes.get("")
def for_reader() -> str:
    """Show the page that fits the caller. Inside a course, the top bar links to the one for their role there."""
    is_staff = caller() and (access().may_create_courses or any(me.is_staff for me in access().memberships()))
    return page("teachers" if is_staff else "students")


@routes.get("/<reader>")
def page(reader: str) -> str:
    if reader not in READERS:
        raise NotFound
    return render_template("help/help.html", reader=reader, readers=READERS, parts=_sections(reader, language()))


@cache
def _sections(reader: str, lang: str) -> list[str]:
    """Return the HTML of each of the text's sections. A language that lacks the text has the English one."""
    file = _TEXTS / f"{reader}.{lang}.md"
    if not file.exists():
        return _sections(reader, "en")
    return [markdown_html(f"## {section}") for section in f"\n{file.read_text('utf-8')}".split("\n## ")[1:]]
