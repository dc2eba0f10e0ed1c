"""The final diagrams of the displacement method, whose inner values follow from each member's end forces."""

from __future__ import annotations

from grader.figures import Figure
from grader.mechanics import Num, PointLoad, polynomial
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.expressions import StepValue, Term
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.peaks import InnerPeak
from grader.methods.equilibrium.section_forces import DIMENSIONS, Kind, SectionForces, draw_forces
from grader.notation.dimension import MOMENT

_VISIBLE_SHARE = 0.01  # A peak is worked out if it passes this share of its member's larger end moment.


class DerivedDiagrams(SectionForces):
    """Works out the values that a diagram shows inside a member, where other methods read them on it."""

    diagrams_intro = Message("stiffness.diagram_signs")

    def _write_other_peaks(self, full: WorkedSolution) -> None:
        """Derive the moment under each point load too, since the diagram gives its value."""
        if not is_truss(self.problem.structure):
            full.note(self.diagrams_intro)
        for load in self.problem.frame.loads:
            if isinstance(load, PointLoad) and not load.M and self.problem.node_at(load.member, load.at) is None:
                _, across = self.problem.frame.axes[load.member].local(load.Fx, load.Fy)
                if across:
                    self._moment_inside(full, load.member, load.at, "stiffness.under_load")
        super()._write_other_peaks(full)

    def _moment_inside(self, full: WorkedSolution, member: str, s: Num, code: str) -> StepValue:
        """Return the step for the bending moment at s, and write it if it is new."""
        step_id = f"moment on {member} at {float(s):.9g}"
        if step_id in full.steps:
            return full.value_of(step_id)
        remark = self._place_words(code, member, s)
        return full.found(Query("M", member, s)) or full.step(
            f"M_s^{member}", self.force_at("M", member, s, before=False), MOMENT, id=step_id, kind="M", remark=remark
        )

    def _read_on_diagram(self, full: WorkedSolution, kind: str, peak: InnerPeak) -> Term:
        """A peak starts from the member's end forces, which the reader already has."""
        member, s = peak.member, peak.piece.start
        force = self.force_at(kind, member, s, before=False)
        if not s:
            return force
        if kind == "M":
            return self._moment_inside(full, member, s, "statics.just_after")
        remark = self._place_words("statics.just_after", member, s)
        return full.step(f"{kind}_s^{member}", force, DIMENSIONS[kind], kind=kind, remark=remark)

    def _place_words(self, code: str, member: str, s: Num) -> Message:
        return Message(code, node=self.problem.structure.members[member].start, **self.problem.lengths(at=s))

    def unwritten_peaks(self) -> list[InnerPeak]:
        """Leave out a peak that is too small to see on its member's diagram."""
        return [peak for peak in super().unwritten_peaks() if self._is_visible(peak)]

    def _is_visible(self, peak: InnerPeak) -> bool:
        moment, piece = self.diagram("M", peak.member), peak.piece
        coefficients, length = tuple(map(float, piece.coefficients)), float(piece.end - piece.start)
        x, *_ = polynomial.crossings(polynomial.derivative(coefficients), length, way=-peak.sense)
        height = sum(coefficient * float(x) ** power for power, coefficient in enumerate(coefficients))
        at_ends = max(abs(float(moment.at(0))), abs(float(moment.before(moment.length))))
        return abs(height) > _VISIBLE_SHARE * at_ends

    def draw(self, kind: Kind, lang: str, signs: Signs) -> Figure:
        """Name the bending moment in words where M is an applied couple."""
        couple, units = self.working.steps.get("M"), self.problem.units
        if kind != "M" or couple is None or couple.role != "given":
            return super().draw(kind, lang, signs)
        title = Message("stiffness.bending_moment").text(lang)
        if isinstance(self.working.one, float):  # Formulas have no unit.
            title += f" ({units.force}·{units.length})"
        return draw_forces(self.problem, kind, self.diagram, title, lang, signs)
