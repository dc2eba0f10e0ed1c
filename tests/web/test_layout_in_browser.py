"""The figure stays in view while a student answers, and no problem's page is long."""

import pytest
from playwright.sync_api import expect

import grader
from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from grader.exercises import load_template
from tests.support.clients import assert_usable
from tests.support.school import TEMPLATE

DESK, PHONE = {"width": 1280, "height": 800}, {"width": 390, "height": 844}
LONGEST = ("choose-continuous-beam", "free-body-suspended-span", "draw-portal")

# Whatever lies on top at each corner of an element must be that element, within the part of the page that is seen.
IS_IN_SIGHT = """element => {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  const isSeen = (x, y) => element.contains(document.elementFromPoint(x, y));
  return top >= visualViewport.offsetTop && bottom <= visualViewport.offsetTop + visualViewport.height
    && isSeen(left + 4, top + 4) && isSeen(right - 4, bottom - 4);
}"""
IOS_KEYBOARD = """() => {
  Object.defineProperties(visualViewport, { height: { value: 440 }, offsetTop: { value: 150 } });
  visualViewport.dispatchEvent(new Event("resize"));
}"""


@pytest.fixture
def problem_page(school, served, signed_in):
    def open_problem(template, viewport, **options):
        work = assignments.create_assignment(school.session, school.course, "Devoir", [template], Policy())
        variant = school.variant_of(school.ada, work)
        page = signed_in(served, school.ada.user, viewport=viewport, locale="fr-FR", **options)
        page.goto(f"/variants/{variant.id}?lang=fr")
        return page

    return open_problem


def assert_answerable(question):
    page = question.page
    for element in (page.locator(".current svg"), question.locator("label"), question.locator("input")):
        page.wait_for_function(IS_IN_SIGHT, arg=element.element_handle(), timeout=10_000)


def visit_every_box(page):
    questions = page.locator(".question").all()
    for question in [*questions, *reversed(questions)]:
        question.locator("input").focus()
        assert_answerable(question)


def test_the_figure_is_beside_every_box_however_long_the_statement(problem_page):
    long = TEMPLATE.replace("de sa portée.", "de sa portée." + " On néglige son poids propre." * 120)
    long += "".join(f"  - {{id: M{at}, ask: 'M(AB, {at} m)'}}\n" for at in range(1, 8))
    page = problem_page(load_template(long), DESK)
    for height in (720, 600):
        page.set_viewport_size({"width": 1280, "height": height})
        visit_every_box(page)

    page.locator("[data-question=RB] input").focus()
    highlight, support = (page.locator(f".views {part}").bounding_box() for part in (".highlights", "[data-support=B]"))
    assert 0 < support["x"] - highlight["x"] < 12 and 0 < support["y"] - highlight["y"] < 12
    assert_usable(page)

    enlarge, figure = page.get_by_role("button", name="Agrandir la figure"), page.locator("dialog .zoomed svg")
    enlarge.press("Enter")

    def frame():
        return [float(number) for number in figure.get_attribute("viewBox").split()]

    whole = frame()
    page.keyboard.press("+")
    zoomed = frame()
    assert zoomed[2] == pytest.approx(whole[2] / 1.5)
    page.keyboard.press("ArrowRight")
    assert frame()[0] > zoomed[0]
    page.mouse.move(400, 300)
    page.mouse.down()
    page.mouse.move(1000, 300)
    page.mouse.up()
    assert frame()[0] < zoomed[0]
    assert_usable(page)
    page.keyboard.press("Escape")
    expect(enlarge).to_be_focused()


def test_a_phone_shows_the_figure_label_and_box_above_its_keyboard(problem_page):
    page = problem_page(grader.library()["three-span-support-moments"], PHONE, has_touch=True)
    expect(page.locator(".conventions ul")).to_be_hidden()
    first, last = page.locator(".question").first, page.locator(".question").last
    structure, redundants = page.locator(".views figure").all()
    first.locator("input").tap()
    expect(redundants).to_be_visible()
    expect(structure).to_be_hidden()
    page.get_by_role("button", name="Figure 1").tap()
    expect(structure).to_be_visible()
    expect(first.locator("input")).to_be_focused()

    before = last.bounding_box()["y"] - first.bounding_box()["y"]
    first.locator("input").fill("0,012 rad")
    expect(first.locator(".reading")).to_be_visible()
    assert last.bounding_box()["y"] - first.bounding_box()["y"] == pytest.approx(before)

    page.set_viewport_size({"width": 390, "height": 480})
    visit_every_box(page)
    assert_usable(page)

    page.set_viewport_size(PHONE)
    page.evaluate(IOS_KEYBOARD)
    for question in page.locator(".question").all()[:4]:
        question.locator("input").focus()
        assert_answerable(question)


def test_the_figure_gives_way_to_a_drawing_on_a_phone_but_not_while_a_box_is_typed_in(problem_page):
    source = TEMPLATE.replace("[A, B]}", "[A, B], EI: 9000}") + "  - {id: shape, answer: deflected-shape}\n"
    source += "".join(f"  - {{id: M{at}, ask: 'M(AB, {at} m)'}}\n" for at in range(1, 5))
    page = problem_page(load_template(source), DESK)
    surface = page.locator(".surface")
    assert surface.bounding_box()["width"] > 680
    for viewport in (DESK, PHONE):
        page.set_viewport_size(viewport)
        surface.evaluate("surface => { document.activeElement.blur(); surface.scrollIntoView() }")
        figure = expect(page.locator(".pinned"))
        (figure.to_be_in_viewport if viewport is DESK else figure.not_to_be_in_viewport)()
        after = page.locator("[data-question=M1]")
        after.locator("input").focus()
        assert_answerable(after)


@pytest.mark.parametrize("name", LONGEST)
def test_the_longest_pages_are_within_four_screens(problem_page, name):
    page = problem_page(grader.library()[name], DESK)
    for viewport in (DESK, PHONE):
        page.set_viewport_size(viewport)
        page.reload()
        assert page.evaluate("document.documentElement.scrollHeight") <= 4 * viewport["height"]
