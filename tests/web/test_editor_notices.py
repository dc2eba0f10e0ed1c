"""What the visual editor shows of an action's side effects, and how it fits a phone."""

from playwright.sync_api import expect

from grader.classroom.authoring import authoring
from tests.support.asking import fixed

ASKED = fixed("continuous").replace("questions: []", "questions: [{id: RA, ask: Ry(A)}, {id: RC, ask: Ry(C)}]")


def test_on_a_phone_the_grid_is_in_view_and_a_removed_question_is_told_until_it_is_undone(served, school, signed_in):
    own = authoring.from_text(school.session, school.course, ASKED)
    page = signed_in(served, school.teacher)
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"/templates/{own.id}?lang=fr#draw")
    page.locator('[data-tool="erase"]').click()
    page.locator('[data-target="support:C"]').focus()
    page.keyboard.press("Enter")
    expect(page.locator("#side-effects")).to_contain_text("Réaction verticale en C")
    assert page.evaluate("document.querySelector('#workbench .sheet').getBoundingClientRect().top + scrollY") < 380
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.locator("#workbench [data-undo]").click()
    expect(page.locator("#side-effects")).to_be_hidden()
