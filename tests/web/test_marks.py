"""Marks, through the pages and the API."""

import pytest

from grader.classroom.attempts import grading
from grader.classroom.courses.models import Scale
from grader.classroom.reviewing.models import ProblemReport
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.marks import book, broken, enrol
from tests.support.school import RA, RB, WRONG


@pytest.fixture
def api(app, school):
    client, headers = app.test_client(), school.bearer(school.teacher)
    return lambda method, path, **body: client.open(f"/api/v1{path}", method=method, headers=headers, json=body or None)


@pytest.fixture
def staff(app, school):
    return Visitor(app, school, school.teacher)


def test_the_csv_has_a_row_a_student(api, school):
    school.answer(RA=RA)
    assert api("GET", f"/courses/{school.course.id}/gradebook.csv").text.splitlines()[1:] == [
        "Ada,ada@example.org,,50,50",
        "Bob,bob@example.org,,,",
    ]
    assert api("GET", f"/courses/{school.course.id}/gradebook.csv?layout=other").status_code == 422


def test_a_manual_mark_is_typed_on_the_courses_scale_and_a_refusal_keeps_the_text(staff, school):
    with writing(school.session):
        school.course.scale = Scale.TWENTY
    path = f"/assignments/{school.assignment.id}/marks/{school.bob.id}"
    for bad in ("21", "-1", "nan", "", "1,2,3", "50%"):
        refused = staff.post(path, {"score": bad, "reason": "Oral test"})
        assert (refused.status_code, "from 0 to 20" in refused.text, "Oral test" in refused.text) == (422, True, True)
    page = staff.post(path, {"score": "13,5 / 20", "reason": "<b>Oral"}, follow_redirects=True).text
    assert book(school)["Bob"].cells == [("manual", 0.675)]
    assert "13.5/20*" in page and "&lt;b&gt;Oral" in page


def test_the_gradebook_keeps_a_name_text_and_leads_to_the_students_page(staff, school):
    student = enrol(school, "<i>Éloïse")
    assert (
        f'/students/{student.id}/details">&lt;i&gt;Éloïse</a>' in staff.get(f"/courses/{school.course.id}/marks").text
    )


def test_a_grade_is_set_by_api_with_a_reason(api, school):
    path = f"/assignments/{school.assignment.id}/students/{school.ada.id}/grade"
    for bad in ({"score": 1.5}, {}, {"score": 0.5, "reason": " "}, {"score": 0.5, "state": "excused"}):
        assert api("PUT", path, **{"state": "manual", "reason": "Oral"} | bad).status_code == 422
    grade = api("PUT", path, state="manual", score=0.5, reason="Oral").json
    assert (grade["state"], grade["score"], [one["reason"] for one in grade["history"]]) == ("manual", 0.5, ["Oral"])


def test_a_regrade_runs_by_api_and_only_after_its_dry_run(api, school):
    school.answer(RA=RA, RB=WRONG)
    path = f"/assignments/{school.assignment.id}/regrades"
    problem = api("GET", f"/assignments/{school.assignment.id}/problems").json["items"][0]["id"]
    for bad in ({"dropped": {problem: ["RC"]}}, {"dropped": {"other": []}}, {"mend": [problem]}, {"tolerance": 0.9}):
        assert api("POST", path, **bad).status_code == 422
    regrade = "/regrades/" + api("POST", path, dropped={problem: ["RB"]}).json["id"]
    assert api("POST", f"{regrade}/apply", never_lower=True).status_code == 409
    school.grade()
    assert [(one["before"], one["after"]) for one in api("GET", regrade).json["students"]] == [(0.5, 1)]
    for _ in ("click", "again"):
        assert api("POST", f"{regrade}/apply", never_lower=True).json["progress"] == 0
    school.grade()
    assert api("GET", f"/courses/{school.course.id}/gradebook").json["items"][0]["average"] == 1


def test_a_report_reaches_the_teacher_once_and_the_reply_reaches_the_student(app, staff, school):
    ada, path = Visitor(app, school, school.ada.user), f"/variants/{school.variant.id}/report"
    assert path in ada.get(f"/variants/{school.variant.id}").text
    for text, status in (("Is it <up>?", 303), ("Is it <up>?", 303), (" ", 422), ("a\0", 422), ("a" * 2001, 422)):
        assert ada.post(path, {"text": text, "question": "RB"}).status_code == status
    [report] = school.rows(ProblemReport)
    assert "1 reported problem is waiting" in staff.get(f"/courses/{school.course.id}/marks").text
    assert "Is it &lt;up&gt;?" in staff.get(f"/courses/{school.course.id}/reports").text
    staff.post(f"/reports/{report.id}/resolve", {f"reply-{report.id}": "Upwards."})
    assert "Upwards." in ada.get(path).text


def test_a_parked_submission_is_shown_and_can_be_retried(api, staff, school):
    submission = school.submit(RA=RA, RB=RB)
    school.grade(broken(grading.JOB))
    retry = f"/submissions/{submission.id}/retry"
    assert retry in staff.get(f"/courses/{school.course.id}/reports").text
    for _ in ("click", "again"):
        assert staff.post(retry).status_code == 303
    school.grade()
    assert book(school)["Ada"].average == 1
    assert api("GET", f"/courses/{school.course.id}/failed-submissions").json == {"items": [], "next": None}


def test_a_retry_cannot_replace_a_later_answer(api, school):
    failed = school.submit(RA=WRONG)
    school.grade(broken(grading.JOB))
    school.answer(RA=RA)
    assert api("GET", f"/courses/{school.course.id}/failed-submissions").json["items"][0]["superseded"]
    assert api("POST", f"/submissions/{failed.id}/retry").status_code == 409
    sent = api("GET", f"/variants/{school.variant.id}/submissions").json["items"]
    assert [(one["answers"]["RA"], one["status"]) for one in sent] == [(RA, "graded"), (WRONG, "failed")]
