"""The part of the plane that the editor shows. The page keeps it as a text, which it sends with each request.

That text is `WIDTH HEIGHT X Y SCALE STEP HELD`. The page gives the size, and may leave out the rest. A STEP of 0
follows the scale. HELD is 1 once the teacher has zoomed or panned, after which the window never moves by itself.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from grader.figures.canvas.grid import Window
from grader.notation.dimension import LENGTH
from grader.structures import Units

_USUAL_SIZE = (720.0, 440.0)
_LEAST_SIZE, _LARGEST_SIZE = 260, 2000
_LARGEST_NUMBER = 1e9
_EMPTY_WIDTH = 14  # An empty sheet shows this many metres, or fewer on a phone.
_LEAST_METRE = 36  # On an empty sheet, a metre is at least this long in the figure's units.
_ORIGIN = (90, 115)  # The origin starts this far from the left and from the bottom, in the figure's units.


class KeptWindow(NamedTuple):
    window: Window
    is_placed: bool = True  # Otherwise only its size and its step mean anything.
    is_held: bool = False

    @property
    def text(self) -> str:
        return " ".join(f"{number + 0:.10g}" for number in (*self.window, self.is_held))


def read_window(text: str, units: Units) -> KeptWindow:
    """Return the window that a text gives. Where it gives none, it is that of an empty sheet."""
    numbers: list[float] = []
    with suppress(ValueError):
        numbers = [float(word) for word in text.split()[:7]]
    if len(numbers) < 2 or not all(abs(number) < _LARGEST_NUMBER for number in numbers):
        numbers = list(_USUAL_SIZE)
    width, height, x, y, scale, step, held = [*numbers, 0, 0, 0, 0, 0][:7]
    width, height = (min(_LARGEST_SIZE, max(_LEAST_SIZE, size)) for size in (width, height))
    window = Window(width, height, x, y, scale, step if step > 1 / _LARGEST_NUMBER else 0)
    if scale > 1 / _LARGEST_NUMBER:
        return KeptWindow(window, is_held=bool(held))
    return KeptWindow(for_empty_sheet(window, units), is_placed=False)


def for_empty_sheet(window: Window, units: Units) -> Window:
    scale = max(_LEAST_METRE, round(window.width / _EMPTY_WIDTH)) * float(units.size(LENGTH))
    left, bottom = _ORIGIN
    return window._replace(x=(window.width / 2 - left) / scale, y=(window.height / 2 - bottom) / scale, scale=scale)
