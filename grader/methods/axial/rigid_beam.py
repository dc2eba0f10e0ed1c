"""A rigid beam on rods: equilibrium, the displaced position, and each rod's force–elongation law."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from grader.figures import Figure, draw_displaced_body, draw_free_body
from grader.messages import Message
from grader.methods.axial.after_forces import refuse_to_start_again
from grader.methods.axial.members import AxialMembers, elongation_symbol, state_of
from grader.methods.axial.rigid_body import RigidBody, rigid_body
from grader.methods.axial.rod_geometry import RodGeometry
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, StepValue, Term, Variable, total
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import Action, applied_actions, point_on, sum_moments, sum_x, sum_y
from grader.notation.dimension import FORCE, LENGTH, NUMBER


def rigid_beam(working: WorkedSolution, problem: Problem) -> None:
    """Write the rods' forces and the reactions, then the stresses and the movements that are asked."""
    refuse_to_start_again(working)
    _RigidBeamSolution(working, problem, rigid_body(problem)).write()


class _RigidBeamSolution:
    def __init__(self, working: WorkedSolution, problem: Problem, body: RigidBody) -> None:
        """Write the first stage, which isolates the body."""
        self._working, self._problem, self._body = working, problem, body
        self._points = problem.structure.nodes
        self._members = AxialMembers(working, problem, [rod.name for rod in body.rods])
        working.heading(Message("axial.body"))
        working.note(Message("axial.body_intro" if len(body.rods) > 1 else "axial.body_intro_one_rod"))
        working.set_up_figure(self._draw_free_body)
        self._applied = applied_actions(working, problem)
        self._geometry = RodGeometry(working, problem, body)
        self._forces = {rod.name: self._unknown(REAL.bar(rod.name), "N", rod.name) for rod in body.rods}
        self._pulls = [
            Action(self._points[rod.node], *self._geometry.components(rod, self._forces[rod.name])) for rod in body.rods
        ]

    def _unknown(self, symbol: str, kind: str, where: str) -> StepValue:
        return self._working.unknown(symbol, FORCE, query=Query(kind, where))

    def write(self) -> None:
        working, body = self._working, self._body
        if body.degree:
            self._write_indeterminate_forces()
        else:
            working.note(Message("axial.body_determinate"))
            for pole in [body.support] if body.is_pinned else [rod.node for rod in body.rods]:
                working.solve(self._moments(pole))
        if not self._problem.is_in_letters:
            states = [
                Message("axial.rod_state", member=name, state=state_of(working.float_value(force)))
                for name, force in self._forces.items()
            ]
            working.note(Message("axial.rod_states", states=states))
        self._write_reactions()
        self._members.write_stresses(self._forces)
        if self._members.needs_movements:
            self._write_movements(self._members.write_elongations(self._forces))

    def _moments(self, pole: str) -> Equation:
        if not self._body.is_pinned:
            return sum_moments([*self._pulls, *self._applied], self._points[pole], pole)
        label, of_loads = sum_moments(self._applied, self._points[pole], pole)
        of_rods = total(self._forces[rod.name] * self._geometry.arm(rod) for rod in self._body.rods)
        return Equation(label, of_rods + of_loads)

    def _write_indeterminate_forces(self) -> None:
        working, body, geometry = self._working, self._body, self._geometry
        if body.is_pinned:
            equations = [self._moments(body.support)]
            working.note(Message("axial.pinned_degree", node=body.support, rods=len(body.rods), degree=body.degree))
        else:
            equations = [sum_y([*self._pulls, *self._applied]), self._moments(body.rods[0].node)]
            working.note(Message("axial.hung_degree", rods=len(body.rods), degree=body.degree))

        working.heading(Message("axial.position"))
        self._introduce_position()
        followers = [rod for rod in body.rods if rod not in geometry.leading]
        letters = {rod.name: Variable(elongation_symbol(rod.name)) for rod in geometry.leading}
        for rod in followers:
            working.function(elongation_symbol(rod.name), geometry.following(rod, letters))

        self._members.write_flexibilities()
        working.heading(Message("axial.rod_forces"))
        working.note(Message("axial.rod_forces_intro"))
        elongations = {name: self._members.elongation_under(name, force) for name, force in self._forces.items()}
        for rod in followers:
            gap = elongations[rod.name] - geometry.following(rod, elongations)
            equations.append(Equation(Message("axial.compatibility"), gap))
        working.solve(*equations)

    def _introduce_position(self) -> None:
        body = self._body
        if not body.is_pinned:
            self._working.note(Message("axial.position_hung"))
        else:
            code = "axial.position_pinned" if self._has_similar_triangles() else "axial.position_any"
            self._working.note(Message(code, node=body.support))
        self._working.figure(self._draw_position, Message("axial.position_caption"))

    def _has_similar_triangles(self) -> bool:
        """Say whether the body is level and its rods upright, so that each rod's elongation is its node's movement."""
        is_level = len({float(self._points[node][1]) for node in self._body.nodes}) == 1
        return is_level and not any(rod.toward_anchor[0] for rod in self._body.rods)

    def _write_reactions(self) -> None:
        working, body, node = self._working, self._body, self._body.support
        asked = [query for query in self._problem.asked if query.function in ("Rx", "Ry")]
        actions = [*self._pulls, *self._applied]
        working.heading(Message("axial.body_reactions"))
        Rx = self._unknown(REAL.reaction("Rx", node), "Rx", node)
        Ry = self._unknown(REAL.reaction("Ry", node), "Ry", node) if body.is_pinned else ZERO
        actions.insert(0, Action(self._points[node], Rx, Ry))
        for reaction, balance in ((Rx, sum_x), (Ry, sum_y)):
            if not reaction.is_zero:
                working.solve(balance(actions))
        if body.is_pinned or body.degree:
            pole = body.rods[-1].node
            working.check_equilibrium(sum_moments(actions, self._points[pole], pole))
        else:
            working.check_equilibrium(sum_y(actions))
        for query in asked:
            pulls = [pull for rod, pull in zip(body.rods, self._pulls, strict=True) if rod.anchor == query.where]
            if pulls:
                force = total(pull.Fx if query.function == "Rx" else pull.Fy for pull in pulls)
                remark = Message("axial.at_anchor", node=query.where)
                working.step(REAL.reaction(query.function, query.where), force, FORCE, query=query, remark=remark)

    def _write_movements(self, elongations: Mapping[str, Term]) -> None:
        working, problem, body = self._working, self._problem, self._body
        asked = [query for query in problem.asked if query.function in ("ux", "uy", "rot")]
        asked = [query for query in asked if query.where in (body.nodes if query.s is None else body.members)]
        if not asked and not problem.asks_steps:
            return
        working.heading(Message("axial.body_movements"))
        if not body.degree:
            self._introduce_position()
        rotation = working.step(
            "θ", self._geometry.rotation(elongations), NUMBER, kind="rot", unit="rad", remark=Message("axial.rotation")
        )
        for query in asked:
            if query.function == "rot":
                working.also_answers(rotation, query)
                continue
            x, y = self._points[query.where] if query.s is None else point_on(problem, query.where, query.s)
            u, v = self._geometry.movement(x, y, rotation, elongations)
            letter, movement = ("u", u) if query.function == "ux" else ("v", v)
            remark = None if query.s is None else problem.place_words(query.where, query.s)
            symbol = f"{letter}_{query.where}"
            working.step(symbol, movement, LENGTH, query=query, unit=problem.movement_unit, remark=remark)

    def _draw_free_body(self, lang: str, signs: Signs) -> Figure:
        problem, body = self._problem, self._body
        draw = partial(draw_free_body, problem.structure, problem.frame.loads, lang, problem.units)
        cuts = dict.fromkeys(rod.name for rod in body.rods)
        return draw(keep=body.support, cuts=cuts, signs={"N": signs.of("N")}, labels=problem.labels)

    def _draw_position(self, lang: str, signs: Signs) -> Figure:
        problem, body = self._problem, self._body
        solution = problem.frame.solution
        moves = {
            node: (float(solution.displacement(node, "x")), float(solution.displacement(node, "y")))
            for node in body.nodes
        }
        names = {}
        for rod in body.rods:
            symbol = f"ΔL_{{{rod.name}}}"
            if not self._has_similar_triangles():
                names[rod.node] = f"{rod.node}′"
            else:
                names[rod.node] = symbol if float(solution.elongation(rod.name)) >= 0 else f"−{symbol}"
        return draw_displaced_body(problem.structure, moves, names, lang, problem.units)
