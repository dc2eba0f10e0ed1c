"""The diameters that the figure of a shaft gives."""

from __future__ import annotations

from collections.abc import Mapping

from grader.exercises.variants.lettering import size_in_letters
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures.shafts.side_view import RoundSection
from grader.mechanics import Ring
from grader.mechanics.shaft import Shaft, shaft_of
from grader.messages import Message
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import format_number, format_quantity
from grader.notation.dimension import LENGTH
from grader.structures import Field, Units
from grader.structures.torsion import diameter_unit, ring_of, ring_sizes


def drawn_shaft(solved: SolvedProblem) -> Shaft | None:
    """Return the problem's structure as a shaft, if it is one."""
    return shaft_of(solved.frame.stated, solved.frame.frame.loads) if solved.frame else None


def hides_diameters(solved: SolvedProblem) -> bool:
    """Say whether the diameter is to be found, so that the figure gives only the ratios between diameters."""
    uses = solved.spec.solution.items() if solved.spec.solution else []
    return any(isinstance(use.value, Mapping) and use.value.get("find") == "diameter" for use in uses)


def round_sections(solved: SolvedProblem, lang: str) -> dict[str, RoundSection]:
    """Return the section of each round member, with the lines that give its sizes."""
    model = solved.frame
    assert model is not None
    rings = {name: ring for name in model.stated.members if (ring := ring_of(model.stated, name))}
    smallest = min((float(ring.outer_radius) for ring in rings.values()), default=1)
    sections = {}
    for name, ring in rings.items():
        if hides_diameters(solved):
            lines = _in_proportion(ring, smallest, lang)
        else:
            sizes = {key: _size(solved, field, lang) for key, field in ring_sizes(model, name).items()}
            lines = [f"Ø\u00a0{sizes['d']}"]
            lines += [Message("torsion.wall", size=sizes["t"]).text(lang)] if "t" in sizes else []
        sections[name] = RoundSection(float(ring.outer_radius), float(ring.inner_radius), lines)
    return sections


def _size(solved: SolvedProblem, field: Field, lang: str) -> str:
    """Return a size in millimetres or inches, after its letters if it has any."""
    working, units = WorkedSolution(), solved.scope.units
    value, unit = solved.scope.number(field, LENGTH), diameter_unit(units)
    text = format_quantity(float(value * units.size(LENGTH) / Units(unit).size(LENGTH)), unit, lang, 6)
    letters = size_in_letters(working, solved.problem.datum(working, field, value))
    return f"{letters} = {text}" if letters else text


def _in_proportion(ring: Ring, smallest: float, lang: str) -> list[str]:
    def multiple(radius: float) -> str:
        factor = format_number(radius / smallest, lang)
        return "d" if factor == "1" else f"{factor}\u00a0d"

    lines = [f"Ø\u00a0{multiple(float(ring.outer_radius))}"]
    if ring.inner_radius:
        lines.append(Message("torsion.bore_size", size=multiple(float(ring.inner_radius))).text(lang))
    return lines
