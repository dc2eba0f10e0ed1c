"""Finds where each value of a YAML document stands in its text."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ruamel.yaml import events

from grader.structures.yaml_events import yaml_events


class Span(NamedTuple):
    """A value's place, without the comments or blank lines that follow it."""

    start: int
    end: int
    is_block: bool = False  # It is a mapping or a list that is written without brackets.
    text: str = ""  # Only a single value has one.
    keys: tuple[Span, ...] = ()
    children: tuple[Span, ...] = ()  # These are a mapping's values, or a list's items.


def root_span(text: str) -> Span:
    """Return the span of the document. The text must be one that `load_document` accepts."""
    stream = yaml_events(text)
    first = next(event for event in stream if isinstance(event, events.CollectionStartEvent))
    return _span(first, stream, text)


def _span(event: Any, stream: Iterator[Any], text: str) -> Span:
    start = event.start_mark.index
    if not isinstance(event, events.CollectionStartEvent):
        end = start + len(text[start : event.end_mark.index].rstrip())
        return Span(start, end, text=getattr(event, "value", "").strip())
    inner: list[Span] = []
    while not isinstance(following := next(stream), events.CollectionEndEvent):
        span = _span(following, stream, text)
        if span.start == span.end and inner and not event.flow_style:
            # The parser places a value that is left out at whatever follows it, which may be lines below.
            place = text.find(":", inner[-1].end, span.start) + 1 or span.start
            span = Span(place, place)
        inner.append(span)
    end = following.end_mark.index if event.flow_style else inner[-1].end
    if isinstance(event, events.MappingStartEvent):
        return Span(start, end, not event.flow_style, keys=tuple(inner[::2]), children=tuple(inner[1::2]))
    return Span(start, end, not event.flow_style, children=tuple(inner))
