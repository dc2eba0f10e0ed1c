"""What the solutions of the force and displacement methods show, against the handbook's values."""

import re

import pytest

from grader.methods.core.blocks import Drawing, Step, Table
from grader.methods.core.deferred import in_full
from grader.methods.core.signs import Signs
from grader.methods.rendering.printing import Printer
from tests.support.indeterminate import beam, portal, random_structure, worked

EI = {"EI": 2e4}
UNIFORM = [{"member": "AB", "qy": -10}]
TWO_SPANS = beam(["fixed", "roller", "roller"], UNIFORM, defaults=EI)
SWAYING = portal("fixed", [{"node": "B", "Fx": 20}, {"member": "BC", "qy": -10}], defaults=EI)


def blocks_of(kind, document, method, asked=()):
    full = in_full(worked(document, method, asked)[0])
    return full, [block for block in full.blocks if isinstance(block, kind)]


def figures_of(document, method, opening, asked=(), signs=None):
    drawn = (block.draw("en", signs or Signs()) for block in blocks_of(Drawing, document, method, asked)[1])
    return [figure for figure in drawn if figure.description.startswith(opening)]


def moments_in(figure):
    return re.findall(r"Moment of (\w) on (\w+): (\S+), ([\w-]+)", figure.description)


@pytest.mark.parametrize("way", ["counterclockwise", "clockwise"])
def test_a_unit_rotation_takes_the_tables_moments_in_the_courses_sense(way):
    (state,) = figures_of(TWO_SPANS, "node-equilibrium", "Deflected shape of the unit", signs=Signs(end_moments=way))
    moments = moments_in(state)
    assert [each[:3] for each in moments] == [("A", "AB", "2EI/L"), ("B", "AB", "4EI/L"), ("B", "BC", "3EI/L")]
    assert {each[3].replace("-", "") for each in moments} == {way}


def test_a_unit_sway_bends_only_the_columns():
    *_, sway = figures_of(SWAYING, "node-equilibrium", "Deflected shape of the unit")
    assert [each[1:3] for each in moments_in(sway)] == [("AB", "6EI/L²")] * 2 + [("CD", "6EI/L²")] * 2


@pytest.mark.parametrize("method", ["node-equilibrium", "matrix"])
def test_the_locked_structure_holds_each_unknown(method):
    (locked,) = figures_of(SWAYING, method, "Locked structure")
    assert sorted(re.findall(r"[Ωuv][A-D]", locked.description.split(".")[0])) == ["uB", "ΩB", "ΩC"]


def test_an_isolated_member_has_its_end_forces_the_way_that_they_act():
    (member,) = figures_of(beam(["fixed", "roller"], UNIFORM), "node-equilibrium", "Member AB")
    forces = re.findall(r"([\d.]+),? (upward|downward|counter-clockwise|clockwise)", member.description)
    assert forces == [("37.5", "upward"), ("45", "counter-clockwise"), ("22.5", "upward")]  # 5qL/8, qL²/8 and 3qL/8


def test_an_isolated_node_takes_the_opposites_of_its_end_moments():
    (node,) = figures_of(TWO_SPANS, "node-equilibrium", "Node B")
    assert re.findall(r"(−MB\w),? ([\w-]+)", node.description) == [
        ("−MBA", "counter-clockwise"),
        ("−MBC", "counter-clockwise"),
    ]


def test_a_unit_state_names_the_stiffness_of_a_stiffer_member():
    document = beam(["fixed", "roller", "roller"], UNIFORM, defaults=EI)
    document["members"]["BC"] |= {"EI": 4e4}
    (state,) = figures_of(document, "node-equilibrium", "Deflected shape of the unit")
    assert [each[2] for each in moments_in(state)] == ["2EI/L", "4EI/L", "3(2EI)/L"]


def test_a_fixed_end_shear_is_printed_only_if_an_equation_uses_it():
    windy = portal("fixed", [{"member": "AB", "qx": 3}, {"member": "BC", "qy": -10}], defaults=EI)
    _, steps = blocks_of(Step, windy, "node-equilibrium")
    assert [step.id for step in steps if re.fullmatch(r"V_..\^0", step.id) and step.role == "shown"] == ["V_BA^0"]


def test_the_moment_under_a_point_load_is_derived():
    document = beam(["fixed", "roller"], [{"member": "AB", "at": 3, "Fy": -32}])
    full, steps = blocks_of(Step, document, "node-equilibrium")
    assert [full.values[step.id] for step in steps if step.symbol == "M_s^AB"] == pytest.approx([30])  # 5PL/32


