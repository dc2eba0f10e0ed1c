"""The stages that write the internal forces under the problem's own loads: in the bars, on segments, at sections."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from grader.mechanics import LineLoad, Load, Num, Solution
from grader.mechanics.arithmetic import difference
from grader.mechanics.topology import pin_joints
from grader.messages import Message
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, Term, measure, term, total
from grader.methods.core.naming import REAL, Naming
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute, rounded, sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import without_zeros
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.equilibrium.force_polynomial import ForcePolynomial, Summand
from grader.methods.equilibrium.reactions import REACTIONS, reactions
from grader.methods.equilibrium.section_forces import DIMENSIONS
from grader.methods.trusses.joints import joints
from grader.methods.virtual_work.determinate import LoadGroup, by_statics, load_groups
from grader.methods.virtual_work.diagrams import show_real_moments
from grader.methods.virtual_work.integral.internal_forces import InternalForces, kinds_worth_writing
from grader.methods.virtual_work.integral.ordinates import write_asked_sections
from grader.methods.virtual_work.integral.segments import SYMBOLS, Segment, remember_segments
from grader.methods.virtual_work.load_cases import LoadCase, cuts_under_loads, polynomial_by_cut, write_bar_forces
from grader.notation.dimension import FORCE, LENGTH


def _bars_of(problem: Problem) -> list[str]:
    return [name for name, member in problem.structure.members.items() if member.bar]


def state_bar_forces(working: WorkedSolution, problem: Problem, solution: Solution, naming: Naming) -> dict[str, Term]:
    """Return a quiet step for each bar's force in a load case. Deferred steps may derive them for the reader."""
    return {
        bar: working.step(naming.bar(bar), solution.at("N", bar, 0), naming.dimension("N"), kind="N", role="quiet")
        for bar in _bars_of(problem)
    }


def write_real_bar_forces(working: WorkedSolution, problem: Problem, real: Solution) -> dict[str, Term]:
    """Find the bars' forces by the method of joints where it serves, or else from the joints that only bars meet."""
    if not _bars_of(problem):
        return {}
    try:
        return joints(working, problem)
    except Unsuitable:
        working.heading(Message("displacements.bars", count=len(_bars_of(problem))))
    structure = problem.structure
    actions = working.stages.get(REACTIONS) or []
    pins = pin_joints(structure) if actions else []

    def derive(full: WorkedSolution) -> None:
        write_bar_forces(full, structure, LoadCase(real, REAL), without_zeros(full, actions), {}, pins)

    defer(working, derive)
    forces: dict[str, Term] = {}
    for bar in _bars_of(problem):
        query = Query("N", bar)
        found = working.found(query)
        forces[bar] = found or working.step(REAL.bar(bar), real.at("N", bar, 0), FORCE, query=query, role="quiet")
    return forces


def write_reactions_and_cut(working: WorkedSolution, problem: Problem, real: Solution) -> list[MemberCut]:
    """Write the reactions, and return the beams' cuts. There are none out of the plane, or in a closed loop."""
    if real.grid is None:
        reactions(working, problem)
    return cuts_under_loads(working, problem, real)


class ForceFormulas:
    """The real forces on segments, as a student writes them: from a cut if there is one, or else load by load."""

    def __init__(self, working: WorkedSolution, problem: Problem, cuts: Sequence[MemberCut]) -> None:
        self._cuts = cuts
        groups = [] if cuts else load_groups(working, problem)
        self._problem = problem
        self._per_unit = [(group, by_statics(problem, group.loads)) for group in groups]

    def on(self, segment: Segment, kind: str) -> ForcePolynomial:
        """Return one force on a segment, with the size of every load kept as a letter."""
        if by_cut := polynomial_by_cut(segment, kind, self._cuts):
            return by_cut
        by_load = []
        as_by_hand = []
        for group, solution in self._per_unit:
            coefficients = segment.coefficients(solution.diagram(kind, segment.member))
            if kind in ("Mn", "Mt") and any(coefficients[:1]) and any(coefficients[1:2]) and not any(coefficients[2:]):
                as_by_hand.append(_with_lever_arm(group, *coefficients[:2]))
                continue
            if kind == "Mn" and not any(coefficients[:2]) and any(coefficients[2:3]) and not any(coefficients[3:]):
                as_by_hand.append(Summand(group.size * rounded(2 * coefficients[2], 9), slope=1, power=2, divisor=2))
                continue
            bare = _power_without_unit(group.loads[0], kind)
            per_unit = [term(each) if power == bare else measure(each) for power, each in enumerate(coefficients)]
            length = self._loaded_length(group.loads, segment)
            if length and coefficients and kind in ("Mn", "Mt"):
                per_unit[0] = measure(length) * measure(coefficients[0] / length)  # The second is the lever arm.
            by_load.append([group.size * coefficient for coefficient in per_unit])
        by_power = ForcePolynomial.from_coefficients(map(total, zip_longest(*by_load, fillvalue=ZERO)))
        return ForcePolynomial((*as_by_hand, *by_power.summands))

    def _loaded_length(self, loads: Sequence[Load], segment: Segment) -> Num:
        """Return the length of a lone uniform load on another member, which acts by its resultant. Otherwise 0."""
        load, *others = loads
        if others or not isinstance(load, LineLoad) or load.member == segment.member:
            return 0
        if not load.is_uniform or difference(abs(float(load.q1)), 1.0):
            return 0
        first, last = load.places(self._problem.frame.axes[load.member].length)
        return last - first


