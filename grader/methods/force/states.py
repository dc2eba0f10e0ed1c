"""The degree, the redundants, and the released structure: S0 under the loads and each Si under Xi = 1."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TypeAlias

from grader.figures import Annotation, Figure, draw_bar_forces, draw_structure, released_structure
from grader.mechanics import Force, Solution, Structure
from grader.mechanics.released import release
from grader.mechanics.topology import is_truss, members_at
from grader.messages import Message
from grader.methods.core.condensing import condense_stage
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, Term, term
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import applied_actions
from grader.methods.equilibrium.section_forces import DIMENSIONS, REACTION_DIRECTIONS, Kind, draw_forces
from grader.methods.force.spans import simple_spans, write_span_by_span
from grader.methods.virtual_work.integral.shares import deforming_kinds
from grader.methods.virtual_work.load_cases import released_state, write_case
from grader.notation import Dimension
from grader.notation.dimension import NUMBER

Reactions: TypeAlias = dict[Force, Term]

_IN_PLANE = {"x", "y", "rot"}
_DIAGRAMS: tuple[Kind, ...] = ("M", "N", "V")


def state_dimensions(problem: Problem) -> list[Dimension]:
    """Return what the forces of each state are counted per: a plain number for S0, and the dimension of Xi for Si."""
    return [NUMBER, *(DIMENSIONS[force.kind] for force in problem.frame.redundants)]


def write_degree(working: WorkedSolution, structure: Structure) -> None:
    """Write the stage that counts the degree of indeterminacy."""

    def count(symbol: str, number: int) -> Term:
        return working.step(symbol, working.one * number, NUMBER, role="quiet") if number else ZERO

    nodes, members, supports = structure
    working.heading(Message("force.degree"))
    link_count = sum(len(support.restrained & _IN_PLANE) for support in supports.values())
    links = count("l", link_count)
    clamped = {node for node, support in supports.items() if "rot" in support.restrained}
    if is_truss(structure) and not clamped:
        working.note(Message("force.count_truss", bars=len(members), links=link_count, joints=len(nodes)))
        degree = count("b", len(members)) + links - 2 * count("n", len(nodes))
    else:
        hinges = _hinge_count(structure, clamped)
        loops = len(members) - len(nodes) + 1
        working.note(Message("force.count_reactions", links=link_count))
        if loops:
            working.note(Message("force.count_loops", count=loops))
        if hinges:
            working.note(Message("force.count_hinges", count=hinges))
        degree = links - 3 + 3 * count("n_c", loops) - count("n_a", hinges)
    working.step("h", degree, NUMBER, query=Query("degree"))


def _hinge_count(structure: Structure, clamped: set[str]) -> int:
    """Count the moments that hinges release. Where every member is hinged to a free node, one follows from the rest."""
    count = 0
    for node, meeting in members_at(structure).items():
        hinged = [name for name in meeting if structure.members[name].is_hinged_at(node)]
        is_pin = len(hinged) == len(meeting) and node not in clamped
        count += len(hinged) - 1 if is_pin else len(hinged)
    return count


def write_redundants(working: WorkedSolution, problem: Problem) -> None:
    """Write the stage that names the redundants, and shows the released structure."""
    count = len(problem.frame.redundants)
    working.heading(Message("force.released"))
    working.note(Message("force.released_intro", count=count))
    name_redundants(working, problem)
    labels = [f"X_{i}" for i in range(1, count + 1)]
    working.figure(partial(_draw_released, problem, labels, with_loads=True))
    condense_stage(working)


def name_redundants(working: WorkedSolution, problem: Problem) -> None:
    """Add a sentence that says what each Xi is."""
    for number, force in enumerate(problem.frame.redundants, 1):
        working.note(Message("force.redundant", number=number, what=described(problem, force)))


def described(problem: Problem, force: Force) -> Message:
    """Return the words for a reaction or an internal force that is released."""
    kind, where, at = force
    if kind in REACTION_DIRECTIONS:
        return Message(f"force.release_{kind}", node=where)
    member = problem.structure.members[where]
    if member.bar:
        return Message("force.release_bar", member=where)
    if not at or at == problem.frame.axes[where].length:
        place = Message("force.at_node", node=member.end if at else member.start)
    else:
        place = Message("force.at_section", node=member.start, **problem.lengths(at=at))
    return Message(f"force.release_{kind}", member=where, place=place)


def _draw_released(
    problem: Problem,
    labels: Sequence[str],
    lang: str,
    _: Signs,
    *,
    with_loads: bool = False,
    further: Sequence[Annotation] = (),
) -> Figure:
    frame = problem.frame
    structure, annotations = released_structure(frame.structure, frame.redundants, labels)
    unsettled = {node: support._replace(move={}) for node, support in structure.supports.items()}
    return draw_structure(
        structure._replace(supports=unsettled),
        frame.loads if with_loads else (),
        lang,
        problem.units,
        labels=problem.labels if with_loads else problem.labels._replace(loads={}),
        annotations=[*annotations, *further],
        omit=("axes", "dimensions"),
    )


def show_under_unit_load(working: WorkedSolution, problem: Problem, load: Annotation) -> None:
    """Add a figure of the released structure under a unit load that is not a redundant."""
    no_labels = [""] * len(problem.frame.redundants)
    working.figure(partial(_draw_released, problem, no_labels, further=[load]))


def show_diagrams(working: WorkedSolution, problem: Problem, state: Solution, number: int | None = None) -> None:
    """Add the diagrams that enter Mohr's integral, for the state of this number or for a unit load."""
    counted = deforming_kinds(problem.structure)
    for kind in _DIAGRAMS:
        if kind in counted:
            title = kind.lower() if number is None else f"{kind}_{number}"
            if is_truss(problem.structure):
                working.figure(partial(_draw_released_truss, problem, state, title))
            else:
                working.figure(partial(draw_forces, problem, kind, state.diagram, title))


