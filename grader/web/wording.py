"""What templates use to speak the reader's language."""

from datetime import datetime
from typing import Any, Protocol
from zoneinfo import ZoneInfo

from babel.dates import format_datetime
from babel.numbers import format_decimal, format_percent
from flask import Flask
from jinja2 import StrictUndefined

from grader.classroom.tables import Course, Scale
from grader.exercises import topic_name
from grader.messages import Message
from grader.web.context import access, caller, language
from grader.web.sessions import csrf_token

_LOCALES = {"en": "en_GB", "fr": "fr"}


class Scaled(Protocol):
    @property
    def scale(self) -> Scale: ...


def install(app: Flask) -> None:
    jinja = app.jinja_env
    jinja.undefined = StrictUndefined
    jinja.trim_blocks = jinja.lstrip_blocks = True
    jinja.globals.update(
        t=say, lang=language, viewer=caller, access=access, csrf_token=csrf_token, topic_name=topic_name
    )
    jinja.filters.update(worded=worded, percent=percent, score=score, moment=moment, local_time=local_time)


def say(code: str, /, **values: Any) -> str:
    return worded(Message(code, **values))


def worded(message: Message) -> str:
    return message.text(language())


def percent(score: float) -> str:
    return format_percent(score, locale=_LOCALES[language()])


def score(fraction: float, course: Scaled) -> str:
    """A mark on the course's scale: 13,5/20 or 67.5%."""
    locale = _LOCALES[language()]
    if course.scale is Scale.TWENTY:
        return format_decimal(fraction * 20, "0.##", locale=locale) + "/20"
    return format_percent(round(fraction, 3), locale=locale, decimal_quantization=False)


def local_time(time: datetime, course: Course, clock: str = "HH:mm") -> str:
    """On the course's clock."""
    pattern = f"EEE d MMM y, {clock}"
    return format_datetime(time, pattern, tzinfo=ZoneInfo(course.time_zone), locale=_LOCALES[language()])


def moment(time: datetime) -> str:
    return format_datetime(time, "d MMM y, HH:mm:ss 'UTC'", locale=_LOCALES[language()])
