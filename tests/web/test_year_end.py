"""Archiving a course, exporting it and deleting it."""

import csv
import html
import io
import re
from zipfile import ZipFile

import pytest
from sqlalchemy import func, select

from grader.all_models import METADATA
from grader.classroom.access import Access
from grader.classroom.accounts.models import SiteRole, User
from grader.classroom.attempts.teacher_marks import TeacherMark
from grader.classroom.courses import archiving, courses, invitations
from grader.classroom.courses.models import Course, Member
from grader.classroom.year_end import deletion, export
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.models import Job
from grader.storage.rows import now
from grader.web.shell.changes import TAKEN_WHEN_ARCHIVED
from tests.support.authored import authored_ids
from tests.support.clients import Visitor
from tests.support.everything import one_of_everything
from tests.support.lti.campus import Browser
from tests.support.lti.platforms import Moodle
from tests.support.school import PASSWORD, RA, TEMPLATE, on_both_databases
from tests.support.walking import Caller, calls, rewinding

REFUSAL = Message("archive.refused").text("en")


def delete(school):
    archiving.archive(school.session, school.course)
    export.write_export(school.session, school.course, "en", io.BytesIO())
    deletion.delete_course(school.session, school.course, "Statics")
    school.session.expunge(school.course)


def test_no_request_changes_an_archived_course_and_its_marks_stay_readable(app, school):
    ids = one_of_everything(school) | {"problem_id": school.assignment.problems[0].id}
    callers = [Caller(app, school, user) for user in (school.teacher, school.ada.user)]
    archiving.archive(school.session, school.course)
    body = {"title": "A", "name": "Zoe", "email": "zoe@example.org", "problems": ["beam-reactions"], "text": "A"}
    body |= {"answers": {"RA": RA}, "answer.RA": RA, "nonce": "n"}
    in_course = ids.keys() - {"user_id", "token_id", "platform_id"}
    refused = set()
    with rewinding(school) as rewind:
        for rule, method in calls(app):
            is_in_course = rule.arguments & in_course and rule.arguments <= ids.keys()
            if method == "GET" or rule.endpoint in TAKEN_WHEN_ARCHIVED or not is_in_course:
                continue
            for caller in callers:
                reply = caller.send(method, rule.build({name: ids[name] for name in rule.arguments})[1], body)
                assert reply.status_code in (403, 404, 409, 422) and not rewind(), rule
                if REFUSAL in html.unescape(reply.text):
                    refused.add(rule.endpoint)
    assert {"answer_form.submit", "api.submissions.submit", "pages.assignments.delete"} <= refused
    assert app.view_functions.keys() >= TAKEN_WHEN_ARCHIVED
    for caller, path in zip(callers, ("marks", ""), strict=True):
        page = caller.send("GET", f"/courses/{school.course.id}/{path}".rstrip("/"), follow_redirects=True).text
        assert "This course is archived" in page and "50%" in page


def test_an_archived_course_takes_nobody_and_gives_no_variant_until_it_is_brought_back(app, school):
    invitations.renew_join_link(school.session, school.course)
    teacher, bob = Visitor(app, school, school.teacher), Visitor(app, school, school.bob.user)
    paths = (f"/join/{school.course.join_code}", f"/problems/{school.assignment.problems[0].id}")
    teacher.post(f"/courses/{school.course.id}/archive")
    assert re.search(r"(?s)<details[^>]*><summary>Archived courses \(1\).*Statics", bob.get("/").text)
    assert [bob.get(path).status_code for path in paths] == [409, 409]
    teacher.post(f"/courses/{school.course.id}/bring-back")
    assert [bob.get(path).status_code for path in paths] == [200, 302]


