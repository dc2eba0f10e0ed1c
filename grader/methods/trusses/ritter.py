"""The method of sections: a cut through three bars, and for each an equation in which it is the only unknown."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grader.figures import CutLine, Figure, Pole, draw_free_body, draw_structure
from grader.mechanics import Point, Structure
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import Term, call, measure, term, total, with_mistake
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute, rounded, sense_of
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import (
    Action,
    applied_actions,
    between,
    sum_moments,
    sum_x,
    sum_y,
    without_zeros,
)
from grader.methods.equilibrium.reactions import reactions
from grader.methods.trusses.bars import (
    along,
    bar_action,
    cross,
    determinate_truss,
    say_states,
    slope_angle,
    slope_marks,
    unknown_force,
)
from grader.methods.trusses.cuts import Moments, Projection, RitterCut, best_cut, cut_through, isolating
from grader.notation.dimension import LENGTH

POLE = "Ω"  # This names a pole that is not a joint.


def ritter(working: WorkedSolution, problem: Problem) -> None:
    """Find the force of each bar that is asked, by as few cuts as will do."""
    structure = determinate_truss(problem)
    wanted = [query.where for query in problem.asked if query.function == "N" and query.arguments]
    if not wanted:
        raise Unsuitable(Message("trusses.no_bar_asked"))
    if _asked_supports(problem):
        reactions(working, problem)
    for bar in wanted:
        if working.found(Query("N", bar)) is None:
            own_cut = cut_through(structure, problem.cuts.get(bar, ()))
            _write_cut(working, problem, own_cut or cut_for(structure, bar, wanted), wanted)


def cut_for(structure: Structure, bar: str, wanted: Sequence[str] = ()) -> RitterCut:
    """Return the best cut for a bar, or raise Unsuitable if none isolates it."""
    cut = best_cut(structure, bar, wanted)
    if cut is None:
        raise Unsuitable(Message("trusses.no_cut", bar=bar))
    return cut


def _asked_supports(problem: Problem) -> list[str]:
    return [query.where for query in problem.asked if query.function in ("Rx", "Ry")]


def _kept_side(problem: Problem, cut: RitterCut) -> frozenset[str]:
    """Keep a part with no support, which needs no reaction; or the part whose reaction is asked; or the smaller."""
    supports, asked = problem.structure.supports, _asked_supports(problem)
    return min(cut.sides, key=lambda side: (not side.isdisjoint(supports), side.isdisjoint(asked), len(side)))


def _write_cut(working: WorkedSolution, problem: Problem, cut: RitterCut, wanted: Sequence[str]) -> None:
    structure = problem.structure
    side = _kept_side(problem, cut)
    has_support = not side.isdisjoint(structure.supports)
    balanced = without_zeros(working, reactions(working, problem)) if has_support else []
    forces: dict[str, Term] = {}
    equations: dict[str, Moments | Projection] = {}
    for bar in cut.bars:
        if force := working.found(Query("N", bar)):
            forces[bar] = force
        elif set(problem.cuts.get(bar, cut.bars)) != set(cut.bars):
            continue  # The student found this bar by another cut.
        elif chosen := isolating(structure, cut, bar):
            equations[bar] = chosen
    to_find = [bar for bar in equations if bar in wanted]
    # In the first cut, bars that were not asked are found too, since they allow the check.
    is_first_cut = not any(step_id.startswith("N_") for step_id in working.steps)
    for_check = [bar for bar in equations if is_first_cut and bar not in wanted]

    kept_node = next(node for node in (*structure.supports, *structure.nodes) if node in side)
    working.heading(Message("trusses.cut", bars=list(cut.bars)))
    working.note(Message("trusses.keep_part" if has_support else "trusses.keep_free_part", node=kept_node))
    working.figure(partial(_draw_cut, problem, cut))
    poles = poles_of([equations[bar] for bar in to_find + for_check], side)
    working.set_up_figure(partial(_draw_part, working, problem, cut, kept_node, poles))
    actions = balanced if has_support else applied_actions(working, problem)
    outside = [action for action in actions if action.node in side]

    used_labels = []
    for bar in to_find + for_check:
        if bar in wanted or len(forces.keys() | equations.keys()) < len(cut.bars):
            working.heading(Message("trusses.force_in", bar=bar))
        elif bar == for_check[0]:
            working.heading(Message("trusses.check_by"))
            working.note(Message("trusses.check_by_intro", bars=for_check))
        defer(working, partial(_explain, problem, cut, bar, equations[bar]))
        forces[bar] = unknown_force(working, bar)
        label, from_outside = balance(working, structure, equations[bar], outside)
        from_bar = bar_term(working, structure, equations[bar], bar, side, forces[bar])
        working.solve(Equation(label, from_bar + from_outside))
        if bar in wanted:
            say_states(working, forces, [bar])
        used_labels.append(label)

    if len(forces) == len(cut.bars):
        acting = [_action_on_side(working, structure, bar, side, forces[bar]) for bar in cut.bars] + outside
        unused = [equation for equation in (sum_x(acting), sum_y(acting)) if equation.label not in used_labels]
        if unused:
            working.check_equilibrium(unused[0])


def _explain(problem: Problem, cut: RitterCut, bar: str, equation: Moments | Projection, full: WorkedSolution) -> None:
    """Say why the equation isolates the bar, where its pole is, and what lever arm a sloping bar has."""
    structure = problem.structure
    others = [name for name in cut.bars if name != bar]
    lines = [along(structure, name) for name in others]
    have_two_slopes = len(lines) == 2 and cross(*lines) and all(run for run, _ in lines)
    if isinstance(equation, Moments) and equation.node is None and have_two_slopes:
        _locate_pole(full, problem, others, equation.pole)
    else:
        full.note(reason_for(problem, cut, bar, equation))
    if isinstance(equation, Moments) and (end := _end_in_line_with(structure, bar, equation.pole)):
        x, y = between(equation.pole, structure.nodes[end])
        code = "trusses.slid_level" if x else "trusses.slid_plumb"
        arm = problem.length_words(absolute(x + y))
        full.note(Message(code, force=f"`{REAL.bar(bar)}`", node=end, pole=equation.node or POLE, arm=arm))


def _locate_pole(full: WorkedSolution, problem: Problem, bars: Sequence[str], pole: Point) -> None:
    """Find where two bars meet, from the gap between them at one joint and the difference of their slopes."""
    structure = problem.structure
    slopes = {}
    for bar in bars:
        run, rise = along(structure, bar)
        slopes[bar] = sense_of(run) * measure(rise) / measure(absolute(run))
    rising, other = sorted(bars, key=lambda bar: -full.float_value(slopes[bar]))
    closing = slopes[rising] - slopes[other]
    steeper = max(bars, key=lambda bar: abs(full.float_value(slopes[bar])))
    distances = {node: absolute(between(pole, structure.nodes[node])[0]) for node in structure.members[steeper].ends}
    joint = min(distances, key=lambda node: float(distances[node]))
    gap = distances[joint] * full.value(closing)
    full.note(Message("trusses.pole_by_slopes", bars=list(bars), pole=POLE, node=joint, gap=problem.length_words(gap)))
    origin = next(iter(structure.nodes))
    x, y = map(rounded, between(structure.nodes[origin], pole))
    remark = Message("trusses.pole_found", pole=POLE, x=x, y=y, unit=problem.units.length, node=origin)
    full.step("d", measure(gap) / closing, LENGTH, remark=remark)


def _end_in_line_with(structure: Structure, bar: str, pole: Point) -> str | None:
    """Return a sloping bar's end that is level or plumb with the pole. There, only one component has a moment."""
    if not all(along(structure, bar)):
        return None
    return next((end for end in structure.members[bar].ends if not all(between(pole, structure.nodes[end]))), None)


