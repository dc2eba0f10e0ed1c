"""Flagging the entries of a class list that may be one person, and merging them."""

from datetime import timedelta

import pytest

from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, SiteRole
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Mode, Sitting
from grader.classroom.attempts.models import Submission
from grader.classroom.courses import courses, duplicates, enrolment, invitations, slips
from grader.classroom.courses.models import Group, Member
from grader.classroom.errors import Conflict, Forbidden, InvalidField
from grader.classroom.grades import manual
from grader.classroom.grades.models import Grade
from grader.jobs.kinds import GRADING_QUEUE, KINDS, in_queue
from grader.lms.lti import people
from grader.lms.lti.models import LtiContext, LtiLink, LtiPlatform, LtiScore
from grader.lms.lti.protocol.claims import Person
from grader.lms.webhooks.models import Delivery, Webhook
from grader.merging import merge
from grader.storage.database import writing
from grader.storage.rows import now
from tests.support.clients import Visitor
from tests.support.school import PASSWORD, RA, RB, on_both_databases


def joins(school, name, email=""):
    secret = invitations.sign_up(school.session, school.course, name, email, PASSWORD)
    user = credentials.find(school.session, secret, Purpose.SESSION).user
    return courses.memberships(school.session, user)[0]


def listed(school, name, **details):
    return enrolment.enrol(school.session, school.course, enrolment.person(name, **details))


def merged(school, one, other, keep=None, counts=None):
    [teacher] = courses.staff(school.session, school.course.id)
    return merge.merge(school.session, one, other, teacher, keep, counts or {})


def answers(school, member, assignment=None, **typed):
    variant = school.variant_of(member, assignment)
    school.submit(variant, **typed)
    school.grade(in_queue(KINDS, GRADING_QUEUE))
    return variant


def scores(school):
    return {(grade.member_id, grade.assignment_id): grade.score for grade in school.rows(Grade)}


def test_likely_duplicates_are_flagged_until_said_to_be_different_people(app, school):
    zoe, again = listed(school, "Zoé Le Gall", id_number="7"), joins(school, "LE GALL zoe")
    with writing(school.session):
        school.ada.id_number, school.bob.lms_email = "7", "ADA@example.org"
    pairs = duplicates.among(school.session, courses.students(school.session, school.course.id))
    assert {(pair.first, pair.second, *pair.shared) for pair in pairs} == {
        (zoe, again, "name"),
        (school.ada, zoe, "id_number"),
        (school.ada, school.bob, "email"),
    }
    teacher, page = Visitor(app, school, school.teacher), f"/courses/{school.course.id}/students"
    assert "3 possible duplicates" in teacher.get(page).text
    for _ in ("click", "double click"):
        assert teacher.post(f"{page}/{again.id}/distinct-from/{zoe.id}").status_code == 303
    assert "2 possible duplicates" in teacher.get(page).text


@on_both_databases
def test_the_account_in_use_takes_the_lists_identifiers_group_and_marks_and_the_lms_is_told(app, school):
    on_list, joined = listed(school, "Zoé Gall", email="zoe@example.org", external_id="u7"), joins(school, "zoe gall")
    slip, on_paper = slips.for_one(school.session, on_list), school.assign()
    answers(school, joined, RA=RA)
    [teacher] = courses.staff(school.session, school.course.id)
    manual.decide(school.session, on_paper, on_list, teacher, ChangeKind.MANUAL, "On paper", 0.8)
    with writing(school.session):
        school.session.add(group := Group(course_id=school.course.id, name="A"))
        school.session.add(Webhook(course_id=school.course.id, url="https://lms.invalid", secret="unused"))
        school.session.add(Sitting(assignment_id=school.assignment.id, member=on_list, extra_attempts=2))
        school.session.flush()
        on_list.group_id, on_list.extra_time = group.id, 0.33
    browser, username = Visitor(app, school, joined.user), joined.user.username
    assert merged(school, on_list, joined) is joined
    assert scores(school) == {(joined.id, school.assignment.id): 0.5, (joined.id, on_paper.id): 0.8}
    assert (joined.name, joined.external_id, joined.group_id, joined.extra_time) == ("Zoé Gall", "u7", group.id, 0.33)
    assert [(each.member, each.extra_attempts) for each in school.rows(Sitting)] == [(joined, 2)]
    told = [delivery.payload["data"] for delivery in school.rows(Delivery)]
    assert sorted(data["score"] for data in told) == [0.5, 0.8] and all("'u7'" in str(data) for data in told)
    assert browser.get(f"/assignments/{on_paper.id}").status_code == 200
    assert browser.get(f"/invitation/{slip.secret}").status_code == 403
    assert accounts.find_user(school.session, "zoe@example.org") is accounts.find_user(school.session, username)
    assert listed(school, "Zoé Gall", email="zoe@example.org") is joined


