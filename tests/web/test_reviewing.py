"""A student's page, marks and comments on questions, and what the student then reads."""

import html
import re

import pytest

from grader.classroom.assignments.models import Mode, Shown
from grader.classroom.attempts import replay, sittings
from grader.classroom.courses.models import Group
from grader.classroom.grades import history, manual
from grader.classroom.reviewing import reports
from grader.lms.webhooks import endpoints
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.marks import book, decide, enrol
from tests.support.school import RA, RB, WRONG


@pytest.fixture
def staff(app, school):
    return Visitor(app, school, school.teacher)


@pytest.fixture
def ada(app, school):
    return Visitor(app, school, school.ada.user)


@pytest.fixture
def api(app, school):
    client, headers = app.test_client(), school.bearer(school.teacher)
    return lambda method, path, **body: client.open(f"/api/v1{path}", method=method, headers=headers, json=body or None)


def form_of(page):
    """What a browser would send of the review page's form, as it stands."""
    boxes = re.findall(r'name="((?:seen|score)\.\w+)"[^>]* value="([^"]*)"', page)
    comments = re.findall(r'name="(comment\.\w+)"[^>]*>([^<]*)</textarea>', page)
    return {name: html.unescape(value) for name, value in boxes + comments}


def mark(staff, variant, typed, query=""):
    page = staff.get(f"/variants/{variant.id}").text
    return staff.post(f"/variants/{variant.id}/marks{query}", form_of(page) | typed)


def score(school):
    return book(school)["Ada"].cells[0].score


def test_an_unreadable_answer_is_credited_in_one_click_and_the_mark_can_be_taken_back(staff, ada, school):
    school.answer(RA="37,5 kN,m")
    school.answer(RB=RB)
    assert "37,5 kN,m" in staff.get(f"/variants/{school.variant.id}").text.partition("<summary>Submission")[0]
    mark(staff, school.variant, {"give": "RA=100", "comment.RA": "A <dot>, not a comma."})
    assert score(school) == 1
    page = ada.get(f"/variants/{school.variant.id}").text
    assert "Marked by teacher: 100%." in page and "A &lt;dot&gt;, not a comma." in page
    assert "Problem 1: question 1 marked 100%." in ada.get(f"/assignments/{school.assignment.id}").text
    assert "Ada,ada@example.org,,100,100" in staff.get(f"/courses/{school.course.id}/marks.csv").text
    mark(staff, school.variant, {"give": "RA="})
    assert score(school) == 0.5
    assert "Comment from teacher" in ada.get(f"/variants/{school.variant.id}").text


def test_a_mark_outlasts_later_answers_a_recount_a_replay_and_a_regrade(staff, api, school):
    mark(staff, school.variant, {"score.RA": "62,5"})
    assert score(school) == 0.3125
    school.answer(RA=RA, RB=WRONG)
    assert score(school) == 0.3125
    assert "has answered again since" in staff.get(f"/variants/{school.variant.id}").text
    sittings.extend(school.session, school.assignment, school.ada, sittings.Extension())
    replay.mark_again(school.session, school.variant)
    assert (score(school), school.variant.score) == (0.3125, 0.3125)
    dropped = {school.variant.problem_id: ["RB"]}
    regrade = "/regrades/" + api("POST", f"/assignments/{school.assignment.id}/regrades", dropped=dropped).json["id"]
    school.grade()
    assert [one["after"] for one in api("GET", regrade).json["students"]] == [0.625]
    api("POST", f"{regrade}/apply", never_lower=False)
    school.grade()
    assert score(school) == 0.625


def test_the_student_reads_nothing_until_scores_are_shown(app, staff, ada, school):
    hidden = school.assign(scores_shown=Shown.WITHHELD, verdicts_shown=Shown.WITHHELD)
    variant = school.variant_of(school.ada, hidden)
    mark(staff, variant, {"score.RA": "40", "comment.RA": "Mind the sign"})
    decide(school, school.ada, "manual", 0.15, hidden)
    own = app.test_client().get(f"/api/v1/variants/{variant.id}/teacher-marks", headers=school.bearer(school.ada.user))
    assert own.json == {"marks": {}}
    pages = ada.get(f"/variants/{variant.id}").text + ada.get(f"/assignments/{hidden.id}").text
    assert not re.search("Mind the sign|Marked by|Reviewed by|set your mark", pages)


def test_a_refusal_keeps_what_was_typed_and_a_colleagues_mark_is_not_replaced_unseen(staff, api, school):
    path, opened = f"/variants/{school.variant.id}/marks", form_of(staff.get(f"/variants/{school.variant.id}").text)
    refused = staff.post(path, opened | {"score.RA": "120", "comment.RB": "Kept"})
    assert (refused.status_code, form_of(refused.text)["comment.RB"]) == (422, "Kept")
    api("PATCH", f"/variants/{school.variant.id}/teacher-marks", marks={"RA": {"score": 1, "comment": "Theirs"}})
    assert staff.post(path, opened | {"score.RB": "50"}).status_code == 303
    assert score(school) == 0.75
    clash = staff.post(path, opened | {"score.RA": "0"})
    assert (clash.status_code, "Theirs" in clash.text, score(school)) == (422, True, 0.75)
    staff.post(path, form_of(clash.text))
    assert score(school) == 0.25


