import json
import re

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Shown
from grader.classroom.assignments.policy import Policy
from grader.exercises import load_template
from tests.exercises.diagram_samples import MOMENT, PORTAL, rows, template
from tests.support.clients import assert_usable

DESKTOP = {"viewport": {"width": 1280, "height": 900}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
# The section is 2 m from A on a span of 6 m. The path starts 2 m to the left of A, and ends 2 m beyond B.
GIRDER = """\
id: girder
topic: influence-lines
title: {en: Girder, fr: Poutre}
structure:
  nodes: {C: [-2, 0], A: [0, 0], B: [6, 0], D: [8, 0]}
  members: {CA: [C, A], AB: [A, B], BD: [B, D]}
  supports: {A: pin, B: roller}
  convoy: {path: [C, A, B, D]}
figure:
  sections: [{member: AB, at: 2, label: S}]
statement: {en: Draw., fr: Tracer.}
questions:
  - {id: R, answer: diagram, influence: Ry(B)}
  - {id: V, answer: diagram, influence: "V(AB, 2)"}
"""


def variant_of(school, problem, **policy):
    work = assignments.create_assignment(school.session, school.course, "Draw", [problem], Policy(**policy))
    return school.variant_of(school.ada, work)


@pytest.fixture
def variant(school):
    return variant_of(school, template("of: M"))


class Student:
    """Draws with a mouse, in French. Places are given in the structure's coordinates, as read from its figure."""

    options = DESKTOP

    def __init__(self, page):
        self.page = page

    def open(self, variant):
        self.page.goto(f"/variants/{variant.id}?lang=fr")
        figure = variant.exercise.figure_svg("fr")
        self.transform = [float(number) for number in figure.split('data-transform="')[1].split('"')[0].split()]
        expect(self.editor).to_have_count(1)

    @property
    def editor(self):
        return self.page.locator(".diagram:visible")

    def on_screen(self, x, y):
        script = """(svg, [transform, x, y]) => {
          svg.scrollIntoView({block: "center"});
          return new DOMMatrix(transform).transformPoint({x, y}).matrixTransform(svg.getScreenCTM()).toJSON();
        }"""
        point = self.editor.locator(".sheet > svg").evaluate(script, [self.transform, x, y])
        return point["x"], point["y"]

    def press(self, control):
        control.click()

    def press_at(self, x, y):
        self.page.mouse.click(x, y)

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    def tab(self, symbol):
        self.press(self.page.get_by_role("tab", name=f"{symbol} ,"))

    def select(self, label, x, y):
        self.press_at(*self.on_screen(x, y))
        expect(self.editor.locator(".title")).to_contain_text(label)

    def button(self, name):
        self.press(self.editor.locator("button").and_(self.page.get_by_role("button", name=name)))

    def type(self, *values):
        """Type each value, and Enter after it."""
        for value in values:
            self.page.keyboard.type(value)
            self.page.keyboard.press("Enter")

    def fill(self, label, value):
        self.press(self.editor.get_by_label(label))
        self.page.keyboard.press("Control+A")
        self.page.keyboard.type(value)

    def submit(self):
        self.press(self.page.locator(".submit button"))

    def assert_tabs(self, *states):
        expect(self.page.locator("[role=tab] .state")).to_have_text(states)


class StudentOnPhone(Student):
    options = PHONE

    def press(self, control):
        control.tap()

    def press_at(self, x, y):
        self.page.touchscreen.tap(x, y)

    def drag(self, start, end):
        screen = self.page.context.new_cdp_session(self.page)
        middle = [(a + b) / 2 for a, b in zip(start, end, strict=True)]
        for kind, points in (("Start", [start]), ("Move", [middle]), ("Move", [end]), ("End", [])):
            touches = [{"x": x, "y": y} for x, y in points]
            screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})

    def type(self, *values):
        """A phone's keypad has no minus."""
        for value in values:
            if value.startswith("-"):
                self.page.keyboard.press("Backspace")
                self.press(self.editor.locator(".entry:has(:focus) [data-sign]"))
            super().type(value.removeprefix("-"))


class StudentAtKeyboard(Student):
    def reach(self, control, key):
        for _ in range(60):
            if control.evaluate("control => control === document.activeElement"):
                return
            self.page.keyboard.press(key)
        pytest.fail(f"{control} cannot be reached")

    def tab_to(self, control):
        script = "control => control.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING"
        self.reach(control, "Shift+Tab" if control.evaluate(script) else "Tab")

    def press(self, control):
        self.tab_to(control)
        if control.evaluate("control => control.localName") == "button":
            self.page.keyboard.press("Enter")

    def tab(self, symbol):
        self.tab_to(self.page.get_by_role("tab", selected=True))
        self.reach(self.page.get_by_role("tab", name=f"{symbol} ,"), "ArrowRight")

    def select(self, label, x, y):
        self.tab_to(self.editor.locator(".targets [tabindex='0']"))
        self.page.keyboard.press("Home")
        self.reach(self.editor.locator(f".targets [aria-label^='{label}']").first, "ArrowRight")
        self.page.keyboard.press("Enter")


@pytest.fixture
def open_as(site, school, signed_in):
    def open_page(kind, variant):
        student = kind(signed_in(site, school.ada.user, **kind.options))
        student.open(variant)
        return student

    return open_page


