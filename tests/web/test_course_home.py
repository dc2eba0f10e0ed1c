"""The staff's home in a course, the list of courses, and help."""

import html
import re
from datetime import timedelta

import pytest
from sqlalchemy import event

from grader.classroom.assignments.models import Mode, Sitting
from grader.classroom.attempts import grading
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion
from grader.classroom.courses.models import Group
from grader.classroom.overview.course_list import ListedCourse, title_for_next_year
from grader.classroom.reviewing import reports
from grader.lms.lti.models import LtiScore, SyncState
from grader.lms.webhooks import endpoints
from grader.lms.webhooks.models import Delivery, DeliveryStatus
from grader.storage.database import writing
from grader.storage.rows import now
from tests.support.clients import Visitor
from tests.support.lti.platforms import Moodle
from tests.support.marks import broken, close, decide, enrol
from tests.support.school import RA, RB, TEMPLATE, on_both_databases


def overview(app, school, query=""):
    path = f"/api/v1/courses/{school.course.id}/overview{query}"
    return app.test_client().get(path, headers=school.bearer(school.teacher)).json


def home(app, school, user=None):
    return html.unescape(Visitor(app, school, user or school.teacher).get(f"/courses/{school.course.id}").text)


@on_both_databases
def test_progress_and_means_are_those_of_the_class_or_of_a_group(app, school):
    practice = school.assign(mode=Mode.PRACTICE)
    school.answer(RA=RA)
    school.answer(school.variant_of(school.bob), RA=RA, RB=RB)
    school.answer(school.variant_of(school.bob, practice), RA=RA)
    decide(school, enrol(school, "Cy"), "excused")
    enrol(school, "Di")
    group = Group(course_id=school.course.id, name="TD1")
    with writing(school.session):
        school.session.add(group)
        school.session.flush()
        school.ada.group_id = group.id

    def figures(query):
        return [(one["answered"], one["expected"], one["mean"]) for one in overview(app, school, query)["assignments"]]

    assert figures("") == [(2, 3, 0.75), (1, 4, None)]
    assert figures(f"?group={group.id}") == [(1, 1, 0.5), (0, 1, None)]
    table = Visitor(app, school, school.teacher).get(f"/courses/{school.course.id}/assignments").text
    for page in (home(app, school), table):
        assert "2 of 3 have a mark" in page and "75%" in page
    assert "have a mark" not in home(app, school, school.ada.user)


def test_falling_behind_follows_the_rule_that_the_page_states(app, school):
    cy, di = enrol(school, "Cy"), enrol(school, "Di")
    work = [school.assignment, school.assign(), school.assign(), school.assign()]
    marks = {school.ada: (0, 0.5, 0.4, 0.6), school.bob: (1, 0.9, None, 0.3), cy: (0, 0.6, 0.6, 0), di: (0, 0.7, 0.4)}
    for student, scores in marks.items():
        for assignment, score in zip(work, scores, strict=False):
            if score is not None:
                decide(school, student, "manual", score, assignment)
    decide(school, di, "excused", assignment=work[3])
    for assignment in work:
        close(school, assignment)
    with writing(school.session):
        school.session.add(Sitting(assignment_id=work[3].id, member=cy, due_at=now() + timedelta(days=1)))
    # Ada has exactly half over the last three. Cy still has time for the last, and Di is excused from it.
    assert overview(app, school)["falling_behind"] == [
        {"student_id": school.bob.id, "name": "Bob", "mean": 0.4, "missed": 1}
    ]
    page = home(app, school)
    assert "under 50% over the last 3 closed" in page
    address = re.search(r'href="([^"]+)">Bob<', page)[1]
    assert "Bob" in Visitor(app, school, school.teacher).get(address).text


def test_each_thing_that_waits_leads_to_its_action_and_an_assistant_sees_those_that_are_theirs(campus, school):
    app = campus.app
    assert "Nothing is waiting" in home(app, school)
    campus.marked_students(campus.connect(Moodle), "sam")
    [cell] = [one for one in school.rows(LtiScore) if one.sent_score]
    school.submit(RA=RA)
    school.grade(broken(grading.JOB))
    reports.send(school.session, school.variant, "Unclear")
    webhook = endpoints.add(school.session, school.course, "https://lms.invalid/grades")
    mended = TEMPLATE.replace("Simple span", "A simple span")
    version = TemplateVersion(number=1, source=mended, status="verified")
    with writing(school.session):
        cell.state = SyncState.FAILED
        school.session.add(CourseTemplate(course=school.course, name="simple-span", draft=mended, versions=[version]))
        school.session.add(Delivery(webhook=webhook, member=school.ada, payload={}, status=DeliveryStatus.FAILED))
    links = {text: address for address, text in re.findall(r'<a href="([^"]+)">([^<]+)</a>', home(app, school))}
    assert links["1 report is waiting for a reply"] == links["1 submission could not be marked"]
    assert cell.link_id in links["1 mark is not in the LMS"]
    assert webhook.id in links["1 result did not reach a webhook"]
    regrade = campus.as_teacher().get(links["“Reactions” still uses an old key"]).text
    assert re.search(r'name="mend" value="\w+" checked', regrade)
    found = overview(app, school)
    assert (found["open_reports"], found["failed_submissions"], found["stuck_lti_columns"][0]["marks"]) == (1, 1, 1)
    assistants = home(app, school, school.assistant())
    assert "1 report is waiting" in assistants and "old key" not in assistants and "not in the LMS" not in assistants


def test_the_home_costs_the_same_queries_for_a_larger_class(app, school):
    close(school, school.assignment)
    teacher, statements = Visitor(app, school, school.teacher), []
    event.listen(school.database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))

    def cost():
        statements.clear()
        assert teacher.get(f"/courses/{school.course.id}").status_code == 200
        return len(statements)

    small = cost()
    for number in range(12):
        decide(school, enrol(school, f"Student {number}"), "manual", 0.1)
    assert cost() == small


def test_a_new_course_has_three_steps_and_a_copy_does_not_look_like_its_original(app, school):
    teacher, year = Visitor(app, school, school.teacher), now().year
    new = teacher.post("/", {"title": "Dynamics"}, follow_redirects=True).text
    assert "Three steps to start" in new and new.count(">New assignment<") == 1
    assert f'value="Statics ({year + 1})"' in teacher.get(f"/courses/{school.course.id}/copy").text
    teacher.post(f"/courses/{school.course.id}/copy", {"title": "Statics", "days": "400"})
    listed, later = teacher.get("/").text, (now() + timedelta(days=400)).year
    assert f"{year} · 2 students · 1 assignment" in listed and f"{later} · 0 students · 1 assignment" in listed


@pytest.mark.parametrize(
    ("title", "proposed"),
    [
        ("RDM 2025-26", "RDM 2026-27"),
        ("RDM 2025/2026, L3", "RDM 2026/2027, L3"),
        ("GC 12020", "GC 12020 (2026–2027)"),
        ("Statics 2024", "Statics 2026"),
    ],
)
def test_the_title_proposed_for_a_copy_moves_on_to_a_year_that_is_free(school, title, proposed):
    school.course.title = title
    assert title_for_next_year(ListedCourse(school.ada, "2025–2026", 0, 0), {title, "Statics 2025"}) == proposed
