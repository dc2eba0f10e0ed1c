from playwright.sync_api import expect

from tests.support.clients import PHONE, assert_usable
from tests.support.school import RA, RB


def test_a_teacher_drops_a_question_and_watches_the_regrade(served, school, signed_in):
    school.answer(RA=RA, RB=f"-{RB}")
    page = signed_in(served, school.teacher, viewport=PHONE)
    page.goto(f"/assignments/{school.variant.problem.assignment_id}")
    page.get_by_role("link", name="Regrade", exact=True).click()
    page.locator("[value=RB]").check()
    assert_usable(page)
    for button, outcome in (("Start the dry run", "would rise: 1"), ("Apply the regrade", "rose: 1")):
        page.get_by_role("button", name=button).click()
        expect(page.locator("progress")).to_be_visible()
        school.grade()
        expect(page.locator("#state")).to_contain_text(outcome)
    assert_usable(page)
    page.get_by_role("link", name="Ada").click()
    expect(page.locator("#mark")).to_have_text("100%")
