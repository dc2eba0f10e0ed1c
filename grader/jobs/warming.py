"""Loads beforehand what a worker's first mark would otherwise wait for."""

from importlib import import_module

from sqlalchemy.orm import configure_mappers

# Marking imports these late, since they need NumPy and most commands do not.
_LATE_IMPORTS = ("grader.exercises.reasoning.runs", "grader.notation.checking.comparison")


def warm_up() -> None:
    """Call this before forking, so that the processes share the work and the memory."""
    for name in _LATE_IMPORTS:
        import_module(name)
    configure_mappers()