@on_both_databases
@pytest.mark.parametrize(("counts", "score"), [("kept", 0.5), ("dropped", 1.0)])
def test_where_both_have_work_the_teacher_chooses_and_no_submission_is_lost(app, school, counts, score):
    joined, practice = joins(school, "Ada"), school.assign(mode=Mode.PRACTICE)
    entries = {"kept": joined, "dropped": school.ada}
    variants = {"kept": answers(school, joined, RA=RA), "dropped": answers(school, school.ada, RA=RA, RB=RB)}
    for entry in entries.values():
        answers(school, entry, practice, RA=RA)
    teacher, root = Visitor(app, school, school.teacher), f"/courses/{school.course.id}/students"
    path, choice = f"{root}/{school.ada.id}/merge/{joined.id}", f"counts.{school.assignment.id}"
    assert teacher.get(path).text.count('type="radio"') == 2
    assert teacher.post(path).status_code == 422 and len(school.rows(Member)) == 4
    assert teacher.post(path, {choice: entries[counts].id}).status_code == 303
    assert scores(school) == {(joined.id, school.assignment.id): score}
    assert [each.variant.member_id for each in school.rows(Submission)] == [joined.id] * 4
    assert school.variant_of(joined) is variants.pop(counts)
    link = f"/variants/{variants.popitem()[1].id}"
    assert link in teacher.get(f"{root}/{joined.id}/details").text and RA in teacher.get(link).text
    assert Visitor(app, school, joined.user).get(link).status_code == 403
    assert teacher.post(path, {choice: joined.id}).status_code == 404


def test_a_started_examination_that_is_chosen_keeps_its_clock_and_not_the_other_entrys_mark(school):
    joined = joins(school, "Ada")
    examination = school.assign(mode=Mode.EXAM, time_limit_minutes=60, closes_at=now() + timedelta(days=1))
    [teacher], started_at = courses.staff(school.session, school.course.id), now()
    manual.decide(school.session, examination, school.ada, teacher, ChangeKind.MANUAL, "Absent", 0.0)
    with writing(school.session):
        school.session.add(Sitting(assignment_id=examination.id, member=joined, started_at=started_at))
        school.session.add(Sitting(assignment_id=examination.id, member=school.ada, extra_minutes=10))
    merged(school, school.ada, joined, counts={examination.id: joined.id})
    assert [(each.started_at, each.extra_minutes) for each in school.rows(Sitting)] == [(started_at, 10)]
    assert scores(school) == {(joined.id, examination.id): None}


def test_a_merge_gives_no_power_over_an_accounts_other_courses(app, school):
    other = courses.create_course(school.session, school.account("rival@example.org", SiteRole.TEACHER), "Other", "en")
    secret = invitations.sign_up(school.session, other, "Ada", "", PASSWORD)
    user = credentials.find(school.session, secret, Purpose.SESSION).user
    invitations.join(school.session, school.course, user)
    joined = courses.memberships(school.session, user)[0]
    with pytest.raises(InvalidField):
        merged(school, school.ada, joined, keep=school.ada.id)
    merged(school, school.ada, joined)
    assert (user.email, user.home_course_id, joined.email) == (None, other.id, "ada@example.org")
    with pytest.raises(Forbidden):
        slips.for_one(school.session, joined)
    with pytest.raises(invitations.AddressTaken):
        joins(school, "Eve", "ada@example.org")
    assert listed(school, "Ada", email="ada@example.org") is joined


def test_of_two_accounts_in_use_the_one_that_is_left_loses_this_course_only(app, school):
    first, second = joins(school, "Zoe", "zoe@example.org"), joins(school, "Zoe")
    other, user = courses.create_course(school.session, school.teacher, "Other", "en"), first.user
    invitations.join(school.session, other, user)
    assert merged(school, first, second, keep=second.id) is second
    browser = Visitor(app, school, user)
    assert [browser.get(f"/courses/{course.id}").status_code for course in (school.course, other)] == [404, 200]


def test_an_account_from_the_lms_is_the_one_kept_and_its_column_is_due_the_mark(school):
    addresses = dict.fromkeys(("issuer", "auth_url", "token_url", "jwks_url"), "https://lms.invalid")
    platform = LtiPlatform(name="LMS", client_id="1", deployment_ids=["1"], frame_origins=[], **addresses)
    context = LtiContext(platform=platform, deployment_id="1", external_id="1", title="A", course=school.course)
    with writing(school.session):
        school.session.add(LtiLink(context=context, external_id="1", assignment=school.assignment))
    one, two = (people.enrol(school.session, context, id, Person(name="Ada"), "student").member for id in "12")
    accounts.set_password(school.session, school.ada.user, PASSWORD)
    answers(school, school.ada, RA=RA)
    with pytest.raises(Conflict):
        merged(school, one, two)
    assert merged(school, school.ada, one) is one
    assert [(cell.member, cell.state) for cell in school.rows(LtiScore)] == [(one, "pending")]
