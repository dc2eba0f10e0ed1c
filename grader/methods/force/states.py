"""The degree, the redundants, and the released structure: S0 under the loads and each Si under Xi = 1."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, reduce
from typing import TypeAlias

from grader.mechanics import Force, Structure
from grader.mechanics.topology import is_truss, members_at
from grader.messages import Message
from grader.methods.core.blocks import Check, Note
from grader.methods.core.condensing import condense_stage, share_lines
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, Term, term
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import applied_actions
from grader.methods.equilibrium.section_forces import DIMENSIONS, REACTION_DIRECTIONS
from grader.methods.force.by_integration import CUTS_BY_STATE
from grader.methods.force.drawings import show_released, show_state
from grader.methods.force.end_ordinates import write_end_ordinates
from grader.methods.force.spans import simple_spans, write_span_by_span
from grader.methods.virtual_work.load_cases import released_state, write_case
from grader.notation import Dimension
from grader.notation.dimension import NUMBER

Reactions: TypeAlias = dict[Force, Term]

_IN_PLANE = {"x", "y", "rot"}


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
    working.heading(Message("force.released"))
    opening = Message("force.released_intro", count=len(problem.frame.redundants))
    working.note(in_one_paragraph([opening, *_definitions(problem)]))
    show_released(working, problem)
    condense_stage(working)


def name_redundants(working: WorkedSolution, problem: Problem) -> None:
    """Add the sentences that say what each Xi is."""
    working.note(in_one_paragraph(_definitions(problem)))


def _definitions(problem: Problem) -> list[Message]:
    sentences = []
    for number, force in enumerate(problem.frame.redundants, 1):
        code = "force.redundant"
        if force.kind not in REACTION_DIRECTIONS:
            code = "force.redundant_at_hinge" if force.kind == "M" else "force.redundant_at_cut"
        sentences.append(Message(code, number=number, what=described(problem, force)))
    return sentences


def in_one_paragraph(sentences: Sequence[Message]) -> Message:
    """Return one or more sentences as one message."""
    return reduce(lambda first, second: Message("force.sentences", first=first, second=second), sentences)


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


def write_states(working: WorkedSolution, problem: Problem) -> list[Reactions]:
    """Write the stages of S0 and of the unit states, and return the reactions of each state."""
    frame = problem.frame
    numbers = range(1, len(frame.redundants) + 1)
    index = 1 if len(numbers) == 1 else "i"
    working.heading(Message("strains.loaded_state" if problem.strains else "force.loaded_state"))
    if problem.has_forces:
        working.note(Message("force.loaded_state_intro", number=index))
    elif not problem.strains:
        working.note(Message("force.no_loads"))
    if problem.strains:
        working.note(Message("strains.released_is_free"))
    defer(working, partial(_define_couples, problem))
    reactions: list[Reactions] = [{}]
    if problem.has_forces:
        applied_actions(working, problem)  # The resultants are steps of this stage.
        reactions = [_write_state(working, problem, 0)]
        show_state(working, problem, 0)
    condense_stage(working)
    working.heading(Message("force.unit_states", count=len(numbers)))
    working.note(Message("force.unit_state", number=index))
    reactions += [_write_state(working, problem, number) for number in numbers]
    for number in numbers:
        show_state(working, problem, number)
    condense_stage(working)
    return reactions


def _define_couples(problem: Problem, full: WorkedSolution) -> None:
    """Name the couples of the fixed supports, which no figure of this method shows unless they are redundants."""
    clamped = [node for node, support in problem.structure.supports.items() if "rot" in support.restrained]
    if clamped:
        full.note(in_one_paragraph([Message("force.couple_is", node=node) for node in clamped]))


def _write_state(working: WorkedSolution, problem: Problem, number: int) -> Reactions:
    naming = Naming.of_state(number, per=state_dimensions(problem)[number])
    defer(working, partial(_derive_state, problem, number, naming))
    return _state_reactions(working, problem, number, naming)


def _derive_state(problem: Problem, number: int, naming: Naming, full: WorkedSolution) -> None:
    """Write the equations that give a state's reactions, and its bar forces or the ordinates of its diagram."""
    case = released_state(full, problem, number, naming)
    start = len(full.blocks)
    if spans := simple_spans(problem):
        by_spans = Message("force.span_by_span", left=spans[0].left, right=spans[0].right)
        full.note(by_spans if number == 0 else Message("force.spans_beside", number=number))
        cuts = write_span_by_span(full, problem, spans, case)
    else:
        cuts = write_case(full, problem, case, with_reactions=True)
        if number > 0 and full.blocks[start] == Note(Message("methods.case_reactions")):
            full.blocks[start] = Note(Message("force.reactions_of_state", number=number))
    earlier = full.stages.get(CUTS_BY_STATE) or {}
    full.stages.set(CUTS_BY_STATE, {**earlier, number: cuts})
    full.blocks[start:] = [block for block in full.blocks[start:] if not isinstance(block, Check)]
    if number == 0 or not spans:
        write_end_ordinates(full, problem, number, naming, cuts)
    share_lines(full, start)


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
