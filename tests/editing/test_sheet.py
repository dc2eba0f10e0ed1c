import pytest

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import sheet_of

HEAD = "id: a\ntopic: statics\ntitle: A\nstatement: ''\nquestions: []\n"
BLANK = HEAD + "structure: {}\n"
CANTILEVER = (
    HEAD
    + """structure:
  nodes: {A: [0, 0], B: [4, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed}
  loads: [{node: B, Fx: 3}, {member: AB, qx: 1, qy: -2}, {member: AB, at: 1, Fy: 0}]
"""
)


def test_the_window_stays_while_the_nodes_are_in_it_and_moves_for_one_that_is_not():
    empty = sheet_of(Draft(BLANK), "en", "").window
    assert sheet_of(Draft(CANTILEVER), "en", empty, is_drawn_on=True).window == empty
    longer = sheet_of(Draft(CANTILEVER.replace("[4, 0]", "[40, 0]")), "en", empty, is_drawn_on=True)
    assert 0 < longer.figure.view.place((40, 0)).real < longer.figure.frame.right


def test_a_window_that_the_teacher_has_moved_stays_where_it_is():
    assert sheet_of(Draft(CANTILEVER), "en", "720 440 90 0 50 0 1").window == "720 440 90 0 50 0 1"


@pytest.mark.parametrize("window", ["x", "nan nan", "1 1 0 0 -3", "720 440 1e99 0 1", "9e8 9e8 0 0 1e-8 1e-8 1"])
def test_any_window_gives_a_sheet_of_bounded_size(window):
    assert len(sheet_of(Draft(CANTILEVER), "en", window).figure.svg) < 100_000


def test_each_entry_has_one_target_which_lies_where_it_is_drawn():
    sheet = sheet_of(Draft(CANTILEVER), "en", "")
    targets = {target.subject.id: target for target in sheet.targets}
    assert [id for id in targets if id.startswith("load")] == ["load:0", "load:1", "load:2"]
    wall, tip, pull = targets["support:A"].at, targets["node:B"].at, targets["load:0"]
    assert wall.real < targets["node:A"].at.real and wall.imag == pytest.approx(tip.imag, abs=3)
    assert pull.to.real > pull.at.real > tip.real and pull.at.imag == pytest.approx(tip.imag)
    assert [each.measurement.size for each in sheet.dimensions] == [1, 3]


def test_a_draft_with_only_a_cross_section_shows_it():
    sheet = sheet_of(Draft(HEAD + "cross_section: {section: {rectangle: {b: 0.1, h: 0.2}}}\n"), "en", "720 440")
    assert "(5, 10)" in sheet.figure.description and not sheet.grid_step
