"""The lightest rolled section that meets the conditions of strength and of deflection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.figures import Figure, MarkedPoint, curves_of, draw_deflection
from grader.figures.canvas.wording import Wording
from grader.mechanics import Solution, Stress, solve
from grader.mechanics.sections.profiles import SERIES
from grader.messages import Message
from grader.methods.core.blocks import Cell, Compared
from grader.methods.core.expressions import StepValue, Term, call, either, term
from grader.methods.core.for_student import Option, add_to_statement, offer_choice
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.selection.catalogue import Row, rows_of
from grader.methods.selection.needs import Needs, write_needs
from grader.notation.dimension import LENGTH, NUMBER, SECOND_MOMENT, STRESS
from grader.structures.section_shapes import rolled_section

OPTIONS = ("series", "from", "to", "allowable", "deflection", "E")

_ROUNDING = 6e-4  # The catalogue's four figures may be this share away from a section's true property.
_RULED_OUT = 1e9  # A section that falls short is counted as larger by this many times its shortfall.


class _Candidate(NamedTuple):
    """A row of the catalogue in the file's units, with what is needed over what it has."""

    row: Row
    W: float
    I: float
    for_strength: Term
    for_stiffness: Term | None
    use: StepValue  # This is the larger of the two.


class _Peak(NamedTuple):
    size: float
    member: str
    at: float


def select_section(working: WorkedSolution, problem: Problem) -> None:
    for key in ("series", "allowable"):
        if key not in problem.options:
            raise Unsuitable(Message("structures.missing_key", key=key))
    _require_bending_alone(problem)
    rows = _extract(problem)
    add_to_statement(working, [Message("selection.extract"), Message("selection.columns"), *map(_in_words, rows)])
    needs = write_needs(working, problem)

    working.heading(Message("selection.choice"))
    working.note(Message("selection.choice_intro" if needs.stiffness else "selection.choice_for_strength"))
    candidates = [_candidate(working, problem, needs, row) for row in rows]
    _write_table(working, candidates)
    _offer_sections(working, candidates)
    chosen = next((each for each in candidates if working.float_value(each.use) <= 1), None)
    ratios = [ratio for each in candidates for ratio in (each.for_strength, each.for_stiffness) if ratio is not None]
    margin = min(abs(working.float_value(ratio) - 1) for ratio in ratios)
    working.step("margin", margin if chosen and chosen is not candidates[0] else 0.0, NUMBER, role="quiet")
    if chosen is None:
        working.note(Message("selection.none_will_do"))
    else:
        working.note(Message("selection.chosen", name=chosen.row.profile.name, mass=chosen.row.mass))
    if needs.stiffness:
        _write_criterion(working, candidates, is_told=chosen is not None)
    _write_check(working, problem, needs, candidates, chosen or candidates[-1])


def _require_bending_alone(problem: Problem) -> None:
    frame = problem.frame
    if problem.is_in_letters:
        raise Unsuitable(Message("selection.needs_numbers"))
    if not frame.is_stable or frame.solution.grid is not None:
        raise Unsuitable(Message("force.needs_plane_structure"))
    is_firm = not any(support.spring or support.move for support in frame.structure.supports.values())
    diagrams = [frame.solution.diagram("N", name) for name in frame.structure.members]
    if not is_firm or any(N.maximum().value or N.minimum().value for N in diagrams):
        raise Unsuitable(Message("selection.needs_bending"))


def _extract(problem: Problem) -> Sequence[Row]:
    """Return the rows of the series, between the sizes `from` and `to`."""

    def word(key: str, known: Sequence[str]) -> str:
        field = problem.options[key]
        named = problem.scope.names.get(field.text())
        if named is not None:
            field = field._replace(value=named if isinstance(named, str) else f"{float(named.number):g}")
        return field.word(known)

    rows = rows_of(word("series", list(SERIES)))
    sizes = [row.size for row in rows]
    first = sizes.index(word("from", sizes)) if "from" in problem.options else 0
    last = sizes.index(word("to", sizes[first + 1 :])) if "to" in problem.options else len(rows)
    return rows[first : last + 1]


def _in_words(row: Row) -> Message:
    return Message("selection.row", name=row.profile.name, mass=row.mass, W=row.Wz, I=row.Iz)


def _candidate(working: WorkedSolution, problem: Problem, needs: Needs, row: Row) -> _Candidate:
    centimetre = 0.01 / float(problem.units.size(LENGTH))
    W, I = row.Wz * centimetre**3, row.Iz * centimetre**4
    for_strength = needs.W / W
    for_stiffness = needs.stiffness.I / I if needs.stiffness else None
    larger = for_strength if for_stiffness is None else call("max", for_strength, for_stiffness)
    use = working.step(f"k_{row.size}", larger, NUMBER, role="quiet")
    return _Candidate(row, W, I, for_strength, for_stiffness, use)


def _write_table(working: WorkedSolution, candidates: Sequence[_Candidate]) -> None:
    """Write the rows up to the first that will do, from the last that meets neither condition."""
    rows: list[list[Cell]] = []
    for each in candidates:
        cells: list[Cell] = [each.row.profile.name]
        verdicts = []
        for value, ratio in ((each.row.Wz, each.for_strength), (each.row.Iz, each.for_stiffness)):
            if ratio is not None:
                verdicts.append(working.float_value(ratio) <= 1)
                cells += [term(value), Message("selection.yes" if verdicts[-1] else "selection.no")]
        rows = [*rows, cells] if any(verdicts) else [cells]
        if all(verdicts):
            break
    headings = ["`W_z` (cm³)", "`W_z` ≥ `W_min`", "`I_z` (cm⁴)", "`I_z` ≥ `I_min`"]
    working.table([Message("selection.section"), *headings[: len(rows[0]) - 1]], rows)


