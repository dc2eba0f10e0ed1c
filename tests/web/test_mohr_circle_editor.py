"""A student draws Mohr's circle in a browser."""

from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from tests.methods.test_mohr_circle import PLATE, template
from tests.support.clients import assert_usable

PLACE = """([sigma, tau]) => {
  const svg = document.querySelector(".mohr-circle .sheet > svg");
  svg.scrollIntoView({ block: "center" });
  // The axes run 160 units each way, to 150 MPa.
  const { x, y } = new DOMPoint((sigma * 160) / 150, (-tau * 160) / 150).matrixTransform(svg.getScreenCTM());
  return [x, y];
}"""


def test_a_circle_is_drawn_by_finger_mouse_keyboard_and_typing(site, school, signed_in):
    problems = [template(PLATE, "answer: mohr-circle")]
    work = assignments.create_assignment(school.session, school.course, "Mohr", problems, Policy())
    page = signed_in(site, school.ada.user, viewport={"width": 390, "height": 844}, has_touch=True)
    page.goto(f"/variants/{school.variant_of(school.ada, work).id}?lang=en")
    submit = page.get_by_role("button", name="Submit answers")

    page.touchscreen.tap(*page.evaluate(PLACE, [80, 40]))
    page.mouse.click(*page.evaluate(PLACE, [20, 40]))
    submit.click()
    expect(page.locator(".verdict")).to_contain_text("on the same side")
    page.reload()
    expect(page.locator("[data-handle].wrong")).to_have_attribute("data-handle", "Y")
    assert_usable(page)

    page.mouse.move(*page.evaluate(PLACE, [20, 40]))
    page.mouse.down()
    page.mouse.move(*page.evaluate(PLACE, [20, -35]), steps=3)
    page.mouse.up()
    page.keyboard.press("Shift+ArrowDown")
    expect(page.get_by_label("τ of Y")).to_have_value("-40")
    expect(page.locator("[data-handle].wrong")).to_have_count(0)

    page.get_by_role("button", name="Centre and radius").click()
    page.get_by_label("σ of the centre").fill("50")
    page.get_by_label("Radius (MPa)").fill("50")
    expect(page.locator(".circle > circle")).to_have_count(1)
    submit.click()
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "correct")
