"""A mark's message as HTML."""

from __future__ import annotations

from html import escape
from itertools import count

from grader.messages import Message, in_language
from grader.methods.rendering import rich

_PRIVATE_USE = 0xE000
# All the values of these messages are symbols of the worked solution.
_ABOUT_SYMBOLS = ("mistakes.term_of", "mistakes.quantity_lost", "mistakes.swapped", "mistakes.taken_for")


def feedback_html(message: Message, lang: str) -> str:
    """Typeset the labels and symbols that a message quotes. All else stays text, since a student may have typed it."""
    text = message.text(lang)
    fence = next(sign for sign in map(chr, count(_PRIVATE_USE)) if sign not in text)
    pieces = _fenced(message, lang, fence).text(lang).split(fence)
    return "".join(rich.inline_html(piece, lang) if index % 2 else escape(piece) for index, piece in enumerate(pieces))


def _fenced(message: Message, lang: str, fence: str) -> Message:
    """Return the message with a fence on each side of what is to be typeset."""

    def within(value: object) -> object:
        if isinstance(value, list | tuple):
            return list(map(within, value))
        return _fenced(value, lang, fence) if isinstance(value, Message) else value

    values = {name: within(value) for name, value in message.values.items()}
    if "typeset" in values:
        values["label"] = fence + in_language(message.values["typeset"], lang) + fence
    elif message.code in _ABOUT_SYMBOLS:
        values = {
            name: f"{fence}`{value}`{fence}" if isinstance(value, str) else value for name, value in values.items()
        }
    return Message(message.code, **values)
