"""How an examination ends, is closed, is reopened, and holds up archiving."""

import html
import re

import pytest

from grader.classroom.assignments import assignments
from grader.classroom.assignments.group_dates import GroupDates
from grader.classroom.assignments.models import Shown
from grader.classroom.assignments.policy import policy_for
from grader.classroom.attempts import handing_in, regrouping, sittings, solutions
from grader.classroom.attempts.attendance import state_of
from grader.classroom.attempts.sittings import Extension
from grader.classroom.courses import calendar, courses, groups
from grader.storage.rows import now
from tests.support.clients import Visitor
from tests.support.school import RA, RB, on_both_databases
from tests.support.work import exam, extend, later, mark, start


@pytest.fixture
def variant(school):
    """Ada's, which she has just started. It lasts 60 minutes, and closes in 30."""
    shown = dict.fromkeys(("verdicts_shown", "scores_shown", "solutions_shown"), Shown.AFTER_CLOSE)
    return start(school, exam(school, 30, opens_at=later(hours=-1), **shown))


@pytest.fixture
def work(variant):
    return variant.problem.assignment


@pytest.fixture
def teacher(app, school):
    return Visitor(app, school, school.teacher)


def state(school, work, student):
    school.reread()
    return state_of(policy_for(work, student), now())


def group_of(school, name, *students):
    group = groups.create(school.session, school.course, name)
    regrouping.move(school.session, school.course, dict.fromkeys(students, group))
    return group


@pytest.mark.parametrize("way", ["one", "all", "handed_in", "extension", "class", "group", "move", "delete_group"])
def test_reopening_to_a_student_who_saw_the_solutions_is_asked_first(school, clock, variant, work, teacher, way):
    own, other = group_of(school, "A", school.ada), group_of(school, "B")
    if way == "handed_in":
        handing_in.hand_in(school.session, work, school.ada)
    clock.advance(minutes=31)
    assert solutions.solution_for(school.session, variant, school.ada, "en")
    if way == "move":
        assignments.set_group_dates(school.session, work, other, GroupDates(closes_at=later(days=1)))
    if way == "delete_group":
        assignments.set_group_dates(school.session, work, own, GroupDates(closes_at=work.closes_at))
        assignments.change_assignment(school.session, work, {"closes_at": later(days=1)})
    here, ada = f"/assignments/{work.id}", school.ada.id
    date = calendar.to_local(later(days=1), school.course.time_zone).strftime("%Y-%m-%dT%H:%M")
    address, form = {
        "one": (f"{here}/more-time", {"own_minutes": "15", "nonce": "n", "student_id": ada}),
        "all": (f"{here}/more-time", {"minutes": "15", "nonce": "n", "reopen": "on"}),
        "handed_in": (f"{here}/students/{ada}/reopen", {}),
        "extension": (f"{here}/extensions", {"student_id": ada, "due_at": date}),
        "class": (f"{here}/edit", {"title": "Exam", "closes_at": date}),
        "group": (f"{here}/group-dates/{own.id}", {"closes_at": date}),
        "move": (f"/courses/{school.course.id}/group-moves", {"student_ids": ada, "group_id": other.id}),
        "delete_group": (f"/groups/{own.id}/delete", {}),
    }[way]
    assert "has seen the solutions" in teacher.get(f"{here}/day").text

    asked = teacher.post(address, form)
    assert re.search(r"1 student has seen the solutions of .*: Ada", asked.text)
    assert state(school, work, school.ada) in ("ran_out", "handed_in")
    hidden = re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', html.unescape(asked.text))
    assert teacher.post(address, hidden).status_code == 303
    assert state(school, work, school.ada) in ("sitting", "paused")