def _offer_sections(working: WorkedSolution, candidates: Sequence[_Candidate]) -> None:
    options, lighter_fails = [], ""
    for each in candidates:
        name = each.row.profile.name
        condition = f"step({each.use.id}) <= 1{lighter_fails}"
        options.append(Option(name.replace(" ", ""), Message("selection.name", name=name), condition))
        lighter_fails = f" and step({each.use.id}) > 1"
    offer_choice(working, "section", Message("selection.which_section"), options)


def _write_criterion(working: WorkedSolution, candidates: Sequence[_Candidate], *, is_told: bool) -> None:
    """Say which condition governs. One does if it rules out a section that the other allows."""
    pairs = [(each.for_strength, each.for_stiffness) for each in candidates if each.for_stiffness is not None]
    governing = "both"
    for name, ratios in (("strength", pairs), ("deflection", [(second, first) for first, second in pairs])):
        lead = call("max", *(call("min", own - 1, 1 - other) for own, other in ratios))
        if working.float_value(working.step(f"lead_{name}", lead, NUMBER, role="quiet")) > 0:
            governing = name
    conditions = {name: f"step(lead_{name}) > 0" for name in ("strength", "deflection")}
    conditions["both"] = "step(lead_strength) <= 0 and step(lead_deflection) <= 0"
    options = [Option(name, Message(f"selection.option_{name}"), test) for name, test in conditions.items()]
    offer_choice(working, "criterion", Message("selection.which_criterion"), options)
    if is_told:
        working.note(Message(f"selection.governs_{governing}"))


def _write_check(
    working: WorkedSolution, problem: Problem, needs: Needs, candidates: Sequence[_Candidate], chosen: _Candidate
) -> None:
    """Write the section's stress and deflection, and require the solver to find the same with its true shape."""
    profile = chosen.row.profile

    def of_own_choice(sizes: Sequence[float]) -> Term:
        """A student whose needs are wrong goes on with the lightest section that meets those."""
        pairs = zip(sizes, candidates, strict=True)
        return call("min", *(size * call("max", 1, _RULED_OUT * (each.use - 1)) for size, each in pairs))

    working.heading(Message("selection.check"))
    working.note(Message("selection.check_intro", name=profile.name))
    W = working.given("W_z", chosen.W, LENGTH**3, unit="cm^3")
    is_enough = working.float_value(chosen.use) <= 1
    remark = Message("selection.within", limit="σ_adm") if is_enough else None
    stress = working.step(
        "σ_max",
        needs.moment / either(W, of_own_choice([each.W for each in candidates])),
        STRESS,
        unit=problem.stress_unit,
        remark=remark,
    )
    section = rolled_section(problem.scope, profile)

    def solved() -> Solution:
        E = working.float_value(needs.stiffness.E) if needs.stiffness else 1.0
        members = {name: member._replace(EI=E * section.Iz) for name, member in problem.structure.members.items()}
        return solve(problem.structure._replace(members=members), problem.frame.loads)

    def draw(lang: str, _: Signs) -> Figure:
        solution = solved()
        ux, uy = (curves_of(problem.structure, solution, kind) for kind in ("ux", "uy"))
        peak = _largest(solution, "uy")
        size = Wording(lang, problem.units).displacement(working.float_value(working.value_of("f")))
        marks = [MarkedPoint(peak.member, peak.at, f"f = {size}")]
        return draw_deflection(problem.structure, ux, uy, lang, problem.units, marks=marks)

    deflection = None
    if needs.stiffness:
        I = working.given("I_z", chosen.I, SECOND_MOMENT, unit="cm^4")
        needed, E, limit, times_EI = needs.stiffness
        sag = either(times_EI / (E * I), limit * needed / of_own_choice([each.I for each in candidates]))
        remark = Message("selection.within", limit="f_adm") if is_enough else None
        deflection = working.step("f", sag, LENGTH, unit=problem.movement_unit, remark=remark)
        working.figure(draw)

    def compared() -> Iterator[Compared]:
        solution = solved()
        moment = _largest(solution, "M").size
        yield Compared("W_min", working.value(needs.W), moment / working.float_value(needs.allowable))
        largest = float(Stress(section, 0.0, 0.0, moment).maximum())
        yield Compared("σ_max", working.value(stress), largest, _ROUNDING * largest)
        if deflection is not None and needs.stiffness:
            largest = _largest(solution, "uy").size
            just_enough = float(section.Iz) * largest / working.float_value(needs.stiffness.limit)
            yield Compared("I_min", working.value(needs.stiffness.I), just_enough)
            yield Compared("f", working.value(deflection), largest, _ROUNDING * largest)

    working.compare_with_solver(compared)


def _largest(solution: Solution, kind: str) -> _Peak:
    curves = {name: solution.diagram(kind, name) for name in solution.structure.members}
    return max(
        _Peak(abs(float(extreme.value)), name, float(extreme.at))
        for name, curve in curves.items()
        for extreme in (curve.maximum(), curve.minimum())
    )
