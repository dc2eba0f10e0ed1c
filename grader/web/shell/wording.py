"""What templates use to speak the reader's language."""

import re
from datetime import datetime
from decimal import Decimal
from typing import Any, Protocol
from zoneinfo import ZoneInfo

from babel.dates import format_datetime
from babel.numbers import format_decimal, format_percent
from flask import Flask, g
from jinja2 import StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from grader.classroom.assignments.policy import overall_policy
from grader.classroom.attempts.answer_revisions import field_text
from grader.classroom.courses import names
from grader.classroom.courses.models import Course, Member, Scale
from grader.exercises import KINDS, diagram_sheet, feedback_html, topic_name
from grader.messages import LANGUAGES, Message, babel_locale, in_language, language_name
from grader.notation.printing.rounding import round_mark, whole_percent
from grader.storage.rows import now
from grader.web.shell import group_filter, navigation
from grader.web.shell.context import access, caller, db, language
from grader.web.shell.forms import form_state
from grader.web.shell.sessions import csrf_token


class Scaled(Protocol):
    @property
    def scale(self) -> Scale: ...


def install(app: Flask) -> None:
    jinja = app.jinja_env
    jinja.undefined = StrictUndefined
    jinja.trim_blocks = jinja.lstrip_blocks = True
    jinja.globals.update(
        kinds=KINDS,
        diagram_sheet=diagram_sheet,
        t=say,
        lang=language,
        viewer=caller,
        access=access,
        csrf_token=csrf_token,
        form_state=form_state,
        topic_name=topic_name,
        shown_name=shown_name,
        navigation=navigation,
        group_filters=group_filter,
        class_phase=lambda assignment: overall_policy(assignment).phase(now()),
    )
    # In a menu, English comes after the translations.
    jinja.globals["language_names"] = {lang: language_name(lang) for lang in reversed(LANGUAGES)}
    jinja.filters.update(
        in_language=in_language,
        field_text=field_text,
        worded=worded,
        breakable=breakable,
        feedback_html=feedback_html,
        percent=percent,
        score=score,
        points=points,
        out_of=out_of,
        moment=moment,
        local_time=local_time,
        local_day=local_day,
    )


def say(code: str, /, **values: Any) -> str:
    """Word a message code in the reader's language."""
    return worded(Message(code, **values))


def worded(message: Message) -> str:
    return message.text(language())


def shown_name(student: Member) -> str:
    """Return a student's name for the staff, with their number or login if another student of the course shares it."""
    by_course: dict[str, dict[str, str]] = g.setdefault("namesakes", {})
    if student.course_id not in by_course:
        by_course[student.course_id] = names.of_namesakes(db(), student.course_id)
    return by_course[student.course_id].get(student.id, student.name)


def breakable(text: str) -> Markup:
    """Let an email address go on to the next line before its @ or a dot, rather than in the middle of a word."""
    return Markup("<wbr>").join(re.split(r"(?=[@.])", text) if "@" in text else [text])


def markdown_html(source: str) -> str:
    """Return the HTML of a Markdown text, in which any HTML stays text."""
    html: str = MarkdownIt("js-default").render(source)
    return html


def percent(share: float) -> str:
    """Word a share that is no mark, such as a weight or a penalty, as a whole percentage."""
    return _percentage(whole_percent(share))


def score(share: float, course: Scaled) -> str:
    """Word a mark on the course's scale, with the digits that the exports give it: 13,5/20 or 67.5%."""
    if course.scale is Scale.TWENTY:
        return points(share, course) + "/20"
    return _percentage(round_mark(share, 100))


def points(share: float, course: Scaled) -> str:
    """Word a mark, or a change of mark, without its scale."""
    return out_of(share, course.scale.maximum)


def out_of(share: float, top: int) -> str:
    """Word a share as a number of points out of `top`."""
    return format_decimal(round_mark(share, top), "0.##", locale=babel_locale(language()))


def _percentage(number: float) -> str:
    return format_percent(Decimal(f"{number:.2f}") / 100, locale=babel_locale(language()), decimal_quantization=False)


def local_time(time: datetime, course: Course, clock: str = "HH:mm") -> str:
    """Word a time as the course's clocks show it."""
    pattern = f"EEE d MMM y, {clock}"
    return format_datetime(time, pattern, tzinfo=ZoneInfo(course.time_zone), locale=babel_locale(language()))


def local_day(time: datetime, course: Course) -> str:
    """Word the day and the month of a time, as the course's calendar has them."""
    return format_datetime(time, "d MMM", tzinfo=ZoneInfo(course.time_zone), locale=babel_locale(language()))


def moment(time: datetime) -> str:
    """Word a time in UTC, for pages that belong to no course."""
    return format_datetime(time, "d MMM y, HH:mm:ss 'UTC'", locale=babel_locale(language()))
