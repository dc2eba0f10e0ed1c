"""The editor's Ask step, in a browser."""

from playwright.sync_api import expect

from grader.classroom.authoring import authoring
from tests.support.asking import varied
from tests.support.clients import assert_usable


def test_a_teacher_proposes_questions_points_at_a_member_and_sets_the_list(served, school, signed_in):
    own = authoring.from_text(school.session, school.course, varied("overhang"))
    page = signed_in(served, school.teacher)
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(f"/templates/{own.id}?lang=fr#ask")
    rows = page.locator(".asked > li")
    page.get_by_role("button", name="Proposer des questions").click()
    expect(rows).to_have_count(7, timeout=15_000)
    expect(rows.first).to_contain_text("26 kN")
    page.screenshot(path="/tmp/ask/a.png", full_page=True)

    page.locator('[data-target="member:AB"]').focus()
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Effort tranchant dans AB, en B").click()
    expect(rows).to_have_count(8)
    page.get_by_role("button", name="Monter la question 8").click()
    expect(rows.nth(6)).to_contain_text("Effort tranchant dans AB")

    rows.first.locator("summary").click()
    weight = rows.first.get_by_label("Coefficient")
    weight.fill("0")
    weight.press("Tab")
    expect(weight).to_have_attribute("aria-invalid", "true")
    weight.fill("2")
    weight.press("Tab")
    expect(rows.first.locator(".badge")).to_have_text("× 2")
    page.screenshot(path="/tmp/ask/b.png", full_page=True)
    page.set_viewport_size({"width": 390, "height": 800})
    page.screenshot(path="/tmp/ask/c.png", full_page=True)
    assert_usable(page)