def test_the_api_refuses_what_cannot_be_marked_and_takes_a_mark_back(api, school):
    path = f"/variants/{school.variant.id}/teacher-marks"
    for bad in ({"RC": {"score": 1}}, {"RA": {"score": 1.5}}, {"RA": {"comment": "a" * 2001}}):
        assert api("PATCH", path, marks={"RB": {"score": 1}} | bad).status_code == 422
    practice = school.variant_of(school.ada, school.assign(mode=Mode.PRACTICE))
    assert api("PATCH", f"/variants/{practice.id}/teacher-marks", marks={}).status_code == 409
    for _ in ("click", "again"):
        assert api("PATCH", path, marks={"RA": {"score": 1}}).json["marks"]["RA"]["author"] == "teacher"
    assert api("PATCH", path, marks={"RA": None}).json == {"marks": {}}
    school.reread()
    assert [line.after for line in history.of_grade(school.session, school.assignment, school.ada)] == [None, 0.5]


def test_the_next_student_keeps_the_group_saves_the_comment_and_skips_nobody(staff, school):
    cleo = enrol(school, "Cleo")
    with writing(school.session):
        school.session.add(group := Group(course_id=school.course.id, name="TD1"))
        school.session.flush()
        school.ada.group_id = cleo.group_id = group.id
    assert f'name="student" value="{school.bob.id}"' in staff.get(f"/variants/{school.variant.id}").text
    assert f'name="student" value="{cleo.id}"' in staff.get(f"/variants/{school.variant.id}?group={group.id}").text
    moved = mark(staff, school.variant, {"comment.RA": "Unsaved", "student": cleo.id}, f"?group={group.id}")
    page = staff.get(moved.location).text
    assert "Cleo has not opened this problem" in page and "Student 2 of 2 · TD1" in page
    school.reread()
    assert school.variant.teacher_marks["RA"]["comment"] == "Unsaved"


def test_a_manual_mark_is_explained_with_its_reason_only_if_that_is_shown(api, ada, school):
    school.answer(RA=RA)
    path = f"/assignments/{school.assignment.id}/students/{school.ada.id}/grade"
    for reason, is_shown in (("Copied", True), ("Suspect", False)):
        api("PUT", path, state="manual", score=0.15, reason=reason, reason_shown=is_shown)
        notice = re.search('id="manual-mark">(.*?)</p>', ada.get(f"/assignments/{school.assignment.id}").text, re.S)[1]
        assert "your mark to 15%" in notice and "which is 50%" in notice
        assert ("Reason" in notice, reason in notice) == (is_shown, is_shown)
    assert manual.grade_of(school.session, school.assignment, school.ada).computed_score == 0.5


def test_a_reply_shows_on_the_problem_and_is_signalled_on_the_assignment(ada, school):
    report = reports.send(school.session, school.variant, "Is it up?")
    assert "Reply to your report" not in ada.get(f"/assignments/{school.assignment.id}").text
    reports.resolve(school.session, report, "Upwards.")
    assert "Reply to your report" in ada.get(f"/assignments/{school.assignment.id}").text
    assert "Upwards." in ada.get(f"/variants/{school.variant.id}").text


def test_all_staff_read_a_students_page_and_only_teachers_get_its_settings(app, staff, api, school):
    second = school.assign(max_attempts=2)
    school.answer(RA=f"-{RA}", RB=RB)
    school.answer(school.variant_of(school.ada, second), RA=f"-{RA}")
    sittings.extend(school.session, second, school.ada, sittings.Extension(extra_attempts=3))
    reports.send(school.session, school.variant, "Is it up?")
    path = f"/courses/{school.course.id}/students/{school.ada.id}"
    page = Visitor(app, school, school.assistant()).get(f"{path}/details").text
    assert all(text in page for text in ("25%", "3 more attempts", "Is it up?", "2 problems"))
    assert f"{path}/remove" not in page and 'name="extra_time"' not in page
    assert "Remove Ada from the course?" in staff.get(f"{path}/details").text
    record = api("GET", f"{path}/record").json
    assert [(one["problems"][0]["score"], one["extended"]) for one in record["assignments"]] == [
        (0.5, False),
        (0, True),
    ]
    assert record["topics"] == [{"topic": "statics", "problems": 2, "share_right": pytest.approx(1 / 3)}]


def test_a_mark_on_a_question_is_queued_for_the_lms(api, school):
    webhook = endpoints.add(school.session, school.course, "https://lms.invalid/grades")
    api("PATCH", f"/variants/{school.variant.id}/teacher-marks", marks={"RA": {"score": 1}})
    [delivery] = api("GET", f"/webhooks/{webhook.id}/deliveries").json["items"]
    assert (delivery["payload"]["type"], delivery["payload"]["data"]["score"]) == ("grade.updated", 0.5)