def _draw_released_truss(problem: Problem, state: Solution, title: str, lang: str, signs: Signs) -> Figure:
    """Draw a state's bar forces on the supports that are left."""
    structure = problem.structure
    supports = release(structure, problem.frame.redundants).structure.supports
    forces = {bar: state.at("N", bar, 0) for bar in structure.members}
    released = structure._replace(supports=supports)
    return draw_bar_forces(released, forces, lang, problem.units, sign=signs.of("N"), title=title)


def write_states(working: WorkedSolution, problem: Problem) -> list[Reactions]:
    """Write the stages of S0 and of the unit states, and return the reactions of each state."""
    frame = problem.frame
    working.heading(Message("force.loaded_state"))
    working.note(Message("force.loaded_state_intro" if frame.loads else "force.no_loads"))
    reactions = [_write_state(working, problem, 0) if frame.loads else {}]
    condense_stage(working)
    working.heading(Message("force.unit_states", count=len(frame.redundants)))
    working.note(Message("force.unit_state", number=1 if len(frame.redundants) == 1 else "i"))
    for number in range(1, len(frame.redundants) + 1):
        reactions.append(_write_state(working, problem, number))
    condense_stage(working)
    return reactions


def _write_state(working: WorkedSolution, problem: Problem, number: int) -> Reactions:
    """Write a state beside its diagrams, and then the equations that give its forces."""
    labels = [f"X_{i} = 1" if i == number else "" for i in range(1, len(problem.frame.redundants) + 1)]
    working.figure(partial(_draw_released, problem, labels, with_loads=number == 0), f"`S_{number}`")
    show_diagrams(working, problem, problem.frame.force_method.states[number], number)
    if number == 0:
        applied_actions(working, problem)  # The resultants are steps of this stage.
    naming = Naming.of_state(number, per=state_dimensions(problem)[number])

    def derive(full: WorkedSolution) -> None:
        case = released_state(full, problem, number, naming)
        if spans := simple_spans(problem):
            full.note(Message("force.span_by_span" if number == 0 else "force.spans_beside"))
            write_span_by_span(full, problem, spans, case)
        else:
            write_case(full, problem, case, with_reactions=True)

    defer(working, derive)
    return _state_reactions(working, problem, number, naming)


def _state_reactions(working: WorkedSolution, problem: Problem, number: int, naming: Naming) -> Reactions:
    """Return a quiet step for each reaction of a state. One that is a redundant is simply 0 or 1."""
    frame = problem.frame
    reactions = {}
    for node in frame.structure.supports:
        for kind in REACTION_DIRECTIONS:
            force = Force(kind, node)
            if force in frame.redundants:
                reactions[force] = term(1 if frame.redundants.index(force) + 1 == number else 0)
            elif value := frame.force_method.states[number].force(force):
                symbol = naming.reaction(kind, node)
                reactions[force] = working.step(symbol, value, naming.dimension(kind), kind=kind, role="quiet")
    return reactions
