"""A teacher checks an exercise against a book, in Chromium."""

from playwright.sync_api import expect

from grader.classroom.authoring import authoring
from tests.support.book_beam import BEAM
from tests.support.clients import assert_usable


def test_a_books_numbers_and_answers_are_typed_and_compared_at_once(served, school, signed_in):
    own = authoring.from_text(school.session, school.course, BEAM)
    page = signed_in(served, school.teacher)
    page.goto(f"/templates/{own.id}?lang=fr")
    page.locator("#tab-check").click()
    panel = page.locator("#step-panel")

    def enter(box, text):
        box.fill(text)
        box.press("Enter")
        page.wait_for_selector("#workbench:not([aria-busy=true])")

    panel.locator("form:has([value=kind]) select").select_option("point")
    page.wait_for_selector("#workbench:not([aria-busy=true])")
    enter(panel.get_by_label("L", exact=True), "6 kN")
    expect(panel.locator("#refusal")).to_contain_text("longueur")
    enter(panel.get_by_label("L", exact=True), "10")
    enter(panel.get_by_label("P", exact=True), "25 kN")
    reaction, moment = panel.get_by_label("Le livre donne").all()
    enter(reaction, "18,8 kN")
    enter(moment, "-46,9 kN·m")
    enter(panel.get_by_label("Source"), "Polycopié, page 42")
    expect(panel.locator(".book-answer .good")).to_have_text("Conforme au livre")
    expect(panel.locator(".book-answer .bad")).to_contain_text("Seul le signe")
    expect(panel.locator(".book-checks")).to_contain_text("Polycopié, page 42")
    assert_usable(page)