@pytest.mark.parametrize(("asked", "count"), [(["ux(B)"], 1), (["Rx(A)"], 0)])
@pytest.mark.parametrize("method", ["node-equilibrium", "force"])
def test_the_deflected_shape_is_drawn_where_a_movement_is_asked(method, asked, count):
    shapes = figures_of(SWAYING, method, "The deflected shape", asked)
    assert len(shapes) == count


def test_the_push_on_a_column_is_not_printed_as_its_axial_force():
    working, _ = worked(portal("fixed", [{"member": "BC", "qy": -10}]), "node-equilibrium")
    assert (working.steps["N_AB"].symbol, working.values["N_AB"]) == ("X_AB", pytest.approx(30))


@pytest.mark.parametrize("method", ["node-equilibrium", "matrix", "force"])
@pytest.mark.parametrize("seed", range(6))
def test_any_structure_is_drawn_and_its_shortened_lines_keep_their_values(method, seed):
    document, asked = random_structure(seed)
    working, problem = worked(document, method, asked)
    full = in_full(working)
    for step in (block for block in full.blocks if isinstance(block, Step)):
        printed = step.term if step.set_up is None else step.set_up.in_numbers
        assert full.value(printed) == pytest.approx(full.values[step.id], rel=1e-7, abs=1e-8), step.id
    assert "<svg" in "".join(Printer(working, problem.units, Signs(), "fr").stages())


@pytest.mark.parametrize("hinges", [["M(AB, 6)", "M(CD, 0)"], ["M(BC, 0)", "M(BC, 6)"]])
@pytest.mark.parametrize("backward", [False, True])
def test_spans_solved_one_by_one_have_the_reactions_of_the_released_beam(hinges, backward):
    loads = [*UNIFORM, {"member": "BC", "at": 2, "Fy": -30, "Fx": 4}, {"node": "B", "M": 12}, {"node": "E", "Fy": -5}]
    document = beam(["pin", "roller", "roller", "roller", None], loads, redundants=hinges)
    if backward:
        document["members"]["BC"]["nodes"].reverse()
        document["redundants"] = ["M(BC, 0)", "M(BC, 6)"]
    working, _ = worked(document, "force")
    full = in_full(working)
    assert {"R_BA^0", "R_BC^0"} <= full.values.keys()
    assert {name: full.values[name] for name in working.values} == pytest.approx(working.values, abs=1e-9)


def test_one_table_superposes_the_states_and_only_an_asked_force_keeps_its_line():
    full, tables = blocks_of(Table, beam(["fixed", "roller"], UNIFORM), "force", ["Ry(A)"])
    column = tables[-1].headings.index("`M_RA`")
    assert [full.value(row[column]) for row in tables[-1].rows] == pytest.approx([180, -6, 45])  # qL²/2, −L and qL²/8
    lines = {block.id for block in full.blocks if isinstance(block, Step)}
    assert "R_Ay" in lines and "M_RA" not in lines


def test_an_extreme_too_small_to_see_is_not_written_beside_a_pin():
    document = beam(["pin", "roller", None], [{"member": "AB", "qy": -2}, {"node": "C", "Fy": -5.8}], defaults=EI)
    (diagram,) = figures_of(document, "node-equilibrium", "Diagram of M")
    assert "0.01" in diagram.description  # R_A = 0.2, and the moment peaks at R_A²/2q.
    assert re.findall(r">(−?\d[\d.]*)</text>", diagram.svg) == ["−34.8"]
    assert "M_max^AB" not in blocks_of(Step, document, "node-equilibrium")[0].steps


def test_an_ordinate_that_no_diagram_shows_is_worked_out():
    loads = [{"member": "AB", "at": 2, "Fy": -30}, {"member": "BC", "qy": -10}]
    full, _ = blocks_of(Step, beam(["pin", "roller", "roller"], loads, redundants=["Ry(B)"]), "force")
    left = (30 * 10 + 60 * 3) / 12  # This is the reaction at A, once the support B is released.
    assert [full.values[name] for name in ("y_1", "M_B^0")] == pytest.approx([2 * left, 6 * left - 30 * 4])
    assert (full.values["y_2"], full.values["f_1"]) == pytest.approx((-2 / 2, 10 * 6**2 / 8))


def test_the_height_of_a_cubic_arch_is_worked_out():
    full, _ = blocks_of(Step, beam(["fixed", "roller"], [{"member": "AB", "qy": [0, -12]}]), "force")
    assert full.values["f_1"] == pytest.approx(12 * 6**2 / 16)  # A simple span has this moment at its middle.


def test_the_moment_under_a_point_load_is_superposed():
    full, tables = blocks_of(Table, beam(["fixed", "roller"], [{"member": "AB", "at": 3, "Fy": -32}]), "force")
    column = tables[-1].headings.index("`M_s^AB`")
    assert full.value(tables[-1].rows[-1][column]) == pytest.approx(5 * 32 * 6 / 32)  # 5PL/32
