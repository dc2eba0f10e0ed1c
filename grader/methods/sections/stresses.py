"""Normal stresses under N, My and Mz: at a point, at their extremes, on the neutral axis, and against their limits."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from grader.figures import Figure
from grader.mechanics import Point, Polygon, Ring
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import Compared, Note
from grader.methods.core.deferred import defer, leave_unprinted, print_formula, print_with, print_without
from grader.methods.core.expressions import (
    PI,
    ZERO,
    Negative,
    StepValue,
    Term,
    Variable,
    call,
    described,
    either,
    term,
    with_dimension,
    with_mistake,
)
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.axes import AXES, OTHER_AXIS
from grader.methods.sections.data import as_written, show_conversions, write_beam_forces
from grader.methods.sections.drawings import extreme_points, stress_figure, write_slope
from grader.methods.sections.properties import model_of, properties
from grader.methods.sections.strength import state_words, write_strength_check
from grader.methods.sections.unsymmetrical import write_slopes
from grader.notation.dimension import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from grader.structures import Field
from grader.structures.cross_section import ACTION_KEYS


def stresses(working: WorkedSolution, problem: Problem) -> None:
    """Write the stresses that are asked, the extreme ones and the neutral axis, and check any allowable stress."""
    model = model_of(problem)
    if not (model.stress.N or model.stress.My or model.stress.Mz):
        raise Unsuitable(Message("sections.needs_actions"))
    fields = model.fields["actions"].keyed(ACTION_KEYS)
    write_beam_forces(working, problem, [field for key, field in fields.items() if key in ("N", "My", "Mz")])
    section = _StressedSection(working, problem, fields)
    working.compare_with_solver(section.compared_actions)
    section.write_asked_points()
    largest, smallest = section.write_extremes()
    if model.stress.My or model.stress.Mz:
        section.write_neutral_axis()
    section.write_figure()
    if "allowable" in problem.options:
        write_strength_check(working, problem, largest, smallest)
    section.print_in_beam_moment()


class _Bending(NamedTuple):
    """The moment that makes the stress vary along one coordinate: My along z, or Mz along y."""

    M: Term
    I: Term
    eccentricity: Term  # The axial force acts so far from G, along that coordinate.


_NO_BENDING = _Bending(M=ZERO, I=term(1), eccentricity=ZERO)


class _StressedSection:
    """A section under its actions. Making one writes its properties, its actions and the formula of σ."""

    def __init__(self, working: WorkedSolution, problem: Problem, fields: Mapping[str, Field]) -> None:
        self._working = working
        self._problem = problem
        self._fields = fields
        self._stress = stress = model_of(problem).stress
        # Under an eccentric force alone, the formulas use the radii of gyration.
        self._is_only_eccentric = "at" in fields and "My" not in fields and "Mz" not in fields
        is_unsymmetrical = bool(stress.section.Iyz and (stress.My or stress.Mz))
        self._is_only_eccentric &= not is_unsymmetrical
        bent_about = [axis for axis, moment in (("y", stress.My), ("z", stress.Mz)) if moment]
        needed = [f"i{axis}" if self._is_only_eccentric else f"I{axis}" for axis in bent_about]
        if stress.N:
            needed.append("area")
        if is_unsymmetrical:
            needed += ["Iz", "Iy", "Iyz"]
        self._properties = properties(working, problem, needed)
        if problem.is_choosing_method and isinstance(stress.section, Polygon):
            self._properties.require_principal_axes()
        self._scale = self._properties.scale
        self._unit = self._scale.unit

        working.heading(Message("sections.actions"), self._problem.section_units)
        self._marked_points: dict[str, Point] = {}
        self._angle_symbol = ""
        note_at = len(working.blocks)
        self._N = working.step("N", self._action("N"), FORCE, kind="N") if stress.N else ZERO
        self._along = dict.fromkeys(AXES, _NO_BENDING)
        for axis in bent_about:
            self._along[OTHER_AXIS[axis]] = self._write_moment(about=axis)
        working.blocks.insert(note_at, Note(self._words_on_signs()))
        self._explain_axial_force(note_at)
        self._explain_projected_moments()
        self._show_slope()
        show_conversions(working, {LENGTH: self._unit, MOMENT: self._scale.moment_unit})
        if stress.N and problem.frame_model and "A" in problem.structure.nodes and Query("area") not in problem.asked:
            defer(
                working, partial(print_with, step=self._properties["area"], symbol="S", remark=Message("sections.area"))
            )
        working.heading(Message("sections.stresses"), self._problem.section_units)
        self._slopes: dict[str, Term] = {}  # Only an unsymmetrical section has these.
        if is_unsymmetrical:
            self._slopes = write_slopes(working, self._properties, self._along["z"].M, self._along["y"].M)
        else:
            working.note(Message("sections.stresses_intro" if not stress.section.Iyz else "composed.uniform_stress"))
        working.function("σ", self._stress_at(z=Variable("z"), y=Variable("y")), kind="sigma")

    def _show_slope(self) -> None:
        """Draw the section on its slope, if one angle resolves a beam's moment on both axes."""
        projected = self._beam_moment_in_Mz()
        step_ids = () if projected is None or self._along["z"].M.is_zero else projected.step_ids()
        angles = [step_id for step_id in step_ids if self._working.steps[step_id].unit == "deg"]
        if len(angles) == 1:
            write_slope(self._working, model_of(self._problem).section, self._working.value_of(angles[0]))

    def _beam_moment_in_Mz(self) -> Term | None:
        """Return what Mz is the opposite of, if that rests on a beam's moment, which is positive when it sags."""
        Mz = self._along["y"].M
        written = self._working.steps[Mz.id].term if isinstance(Mz, StepValue) else None
        if not isinstance(written, Negative):
            return None
        moments = {step_id for query, step_id in self._working.answering.items() if query.kind == "M"}
        return written.operand if moments & written.step_ids() else None

    @property
    def _is_bent_by_beam_alone(self) -> bool:
        return isinstance(self._beam_moment_in_Mz(), StepValue) and self._along["z"].M.is_zero

    def _words_on_signs(self) -> Message:
        if self._is_bent_by_beam_alone:
            return Message("sections.actions_from_beam")
        if self._beam_moment_in_Mz() is not None:
            return Message("sections.actions_from_leaning_beam")
        bent = [(OTHER_AXIS[axis], axis) for axis in reversed(AXES) if not self._along[axis].M.is_zero]
        signs = [Message("sections.moment_sign", moment=f"`M_{about}`", along=f"`{axis}`") for about, axis in bent]
        if not signs:
            return Message("sections.axial_only")
        return Message("sections.eccentric" if "at" in self._fields else "sections.actions_intro", signs=signs)

    def _queries_behind(self, action: Term) -> list[Query]:
        """Return the queries whose answers an action is written in."""
        written = self._working.steps[action.id].term if isinstance(action, StepValue) else None
        used = set() if written is None else written.step_ids()
        return [query for query, step_id in self._working.answering.items() if step_id in used]

    def _explain_axial_force(self, note_at: int) -> None:
        """If N is a member's constant axial force, say so, and that the largest moment marks the dangerous section."""
        working, N = self._working, self._N
        members = [query.where for query in self._queries_behind(N) if query.function == "N"]
        if not members or not isinstance(N, StepValue):
            return
        member, diagram = members[0], self._problem.frame.solution.diagram
        axial, bending = diagram("N", member), diagram("M", member)
        if any(difference(extreme.value, working.value(N)) for extreme in (axial.minimum(), axial.maximum())):
            return
        remark = Message("sections.axial_force_in", member=member)
        defer(working, partial(print_formula, step=N, formula=term(working.value(N))))
        defer(working, partial(print_with, step=N, remark=remark))
        largest = max(abs(float(extreme.value)) for extreme in (bending.minimum(), bending.maximum()))
        if self._is_bent_by_beam_alone and not difference(largest, abs(working.float_value(self._along["y"].M))):
            working.blocks.insert(note_at, Note(Message("sections.dangerous", member=member)))

    def _explain_projected_moments(self) -> None:
        """Say which side each component of a beam's moment stretches, since that gives its sign."""
        if self._beam_moment_in_Mz() is None or self._is_bent_by_beam_alone:
            return
        for axis, (M, _, _) in self._along.items():
            if isinstance(M, StepValue):
                side = f"`{axis}`\u00a0{'>' if self._working.float_value(M) > 0 else '<'}\u00a00"
                defer(self._working, partial(print_with, step=M, remark=Message("sections.stretches", side=side)))

    def print_in_beam_moment(self) -> None:
        """Print the beam's own moment in place of Mz, which is its opposite, so that the page has one sign for it."""
        Mz = self._along["y"].M
        if isinstance(Mz, StepValue) and self._is_bent_by_beam_alone:
            defer(self._working, partial(print_without, step=Mz))

    def _action(self, key: str) -> Term:
        if key not in self._fields:
            return ZERO
        written = as_written(self._working, self._problem, self._problem.scope.parse(self._fields[key].text()))
        return with_dimension(written, FORCE if key == "N" else MOMENT)

    def _write_moment(self, about: str) -> _Bending:
        working, problem = self._working, self._problem
        along = OTHER_AXIS[about]
        eccentricity = ZERO
        if "at" in self._fields:
            field = self._fields["at"].pair()[AXES.index(along)]
            offset = problem.datum(working, field, problem.scope.number(field, LENGTH, problem.queries))
            eccentricity = working.step(f"{along}_P", offset, LENGTH, unit=self._unit)
        M = working.step(
            f"M_{about}", self._action(f"M{about}") + self._N * eccentricity, MOMENT, unit=self._scale.moment_unit
        )
        return _Bending(M, self._properties[f"I{about}"], eccentricity)

    def compared_actions(self) -> list[Compared]:
        value = self._working.value
        return [
            Compared("N", value(self._N), self._stress.N),
            Compared("M_y", value(self._along["z"].M), self._stress.My),
            Compared("M_z", value(self._along["y"].M), self._stress.Mz),
        ]

    @property
    def _mean_stress(self) -> Term:
        if self._N.is_zero:
            return ZERO
        return with_mistake(self._N / self._properties["area"], 0, Message("mistakes.axial_left_out"))

    def _varies_along(self, axis: str) -> bool:
        return bool(self._working.value(self._slopes[axis])) if self._slopes else not self._along[axis].M.is_zero

    def _stress_at(self, z: Term = ZERO, y: Term = ZERO) -> Term:
        if self._slopes:
            return self._mean_stress + self._slopes["y"] * y + self._slopes["z"] * z
        (My, Iy, _), (Mz, Iz, _) = self._along["z"], self._along["y"]
        from_Mz = described(Mz * y / Iz, Message("mistakes.bending_term", axis="z"))
        from_My = described(My * z / Iy, Message("mistakes.bending_term", axis="y"))
        return self._mean_stress + from_Mz + from_My

    def _stress_at_point(self, name: str, point: Mapping[str, Term]) -> Term:
        """Write those of a point's coordinates that the stress depends on, and return the stress in them."""
        steps = {}
        for axis in AXES:
            if self._varies_along(axis):
                steps[axis] = self._working.step(f"{axis}_{name}", point[axis], LENGTH, unit=self._unit)
        return self._stress_at(**steps)

    def write_asked_points(self) -> None:
        for query in self._problem.asked:
            if query.function == "sigma":
                stress = self._stress_at_point("K", self._properties.point_from_centroid(query.numbers))
                step = self._working.step("σ_K", stress, STRESS, query=query, unit=self._scale.stress_unit)
                z, y = query.numbers
                self._marked_points[step.symbol.removeprefix("σ_")] = z, y

    def write_extremes(self) -> tuple[Term, Term]:
        """Write the largest stress and the smallest, with tension positive."""
        gz, gy = self._stress.gz, self._stress.gy
        section = self._properties.section
        if gz or gy:
            self._working.note(Message("sections.extremes"))
        # The stress from bending is the same at both extremes if there is none, or if the section is round.
        from_bending = None
        if not gz and not gy:
            from_bending = ZERO
        elif gz and gy and isinstance(section, Ring):
            resultant = call("sqrt", self._along["z"].M ** 2 + self._along["y"].M ** 2)
            M = self._working.step(
                "M", resultant, MOMENT, unit=self._scale.moment_unit, remark=Message("sections.round")
            )
            from_bending = M * self._properties.from_centroid("y", section.outer_radius) / self._along["y"].I

        def write(name: str, sense: int, query: Query) -> Term:
            if from_bending is None:
                stress = self._stress_at_point(name, self._properties.farthest(sense * gz, sense * gy))
                if self._slopes and isinstance(section, Polygon):
                    # A student's own second moments turn the neutral axis, so another corner may be their farthest.
                    corners = map(self._properties.point_from_centroid, section.corners)
                    at_corners = [self._stress_at(**corner) for corner in corners]
                    stress = either(stress, call("max" if sense > 0 else "min", *at_corners))
            else:
                stress = self._mean_stress + sense * from_bending
            value = self._working.float_value(stress)
            remark = state_words(value) if value else None
            return self._working.step(
                f"σ_{name}", stress, STRESS, query=query, unit=self._scale.stress_unit, remark=remark
            )

        return write("1", 1, Query("sigma_max")), write("2", -1, Query("sigma_min"))

    def write_neutral_axis(self) -> None:
        """Write where the neutral axis cuts z and y, and its angle if that is asked or is all that places it."""
        working = self._working
        asked = {query.function for query in self._problem.asked}
        is_through_centroid = self._N.is_zero
        is_asked = any(function.startswith("neutral_") for function in asked)
        if is_asked:
            working.heading(Message("sections.neutral_axis"), self._problem.section_units)
            working.note(self._words_on_neutral_axis())
        earlier_steps = set(working.steps)
        for axis in AXES:
            if self._varies_along(axis) and (not is_through_centroid or f"neutral_{axis}" in asked):
                self._write_intercept(axis)
        (My, Iy, _), (Mz, Iz, _) = self._along["z"], self._along["y"]
        if "neutral_angle" in asked or (is_through_centroid and all(map(self._varies_along, AXES))):
            angle = PI / 2
            if self._slopes and self._varies_along("y"):
                angle = call("atan", -(self._slopes["z"] / self._slopes["y"]))
            elif self._varies_along("y"):
                angle = call("atan", -(My * Iz / (Mz * Iy)))
                angle = with_mistake(angle, call("atan", -(My / Mz)), Message("mistakes.neutral_axis_along_moment"))
            remark = Message("sections.negative_angle" if working.float_value(angle) < 0 else "sections.angle")
            working.step("β", angle, NUMBER, query=Query("neutral_angle"), unit="deg", remark=remark)
            self._angle_symbol = "β" if is_asked else ""
        if not is_asked:  # A template may still ask for these steps by name.
            for step_id in working.steps.keys() - earlier_steps:
                defer(working, partial(leave_unprinted, step=working.value_of(step_id)))

    def _words_on_neutral_axis(self) -> Message:
        if self._slopes:
            return Message("sections.neutral_through_centroid" if self._N.is_zero else "sections.neutral_intro")
        is_biaxial = not any(bending.M.is_zero for bending in self._along.values())
        if self._N.is_zero:
            return Message("sections.neutral_sloping" if is_biaxial else "sections.neutral_through_centroid")
        return Message(
            "sections.neutral_eccentric" if self._is_only_eccentric and is_biaxial else "sections.neutral_intro"
        )

    def _write_intercept(self, axis: str) -> None:
        M, I, eccentricity = self._along[axis]
        if self._is_only_eccentric:
            intercept = -(self._properties[f"i{OTHER_AXIS[axis]}"] ** 2 / eccentricity)
        elif self._N.is_zero:
            intercept = ZERO
        elif self._slopes:
            intercept = -(self._N / (self._properties["area"] * self._slopes[axis]))
        else:
            intercept = -(self._N * I / (self._properties["area"] * M))
        self._working.step(f"{axis}_0", intercept, LENGTH, query=Query(f"neutral_{axis}"), unit=self._unit)

    def write_figure(self) -> None:
        """Draw the stress diagram beside the section, with the points at which the stress has been worked out."""

        def draw(lang: str, signs: Signs) -> Figure:
            points = extreme_points(self._stress) | self._marked_points
            scale, units = self._scale, self._problem.units
            return stress_figure(self._stress, points, scale, units, lang, signs.of("sigma"), self._angle_symbol)

        is_bent = self._stress.My or self._stress.Mz
        self._working.figure(draw, Message("sections.stress_caption") if is_bent else None)