@pytest.mark.parametrize("kind", [Student, StudentOnPhone, StudentAtKeyboard])
def test_a_portals_three_diagrams_and_influence_lines_are_drawn_to_full_marks(open_as, school, kind):
    student = open_as(kind, variant_of(school, load_template(PORTAL)))
    page = student.page
    student.assert_tabs("à tracer", "à tracer", "à tracer")
    student.select("A, sur A-B", 0, 0)
    student.type("-39", "-39", "-16", "", "-16", "-45", "-45")

    student.tab("V")
    student.select("B, sur B-C", 0.3, 4)
    student.type("39")
    page.keyboard.type("23")
    student.button("Saut")
    student.type("3", "-45", "16", "16")

    student.tab("M")
    student.select("2\u00a0m de B", 2, 4)
    student.type("62", "-64")
    for label, x in (("B-C, tronçon 1", 1), ("B-C, tronçon 2", 5)):
        student.select(label, x, 4)
        student.button("bombé vers le bas")
    student.fill("Extremum facultatif", "70")
    student.submit()
    student.assert_tabs("juste", "juste", "partiel")
    expect(student.editor.locator(".wrong .current")).to_have_count(1)
    expect(student.editor.get_by_role("button", name="jugé faux")).to_have_accessible_name(re.compile("B-C, tronçon 2"))
    assert_usable(page)
    student.fill("Extremum facultatif", "62,6")
    expect(student.editor.locator(".wrong .faded")).to_have_count(1)
    student.assert_tabs("juste", "juste", "tracé")
    student.submit()
    student.assert_tabs("juste", "juste", "juste")
    expect(student.editor.locator(".wrong > *")).to_have_count(0)

    student.open(variant_of(school, load_template(GIRDER)))
    student.select("C, sur", -2, 0)
    student.type("-1/3", "", "", "1", "1,33")
    student.tab("VS")
    student.select("S (2\u00a0m de A)", 2, 0)
    student.button("Saut")
    student.type("-0,333", "0,667", "", "-0,333")
    student.select("C, sur", -2, 0)
    student.type("0,333")
    student.submit()
    student.assert_tabs("juste", "juste")
    assert_usable(page)


@pytest.mark.parametrize("kind", [Student, StudentOnPhone])
def test_handles_are_dragged_places_are_added_and_each_step_is_undone(open_as, variant, kind):
    student = open_as(kind, variant)
    page, editor = student.page, student.editor
    field = editor.locator("[data-structured]")

    def drag_down(pixels):
        student.on_screen(0, 0)
        box = editor.locator(".handles .selected").bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        student.drag((x, y), (x, y + pixels))
        return json.loads(field.input_value())["A-B-C"]

    student.select("tronçon 1", 4, 0)
    expect(field).to_have_value("")
    assert drag_down(20)[0] == {"to": 6, "start": 0, "end": 0, "shape": "bulge_positive"}
    peak = drag_down(20)[0]["peak"]
    expect(editor.locator(".values .value")).to_have_text([f"{peak:g}".replace(".", ",")])
    student.select("m de A", 5, 0)
    expect(editor.get_by_label("Distance")).to_have_value("5")
    first, second, _ = drag_down(-40)
    assert (first["to"], first["shape"]) == (5, "bulge_positive") and first["end"] == second["start"] < peak / 2
    for text, note in (("7", "entre 2 et 6"), ("4,5", "au-dessous")):
        student.fill("Distance", text)
        page.keyboard.press("Enter")
        expect(editor.locator(".note")).to_contain_text(note)
    moved = field.input_value()
    assert json.loads(moved)["A-B-C"][0]["to"] == 4.5
    student.button("Retirer")
    assert len(json.loads(field.input_value())["A-B-C"]) == 2
    for _ in range(6):
        page.keyboard.press("Control+Z")
    expect(field).to_have_value("")
    for _ in range(5):
        student.button("Rétablir")
    expect(field).to_have_value(moved)
    page.reload()
    expect(editor.get_by_role("button", name="4,5\u00a0m de A, sur A-B-C")).to_have_count(1)

    # A phone's keyboard leaves this much of the screen.
    page.set_viewport_size({"width": 390, "height": 480})
    student.select("B, sur", 6, 0)
    for part in (".sheet > svg", "input:focus"):
        expect(editor.locator(part)).to_be_in_viewport(ratio=0.99)


def test_a_released_answer_is_shown_and_a_hidden_verdict_marks_nothing_on_it(open_as, school):
    variant = variant_of(school, template("of: M"), verdicts_shown=Shown.WITHHELD, scores_shown=Shown.WITHHELD)
    school.answer(variant, D={"A-B-C": rows([*MOMENT[:2], (8, -24, -10)])})
    student = open_as(Student, variant)
    expect(student.editor.locator(".values .value")).to_have_text(["56", "−24", "−10"])
    expect(student.page.locator(".verdict")).to_have_attribute("data-verdict", "hidden")
    assert "wrong-parts" not in student.page.content()


def test_the_api_takes_a_drawing_and_a_malformed_one_costs_no_attempt(app, school, variant):
    client, headers = app.test_client(), school.bearer(school.ada.user)
    right = {"A-B-C": rows(MOMENT)}
    for answer, verdict in (({"A-B-C": 1}, "invalid"), (right, "correct"), (json.dumps(right), "correct")):
        sent = client.post(
            f"/api/v1/variants/{variant.id}/submissions", json={"answers": {"D": answer}}, headers=headers
        )
        school.grade()
        [mark] = client.get(f"/api/v1/submissions/{sent.json['id']}", headers=headers).json["questions"]
        assert mark["verdict"] == verdict
        if verdict == "invalid":
            assert not any(each["attempts"] for each in variant.standing.values())


def test_the_api_gives_a_student_the_baselines_but_no_key(app, school, variant):
    reply = app.test_client().get(f"/api/v1/variants/{variant.id}", headers=school.bearer(school.ada.user))
    [question] = reply.json["questions"]
    assert set(question["form"]) == {"subject", "baselines", "places", "values", "symbol"}
    assert question["form"]["subject"] == "M"
    assert "answer" not in question
