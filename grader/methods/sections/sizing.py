"""The strength condition in bending, solved for a rectangle's sizes or for the largest span or load."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from grader.figures import Figure
from grader.mechanics import Polygon, Section, Stress
from grader.messages import Message
from grader.methods.core.blocks import Compared, Equation, Note, Step
from grader.methods.core.deferred import defer, leave_unprinted, print_formula, print_with
from grader.methods.core.expressions import ZERO, StepValue, Term, Variable, call, term, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.scalars import sense_of
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import resolved
from grader.methods.sections.data import (
    AllowableStresses,
    allowable_stresses,
    angle_of,
    as_written,
    show_conversions,
    write_beam_forces,
)
from grader.methods.sections.drawings import extreme_points, stress_figure, write_slope
from grader.methods.sections.handbook_beams import HandbookBeam
from grader.methods.sections.inversion import inverted
from grader.methods.sections.properties import WorkedProperties, model_of, properties
from grader.methods.sections.scale import SectionScale
from grader.notation import Tree
from grader.notation.dimension import LENGTH, MOMENT, NUMBER
from grader.notation.tree import Symbol
from grader.structures import Scope, Units, Value


def sizing(working: WorkedSolution, problem: Problem) -> None:
    """Find what the option `find` names: "section", or a parameter that is a factor of the `moment`.

    The moment is positive when it sags, in the plane of a load that leans by `angle` from y toward z.
    """
    model_of(problem)
    for key in ("find", "moment", "allowable"):
        if key not in problem.options:
            raise Unsuitable(Message("structures.missing_key", key=key))
    field = problem.options["moment"]
    find = problem.options["find"].text()
    sense = sense_of(problem.scope.number(field, MOMENT, problem.queries))
    moment = problem.scope.parse(field.text())
    if find == "section":
        write_beam_forces(working, problem, [field])
        _size_rectangle(working, problem, moment, sense)
    else:
        _find_largest(working, problem, moment, sense, find)


def _load_components(working: WorkedSolution, problem: Problem) -> dict[str, Term]:
    """Return the parts of a unit load along "z" and along "y"."""
    if "angle" not in problem.options:
        return {"z": ZERO, "y": term(1)}
    angle = angle_of(working, problem, problem.scope.parse(problem.options["angle"].text()))
    working.note(Message("sections.split"))
    write_slope(working, model_of(problem).section, angle)
    return {"z": resolved("sin", angle), "y": resolved("cos", angle)}


def _size_rectangle(working: WorkedSolution, problem: Problem, moment: Tree, sense: int) -> None:
    """Find the smallest rectangle that has the proportions of the problem's own."""
    model = model_of(problem)
    if [key.lower() for key in model.fields["section"].named()] != ["rectangle"]:
        raise Unsuitable(Message("sections.needs_rectangle"))
    assert isinstance(model.section, Polygon)
    width, depth = model.section.outline[2]  # This corner is opposite the origin.
    scale = SectionScale.of(model)
    working.heading(Message("sections.moments"), problem.section_units)
    M = sense * as_written(working, problem, moment)
    sizes = {}
    for axis, component in _load_components(working, problem).items():
        sizes[axis] = component if working.float_value(component) >= 0 else -component
    Mz = working.step("M_z", M * sizes["y"], MOMENT, unit=scale.moment_unit)
    My = ZERO if sizes["z"].is_zero else working.step("M_y", M * sizes["z"], MOMENT, unit=scale.moment_unit)

    def largest_stress(b: Term, h: Term) -> Term:
        return 6 * Mz / (b * h**2) + 6 * My / (h * b**2)

    working.heading(Message("sections.sizing"), problem.section_units)
    k = working.given("k", depth / width, NUMBER)
    limits = allowable_stresses(working, problem)
    limit = min(limits, key=working.float_value)
    working.note(Message("sections.sizing_intro"))
    working.function("σ_max", largest_stress(Variable("b"), Variable("h")))
    working.note(Message("sections.sizing_solve"))
    working.function("σ_max", 6 * (Mz + k * My) / (k**2 * Variable("b") ** 3))
    moments = with_mistake(Mz + k * My, k * Mz + My, Message("mistakes.b_and_h_swapped"))
    six = with_mistake(6, 12, Message("mistakes.modulus_over_twelve"))
    b = working.step("b", (six * moments / (k**2 * limit)) ** Fraction(1, 3), LENGTH, unit=scale.unit)
    h = working.step("h", k * b, LENGTH, unit=scale.unit)
    working.check(Equation(Message("sections.limit_check"), largest_stress(b, h) - limit))

    def stress_when_sized() -> Stress:
        rectangle = Polygon.rectangle(working.float_value(b), working.float_value(h))
        return _solver_stress(problem, rectangle, _value_of(problem, moment, problem.scope))

    _write_stress_figure(working, problem, stress_when_sized, Message("sections.sized_caption"))

    def compared() -> Iterator[Compared]:
        found_b, found_h = working.float_value(b), working.float_value(h)
        stress = stress_when_sized()
        solved_My, solved_Mz = abs(float(stress.My)), abs(float(stress.Mz))
        yield Compared("M_z", working.value(Mz), solved_Mz, margin=1e-9 * solved_My)
        yield Compared("M_y", working.value(My), solved_My, margin=1e-9 * solved_Mz)
        yield Compared("h", found_h, found_b * math.sqrt(model.section.Iz / model.section.Iy))
        # At the same proportions, stresses fall with the cube of the size.
        yield Compared("b", found_b, found_b * max(_stress_ratios(working, stress, limits)) ** (1 / 3))

    working.compare_with_solver(compared)


