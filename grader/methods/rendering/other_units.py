"""Converts the stages of a solution that are printed in units of their own, such as a section's in inches."""

from __future__ import annotations

from dataclasses import replace
from math import isclose

from grader.methods.core.blocks import Check, Function, Heading, SetUp, Step
from grader.methods.core.expressions import Constant, Term, with_dimension
from grader.methods.core.worked_solution import Block, WorkedSolution
from grader.notation import Dimension
from grader.structures import Units


class InOtherUnits:
    """`working` is the whole solution in the other `units`. Blocks are told apart by their identity."""

    def __init__(self, full: WorkedSolution, file_units: Units, units: Units) -> None:
        self.units = units
        self._file_units = file_units
        self.working = WorkedSolution(full.one)
        self.working.steps = full.steps
        self.working.values = {id: value * self._factor(full.steps[id].dimension) for id, value in full.values.items()}
        self._converted: dict[int, Block] = {}
        self._carried: dict[int, list[Step]] = {}
        self._convert_stages(full)

    @classmethod
    def of(cls, full: WorkedSolution, file_units: Units) -> InOtherUnits | None:
        """Return the conversion that a solution needs, if any of its stages has units of its own."""
        units = next((block.units for block in full.blocks if isinstance(block, Heading) and block.units), None)
        return None if units is None else cls(full, file_units, units)

    def converted(self, block: Block) -> Block | None:
        """Return a block in the other units, or None if it is printed in the file's."""
        return self._converted.get(id(block))

    def carried_into(self, heading: Block) -> list[Step]:
        """Return the results in the file's units that this stage is the first to use in the other ones."""
        return self._carried.get(id(heading), [])

    def _convert_stages(self, full: WorkedSolution) -> None:
        heading: Heading | None = None
        known: set[str] = set()  # The reader has seen these steps in the other units.
        for block in full.blocks:
            heading = block if isinstance(block, Heading) else heading
            converted = self._block(block) if heading and heading.units else None
            self.working.blocks.append(converted or block)
            if converted is None:
                continue
            self._converted[id(block)] = converted
            for step_id in sorted(_steps_printed_in(converted) - known):
                known.add(step_id)
                if self._factor(full.steps[step_id].dimension) != 1:
                    self._carried.setdefault(id(heading), []).append(full.steps[step_id])
            if isinstance(block, Step):
                known.add(block.id)

    def _factor(self, dimension: Dimension) -> float:
        return float(self._file_units.size(dimension) / self.units.size(dimension))

    def _block(self, block: Block) -> Block | None:
        if isinstance(block, Step):
            return self._step(block)
        if isinstance(block, Function):
            return block._replace(term=self._term(block.term), expanded=block.expanded and self._term(block.expanded))
        if isinstance(block, Check):
            return Check(block.equation._replace(term=self._term(block.equation.term)))
        return None

    def _step(self, step: Step) -> Step | None:
        """Convert a step, unless it holds a number whose unit is not known, so that its line would not add up."""
        if step.role == "given":
            return step._replace(term=None, unit=step.unit or self._file_units.text(step.dimension) or None)
        if step.role == "quiet" or step.term is None:
            return step._replace(term=None)
        set_up = step.set_up and SetUp(*(self._term(with_dimension(each, step.dimension)) for each in step.set_up))
        term = self._term(with_dimension(step.term, step.dimension))
        found = self.working.float_value(set_up.in_numbers if set_up else term)
        if not isclose(found, float(self.working.values[step.id]), rel_tol=1e-9):
            return None
        return step._replace(term=term, set_up=set_up)

    def _term(self, term: Term) -> Term:
        def converted(part: Term) -> Term | None:
            if not isinstance(part, Constant) or part.dimension is None or self._factor(part.dimension) == 1:
                return None
            return replace(part, number=float(part.number) * self._factor(part.dimension))

        return term.substituted(converted)


def _steps_printed_in(block: Block) -> set[str]:
    term = block.equation.term if isinstance(block, Check) else getattr(block, "term", None)
    return set() if term is None else term.step_ids()