def test_archiving_names_work_on_an_extension_and_waits_for_those_who_sit(app, school, clock, variant, work, teacher):
    assignments.change_assignment(school.session, work, {}, title="Midterm")
    extend(school, variant, extra_minutes=10)
    sittings.extend(school.session, work, school.bob, Extension(due_at=later(days=2)))
    clock.advance(minutes=35)
    course = f"/courses/{school.course.id}"
    assert "1 student is still sitting “Midterm”" in teacher.get(f"{course}/year-end").text
    assert teacher.post(f"{course}/archive").status_code == 409
    assert app.test_client().post(f"/api/v1{course}/archive", headers=school.bearer(school.teacher)).status_code == 409
    clock.advance(minutes=10)
    assert re.search("can still answer.*Midterm", teacher.get(f"{course}/year-end").text)
    assert teacher.post(f"{course}/archive").status_code == 303
    assert 'class="read-only" disabled' in teacher.get(f"/assignments/{work.id}/extensions").text
    assert 'class="read-only"' not in teacher.get(f"{course}/year-end").text


def test_unused_extra_time_does_not_delay_results_and_the_teacher_sees_who_waits(
    app, school, clock, variant, work, teacher
):
    extend(school, variant, extra_minutes=10)
    sittings.extend(school.session, work, school.bob, Extension(extra_minutes=10))
    handing_in.hand_in(school.session, work, school.ada)
    clock.advance(minutes=29)
    assert not solutions.solution_for(school.session, variant, school.ada, "en")
    clock.advance(minutes=2)
    assert solutions.solution_for(school.session, variant, school.ada, "en")
    assert "Handed in" in Visitor(app, school, school.ada.user).get(f"/courses/{school.course.id}").text
    assert re.search(r"1 student sees no results.*\s.*:\d\d.* – Bob", teacher.get(f"/assignments/{work.id}/day").text)
    clock.advance(minutes=10)
    assert "no results" not in teacher.get(f"/assignments/{work.id}/day").text


def test_an_answer_that_is_not_yet_collected_shows_as_received(school, clock, variant, work, teacher):
    school.draft(variant, RA="987 kN")
    assert re.search("987 kN.*Saved, not yet submitted", teacher.get(f"/variants/{variant.id}").text)
    handing_in.hand_in(school.session, work, school.ada)
    assert re.search("987 kN.*Received, waiting to be marked", teacher.get(f"/variants/{variant.id}").text)
    clock.advance(seconds=6)
    school.grade()
    assert "waiting to be marked" not in teacher.get(f"/variants/{variant.id}").text


@on_both_databases
def test_closing_ends_extra_time_too_and_loses_no_draft(app, school, clock, variant, work, teacher):
    cy, dee = (courses.add_student(school.session, school.course, f"{n}@example.org", n) for n in ("Cy", "Dee"))
    students = (school.ada, school.bob, cy, dee)
    group = group_of(school, "A", school.ada, school.bob)
    extend(school, variant, extra_minutes=10)
    sittings.set_standing_extra_time(school.session, school.bob, 0.5)
    sittings.start(school.session, work, cy)
    school.draft(variant, RA=RA)
    assert "Close now" in teacher.get(f"/assignments/{work.id}/day").text
    assert teacher.post(f"/assignments/{work.id}/close?group={group.id}").status_code == 303
    clock.advance(seconds=2)
    school.draft(variant, RB=RB)
    clock.advance(seconds=4)
    school.grade()
    assert mark(school) == 1
    assert [state(school, work, one) for one in students] == ["handed_in", "missed", "sitting", "not_started"]
    assert not policy_for(work, school.ada).shows_solutions(now())

    reply = app.test_client().post(f"/api/v1/assignments/{work.id}/close", headers=school.bearer(school.teacher))
    assert reply.status_code == 204
    clock.advance(seconds=6)
    assert [state(school, work, one) for one in students] == ["handed_in", "missed", "ran_out", "missed"]
    sittings.extend(school.session, work, school.bob, Extension(due_at=later(days=1)))
    sittings.start(school.session, work, school.bob)
    assert state(school, work, school.bob) == "sitting"
    assert policy_for(work, school.bob).time_limit_minutes == 90


def test_closing_is_refused_while_a_group_has_yet_to_sit(school, work, teacher):
    dates = GroupDates(opens_at=later(days=1), closes_at=later(days=2))
    assignments.set_group_dates(school.session, work, group_of(school, "A", school.bob), dates)
    assert "has not yet opened" in teacher.post(f"/assignments/{work.id}/close").text
    assert state(school, work, school.ada) == "sitting"
