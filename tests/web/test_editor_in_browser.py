import pytest
from playwright.sync_api import expect

from grader.classroom.authoring import authoring
from grader.classroom.authoring.models import CourseTemplate
from grader.jobs.embedded import embedded_runner
from tests.support.clients import assert_usable
from tests.support.school import RA, TEMPLATE


@pytest.fixture
def page(served, school, signed_in):
    """Open the teacher's editor on the sample template."""
    own = authoring.from_text(school.session, school.course, TEMPLATE)
    page = signed_in(served, school.teacher)
    page.on("dialog", lambda dialog: dialog.accept())
    page.goto(f"/templates/{own.id}#text")
    return page


def test_a_teacher_mends_a_line_verifies_and_tries_the_problem(page, school):
    page.fill("#text", TEMPLATE.replace("statics", "cooking"))
    page.get_by_role("button", name="Go to line 3").click()
    page.keyboard.insert_text("topic: energy")
    expect(page.locator("#preview .keys")).to_contain_text("37.5")
    with embedded_runner(school.database):
        page.get_by_role("button", name="Publish").click()
        expect(page.locator("#verification .good")).to_be_visible(timeout=120_000)
    assert_usable(page)
    page.get_by_role("link", name="See it in the gallery").click()
    page.get_by_role("link", name="Try it as a student").click()
    page.fill("#q1", RA)
    expect(page.locator("#q1-preview math")).to_contain_text("37.5")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "correct")

    page.route("**/picture.svg*", lambda request: request.abort())
    page.goto(f"/courses/{school.course.id}/problems")
    page.select_option("#filter-topic", "energy")
    page.fill("#filter-words", "SIMPLE span")
    expect(page.locator(".tile:visible .title")).to_have_text(["Simple span"])


def test_text_outlives_a_lost_connection_a_reload_and_a_colleagues_edit(page, school):
    page.route("**/draft*", lambda request: request.abort())
    page.fill("#text", "typed offline")
    expect(page.locator("#trouble")).to_be_visible()
    authoring.save(school.session, school.rows(CourseTemplate)[0], "a colleague's", None)
    page.reload()
    expect(page.locator("#text")).to_have_value("typed offline")
    page.unroute("**/draft*")
    with page.expect_navigation():
        page.get_by_role("button", name="Save my text as a new template").click()
    assert [own.draft for own in school.rows(CourseTemplate)] == ["a colleague's", "typed offline"]
