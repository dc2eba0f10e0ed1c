"""Slips, short codes, and the join link for someone who is already on the class list."""

import re
from urllib.parse import urlsplit

import pytest

from grader.classroom.accounts import rates
from grader.classroom.courses import courses, invitations, slips
from grader.classroom.courses.models import Group
from grader.classroom.errors import InvalidField
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.filling import contents
from tests.support.school import PASSWORD, on_both_databases


def typed(app, school, code):
    return Visitor(app, school).post("/code", {"code": code})


@on_both_databases
def test_a_code_is_forgiving_stored_as_a_digest_and_spent_with_its_link(app, school):
    path = f"/api/v1/courses/{school.course.id}/slips"
    slip, bobs = app.test_client().post(path, headers=school.bearer(school.teacher)).json["items"]
    assert re.fullmatch(r"([^01OILQZSGBU]{4}-?){3}", slip["code"])
    assert not re.search(slip["code"].replace("-", "-?"), str(contents(school.database)))
    sloppy = " " + slip["code"].lower().replace("-", " – ").translate(str.maketrans("2568v", "zsgbu"))
    browser, link = Visitor(app, school), typed(app, school, sloppy).location
    assert browser.get(urlsplit(slip["url"]).path).status_code == 200
    assert browser.post(link, {"password": PASSWORD}).status_code == 303
    assert browser.get(f"/variants/{school.variant.id}").status_code == 200
    assert browser.get(urlsplit(slip["url"]).path).status_code == 403
    assert (typed(app, school, slip["code"]).status_code, typed(app, school, bobs["code"]).status_code) == (422, 303)


def test_a_code_ends_with_time_a_new_slip_or_a_new_address(app, school, clock):
    first, bobs = slips.for_waiting(school.session, [school.ada, school.bob])
    second = slips.for_one(school.session, school.ada)
    courses.change_student(school.session, school.bob, None, "robert@example.org")
    clock.advance(days=13)
    assert [typed(app, school, slip.code).status_code for slip in (first, bobs, second)] == [422, 422, 303]
    link = typed(app, school, second.code).location
    clock.advance(days=2)
    assert (typed(app, school, second.code).status_code, app.test_client().get(link).status_code) == (422, 403)


def test_only_wrong_codes_are_counted_and_the_qr_code_is_never_held_up(app, school, clock, monkeypatch):
    monkeypatch.setattr(slips, "WRONG_CODES", rates.Rate(3, 1, slips.WRONG_CODES.wording))
    slip = slips.for_one(school.session, school.ada)
    for _ in range(10):
        slips.follow(school.session, slip.code)
    for _ in range(3):
        with pytest.raises(InvalidField):
            slips.follow(school.session, slip.code[0] + "A" * 11)
    assert typed(app, school, slip.code).status_code == 429
    assert app.test_client().get(f"/invitation/{slip.secret}").status_code == 200
    clock.advance(seconds=2)
    assert typed(app, school, slip.code).status_code == 303


def test_slips_are_printed_for_one_group_in_the_courses_language(app, school):
    with writing(school.session):
        school.session.add(group := Group(course_id=school.course.id, name="A"))
        school.session.flush()
        school.bob.group_id, school.course.language = group.id, "fr"
    sheet = Visitor(app, school, school.teacher).post(f"/courses/{school.course.id}/invitations?group={group.id}").text
    [code] = re.findall(r'class="slip-code">([^<]+)', sheet)
    assert "Scannez" in sheet and sheet.count("<svg") == 1 and "ada@" not in sheet
    assert "Bob" in app.test_client().get(typed(app, school, code).location).text


def test_the_class_code_leads_to_the_join_link_until_that_is_replaced(app, school):
    invitations.renew_join_link(school.session, school.course)
    projected = Visitor(app, school, school.teacher).get(f"/courses/{school.course.id}/join-link").text
    code = re.search(r'class="projected-code">([^<]+)', projected)[1]
    assert typed(app, school, code.lower()).location == f"/join/{school.course.join_code}"
    invitations.renew_join_link(school.session, school.course)
    assert typed(app, school, code).status_code == 422


def test_typing_a_listed_address_gives_no_place_and_the_same_page_as_any_other_account(app, school):
    invitations.renew_join_link(school.session, school.course)
    courses.add_student(
        school.session, courses.create_course(school.session, school.teacher, "B", "en"), "a@b.org", "A"
    )
    browser, pages = Visitor(app, school), []
    for email in ("ada@example.org", "a@b.org"):
        reply = browser.post(f"/join/{school.course.join_code}", {"name": "Eve", "email": email, "password": PASSWORD})
        assert reply.status_code == 422 and 'action="/code"' in reply.text
        pages.append(reply.text.replace(email, ""))
    assert pages[0] == pages[1] and browser.get(f"/courses/{school.course.id}").status_code == 302
