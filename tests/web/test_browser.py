import pytest
from playwright.sync_api import expect

from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose
from grader.classroom.assignments.models import StudentVariant
from tests.support.clients import PHONE, assert_usable, sign_in, walk_the_demo
from tests.support.processes import eventually
from tests.support.school import PASSWORD, RA, WRONG
from tests.support.servers import Site


@pytest.fixture
def url(site, school):
    for user in (school.teacher, school.ada.user):
        accounts.set_password(school.session, user, PASSWORD)
    return site


@pytest.fixture
def page(url, school, new_page):
    """Open Ada's answer form."""
    page = new_page()
    page.goto(f"{url}/variants/{school.variant.id}")
    sign_in(page, "ada@example.org", PASSWORD)
    page.wait_for_load_state()
    return page


def test_a_student_answers_wrongly_then_rightly_and_the_teacher_sees_the_mark(tmp_path, new_page):
    with Site(tmp_path).web("demo") as demo:
        walk_the_demo(demo, new_page)


def test_the_preview_typesets_the_reading_and_marks_what_is_unreadable_before_anything_is_submitted(page, school):
    page.fill("#q1", "21,7 kN")
    expect(page.locator("#q1-preview math")).to_contain_text("21.7")
    page.fill("#q1", "21.7 zorks")
    expect(page.locator("#q1-preview mark")).to_have_text("zorks")
    assert_usable(page)
    page.fill("#q1", "")
    expect(page.locator("#q1-preview")).to_be_empty()
    assert school.rows() == []


def test_the_switch_keeps_the_page_and_its_drafts_and_the_guide_follows(page):
    page.fill("#q1", "37,5")
    page.get_by_role("link", name="Français").click()
    expect(page.locator("h1")).to_have_text("Poutre sur deux appuis")
    expect(page.locator("#q1")).to_have_value("37,5")
    expect(page.locator("#q1-preview")).to_contain_text("unité")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Que puis-je saisir").click()
    expect(opened.value.locator("article")).to_contain_text("21,7 kN ou")


def test_a_draft_is_saved_on_the_server_as_it_is_typed(page, school):
    page.fill("#q1", "37.5 k")
    expect(page.locator("#draft-state")).to_have_text("Draft saved")
    assert page.evaluate("localStorage.length") == 0
    page.reload()
    expect(page.locator("#q1")).to_have_value("37.5 k")


def test_an_edit_made_just_before_leaving_or_signing_out_reaches_the_server(page, school):
    page.clock.install()
    page.reload()
    page.clock.pause_at(page.evaluate("Date.now() / 1000") + 5)  # No save can then come from a timer.
    page.fill("#q1", "1 kN")
    page.locator("header a").first.click()
    eventually(lambda: school.rows(StudentVariant)[0].drafts == {"RA": "1 kN"})
    page.go_back()
    page.fill("#q1", RA)
    page.get_by_role("button", name="Sign out").click()
    expect(page.locator("input[type=password]")).to_be_visible()
    assert school.rows(StudentVariant)[0].drafts == {"RA": RA}


def test_a_draft_survives_an_expired_sign_in(page, school):
    credentials.revoke_all(school.session, school.ada.user, Purpose.SESSION)
    page.fill("#q1", RA)
    page.get_by_role("link", name="Sign in again").click()
    sign_in(page, "ada@example.org", PASSWORD)
    expect(page.locator("#q1")).to_have_value(RA)
    expect(page.locator("#draft-state")).to_have_text("Draft saved")
    assert school.rows(StudentVariant)[0].drafts == {"RA": RA}


def test_a_reply_lost_on_the_way_and_a_double_click_make_one_submission(page, school):
    def lose_reply(route):
        route.fetch()
        route.abort()

    page.route(lambda address: address.endswith(f"{school.variant.id}?lang=en"), lose_reply, times=1)
    page.fill("#q1", WRONG)
    expect(page.locator("#draft-state")).to_have_text("Draft saved")
    page.keyboard.press("Enter")
    expect(page.locator("#trouble")).to_contain_text("cannot be reached")
    page.get_by_role("button", name="Submit answers").dblclick()
    expect(page.locator("#q1-result")).to_contain_text("1 attempt used")
    assert len(school.rows()) == 1


def test_the_sign_in_page_and_the_guide_are_usable_in_french_on_a_phone(served, new_page):
    page = new_page(locale="fr-FR", viewport=PHONE)
    for path in ("/", "/guide"):
        page.goto(served + path)
        assert_usable(page)
