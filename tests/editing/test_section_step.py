"""The Cross-section step. Expected values are the handbook's."""

from math import pi

import pytest

from grader.exercises import library, load_template, verify
from grader.exercises.editing.section.shapes import SHAPES
from tests.support.editing import Author

BLANK = 'id: own\ntopic: statics\ntitle: Own\nstructure: {}\nstatement: ""\nquestions: []\n'
BEAM = """\
id: own
topic: statics
title: Own
params: {b: 6 m, q: 10 kN/m}
structure:
  nodes: {A: [0, 0], B: [b, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, qy: -q}]
statement: Find the stress.
questions: [{id: largest, ask: sigma_max()}]
"""
AREAS_AND_INERTIAS = {
    "rectangle": (200 * 300, 200 * 300**3 / 12),
    "circle": (pi * 200**2 / 4, pi * 200**4 / 64),
    "tube": (pi * (200**2 - 160**2) / 4, pi * (200**4 - 160**4) / 64),
    "i": (200 * 300 - 180 * 240, (200 * 300**3 - 180 * 240**3) / 12),
    "box": (200 * 300 - 160 * 240, (200 * 300**3 - 160 * 240**3) / 12),
    # Two parts whose centres are 150 apart add A1·A2/(A1 + A2)·150² to their own second moments.
    "tee": (11400, (200 * 30**3 + 20 * 270**3) / 12 + 6000 * 5400 / 11400 * 150**2),
    "angle": (11400, (200 * 30**3 + 20 * 270**3) / 12 + 6000 * 5400 / 11400 * 150**2),
    "channel": (16800, (200 * 30**3 + 40 * 270**3) / 12 + 6000 * 10800 / 16800 * 150**2),
}


def with_shape(name, text=BLANK, lang="en"):
    author = Author(text, "section", lang)
    author.act("choose_shape", shape=name)
    return author


def area(author):
    section = author.draft.section
    return section.section.area * (1e6 if section.units.length == "m" else 1)


def shown(reply):
    rows = reply.panel["properties"] + reply.panel["stresses"]
    return {row.symbol + row.subscript: "".join(row.value.split()) for row in rows}


@pytest.mark.parametrize("name", SHAPES)
def test_each_shape_has_the_handbooks_properties_and_is_known_again(name):
    author = with_shape(name)
    section, reply = author.draft.section.section, author.act("")
    assert (section.area, section.Iz) == pytest.approx(AREAS_AND_INERTIAS[name])
    assert reply.panel["shape"] == name
    assert [target.subject.name for target in reply.sheet.targets] == list(author.draft.get("params"))
    assert all(f"{letter} = " in reply.sheet.figure.description for letter in SHAPES[name].sizes if name != "tube")


def test_a_size_is_typed_in_any_unit_and_with_a_decimal_comma():
    author = with_shape("rectangle", lang="fr")
    author.act("resize", size="b", value="12,5 cm")
    assert (author.draft.get("params", "b"), area(author)) == ("125 mm", 125 * 300)


@pytest.mark.parametrize("typed", ["", "0", "-5", "200", "3 kN", "abc", "1e30", "1/0", "{a: b}", "9" * 500])
def test_a_bad_size_is_refused_at_its_box_and_changes_nothing(typed):
    author = with_shape("tee")
    before = author.text
    assert (author.try_to("resize", size="w", value=typed).refused.control, author.text) == ("value", before)


def test_another_shape_keeps_the_sizes_and_ranges_that_it_shares_and_drops_the_rest():
    author = with_shape("tee")
    author.text = author.draft.with_entry(("params", "h"), {"from": "250 mm", "to": "400 mm", "step": "10 mm"}).text
    author.act("resize", size="h", value="350")
    author.act("choose_shape", shape="rectangle")
    assert author.draft.get("drawn_with") == {"b": "200 mm", "h": "350 mm"}
    assert (author.draft.get("params", "h", "to"), area(author)) == ("400 mm", 200 * 350)