def test_a_launch_into_an_archived_course_lets_a_member_read_and_enrols_nobody(campus, school):
    lms = campus.connect(Moodle)
    campus.marked_students(lms, "sam")
    archiving.archive(school.session, school.course)
    members = len(school.rows(Member))
    known, newcomer = (Browser().launch(lms.login_url(person, custom=lms.custom)) for person in ("sam", "new"))
    assert known.status == 200 and "Reactions" in known.text and "This course is archived" in known.text
    assert REFUSAL in newcomer.text and len(school.rows(Member)) == members


def test_the_export_holds_marks_answers_people_and_templates_and_users_text_stays_text(app, school):
    authored_ids(school)
    school.answer(RA=RA, RB="=1+1")
    with writing(school.session):
        school.variant.teacher_marks = {"RB": TeacherMark(None, "Give a unit", "Tess", now()).to_json()}
    reply = Visitor(app, school, school.teacher).post(f"/courses/{school.course.id}/export", buffered=True)
    archive = ZipFile(io.BytesIO(reply.data))

    def table(name):
        return list(csv.DictReader(io.StringIO(archive.read(name).decode("utf-8-sig"))))

    answers = {(row["name"], row["assignment"], row["question"], row["answer"]): row for row in table("answers.csv")}
    assert set(answers) == {("Ada", "Reactions", "RA", RA), ("Ada", "Reactions", "RB", "'=1+1")}
    assert answers["Ada", "Reactions", "RA", RA]["verdict"] == "correct"
    assert [row["name"] for row in table("class-list.csv")] == ["Ada", "Bob", "teacher"]
    assert [(row["name"], row["comment"]) for row in table("comments.csv")] == [("Ada", "Give a unit")]
    assert table("marks.csv")[0]["Reactions (/100)"] == "50"
    assert archive.read("templates/1-simple-span/version-1.yaml").decode() == TEMPLATE


def test_deleting_needs_an_archive_then_an_export_then_the_title(app, school):
    client, root, bearer = app.test_client(), f"/api/v1/courses/{school.course.id}", school.bearer(school.teacher)

    def call(path, method="POST", **body):
        return client.open(root + path, method=method, headers=bearer, json=body, buffered=True).status_code

    assert (call("/export"), call("/deletion", title="Statics")) == (200, 409)
    assert (call("/archive"), call("/deletion", title="Statics")) == (204, 409)
    assert (call("/export"), call("/archive", "DELETE"), call("/archive")) == (200, 204, 204)
    assert call("/deletion", title="Statics") == 409
    assert (call("/export"), call("/deletion", title="Dynamics")) == (200, 422)
    assert len(school.rows(Course)) == 1
    page = Visitor(app, school, school.teacher).post(
        f"/courses/{school.course.id}/delete", {"title": "statics"}, follow_redirects=True
    )
    assert "The course has been deleted" in page.text and school.rows(Course) == []


@on_both_databases
def test_deleting_leaves_the_accounts_and_nothing_of_the_course(school):
    one_of_everything(school)
    school.submit(RA="1 kN")
    accounts = len(school.rows(User))
    assert school.rows(Job)
    delete(school)
    left = {
        table.name for table in METADATA.sorted_tables if school.session.scalar(select(func.count()).select_from(table))
    }
    assert left == {"users", "credentials", "lti_platforms"} and len(school.rows(User)) == accounts


@pytest.mark.parametrize("has_joined_another", [False, True])
def test_a_password_chosen_in_a_deleted_course_opens_no_more_than_it_did(school, has_joined_another):
    session, ada = school.session, school.ada.user
    invitations.accept(session, invitations.invite(session, school.ada), PASSWORD)
    places = []
    for name in ("one", "two"):
        course = courses.create_course(session, school.account(f"{name}@example.org", SiteRole.TEACHER), name, "en")
        places.append(courses.add_student(session, course, ada.email, "Ada"))
    if has_joined_another:
        invitations.accept(session, invitations.invite(session, places[0]), PASSWORD)
    delete(school)
    school.reread()
    if has_joined_another:
        assert ada.password_hash and Access(session, ada).memberships() == places[:1]
    else:
        assert ada.password_hash is None
