"""The parts that hang on one hinge: each gives an equation of moments about that hinge, and is drawn behind it."""

from __future__ import annotations

from collections import Counter
from functools import partial

from grader.figures import Arrow, Figure, draw_free_body
from grader.mechanics import Member, NodeLoad, Structure
from grader.mechanics.topology import Branch, Topology
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.problem import Problem
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution

_MOST_MEMBERS_NAMED = 3  # A larger part of the structure is named by one of its nodes.


def hinge_label(structure: Structure, hinge: str, part: Branch) -> Message:
    """Return the label of a part's equation of moments about its hinge."""
    return Message("methods.hinge", part=_part_words(structure, part), equation=f"`ΣM_{hinge} = 0`")


def _part_words(structure: Structure, part: Branch) -> Message:
    if 0 < len(part.members) <= _MOST_MEMBERS_NAMED:
        return Message("methods.part", members=sorted(part.members))
    supported = [node for node in structure.supports if node in part.nodes]
    return Message("methods.side", node=supported[0] if supported else min(part.nodes))


class HingedPartFigures:
    """Adds the free body of a part to a solution, when the equation of that part is about to be written."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        self._working = working
        self._problem = problem
        self._parts = [(hinge, part) for hinge, part in Topology(problem.structure).hinged_parts() if part.members]
        self._drawn_at: Counter[str] = Counter()
        self._is_on_a_part = False

    def introduce(self, equation: Equation) -> None:
        """Add the figure of the equation's part. Otherwise, say so if it returns to the whole structure."""
        for hinge, part in self._parts:
            if equation.label == hinge_label(self._problem.structure, hinge, part):
                primes = "′" * self._drawn_at[hinge]  # Each part takes its own force from the hinge.
                self._drawn_at[hinge] += 1
                words = _part_words(self._problem.structure, part)
                caption = Message("methods.hinged_part", part=words, node=hinge)
                self._working.set_up_figure(partial(draw_part, self._problem, hinge, part, f"F{primes}", 1), caption)
                self._is_on_a_part = True
                return
        if self._is_on_a_part:
            self._working.note(Message("methods.back_to_whole"))
            self._is_on_a_part = False


def _hinged_at(hinge: str, member: Member) -> Member:
    """Return the member with the hinge at its end, though the structure may give that hinge to its neighbour."""
    return member._replace(hinges=(*member.hinges, hinge)) if hinge in set(member.ends) - set(member.hinges) else member


def draw_part(problem: Problem, hinge: str, part: Branch, force: str, sense: int, lang: str, signs: Signs) -> Figure:
    """Draw a part with its loads, its reactions, and the two components of the force that its hinge passes to it."""
    nodes, members, supports = problem.structure
    isolated = Structure(
        {name: point for name, point in nodes.items() if name in part.nodes or name == hinge},
        {name: _hinged_at(hinge, member) for name, member in members.items() if name in part.members},
        {node: support for node, support in supports.items() if node in part.nodes},
    )
    loads = {}
    for index, load in enumerate(problem.frame.loads):
        if load.node in part.nodes if isinstance(load, NodeLoad) else load.member in part.members:
            loads[index] = load
    at_hinge = [Arrow(hinge, (0, sense), f"{force}_{{{hinge}y}}"), Arrow(hinge, (sense, 0), f"{force}_{{{hinge}x}}")]
    return draw_free_body(
        isolated,
        list(loads.values()),
        lang,
        problem.units,
        signs={"Rm": signs.of("Rm")},
        labels=problem.labels.for_part(list(loads), part.members),
        annotations=at_hinge,
        size=0.75,
    )
