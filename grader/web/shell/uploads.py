"""A file that an API call sends as its body."""

from collections.abc import Callable
from typing import TypeVar

from flask import request

from grader.messages import GraderError, Message
from grader.notation.encoding.decoding import UnsureEncoding

Content = TypeVar("Content")
# HTTP clients declare these of their own accord, whatever the file holds.
_DEFAULT_CHARSETS = {"utf-8", "utf8", "us-ascii", "iso-8859-1"}


def read_body(read: Callable[[bytes, str | None], Content], encoding: str | None) -> Content:
    """Read the body itself, or the file in it if the caller wrapped one in a form."""
    data, charset = request.get_data(), request.mimetype_params.get("charset")
    if (file := next(iter(request.files.values()), None)) is not None:
        data, charset = file.read(), file.mimetype_params.get("charset")
    if not encoding and charset and charset.lower() not in _DEFAULT_CHARSETS:
        encoding = charset
    try:
        return read(data, encoding or None)
    except UnsureEncoding as error:
        likeliest = error.readings[0].encoding
        raise GraderError(Message("encoding.give_parameter", cause=error.message, encoding=likeliest)) from None
