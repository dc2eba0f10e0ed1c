"""Decides how a quantity is to be typed, and tells the student."""

from __future__ import annotations

from grader.exercises.kinds.kind import QuestionSource
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.answer_words import origins_of, senses_of, unsigned_senses_of
from grader.messages import Message
from grader.methods.core.query import queries_in
from grader.methods.sections.scale import SectionScale
from grader.notation import Dimension, QuantityForm, Tree, describe, format_unit, parse_unit
from grader.notation.dimension import LENGTH, NUMBER, STRESS
from grader.notation.tree import Call
from grader.structures import Value
from grader.structures.signatures import MOVEMENTS, RESULTANTS, SECTION_QUERIES


def form_for(source: QuestionSource, tree: Tree, value: Value, sign: int) -> QuantityForm:
    """Return the form of a question that asks for this expression. `sign` is from `sign_of`."""
    solved, options = source.solved, source.options
    step_id = solved.step_for(tree)
    step_unit = solved.working.steps[step_id].unit if step_id else None
    suggested_unit = _written_unit(source, "unit", value.dimension)
    fixed_unit = _written_unit(source, "fixed_unit", value.dimension)
    figures = options.get("significant_figures")
    return QuantityForm(
        dimension=value.dimension,
        angle=value.nature == "angle",
        senses=senses_of(solved, tree, sign),
        magnitude="magnitude" in options and options["magnitude"].flag(),
        unit=fixed_unit,
        figures=None if figures is None else int(figures.word(("2", "3", "4", "5", "6"))),
        shown_in=suggested_unit or step_unit or _usual_unit(solved, tree, value),
        unsigned_senses=unsigned_senses_of(solved, tree, source.signs),
        origins=origins_of(solved, tree),
    )


def _written_unit(source: QuestionSource, option: str, dimension: Dimension) -> str | None:
    """Return the unit that the template gives under this option, if any. It must have the answer's dimension."""
    field = source.options.get(option)
    if field is None:
        return None
    with field.blamed():
        unit = parse_unit(field.text())
    if unit.dimension != dimension:
        usual = source.solved.scope.units.text(dimension)
        raise field.fault(Message("structures.wrong_unit", wanted=describe(dimension), unit=usual))
    return unit.text


def _usual_unit(solved: SolvedProblem, tree: Tree, value: Value) -> str:
    """Return the unit in which an engineer would give this value."""
    units, dimension = solved.scope.units, value.dimension
    if solved.section and isinstance(tree, Call) and tree.function == "principal_angle":
        return "°"
    if value.nature == "angle":
        return "deg" if isinstance(tree, Call) and tree.function in RESULTANTS else "rad"
    stress_unit = solved.problem.stress_unit
    if dimension == STRESS and (units.force.endswith("N") or stress_unit != "MPa"):
        return stress_unit
    queries = [query for query in map(solved.query, queries_in(tree)) if query]
    is_of_section = bool(queries) and all(query.kind in SECTION_QUERIES for query in queries)
    if solved.section and is_of_section and not dimension.force and dimension.length in (1, 2, 3, 4):
        return SectionScale.of(solved.section).power(int(dimension.length))  # The section's figure uses this unit.
    is_movement = any(query.kind in MOVEMENTS and not query.function.startswith("arg") for query in queries)
    is_movement |= any(query.kind == "elongation" for query in queries)
    return "mm" if is_movement and units.length == "m" and dimension == LENGTH else units.text(dimension)


def hint_for(form: QuantityForm, unit: str) -> Message:
    """Return the sentences that tell a student the unit, the sign and the number of figures to give."""
    if form.unit:
        hint = Message("exercises.hint_fixed_unit", unit=format_unit(unit))
    elif form.dimension == NUMBER and not form.angle:
        hint = Message("exercises.hint_number")
    else:
        hint = Message("exercises.hint_quantity", unit=format_unit(unit))
    if form.magnitude:
        details = [Message("exercises.hint_magnitude")]
    else:
        details = [Message(f"exercises.hint_{sense}") for sense in form.senses[:1]]
    if form.figures:
        details.append(Message("exercises.hint_figures", count=form.figures))
    for detail in details:
        hint = Message("exercises.two_sentences", first=hint, second=detail)
    return hint