@pytest.mark.parametrize("text", [BLANK, BEAM], ids=["alone", "beside"])
def test_corners_and_holes_are_edited_one_by_one(text):
    author = with_shape("angle", text)
    author.act("choose_shape", shape="polygon")
    author.act("remove_corner", hole=0, corner=3)
    author.act("move_corner", hole=0, corner=3, z="200", y="30 cm")
    author.act("add_corner", hole=0, corner=4)
    assert area(author) == pytest.approx(200 * 300)
    assert "cross" in author.try_to("move_corner", hole=0, corner=5, z=400, y=150).refused.message.text("en")
    [_, (_, corners)] = author.act("add_hole").panel["loops"]
    (left, bottom), _, (right, top), _ = ([box.number for box in corner] for corner in corners)
    assert area(author) == pytest.approx(200 * 300 - (right - left) * (top - bottom))
    author.act("remove_hole", hole=1)
    assert area(author) == pytest.approx(200 * 300)


@pytest.mark.parametrize("name", ["box", "polygon"])
def test_a_hole_finds_room_and_the_shape_is_still_known(name):
    author = with_shape(name)
    whole = area(author)
    assert (author.act("add_hole").panel["shape"], area(author) < whole) == (name, True)


def test_an_eccentric_force_on_the_kerns_edge_leaves_one_face_unstressed():
    author = with_shape("rectangle")
    assert author.try_to("set_force", force="y", value=50).refused.control == "value"
    author.act("set_force", force="N", value="-60")
    values = shown(author.act("set_force", force="y", value=50))
    assert (values["σmax"], values["σmin"], values["y0"]) == ("0MPa", "−2MPa", "−150mm")
    author.act("set_force", force="N", value="")
    assert (author.draft.get("cross_section", "actions"), list(author.draft.get("params"))) == (None, ["b", "h"])


def test_a_section_beside_a_beam_takes_its_moment_and_leaves_its_letters_alone():
    author = with_shape("rectangle", BEAM)
    values = shown(author.act("take_forces", source="max:AB"))
    assert (values["σmax"], values["A"]) == ("15MPa", "60000mm²")  # qL²/8 = 45 kN·m, over bh²/6 = 3×10⁶ mm³.
    assert author.draft.get("params", "b") == "6 m"
    report = verify(load_template(author.text), [1])
    assert (report.faults, report.unworked) == ([], [])
    author.act("remove")
    assert author.draft.without(("statement_predates",)).document == {**Author(BEAM).draft.document, "questions": []}


def test_an_axial_force_that_changes_along_the_member_is_taken_where_the_moment_is():
    author = with_shape("rectangle", BEAM.replace("qy: -q}", "qy: -q}, {member: AB, at: 4, Fx: 60}"))
    assert shown(author.act("take_forces", source="max:AB"))["σmax"] == "16MPa"
    assert verify(load_template(author.text), [1]).faults == []


def test_a_structure_that_gives_its_forces_may_still_become_a_mechanism():
    author = with_shape("rectangle", BEAM)
    author.act("take_forces", source="max:AB")
    author.text = author.draft.without(("structure", "supports", "B")).text
    assert author.act("").panel["are_forces_lost"]


def test_a_section_beside_an_empty_structure_is_shown_and_can_stand_alone_again():
    author = with_shape("tee")
    alone = shown(author.act(""))
    author.step = "draw"
    author.act("add_structure")
    assert author.draft.scope.units.length == "m"
    author.step = "section"
    assert shown(author.act("")) == alone
    assert (shown(author.act("stand_alone")), author.draft.get("structure")) == (alone, None)


@pytest.mark.parametrize("text", [BLANK, BEAM], ids=["alone", "beside"])
def test_another_unit_leaves_the_section_as_large(text):
    author = with_shape("rectangle", text)
    author.act("set_force", force="Mz", value="45")
    values = shown(author.act("choose_unit", unit="cm"))
    assert (values["A"], values["σmax"], author.draft.get("params", "h")) == ("600cm²", "15MPa", "30 cm")


@pytest.mark.parametrize(("ask", "is_refused"), [("sigma(0, 50)", True), ("sigma(0, 50 mm)", False)])
def test_the_unit_stays_if_a_question_would_change_its_meaning(ask, is_refused):
    author = with_shape("rectangle", BLANK.replace("questions: []", f'questions: [{{id: K, ask: "{ask}"}}]'))
    assert bool(author.try_to("choose_unit", unit="cm").refused) == is_refused


def test_a_familys_section_is_changed_only_once_it_is_a_drawing():
    author = Author(library()["section-properties"].text, "section")
    assert author.try_to("choose_shape", shape="circle").refused.message.code == "editor.generated"
    assert author.act("flatten").panel["shape"] in SHAPES
    assert author.act("choose_shape", shape="circle").panel["shape"] == "circle"
