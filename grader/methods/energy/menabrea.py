"""Menabrea's theorem: the redundants make the strain energy least, ∂U/∂X = 0."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement

from grader.figures import draw_structure, released
from grader.mechanics import Force, Solution
from grader.mechanics.arithmetic import difference
from grader.mechanics.elimination import Relations
from grader.mechanics.solution import REACTIONS
from grader.messages import Message
from grader.methods.blocks import Equation
from grader.methods.displacements.forces import Forces, laws_of, tabulated_bars, worth_writing
from grader.methods.displacements.laws import SYMBOLS, Stretch, in_x, stretches
from grader.methods.displacements.products import Case, over_members, springs
from grader.methods.displacements.shares import bar_cells, bar_headings, counted, over_bar, over_stretches, summed
from grader.methods.displacements.states import leaves_the_plane
from grader.methods.problem import Problem, Unsuitable
from grader.methods.query import Query
from grader.methods.sheet import Sheet, variable
from grader.methods.terms import ZERO, Term, slip, term, total
from grader.notation import Dimension
from grader.notation.dimension import FORCE, MOMENT, NUMBER
from grader.structures.members import FIGURES

MAX_DEGREE = 3


def menabrea(sheet: Sheet, problem: Problem) -> None:
    states = _states(problem)
    frame, pieces = problem.frame, stretches(problem, states)
    sizes = [_dimension(force.kind) for force in frame.redundants]
    sheet.heading(Message("energy.redundants"))
    sheet.note(Message("energy.redundants_intro", count=len(sizes)))
    structure, marks = released(frame.structure, frame.redundants)
    sheet.figure(
        lambda lang, _: draw_structure(structure, frame.loads, lang, problem.units, labels=problem.labels, marks=marks)
    )
    cases = _write_forces(sheet, problem, pieces, states, sizes)
    sheet.heading(Message("energy.menabrea"))
    sheet.note(Message("energy.menabrea_intro", formula=_formula(pieces, cases)))
    products = _write_products(sheet, problem, pieces, cases, sizes)
    unknowns = [sheet.unknown(f"X_{i}", size, query=Query("X", i)) for i, size in enumerate(sizes, 1)]
    equations = []
    for i in range(1, len(cases)):
        terms = [products[min(i, j), max(i, j)] * X for j, X in enumerate(unknowns, 1)]
        coupled = [t if j == i else slip(t, ZERO, Message("mistakes.coupling_dropped")) for j, t in enumerate(terms, 1)]
        equations.append(Equation(f"`∂U/∂X_{i} = 0`", products[0, i] + total(coupled)))
    sheet.solve(*equations)
    _superpose(sheet, problem, cases, unknowns)


def _states(problem: Problem) -> list[Solution]:
    frame = problem.frame
    if not frame.is_stable or not 0 < frame.analysis.degree <= MAX_DEGREE or any(map(leaves_the_plane, frame.loads)):
        raise Unsuitable(Message("energy.needs_redundants", limit=MAX_DEGREE))
    if any(support.move for support in frame.structure.supports.values()):
        raise Unsuitable(Message("displacements.supports_move"))
    method, numbers = frame.force_method, range(1, len(frame.redundants) + 1)
    rows = Relations()
    for i in numbers:
        if rows.add({j: method.delta(i, j) for j in numbers if method.delta(i, j)}) is not None:
            raise Unsuitable(Message("energy.stores_nothing"))
    return method.states


def _dimension(kind: str) -> Dimension:
    return MOMENT if kind in ("M", "Rm") else FORCE


def _write_forces(
    sheet: Sheet, problem: Problem, pieces: Sequence[Stretch], states: Sequence[Solution], sizes: Sequence[Dimension]
) -> list[Forces]:
    sheet.heading(Message("energy.forces_in_redundants"))
    sheet.note(Message("energy.forces_in_redundants_intro"))
    cases = []
    for i, state in enumerate(states):
        name, dimension = (f"n_{{}}^{i}", FORCE / sizes[i - 1]) if i else ("N_{}^0", FORCE)
        cases.append(Forces(state, laws_of(pieces, state), tabulated_bars(sheet, problem, state, name, dimension)))
    for piece in pieces:
        sheet.note(piece.words(problem))
        for kind in worth_writing(piece, *(case.laws for case in cases)):
            loaded, *slopes = (in_x(case.laws[piece.name, kind]) for case in cases)
            whole = loaded + total(slope * variable(f"X_{i}") for i, slope in enumerate(slopes, 1))
            sheet.function(f"{SYMBOLS[kind]}(x)", whole, kind=kind)
    if cases[0].bars:
        headings = [f"`N^0` ({problem.units.force})", *(f"`n^{i} = ∂N/∂X_{i}`" for i in range(1, len(cases)))]
        rows = [[*bar_cells(sheet, problem, bar), *(case.bars[bar] for case in cases)] for bar in cases[0].bars]
        sheet.table([*bar_headings(problem), *headings], rows)
    return cases


def _formula(pieces: Sequence[Stretch], cases: Sequence[Forces]) -> str:
    kinds = dict.fromkeys(pair for case in cases[1:] for pair in counted(pieces, case))
    terms = [f"({SYMBOLS[kind]}/{figure})·(∂{SYMBOLS[kind]}/∂X_i)" for kind, figure in kinds]
    return "`∂U/∂X_i = " + summed(terms, "N·(∂N/∂X_i)·L/EA" if cases[0].bars else "") + " = 0`"


def _write_products(
    sheet: Sheet, problem: Problem, pieces: Sequence[Stretch], cases: Sequence[Forces], sizes: Sequence[Dimension]
) -> dict[tuple[int, int], Term]:
    assert problem.frame_model is not None
    gaps, products = problem.frame_model.gaps, {}
    if gaps:
        sheet.note(Message("energy.cancels", figure=gaps[0].stiffness))
    for i, j in combinations_with_replacement(range(len(cases)), 2):
        if not j:
            continue
        first, second = cases[i], cases[j]
        shares = [(piece.member, over_stretches(sheet, problem, [piece], first, second)) for piece in pieces]
        shares += [
            (bar, over_bar(sheet, problem, bar, first, second))
            for bar in first.bars
            if sheet.value(first.bars[bar]) and sheet.value(second.bars[bar])
        ]
        whole = over_members([pair for pair in shares if not pair[1].is_zero])
        whole += springs(sheet, problem, Case(first.solution), Case(second.solution))
        dimension = MOMENT / sizes[j - 1] / sizes[i - 1] if i else MOMENT / sizes[j - 1]
        name, query = (f"delta_{i}{j}", Query("delta", i, j)) if i else (f"Delta_{j}0", Query("Delta", j))
        if gaps:
            products[i, j] = sheet.step(name, whole, dimension * FIGURES[gaps[0].stiffness])
        else:
            products[i, j] = sheet.step(
                name, whole, dimension, query=query, unit="rad" if dimension == NUMBER else None
            )
            if i:
                sheet.also_answers(products[i, j], Query("delta", j, i))
    return products


def _superpose(sheet: Sheet, problem: Problem, cases: Sequence[Forces], unknowns: Sequence[Term]) -> None:
    asked = [(query, force) for query in problem.asked if (force := _force(query))]
    if asked:
        sheet.heading(Message("energy.other_forces"))
        sheet.note(Message("energy.other_forces_intro"))
    for query, force in asked:
        values = [
            case.bars[force.where]
            if force.kind == "N" and force.where in case.bars
            else term(case.solution.force(force))
            for case in cases
        ]
        added = total(slope * X for slope, X in zip(values[1:], unknowns, strict=True))
        whole = values[0] + slip(added, ZERO, Message("mistakes.superposition_forgotten"))
        sheet.step(_name(problem, force), whole, _dimension(force.kind), query=query)


def _force(query: Query) -> Force | None:
    if query.function in ("Rx", "Ry", "Rm", "N") or (query.function in ("V", "M") and len(query.arguments) == 2):
        return Force(query.function, *query.arguments)  # type: ignore[arg-type]
    return None


def _name(problem: Problem, force: Force) -> str:
    kind, where, at = force
    if kind in REACTIONS:
        return f"M_R{where}" if kind == "Rm" else f"R_{where}{kind[1]}"
    member = problem.frame.structure.members[where]
    at_end = not difference(at, problem.frame.axes[where].length)
    return f"M_{member.end if at_end else member.start}" if kind == "M" and (at_end or not at) else f"{kind}_{where}"
