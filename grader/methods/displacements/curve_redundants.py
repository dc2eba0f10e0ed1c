"""An indeterminate beam by double integration: its reactions stay unknown in M, and its supports give them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from grader.figures import Figure, draw_free_body
from grader.mechanics import Num, Piece, Piecewise
from grader.mechanics.arithmetic import order
from grader.mechanics.polynomial import shifted
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, Term
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size, sense_of
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacements.curve_segments import collected
from grader.methods.equilibrium.actions import Action, applied_actions
from grader.methods.equilibrium.cut_forces import BEFORE, MemberCut, cuts_of, distributed_loads
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.equilibrium.reactions import equilibrium_equations, independent, unknown_reaction
from grader.methods.equilibrium.section_forces import Reaction, SectionForces
from grader.methods.statics.cuts import members_in_order
from grader.methods.statics.free_body import draw_kept_part
from grader.methods.statics.varying_loads import cut_loads, note_cut_laws, with_resultants, write_cut_load


class IndeterminateBeam(SectionForces):
    """A level beam whose forces across it and couples are found. What acts along it does not bend it."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        super().__init__(working, replace(problem, asked=[each for each in problem.asked if each.kind in ("V", "M")]))
        self.cuts: list[MemberCut] = []
        self._equilibrium: list[Equation] = []

    @property
    def has_unknowns(self) -> bool:
        """Say whether some reactions are still to be found. Two pins are indeterminate only along the beam."""
        return bool(self._equilibrium)

    def write_moments(self) -> None:
        """Write the equilibrium equations, and M on each segment in the reactions that those leave unknown."""
        working, problem = self.working, self.problem
        working.heading(Message("curve.unknown_reactions"))
        working.set_up_figure(self._draw_free_body)
        reactions = self._unknown_reactions()
        actions = [*reactions, *applied_actions(working, problem)]
        self._equilibrium = list(filter(working.unknowns_in, equilibrium_equations(problem.structure, actions)))
        count = len(set().union(*map(working.unknowns_in, self._equilibrium)))
        equations = len(independent(working, self._equilibrium))
        if count > equations:
            working.note(Message("curve.too_many_reactions", count=count - equations, unknowns=count, known=equations))
        else:
            self.solve([])

        working.heading(Message("curve.moments"))
        working.note(Message("curve.moments_intro"))
        side, distributed = self._side_to_keep(reactions), distributed_loads(working, problem)
        for member in members_in_order(problem.structure):
            self.cuts += cuts_of(problem, member, actions, distributed, side * sense_of(problem.frame.axes[member].cos))
        for number, cut in enumerate(self.cuts, 1):
            draw = partial(draw_kept_part, problem, cut, ("V", "M"), cut_loads(working, problem, cut), "")
            working.set_up_figure(draw, Message("statics.cut_number", number=number))
        for number, cut in enumerate(self.cuts, 1):
            self._write_moment(number, cut)

    def _draw_free_body(self, lang: str, signs: Signs) -> Figure:
        problem = self.problem
        return draw_free_body(
            problem.structure,
            problem.frame.loads,
            lang,
            problem.units,
            labels=problem.labels,
            names={("Rx", node): "" for node in problem.structure.supports},
            signs={"Rm": signs.of("Rm")},
        )

    def _unknown_reactions(self) -> list[Action]:
        structure = self.problem.structure
        supports = {
            node: each._replace(hold=each.hold - {"x"}, spring={way: k for way, k in each.spring.items() if way != "x"})
            for node, each in structure.supports.items()
        }
        return [unknown_reaction(self.working, structure._replace(supports=supports), node, REAL) for node in supports]

    def _side_to_keep(self, reactions: Sequence[Action]) -> int:
        """Return 1 to keep the left of every cut, or −1 for the right. The end with more reactions is left out."""
        abscissas = [float(x) for x, _ in self.problem.structure.nodes.values()]
        at_left, at_right = (
            sum(len((each.Fy + each.M).step_ids()) for each in reactions if float(each.point[0]) == end)
            for end in (min(abscissas), max(abscissas))
        )
        return -1 if at_left > at_right else 1

    def _write_moment(self, number: int, cut: MemberCut) -> None:
        working, problem = self.working, self.problem
        first, last = problem.structure.members[cut.member].ends
        kept, limits = first if cut.side == BEFORE else last, problem.lengths(start=cut.start, end=cut.end)
        working.note(Message("statics.stretch", number=number, member=cut.member, origin=first, kept=kept, **limits))
        varying = cut_loads(working, problem, cut)
        for load in varying:
            write_cut_load(working, cut, load)
        moment = cut.forces["M"].in_x()
        if not note_cut_laws(working, problem, cut) and len(varying) == 1:
            moment = with_resultants(working, cut, "M", varying[0])
        by_powers = ForcePolynomial.from_coefficients(collected(working, each) for each in cut.forces["M"].coefficients)
        working.function(f"M_{number}(x)", moment, by_powers.in_x(), "M")

    def solve(self, conditions: Sequence[Equation]) -> None:
        """Find the constants and the reactions, a few equations at a time, and check with one that is left."""
        working = self.working
        while any(map(working.unknowns_in, [*conditions, *self._equilibrium])):
            chosen = next(filter(self._is_solvable, self._groups(conditions)), None)
            if chosen is None:
                raise Unsuitable(Message("curve.needs_straight_beam"))
            working.solve(*chosen)
            self._equilibrium = [each for each in self._equilibrium if each not in chosen]
        if self._equilibrium:
            working.check_equilibrium(self._equilibrium[-1])
            self._equilibrium = []
        for number, force in enumerate(self.problem.frame.redundants, 1):
            if reaction := working.found(Query(force.kind, force.where)):
                working.also_answers(reaction, Query("X", number))

    def _groups(self, conditions: Sequence[Equation]) -> Iterator[list[Equation]]:
        """Yield the sets of equations that one would try to solve, the simplest first."""
        of_curve = list(filter(self.working.unknowns_in, conditions))
        of_balance = list(filter(self.working.unknowns_in, self._equilibrium))
        groups = [[each] for each in (*of_curve, *of_balance)]
        groups += [of_curve, *([*of_curve, each] for each in of_balance), [*of_curve, *of_balance]]
        return (independent(self.working, group) for group in groups)

    def _is_solvable(self, group: Sequence[Equation]) -> bool:
        return 0 < len(group) == len(set().union(*map(self.working.unknowns_in, group)))

    def write_asked_forces(self) -> None:
        if self.asked_forces():
            self.working.heading(Message("statics.values"))
            self.answer_asked()

    def diagram(self, kind: str, member: str) -> Piecewise:
        pieces = []
        for cut in self.cuts:
            if cut.member == member:
                in_x = tuple(map(self.working.value, cut.forces[kind].coefficients))
                pieces.append(Piece(cut.start, cut.end, shifted(in_x, cut.start)))
        size = largest_size(each for piece in pieces for each in piece.coefficients)
        return Piecewise(tuple(pieces), 0.0 if self.problem.is_in_letters else 1e-10 * size)

    def force_at(self, kind: str, member: str, s: Num, *, before: bool) -> Term:
        own, length = [cut for cut in self.cuts if cut.member == member], self.problem.frame.axes[member].length
        return next((cut for cut in own if order(s, cut.end, length) < int(before)), own[-1]).at(kind, s)

    def reaction(self, kind: Reaction, node: str) -> Term:
        return self.working.found(Query(kind, node)) or ZERO
