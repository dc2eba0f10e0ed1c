"""Menabrea's theorem: the redundants make the strain energy least, ∂U/∂X = 0."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations_with_replacement
from math import prod

from grader.figures import Figure, draw_joint, draw_structure, released_structure
from grader.mechanics import ForceMethod
from grader.mechanics.solver.elimination import Relations
from grader.mechanics.topology import is_truss, pin_joints
from grader.messages import Message
from grader.methods.core.blocks import Equation, Note, SetUp
from grader.methods.core.deferred import defer, leave_unprinted, print_as, print_with
from grader.methods.core.expressions import ZERO, StepValue, Variable, term, total
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.energy.final_forces import write_asked_forces, write_peaks
from grader.methods.force.compatibility import load_term, redundant_term, unknown_redundants, with_inverted_ratio
from grader.methods.force.states import name_redundants, state_dimensions
from grader.methods.trusses.bars import slope_names
from grader.methods.virtual_work.diagrams import show_bar_forces, show_moments
from grader.methods.virtual_work.integral.at_supports import spring_work
from grader.methods.virtual_work.integral.by_bars import (
    bar_cells,
    bar_headings,
    bar_in_letters,
    bar_product,
    write_sloping_lengths,
)
from grader.methods.virtual_work.integral.internal_forces import InternalForces, kinds_worth_writing
from grader.methods.virtual_work.integral.mistakes import integral_mistakes
from grader.methods.virtual_work.integral.segments import SYMBOLS, Segment, beam_segments
from grader.methods.virtual_work.integral.set_ups import added, set_up_share
from grader.methods.virtual_work.integral.shares import Share, Shares, split_into_shares
from grader.methods.virtual_work.integral.sums import general_formula, integral_by_powers
from grader.methods.virtual_work.kept_side import keep_one_side, leave_out_unused_resultants, times_load
from grader.methods.virtual_work.load_cases import formula_on, released_state, write_case
from grader.methods.virtual_work.real_forces import state_bar_forces
from grader.notation.dimension import MOMENT, NUMBER
from grader.structures.members import STIFFNESS_KEYS

MAX_DEGREE = 3
_MOST_PRODUCTS_ON_A_LINE = 3
_MOST_JOINTS_DRAWN = 2


def menabrea(working: WorkedSolution, problem: Problem) -> None:
    """Find the redundants from ∂U/∂Xi = 0, and then the forces that are asked."""
    _require_suitable(problem)
    count = len(problem.frame.redundants)
    segments = beam_segments(problem, problem.frame.force_method.states)
    working.heading(Message("energy.redundants", count=count))
    working.note(Message("energy.redundants_intro", count=count))
    name_redundants(working, problem)
    working.set_up_figure(partial(_draw_redundants, problem))
    defer(working, partial(_show_joints, problem))

    states = _write_forces(working, problem, segments)
    # The integral (0, j) is Δj0, and (i, j) is δij.
    integrals = {
        (i, j): split_into_shares(problem, states[i], states[j], segments)
        for i, j in combinations_with_replacement(range(count + 1), 2)
        if j > 0
    }
    _write_bar_table(working, problem, states, integrals[0, 1])

    working.heading(Message("energy.menabrea"))
    working.note(_introduction([integrals[i, i] for i in range(1, count + 1)]))
    if problem.missing_stiffnesses:
        working.note(Message("energy.cancels", figure=problem.missing_stiffnesses[0].stiffness))
    defer(working, partial(_note_idle_segments, segments, states))
    delta = {}
    for (i, j), shares in integrals.items():
        delta[i, j] = delta[j, i] = _write_coefficient(working, problem, i, j, shares)
        defer(working, partial(_set_up_coefficient, problem, delta[i, j], shares))
        if problem.missing_stiffnesses:
            defer(working, partial(_print_times_stiffness, problem, delta[i, j]))
    X = unknown_redundants(working, problem)
    equations = []
    for i in range(1, count + 1):
        from_redundants = total(redundant_term(i, j, delta[i, j], unknown) for j, unknown in enumerate(X, 1))
        derivative = load_term(delta[i, 0]) + from_redundants
        if count == 1:
            derivative = with_inverted_ratio(derivative, delta[1, 0], delta[1, 1], X[0])
        equations.append(Equation(f"`∂U/∂X_{i} = 0`", derivative))
    working.solve(*equations)
    write_asked_forces(working, problem, segments, states, X)
    defer(working, partial(write_peaks, problem, segments))
    show_moments(working, problem, problem.frame.solution)
    show_bar_forces(working, problem, problem.frame.solution)


def _require_suitable(problem: Problem) -> None:
    frame = problem.frame
    is_plane = not any(load.leaves_the_plane for load in frame.loads)
    if not frame.is_stable or not 0 < frame.analysis.degree <= MAX_DEGREE or not is_plane:
        raise Unsuitable(Message("energy.needs_redundants", limit=MAX_DEGREE))
    if any(support.move for support in frame.structure.supports.values()):
        raise Unsuitable(Message("displacements.supports_move"))
    if not _always_stores_energy(frame.force_method):
        raise Unsuitable(Message("energy.stores_nothing"))


def _always_stores_energy(method: ForceMethod) -> bool:
    """Say whether every combination of the redundants deforms something, so that the energy has one least value."""
    numbers = range(1, len(method.states))
    rows = [{j: method.delta(i, j) for j in numbers if method.delta(i, j)} for i in numbers]
    return len(Relations(rows).solved) == len(numbers)


def _draw_redundants(problem: Problem, lang: str, _: Signs) -> Figure:
    frame = problem.frame
    structure, annotations = released_structure(frame.structure, frame.redundants)
    return draw_structure(structure, frame.loads, lang, problem.units, labels=problem.labels, annotations=annotations)


def _show_joints(problem: Problem, full: WorkedSolution) -> None:
    """Add the free joints of a small truss, with the names that later equations give to their angles."""
    structure, loads = problem.structure, problem.frame.loads

    def draw(node: str, lang: str, signs: Signs) -> Figure:
        angles, sign = slope_names(full, structure), {"N": signs.of("N")}
        return draw_joint(structure, node, loads, lang, problem.units, signs=sign, labels=problem.labels, angles=angles)

    free_joints = [node for node in pin_joints(structure) if node not in structure.supports]
    if is_truss(structure) and len(free_joints) <= _MOST_JOINTS_DRAWN:
        for node in free_joints:
            full.figure(partial(draw, node))


def _naming(problem: Problem, number: int) -> Naming:
    """Return the naming of a state. Small letters stand for derivatives by a redundant."""
    if number == 0:
        return Naming.of_state(0)
    return Naming(f"r_{{}}^{number}", f"m_R{{}}^{number}", f"n_{{}}^{number}", per=state_dimensions(problem)[number])


def _derivative_symbol(force: str, index: str) -> str:
    """Return the symbol of a force's derivative by a redundant. With no index, there is only one redundant."""
    if force == "N":
        return f"n^{index or 1}"
    return f"{force.lower()}_{index}" if index else force.lower()


