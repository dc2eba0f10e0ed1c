"""The formula sheet as HTML. A process writes it once for each language and each convention for end moments."""

import threading
from fractions import Fraction

from cachetools import cached
from flask import current_app

from grader.classroom.access import EVERYONE
from grader.classroom.attempts import sittings
from grader.exercises import Signs
from grader.mechanics import Num
from grader.messages import Message
from grader.methods.formula_sheet import columns, products, sections, spans
from grader.methods.rendering import rich
from grader.methods.rendering.typesetting import number
from grader.notation import mathml
from grader.web.shell.context import access, db, language


def sheet_for(course_id: str) -> str:
    """Return the sheet in a course's signs, if the caller may read it. Every address gets it from here."""
    me = access().course(course_id, EVERYONE)
    sittings.check_formula_sheet_open(db(), me.user_id)
    return sheet_html(Signs(end_moments=Signs.from_json(me.course.signs).end_moments), language(me.course.language))


# With a condition, requests that come together wait for the first one's result.
@cached({}, condition=threading.Condition())
def sheet_html(signs: Signs, lang: str) -> str:
    def words(message: Message | str) -> str:
        return rich.inline_html((Message(message) if isinstance(message, str) else message).text(lang), lang)

    def formula(value: Num | Fraction) -> str:
        return mathml(number(value), lang)

    return current_app.jinja_env.get_template("formula_sheet/_sheet.html").render(
        words=words,
        formula=formula,
        symbol=lambda name: rich.inline_html(f"`{name} =`", lang),
        letter=lambda name: rich.inline_html(f"`{name}`", lang),
        plain=lambda message: message.text(lang),
        products=products,
        spans={name: list(spans.span_entries(name, signs, lang)) for name in spans.SPANS},
        sections=list(sections.section_entries(lang)),
        euler_cases=columns.euler_cases(lang),
        rolled_sections=columns.rolled_sections(lang),
        end_moments=Message(f"formulas.turning_{signs.end_moments}"),
    )
