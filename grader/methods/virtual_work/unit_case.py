"""The equations of a unit load's case, unless the real forces already give its own. These are deferred steps."""

from __future__ import annotations

from grader.figures import formula_text, has_letters
from grader.mechanics import LineLoad, Num, Solution
from grader.messages import Message
from grader.methods.core.condensing import mark_as_repeats
from grader.methods.core.deferred import forget
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.virtual_work.asked_movements import AskedMovement
from grader.methods.virtual_work.load_cases import under_unit_load, write_case
from grader.notation.dimension import MOMENT


def write_unit_case(
    working: WorkedSolution, problem: Problem, movement: AskedMovement, solution: Solution
) -> list[MemberCut]:
    """Write how the forces under a movement's unit load are found, and return the beams' cuts, if any."""
    size = _multiple_of_unit_load(problem, movement)
    if size is None:
        case = under_unit_load(problem, solution, movement.naming, movement.unit_load(problem))
        return write_case(working, problem, case)
    unit = problem.units.text(MOMENT / movement.dimension)
    if has_letters(size):
        working.note(Message("displacements.proportional", size=f"`{formula_text(size)}`", unit=""))
    else:
        working.note(Message("displacements.proportional", size=rounded(size), unit=unit))
    for bar, member in problem.structure.members.items():
        if member.bar and (real := working.found(Query("N", bar))):
            symbol = movement.naming.bar(bar)
            forget(working, symbol)
            step = working.step(symbol, real / size, movement.naming.dimension("N"), kind="N")
            mark_as_repeats(working, [step.id])
    return []


def _multiple_of_unit_load(problem: Problem, movement: AskedMovement) -> Num | None:
    """Return the size of the only load, if it stands where the unit load does and no reaction does work."""
    load = problem.basic_loads.get(0)
    if len(problem.frame.loads) != 1 or load is None or isinstance(load, LineLoad):
        return None
    if any(support.move or support.spring for support in problem.structure.supports.values()):
        return None
    sizes = load.sizes()
    if list(sizes) != [movement.component]:
        return None
    if load.with_only(**{movement.component: movement.sense * problem.one}) != movement.unit_load(problem):
        return None
    return movement.sense * sizes[movement.component]