def _write_forces(working: WorkedSolution, problem: Problem, segments: Sequence[Segment]) -> list[InternalForces]:
    """Write the internal forces in terms of the redundants, and return those of each state."""
    count = len(problem.frame.redundants)
    force = "M" if segments else "N"
    X, per_unit = "X_1" if count == 1 else "X_i", _derivative_symbol(force, "" if count == 1 else "i")
    formula = f"`{force} = {force}^0 + {'' if count == 1 else 'Σ '}{per_unit}·{X}`"
    symbols = {"from_loads": f"`{force}^0`", "derivative": f"`{per_unit} = ∂{force}/∂{X}`", "redundant": X}
    working.heading(Message("energy.forces_in_redundants", count=count))
    working.note(Message("energy.forces_in_redundants_intro", formula=formula, **symbols))
    states = []
    for number, solution in enumerate(problem.frame.force_method.states):
        bar_forces = state_bar_forces(working, problem, solution, _naming(problem, number))
        states.append(InternalForces(solution, segments, bar_forces))
    defer(working, partial(_derive_forces, problem, segments, states))
    return states


def _derive_forces(
    problem: Problem, segments: Sequence[Segment], states: Sequence[InternalForces], working: WorkedSolution
) -> None:
    all_cuts = []
    first_block = len(working.blocks)
    for number in range(len(states)):
        start = len(working.blocks)
        case = released_state(working, problem, number, _naming(problem, number))
        all_cuts.append(write_case(working, problem, case))
        if any(isinstance(block, Note) for block in working.blocks[start:]):  # A cantilever needs no equation here.
            title = Message("energy.under_redundant", number=number) if number else Message("energy.under_loads")
            working.blocks.insert(start, Note(title))
    factors = [term(1), *(Variable(f"X_{i}") for i in range(1, len(states)))]
    for segment in segments:
        side = keep_one_side(problem, segment, all_cuts)
        working.note(side.words)
        for kind in kinds_worth_writing(segment, *states):
            formula = in_numbers = ZERO
            for X, cuts, state in zip(factors, side.cuts, states, strict=True):
                formula += times_load(X, formula_on(segment, kind, cuts, state))
                in_numbers += times_load(X, state.polynomial(segment, kind).in_x())
            working.function(f"{SYMBOLS[kind]}(x)", formula, in_numbers, kind)
    leave_out_unused_resultants(working, first_block)


def _write_bar_table(
    working: WorkedSolution, problem: Problem, states: Sequence[InternalForces], shares: Shares
) -> None:
    defer(working, partial(write_sloping_lengths, problem, shares.in_bars))
    rows = []
    for share in shares.in_bars:
        rows.append([*bar_cells(working, problem, share), *(state.bar_force(share.member) for state in states)])
    if rows:
        derivatives = [f"`n^{i} = ∂N/∂X_{i}`" for i in range(1, len(states))]
        working.table([*bar_headings(problem), f"`N^0` ({problem.units.force})", *derivatives], rows)


