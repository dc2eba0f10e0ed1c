"""The sizes that a load is written with, whatever its shape."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any


def is_polynomial(written: Any) -> bool:
    """Say whether a size is given by its coefficients. Those have other dimensions, and only the YAML tab sets them."""
    return isinstance(written, Mapping) and "polynomial" in map(str.lower, written)


def sizes_in(written: Any) -> list[Any]:
    """Return a load's one size, its two end sizes, or a parabola's three. A polynomial has none."""
    if isinstance(written, Mapping):
        return [] if is_polynomial(written) else [size for sizes in written.values() for size in sizes]
    return written if isinstance(written, list) else [written]
