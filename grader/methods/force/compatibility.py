"""The force method's equations: Δi0 + Σ δij·Xj is the movement that the supports impose along Xi."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import combinations_with_replacement
from typing import TypeAlias

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.mechanics.solver.elimination import Relations
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import Equation, Equations, SetUp
from grader.methods.core.deferred import defer, print_as
from grader.methods.core.expressions import ZERO, StepValue, Term, term, total, with_mistake
from grader.methods.core.load_laws import polynomial_loads
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import DIMENSIONS, REACTION_DIRECTIONS, require_plane_bending
from grader.methods.equilibrium.supports import given_settlement
from grader.methods.force.by_integration import print_integrals, write_functions
from grader.methods.force.ordinates import write_ordinates
from grader.methods.force.states import in_one_paragraph, state_dimensions, write_degree, write_redundants, write_states
from grader.methods.force.strains import write_strain_terms
from grader.methods.force.superposition import Superposition
from grader.methods.virtual_work.integral.at_supports import settlement_work, spring_work
from grader.methods.virtual_work.integral.by_bars import bar_product, write_sloping_lengths
from grader.methods.virtual_work.integral.mistakes import integral_mistakes
from grader.methods.virtual_work.integral.product_table import tabulate_products
from grader.methods.virtual_work.integral.shares import SettlementShare, Shares, deforming_kinds, shares_in_numbers
from grader.methods.virtual_work.integral.sums import integral_by_powers, integral_by_table
from grader.notation.dimension import FORCE, MOMENT, NUMBER

MAX_DEGREE = 9

_Pair: TypeAlias = tuple[int, int]
"""The numbers of two states: (i, j) for δij, and (i, 0) for Δi0."""


def force_method(working: WorkedSolution, problem: Problem) -> None:
    """Solve an indeterminate structure for its redundants, and superpose the states."""
    require_plane_bending(problem)
    if not 0 < problem.frame.analysis.degree <= MAX_DEGREE:
        raise Unsuitable(Message("force.needs_redundants", limit=MAX_DEGREE))
    if problem.strains and problem.missing_stiffnesses:
        raise Unsuitable(Message("displacements.needs_stiffness"))
    write_degree(working, problem.structure)
    write_redundants(working, problem)
    reactions = write_states(working, problem)
    integrals = _integrals(problem)
    delta = _write_coefficients(working, problem, integrals)
    X = _solve_compatibility(working, problem, integrals, delta)
    Superposition(working, problem, reactions, X).write()


def unknown_redundants(working: WorkedSolution, problem: Problem) -> list[StepValue]:
    """Add X_1, X_2, and so on, as unknowns."""
    return [
        working.unknown(f"X_{i}", DIMENSIONS[force.kind], query=Query("X", i))
        for i, force in enumerate(problem.frame.redundants, 1)
    ]


def load_term(Delta: Term) -> Term:
    """Return Δi0 for the equation i. A student may move it to the other side without changing its sign."""
    return with_mistake(Delta, -Delta, Message("mistakes.redundant_sign"))


def with_inverted_ratio(gap: Term, Delta: Term, delta: Term, X: Term) -> Term:
    """Return the gap Δ10 + δ11·X1 of a single redundant, from which a student may get X1 = −δ11/Δ10."""
    return with_mistake(gap, delta + Delta * X, Message("mistakes.ratio_inverted"))


def redundant_term(i: int, j: int, delta: Term, X: Term) -> Term:
    """Return δij·Xj for the equation i. A student may keep only the term on the diagonal."""
    return delta * X if i == j else with_mistake(delta * X, ZERO, Message("mistakes.coupling_dropped"))


def _integrals(problem: Problem) -> dict[_Pair, Shares]:
    """Return the shares of each Δi0, and then of each δij on or above the diagonal."""
    states = problem.frame.force_method.states
    numbers = range(1, len(states))
    pairs = [(i, 0) for i in numbers] + list(combinations_with_replacement(numbers, 2))
    return {(i, j): shares_in_numbers(problem, states[j], states[i]) for i, j in pairs}


def _write_coefficients(
    working: WorkedSolution, problem: Problem, integrals: Mapping[_Pair, Shares]
) -> dict[_Pair, Term]:
    working.heading(Message("force.coefficients"))
    _explain_integrals(working, problem)
    integrated = {i: shares for (i, j), shares in integrals.items() if not j and polynomial_loads(problem)}
    if integrated:
        defer(working, partial(write_functions, problem, integrated))
    if problem.has_only_strains:
        integrals = {(i, j): shares for (i, j), shares in integrals.items() if j}
    if is_truss(problem.structure):
        defer(working, partial(write_sloping_lengths, problem, integrals[1, 1].in_bars))
        _write_bar_table(working, problem, integrals)
    else:
        from_table = {(i, j): shares for (i, j), shares in integrals.items() if j or not integrated}
        defer(working, partial(write_ordinates, problem, from_table))
    per = state_dimensions(problem)
    delta: dict[_Pair, Term] = {}
    written = {}
    for (i, j), shares in integrals.items():
        dimension = MOMENT / per[i] / per[j]
        is_from_table = j or not integrated
        if is_from_table:
            integral = integral_by_table(working, problem, shares, dimension)
        else:
            integral = integral_by_powers(working, problem, shares)
        symbol, query = (f"delta_{i}{j}", Query("delta", i, j)) if j else (f"Delta_{i}0", Query("Delta", i))
        is_whole = bool(j) or not problem.strains
        step = working.step(
            symbol if is_whole else f"{symbol}^P",
            integral + integral_mistakes(working, problem, shares.in_members),
            dimension,
            query=query if is_whole else None,
            unit="rad" if dimension == NUMBER else None,
        )
        delta[i, j] = delta[j, i] = step
        if is_from_table:
            written[step] = shares
        else:
            defer(working, partial(print_integrals, problem, step, shares))
        if j > i:
            working.also_answers(step, Query("delta", j, i))
    tabulate_products(working, problem, written)
    if is_truss(problem.structure):
        defer(working, partial(_print_column_totals, problem, written))
    if problem.strains:
        from_loads = {i: delta[i, j] for i, j in integrals if not j}
        delta |= {(i, 0): whole for i, whole in write_strain_terms(working, problem, from_loads).items()}
    return delta


def _print_column_totals(problem: Problem, integrals: Mapping[StepValue, Shares], full: WorkedSolution) -> None:
    """Print each coefficient from its column of the table of bars: the total over EA, or a sum for each EA."""
    for step, shares in integrals.items():
        by_stiffness: dict[float, tuple[Term, list[Num]]] = {}
        for share in shares.in_bars:
            if product := bar_product(share):
                EA = share.stiffness(full, problem)
                by_stiffness.setdefault(full.float_value(EA), (EA, []))[1].append(product)
        integral = ZERO
        for EA, products in by_stiffness.values():
            integral += (term(_column_total(products)) if len(by_stiffness) == 1 else total(products)) / EA
        integral += spring_work(full, problem, shares)
        print_as(full, step, SetUp(integral, integral))


def _column_total(products: Sequence[Num]) -> Num:
    """Add up the products, and leave no rounding error where they cancel."""
    added: Num = 0
    for product in products:
        added = difference(added, -product)
    return added


def _explain_integrals(working: WorkedSolution, problem: Problem) -> None:
    structure = problem.structure
    how = "by_bars" if is_truss(structure) else "by_products"
    if problem.strains:
        sentences = [Message(f"strains.{how}")]
        if problem.has_forces:
            sentences.append(Message(f"strains.loads_{how}"))
    else:
        sentences = [Message(f"force.{how}")]
    beams = [member for member in structure.members.values() if not member.bar]
    is_frame = len({float(y) for _, y in structure.nodes.values()}) > 1
    if is_frame and beams and not any(beam.EA for beam in beams):
        sentences.append(Message("force.axial_strain_neglected"))
    if is_truss(structure) and any(force.kind == "N" for force in problem.frame.redundants):
        sentences.append(Message("force.with_cut_bars"))
    if not is_truss(structure) and "N" in deforming_kinds(structure):
        sentences.append(Message("force.with_axial"))
    if any(support.spring for support in structure.supports.values()):
        sentences.append(Message("force.with_springs"))
    if problem.missing_stiffnesses:
        sentences.append(Message("force.cancels", figure="EA" if is_truss(structure) else "EI"))
    if len(problem.frame.redundants) > 1:
        sentences.append(Message("force.reciprocal"))
    working.note(in_one_paragraph(sentences))


def _write_bar_table(working: WorkedSolution, problem: Problem, integrals: Mapping[_Pair, Shares]) -> None:
    states = dict(enumerate(problem.frame.force_method.states))
    if problem.has_only_strains:
        del states[0]
    per = state_dimensions(problem)
    rows: dict[str, list[str | Term]] = {}
    for bar, axis in problem.frame.axes.items():
        rows[bar] = [bar, term(axis.length)]
        for i, state in states.items():
            N = working.step(f"N_{bar}^{i}", state.at("N", bar, 0), FORCE / per[i], kind="N", role="quiet")
            rows[bar].append(N)
    headings = [f"`N_{i}`" for i in states]
    totals: list[str | Term] = ["`Σ`", "", *("" for _ in states)]
    for pair, shares in integrals.items():
        totals.append(term(_column_total([bar_product(share) for share in shares.in_bars])))
        headings.append(f"`N_{min(pair)} N_{max(pair)} L`")
        for share in shares.in_bars:
            rows[share.member].append(term(bar_product(share)))
    caption = Message("force.bar_table", force=problem.units.force, length=problem.units.length)
    working.table([Message("force.bar"), "`L`", *headings], [*rows.values(), totals], caption)


def _solve_compatibility(
    working: WorkedSolution, problem: Problem, integrals: Mapping[_Pair, Shares], delta: Mapping[_Pair, Term]
) -> list[StepValue]:
    working.heading(Message("force.compatibility", count=len(problem.frame.redundants)))
    _explain_compatibility(working, problem, integrals)
    X = unknown_redundants(working, problem)
    equations = []
    relations = Relations()
    for i in range(1, len(X) + 1):
        gap = load_term(delta[i, 0]) if working.value(delta[i, 0]) else ZERO
        for j, unknown in enumerate(X, 1):
            if working.value(delta[i, j]):
                gap += redundant_term(i, j, delta[i, j], unknown)
        if len(X) == 1 and working.value(delta[1, 0]):
            gap = with_inverted_ratio(gap, delta[1, 0], delta[1, 1], X[0])
        gap -= _write_imposed_movement(working, problem, i, integrals[i, 0])
        equation = Equation(Message("force.along", number=i), gap)
        is_independent = relations.add(working.coefficients(equation)) is None
        if is_independent:
            equations.append(equation)
    if len(equations) < len(X):
        working.note(Message("force.bends_nothing"))
        equations += _axial_equations(working, problem, relations, X)
    working.solve(*equations)
    if len(X) == 1 and "c_1" not in working.steps and working.value(delta[1, 0]) and working.value(delta[1, 1]):
        defer(working, partial(_print_as_ratio, X[0], -(delta[1, 0] / delta[1, 1])))
    return X


def _print_as_ratio(X: StepValue, ratio: Term, full: WorkedSolution) -> None:
    """Print a single redundant as −Δ10/δ11, from which its formula in letters follows."""
    equations = full.blocks[-1]
    assert isinstance(equations, Equations)
    print_as(full, X, SetUp(ratio, X))
    full.blocks[-1] = equations._replace(unknowns=(full.steps[X.id],))


def _explain_compatibility(working: WorkedSolution, problem: Problem, integrals: Mapping[_Pair, Shares]) -> None:
    """Say what movement the real structure has along the redundants, once for each kind of release."""
    notes: list[Message] = []
    released = Counter(force.kind for force in problem.frame.redundants)
    for i, force in enumerate(problem.frame.redundants, 1):
        shares = integrals[i, 0]
        if _own_settlement(problem, i, shares):
            words = Message("force.compatibility_own_settlement", number=i, node=force.where)
        elif any(share.reaction for share in shares.at_settlements):
            words = Message("force.compatibility_settled")
        elif force.kind == "Rm":
            words = Message("force.compatibility_clamp", node=force.where)
        elif force.kind in REACTION_DIRECTIONS:
            words = Message("force.compatibility_intro", count=released["Rx"] + released["Ry"])
        elif force.kind == "M":
            words = Message("force.compatibility_hinge", count=released["M"])
        else:
            words = Message("force.compatibility_cut", count=released["N"] + released["V"])
        if words not in notes:
            notes.append(words)
    working.note(in_one_paragraph(notes))


def _own_settlement(problem: Problem, i: int, shares: Shares) -> SettlementShare | None:
    """Return the settlement of the support that Xi replaces, if Si works on no other."""
    worked_on = [share for share in shares.at_settlements if share.reaction]
    if len(worked_on) != 1:
        return None
    (share,) = worked_on
    kind, node, _ = problem.frame.redundants[i - 1]
    is_own = kind == f"R{share.direction}" and node == share.node
    return share if is_own and not problem.structure.supports[share.node].is_inclined else None


def _write_imposed_movement(working: WorkedSolution, problem: Problem, i: int, shares: Shares) -> Term:
    """Write the movement that the settlements impose along Xi, if there is one."""
    imposed = settlement_work(working, problem, shares)
    if imposed.is_zero:
        return ZERO
    dimension = MOMENT / state_dimensions(problem)[i]
    if own := _own_settlement(problem, i, shares):
        settlement = given_settlement(working, own.node, problem.structure.supports[own.node], own.direction)
        return working.step(settlement.symbol, imposed, dimension, id=f"c_{i}", role="quiet")
    return working.step(f"c_{i}", imposed, dimension, unit="rad" if dimension == NUMBER else None)


def _axial_equations(
    working: WorkedSolution, problem: Problem, compatibility: Relations, X: Sequence[StepValue]
) -> list[Equation]:
    """Return an equation for each combination of redundants that bends nothing, and that compatibility leaves free."""
    number_of = {working.column_of(unknown): i for i, unknown in enumerate(X, 1)}
    equations = []
    for free in compatibility.kernel(number_of, working.one).values():
        combination = {number_of[column]: size for column, size in free.items()}
        under_loads, *under_redundants = problem.frame.force_method.axial_products(combination)
        lengthening = term(under_loads)
        for coefficient, unknown in zip(under_redundants, X, strict=True):
            lengthening += coefficient * unknown
        equations.append(Equation(Message("force.axially"), lengthening))
    return equations