def _introduction(integrals: Sequence[Shares]) -> Message:
    """Return the theorem, with the formulas of its coefficients. A single redundant needs no indices i and j."""
    is_single = len(integrals) == 1
    X = "X_1" if is_single else "X_i"

    def formula(product: Callable[[str], str]) -> str:
        return general_formula(integrals, lambda M, EI: f"{product(M)}/{EI}", for_bars=f"{product('N')}·L/EA")

    theorem = general_formula(integrals, lambda M, EI: f"({M}/{EI})·(∂{M}/∂{X})", for_bars=f"N·(∂N/∂{X})·L/EA")
    if is_single:
        from_loads = "Delta_10 = " + formula(lambda M: f"{M}^0·{_derivative_symbol(M, '')}")
        from_redundants = "delta_11 = " + formula(lambda M: "(n^1)²" if M == "N" else f"{M.lower()}²")
    else:
        from_loads = "Delta_i0 = " + formula(lambda M: f"{M}^0·{_derivative_symbol(M, 'i')}")
        from_redundants = "delta_ij = " + formula(
            lambda M: f"{_derivative_symbol(M, 'i')}·{_derivative_symbol(M, 'j')}"
        )
    return Message(
        "energy.menabrea_intro",
        count=len(integrals),
        formula=f"`∂U/∂{X} = {theorem} = 0`",
        from_loads=f"`{from_loads}`",
        from_redundants=f"`{from_redundants}`",
    )


def _note_idle_segments(segments: Sequence[Segment], states: Sequence[InternalForces], full: WorkedSolution) -> None:
    """Name the segments that no redundant stresses."""
    idle = []
    for segment in segments:
        if all(state.polynomial(segment, kind).is_zero for state in states[1:] for kind in segment.kinds):
            idle.append(segment.name)
    if idle:
        full.note(Message("energy.idle_segments", segments=idle))


def _write_coefficient(working: WorkedSolution, problem: Problem, i: int, j: int, shares: Shares) -> StepValue:
    """Write δij, or Δj0 if i is 0."""
    integral = integral_by_powers(working, problem, shares) + integral_mistakes(working, problem, shares.in_members)
    per = state_dimensions(problem)
    dimension = MOMENT / per[i] / per[j]
    symbol = f"delta_{i}{j}" if i else f"Delta_{j}0"
    if problem.missing_stiffnesses:
        # The step is then the coefficient times the stiffness that cancels, which no query asks for.
        return working.step(symbol, integral, dimension * STIFFNESS_KEYS[problem.missing_stiffnesses[0].stiffness])
    query = Query("delta", i, j) if i else Query("Delta", j)
    step = working.step(symbol, integral, dimension, query=query, unit="rad" if dimension == NUMBER else None)
    if i:
        working.also_answers(step, Query("delta", j, i))
    return step


def _set_up_coefficient(problem: Problem, step: StepValue, shares: Shares, full: WorkedSolution) -> None:
    """Print a coefficient as its integrals. If they are long, each gets a line of its own before their sum."""
    in_beams = [share for share in shares.in_beams if not share.is_zero]
    set_ups = [set_up_share(share, 1 / share.stiffness(full, problem)) for share in in_beams]
    if len(set_ups) > 1 and sum(map(_product_count, in_beams)) > _MOST_PRODUCTS_ON_A_LINE:
        whole = full.blocks.pop(full.blocks.index(full.steps[step.id]))
        for index, share in enumerate(in_beams):
            symbol = f"{step.symbol}^{share.segment.name}"
            if problem.missing_stiffnesses:
                symbol = f"{problem.missing_stiffnesses[0].stiffness}·{symbol}"
            part = full.step(symbol, set_ups[index].in_numbers, full.steps[step.id].dimension)
            print_as(full, part, set_ups[index])
            set_ups[index] = SetUp(part, part)
        full.blocks.append(whole)
    others = total(bar_in_letters(full, problem, share) for share in shares.in_bars if bar_product(share))
    others += spring_work(full, problem, shares)
    print_as(full, step, added([*set_ups, SetUp(others, others)]))


def _print_times_stiffness(problem: Problem, coefficient: StepValue, full: WorkedSolution) -> None:
    """Print a coefficient as EI·δ. That product has a unit, although the stiffness is not given."""
    step = full.steps[coefficient.id]
    symbol = f"{problem.missing_stiffnesses[0].stiffness}·{step.symbol}"
    leave_unprinted(full, coefficient)
    print_with(full, coefficient, symbol)
    product = full.step(symbol, full.value(coefficient), step.dimension)
    if step.set_up is not None:
        print_as(full, product, step.set_up)


def _product_count(share: Share) -> int:
    """Return the number of terms that a share has once its two polynomials are multiplied out."""
    return prod(sum(not each.is_zero for each in polynomial.coefficients) for polynomial in share.polynomials)