def reason_for(problem: Problem, cut: RitterCut, bar: str, equation: Moments | Projection) -> Message:
    """Return the sentence that says why this equation isolates the bar."""
    others = [name for name in cut.bars if name != bar]
    if isinstance(equation, Projection):
        return Message("trusses.project", bars=others, count=len(others))
    if equation.node is not None:
        return Message("trusses.pole_at_joint", bars=others, node=equation.node)
    origin = next(iter(problem.structure.nodes))
    x, y = map(rounded, between(problem.structure.nodes[origin], equation.pole))
    return Message("trusses.pole_outside", bars=others, pole=POLE, x=x, y=y, unit=problem.units.length, node=origin)


def balance(
    working: WorkedSolution, structure: Structure, equation: Moments | Projection, actions: Sequence[Action]
) -> Equation:
    """Return this equation of equilibrium, written for these actions."""
    if isinstance(equation, Moments):
        return sum_moments(actions, equation.pole, equation.node or POLE)
    run, rise = along(structure, equation.across)
    if not run or not rise:
        return sum_y(actions) if run else sum_x(actions)
    angle = slope_angle(working, structure, equation.across)
    slope_sign = sense_of(run * rise)
    across = (action.Fy * call("cos", angle) - action.Fx * slope_sign * call("sin", angle) for action in actions)
    return Equation("`ΣF_n = 0`", total(across))