def _find_largest(working: WorkedSolution, problem: Problem, moment: Tree, sense: int, find: str) -> None:
    """Find the moment that the section allows, and the value of a parameter that brings the beam's moment to it."""
    found = properties(working, problem, ("Iz", "Iy") if "angle" in problem.options else ("Iz",))
    found.require_principal_axes()
    working.heading(Message("sections.allowable_moment"), problem.section_units)
    components = _load_components(working, problem)
    limits = allowable_stresses(working, problem)
    working.note(Message("sections.sagging" if sense > 0 else "sections.hogging"))
    if not components["z"].is_zero:
        _write_biaxial_stress(working, components)
    first_block = len(working.blocks)
    M_t = _write_limit_moment(working, found, components, "t", -sense, limits.tension)
    compression_block = len(working.blocks)
    M_c = _write_limit_moment(working, found, components, "c", sense, limits.compression)
    smaller = with_mistake(call("min", M_t, M_c), call("max", M_t, M_c), Message("mistakes.larger_limit_kept"))
    allowed = working.step("M_adm", smaller, MOMENT, unit=found.scale.moment_unit)
    if limits.tension is limits.compression and math.isclose(working.float_value(M_t), working.float_value(M_c)):
        stretched = [block for block in working.blocks[first_block:compression_block] if isinstance(block, Step)]
        compressed = [block for block in working.blocks[compression_block:-1] if isinstance(block, Step)]
        defer(working, partial(_print_one_side, stretched=stretched, compressed=compressed, allowed=allowed))
        working.blocks.insert(first_block, Note(Message("sections.allowable_moment_one_side")))
    else:
        working.blocks.insert(first_block, Note(Message("sections.allowable_moment_intro")))

    def stress_when_allowed() -> Stress:
        return _solver_stress(problem, found.section, sense * working.float_value(allowed))

    _write_stress_figure(working, problem, stress_when_allowed, Message("sections.allowed_caption"))

    working.heading(Message("sections.largest", name=f"`{find}`"), problem.section_units)

    def beam_at_largest() -> HandbookBeam | None:
        # If the problem has a structure, its statement draws the beam.
        return None if problem.frame_model else HandbookBeam.with_moment(moment, scope_at_largest(), problem)

    defer(working, lambda full: full.note(_words_on_largest_moment(beam_at_largest())))
    with problem.options["find"].blamed():
        moment_under, solution = inverted(working, problem, moment, find, allowed)
    working.function("M_max", moment_under(Variable(find)))
    dimension = problem.scope.value(Symbol(find)).dimension
    beam_units = Units() if problem.units.is_metric else problem.units
    largest = working.step(f"{find}_max", solution, dimension, unit=beam_units.text(dimension) or None)
    show_conversions(working, {LENGTH: beam_units.length})

    def scope_at_largest() -> Scope:
        return problem.scope.plus({find: Value(working.value(largest), dimension)})

    def write_beam(full: WorkedSolution) -> None:
        if beam := beam_at_largest():
            full.figure(beam.draw)
            full.figure(beam.draw_moment)

    defer(working, write_beam)

    def compared() -> Iterator[Compared]:
        under_unit_moment = _solver_stress(problem, found.section, sense)
        in_tension, in_compression = (1 / ratio for ratio in _stress_ratios(working, under_unit_moment, limits))
        yield Compared("M_t", working.value(M_t), in_tension)
        yield Compared("M_c", working.value(M_c), in_compression)
        yield Compared("M_adm", working.value(allowed), min(in_tension, in_compression))
        reached = abs(_value_of(problem, moment, scope_at_largest()))
        yield Compared(f"M({largest.id})", reached, min(in_tension, in_compression))

    working.compare_with_solver(compared)


