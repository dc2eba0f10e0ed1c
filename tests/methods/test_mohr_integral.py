"""Every way of presenting Mohr's integral gives the value that the solver integrates for itself."""

import pytest

from grader.mechanics import NodeLoad, mohr, strain_energy
from grader.methods.core.expressions import total
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.asked_movements import AskedMovement
from grader.methods.virtual_work.integral.as_energy import HALF, bar_energy, beam_energy, beam_shares_by_part
from grader.methods.virtual_work.integral.at_supports import spring_work
from grader.methods.virtual_work.integral.by_areas import by_areas
from grader.methods.virtual_work.integral.by_table import diagram_products
from grader.methods.virtual_work.integral.shares import shares_in_numbers
from grader.methods.virtual_work.integral.sums import integral_by_powers, integral_by_table
from grader.notation.dimension import LENGTH
from tests.support.determinate import BRACKET, random_frame, worked

TIED_BEAM = """
nodes: {A: [0, 0], C: [4, 0], B: [0, 3]}
members: {BC: {nodes: [B, C], type: bar, EA: 5000}, AC: {nodes: [A, C], EI: 900, EA: 8000}}
supports: {A: pin, B: pin}
loads: [{member: AC, qy: -2}]
"""
STRUCTURES = [*map(random_frame, range(12)), BRACKET, TIED_BEAM]
EACH_STRUCTURE = pytest.mark.parametrize("document", STRUCTURES, ids=range(len(STRUCTURES)))


def from_table(working, problem, shares):
    return integral_by_table(working, problem, shares, LENGTH)


def from_areas(working, problem, shares):
    products = diagram_products(working, problem, shares)
    in_springs = spring_work(working, problem, shares)
    movement = AskedMovement.of(Query("uy", "C"))
    return total(by_areas(working, problem, movement, each) for each in products) + in_springs


@EACH_STRUCTURE
def test_each_presentation_of_a_displacement_is_the_solvers_integral(document):
    _, problem = worked(document, "reactions")
    real, unit = problem.frame.solution, problem.frame.analysis.solve([NodeLoad("C", Fx=0.6, Fy=0.8)])
    shares = shares_in_numbers(problem, real, unit)
    for present in (integral_by_powers, from_table, from_areas):
        working = WorkedSolution()
        assert working.value(present(working, problem, shares)) == pytest.approx(mohr(real, unit).total), present


@EACH_STRUCTURE
def test_a_load_case_with_itself_gives_the_solvers_energy(document):
    _, problem = worked(document, "reactions")
    working, real = WorkedSolution(), problem.frame.solution
    shares = shares_in_numbers(problem, real, real)
    energy = HALF * spring_work(working, problem, shares)
    energy += total(beam_energy(working, problem, own) for own in beam_shares_by_part(shares).values())
    energy += total(bar_energy(working, problem, share) for share in shares.in_bars)
    assert working.value(energy) == pytest.approx(strain_energy(real).total)
    assert working.value(from_table(working, problem, shares)) == pytest.approx(2 * strain_energy(real).total)