def bar_term(
    working: WorkedSolution,
    structure: Structure,
    equation: Moments | Projection,
    bar: str,
    side: frozenset[str],
    force: Term,
) -> Term:
    """Return what a cut bar with this force adds to the equation of one side."""
    action = _action_on_side(working, structure, bar, side, force)
    if isinstance(equation, Moments) and (end := _end_in_line_with(structure, bar, equation.pole)):
        x, y = between(equation.pole, structure.nodes[end])
        moment = action._replace(point=structure.nodes[end]).moment_about(equation.pole)
        # The usual mistake gives that component's lever arm to the whole force.
        unit = _action_on_side(working, structure, bar, side, term(1))
        sense = sense_of(working.value(unit.Fy * x - unit.Fx * y))
        return with_mistake(moment, force * sense * absolute(x + y), Message("mistakes.lever_arm"))
    return balance(working, structure, equation, [action]).term


def _action_on_side(
    working: WorkedSolution, structure: Structure, bar: str, side: frozenset[str], force: Term
) -> Action:
    joint = next(node for node in structure.members[bar].ends if node in side)
    return bar_action(working, structure, bar, joint, force)


def poles_of(equations: Sequence[Moments | Projection], side: frozenset[str]) -> list[Pole]:
    """Return an annotation for each pole. A joint of the part that is shown already has its name."""
    distinct: list[Moments] = []
    for equation in equations:
        if isinstance(equation, Moments) and equation not in distinct:
            distinct.append(equation)
    return [Pole(pole, "" if node in side else node or POLE) for pole, node in distinct]


def _draw_cut(problem: Problem, cut: RitterCut, lang: str, _: Signs) -> Figure:
    return draw_structure(
        problem.structure,
        problem.frame.loads,
        lang,
        problem.units,
        labels=problem.labels,
        annotations=[CutLine(cut.bars)],
        omit=["axes"],
    )


def _draw_part(
    working: WorkedSolution,
    problem: Problem,
    cut: RitterCut,
    kept_node: str,
    poles: Sequence[Pole],
    lang: str,
    signs: Signs,
) -> Figure:
    [side] = [side for side in cut.sides if kept_node in side]
    return draw_free_body(
        problem.structure,
        problem.frame.loads,
        lang,
        problem.units,
        keep=kept_node,
        cuts=dict.fromkeys(cut.bars),
        signs={"N": signs.of("N")},
        labels=problem.labels,
        annotations=[*poles, *slope_marks(working, problem.structure, cut.bars, side)],
    )