def _words_on_largest_moment(beam: HandbookBeam | None) -> Message:
    if beam is None:
        return Message("sections.largest_intro")
    return Message("sections.largest_at_wall" if beam.is_cantilever else "sections.largest_at_midspan")


def _print_one_side(
    full: WorkedSolution, stretched: Sequence[Step], compressed: Sequence[Step], allowed: StepValue
) -> None:
    """Print the allowable moment from the stretched side alone, where the other would repeat it number for number."""
    *distances, limit_moment = (full.value_of(step.id) for step in stretched)
    for distance in distances:
        print_with(full, distance, symbol=distance.symbol.removesuffix("_t"))
    formula = full.steps[limit_moment.id].term
    assert formula is not None
    print_formula(full, allowed, formula)
    for step in (stretched[-1], *compressed):
        leave_unprinted(full, full.value_of(step.id))


def _write_biaxial_stress(working: WorkedSolution, load: Mapping[str, Term]) -> None:
    """Write the formula that the allowable moment is solved from, when the load leans."""
    M, Iz, Iy, v, w = map(Variable, ("M", "I_z", "I_y", "v", "w"))
    working.note(Message("sections.biaxial_stress"))
    working.function("σ", M * v * load["y"] / Iz + M * w * load["z"] / Iy)


def _write_limit_moment(
    working: WorkedSolution, found: WorkedProperties, load: Mapping[str, Term], subscript: str, side: int, limit: Term
) -> StepValue:
    """Write the moment that brings the farthest fibre on one side to its limit: tension ("t") or compression ("c")."""
    is_leaning = not load["z"].is_zero
    Iy = found["Iy"] if is_leaning else term(1)
    Iz = found["Iz"]
    point = found.farthest(side * working.value(load["z"] / Iy), side * working.value(load["y"] / Iz))

    def distance(letter: str, axis: str) -> Term:
        remark = Message("sections.stretched_fibre" if subscript == "t" else "sections.compressed_fibre")
        if is_leaning:
            remark = Message("sections.along_axis", distance=remark, axis=axis)
        return working.step(f"{letter}_{subscript}", side * point[axis], LENGTH, unit=found.scale.unit, remark=remark)

    if is_leaning:
        w, v = distance("w", "z"), distance("v", "y")
        moment = limit / (v * load["y"] / Iz + w * load["z"] / Iy)
    else:
        moment = limit * Iz / distance("v", "y")
    step = working.step(f"M_adm_{subscript}", moment, MOMENT, id=f"M_{subscript}", unit=found.scale.moment_unit)
    if is_leaning:  # It is printed with a single fraction bar.
        formula = limit * Iz * Iy / (v * Iy * load["y"] + w * Iz * load["z"])
        defer(working, partial(print_formula, step=step, formula=formula))
    return step


def _write_stress_figure(
    working: WorkedSolution, problem: Problem, stress_of: Callable[[], Stress], caption: Message
) -> None:
    """Draw a stress that is worked out only if the solution is shown."""

    def draw(lang: str, signs: Signs) -> Figure:
        stress, scale = stress_of(), SectionScale.of(model_of(problem))
        return stress_figure(stress, extreme_points(stress), scale, problem.units, lang, signs.of("sigma"))

    working.figure(draw, caption)


def _value_of(problem: Problem, moment: Tree, scope: Scope) -> float:
    return float(scope.value(moment, problem.queries).within(MOMENT))


def _solver_stress(problem: Problem, section: Section, moment: float) -> Stress:
    """Return the solver's stress under this moment, in the plane of the load."""
    angle = 0.0
    if "angle" in problem.options:
        written = problem.scope.parse(problem.options["angle"].text())
        angle = float(problem.scope.angle(written, problem.queries).number)
    return Stress(section, 0.0, -moment * math.sin(angle), -moment * math.cos(angle))


def _stress_ratios(working: WorkedSolution, stress: Stress, limits: AllowableStresses) -> tuple[float, float]:
    """Return the largest tension and the largest compression, each over its allowable value."""
    tension, compression = float(stress.maximum()), -float(stress.minimum())
    return tension / working.float_value(limits.tension), compression / working.float_value(limits.compression)