def _with_lever_arm(group: LoadGroup, at_origin: Num, slope: Num) -> Summand:
    """Return a moment that varies linearly as a force times its lever arm, such as −P·(2 − x)."""
    sense, size = sense_of(at_origin), absolute(slope)
    force = group.size * (measure(size) if isinstance(group.loads[0], LineLoad) else rounded(size, 9))
    return Summand(sense * force, offset=absolute(at_origin) / size, slope=sense * sense_of(slope), power=1)


def _power_without_unit(load: Load, kind: str) -> int:
    """Return the power of x that a load multiplies by a pure number. The other factors are lengths, even when 1."""
    is_couple = any(name.startswith("M") and size for name, size in load.sizes().items())
    return kind.startswith("M") + isinstance(load, LineLoad) - is_couple


def write_real_forces(
    working: WorkedSolution, problem: Problem, real: Solution, segments: Sequence[Segment]
) -> InternalForces:
    """Write the reactions, the bars' forces, and the beams' forces as functions on these segments."""
    cuts = write_reactions_and_cut(working, problem, real)
    forces = InternalForces(real, segments, write_real_bar_forces(working, problem, real))
    if not segments:
        return forces
    working.heading(Message("displacements.real_forces"))
    working.note(Message("displacements.real_forces_intro"))
    if real.grid is not None:
        working.note(Message("displacements.out_of_plane"))
        if any(isinstance(load, LineLoad) for load in problem.basic_loads.values()):
            working.note(Message("displacements.moment_of_line_load"))
    remember_segments(working, segments)
    formulas = ForceFormulas(working, problem, cuts)
    for segment in segments:
        working.note(segment.words(problem))
        for kind in kinds_worth_writing(segment, forces):
            formula = formulas.on(segment, kind)
            in_numbers = forces.polynomial(segment, kind)
            working.function(f"{SYMBOLS[kind]}(x)", formula.in_x(), in_numbers.in_x(), kind)
            if cuts:
                forces.set_polynomial(segment, kind, _write_coefficients(working, segment, kind, formula, in_numbers))
    backward = [each for each in segments if each.direction < 0 and {"M", "V"} <= {*kinds_worth_writing(each, forces)}]
    if backward:
        working.note(Message("displacements.reversed_x", member=[each.name for each in backward]))
    show_real_moments(working, problem, real)
    write_asked_sections(working, problem, real, cuts)
    return forces


def _write_coefficients(
    working: WorkedSolution, segment: Segment, kind: str, formula: ForcePolynomial, in_numbers: ForcePolynomial
) -> ForcePolynomial:
    """Return a force by powers of x. A coefficient in several steps gets its own, whose value the function shows."""
    coefficients = []
    for power, (coefficient, number) in enumerate(zip(formula.coefficients, in_numbers.coefficients, strict=False)):
        if number.is_zero:
            coefficient = ZERO
        elif len(coefficient.step_ids()) > 1:
            symbol = f"{SYMBOLS[kind]}_{power}^{segment.name}"
            coefficient = working.step(symbol, coefficient, DIMENSIONS[kind] / LENGTH**power, kind=kind, role="quiet")
        coefficients.append(coefficient)
    return ForcePolynomial.from_coefficients(coefficients)
