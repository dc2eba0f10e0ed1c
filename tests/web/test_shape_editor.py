import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from tests.exercises.sketch_samples import CASES, template
from tests.support.clients import assert_usable
from tests.support.keyboard import press, tab_to


@pytest.fixture
def open_case(site, school, signed_in):
    def open_page(case, lang="en", **options):
        structure, _ = CASES[case]
        work = assignments.create_assignment(school.session, school.course, "Sketch", [template(structure)], Policy())
        page = signed_in(site, school.ada.user, **options)
        page.goto(f"/variants/{school.variant_of(school.ada, work).id}?lang={lang}")
        return page

    return open_page


def grip(page, handle):
    page.locator(".sheet").evaluate("sheet => sheet.scrollIntoView({block: 'center'})")
    box = page.locator(f"[data-handle='{handle}'] .grip").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def assert_marked(page, verdict):
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", verdict)


def test_a_portal_is_sketched_by_mouse_and_mended_where_the_drawing_shows(open_case):
    page = open_case("fixed portal in wind")

    def drag_to(handle, x, y):
        page.mouse.move(*grip(page, handle))
        page.mouse.down()
        page.mouse.move(x, y, steps=3)
        page.mouse.up()

    for node in ("node(B)", "node(C)"):
        x, y = grip(page, node)
        drag_to(node, x + 30, y + 2)
    page.get_by_role("button", name="Submit answers").click()
    expect(page.locator(".verdict")).to_contain_text("The tangent turns at A")
    page.reload()
    expect(page.locator("[data-handle].wrong")).to_have_count(2)
    expect(page.locator("[data-handle].touched")).to_have_count(2)
    assert_usable(page)
    for foot in "AD":
        x, y = grip(page, f"node({foot})")
        drag_to(f"rot({foot})", x + 2, y + 40)
    expect(page.locator("[data-handle].wrong")).to_have_count(0)
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("[data-handle].touched")).to_have_count(3)
    page.get_by_role("button", name="Redo").click()
    page.get_by_role("button", name="Submit answers").click()
    assert_marked(page, "correct")


def test_a_hinged_beam_is_sketched_by_touch_on_a_phone(open_case):
    page = open_case("hinged", "fr", viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    screen = page.context.new_cdp_session(page)
    x, y = grip(page, "node(B)")
    for kind, drops in (("Start", [0]), ("Move", [12]), ("Move", [25]), ("End", [])):
        touches = [{"x": x, "y": y + drop} for drop in drops]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    page.touchscreen.tap(*grip(page, "rot(A)"))
    page.get_by_role("button", name="Zéro").tap()
    expect(page.locator("[data-chosen]")).to_have_text("Tangente en A : ne tourne pas")
    page.locator(".submit button").tap()
    assert_marked(page, "correct")
    assert_usable(page)


def test_a_propped_cantilever_is_sketched_by_keyboard_alone(open_case):
    page = open_case("propped")
    tab_to(page, "[data-target]")
    press(page, "Shift+ArrowUp", "Control+z", "ArrowRight", "0", "ArrowRight", "Shift+ArrowDown")
    expect(page.locator(":focus")).to_have_accessible_name("Middle of AB: downward (1 of 3)")
    press(page, "Enter", "Tab", "Enter")
    expect(page.locator("[data-says]")).to_have_text("Middle of AB: downward (2 of 3)")
    tab_to(page, ".submit button")
    press(page, "Enter")
    assert_marked(page, "correct")
    assert_usable(page)


def test_a_teacher_tries_a_sketch_in_the_gallery(site, school, signed_in):
    page = signed_in(site, school.teacher)
    page.goto(f"/courses/{school.course.id}/problems/sketch-continuous-beam/trial?seed=1&lang=en")
    sketch = page.locator("[data-question=shape]")
    sketch.get_by_role("button", name="Downward", exact=True).click()
    page.get_by_role("button", name="Submit answers").click()
    expect(sketch.locator(".verdict")).to_contain_text("A moves in a direction that its support holds.")
    expect(sketch.locator("[data-handle='node(A)']")).to_contain_class("wrong")
