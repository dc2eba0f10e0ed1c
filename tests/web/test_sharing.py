"""Templates as files, copies between courses, and exports for Moodle, through pages and the API."""

from io import BytesIO

import pytest

from grader.classroom.accounts.models import SiteRole
from grader.classroom.authoring import authoring
from grader.classroom.authoring.models import CourseTemplate
from grader.classroom.authoring.templates import own_templates
from grader.classroom.courses import archiving, courses
from grader.exercises import Signs
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.moodle_import import read_quiz
from tests.support.school import TEMPLATE
from tests.web.test_problems import ready


@pytest.fixture
def teacher(app, school):
    return Visitor(app, school, school.teacher)


def upload(teacher, school, *contents):
    files = [(BytesIO(content), f"file-{number}.yaml") for number, content in enumerate(contents, 1)]
    return teacher.post(f"/courses/{school.course.id}/templates/upload", {"files": files})


def test_files_however_saved_become_drafts_with_free_ids_and_download_as_they_were(teacher, school):
    windows = TEMPLATE.replace("\n", "\r\n")
    upload(teacher, school, windows.encode("utf-8-sig"), windows.encode("utf-16"), windows.encode("cp1252"))
    downloads = [teacher.get(f"/templates/{own.id}/draft.yaml") for own in school.rows(CourseTemplate)]
    names = ("simple-span", "simple-span-2", "simple-span-3")
    assert sorted(one.text for one in downloads) == [TEMPLATE.replace("simple-span", name) for name in names]
    assert any("simple-span-3.yaml" in one.headers["Content-Disposition"] for one in downloads)


@pytest.mark.parametrize("content", [b" \n", b"PK\x03\x04\x00\x00\x08\x00rest", b"#" * 300_001], ids=len)
def test_one_unreadable_file_is_named_and_none_is_added(teacher, school, content):
    reply = upload(teacher, school, TEMPLATE.encode(), content)
    assert (reply.status_code, "file-2.yaml" in reply.text, school.rows(CourseTemplate)) == (422, True, [])


def test_files_that_would_overfill_the_course_add_nothing(teacher, school, monkeypatch):
    monkeypatch.setattr(authoring, "MAX_TEMPLATES", 1)
    assert upload(teacher, school, TEMPLATE.encode(), TEMPLATE.encode()).status_code == 422
    assert school.rows(CourseTemplate) == []


def test_a_copy_from_last_years_course_is_ready_to_set_and_goes_only_to_an_open_course_of_ones_own(teacher, school):
    own = ready(school, school.course)
    stranger = school.account("stranger@example.org", SiteRole.TEACHER)
    mine, theirs = (courses.create_course(school.session, who, "Other", "en") for who in (school.teacher, stranger))
    archiving.archive(school.session, school.course)
    path = f"/templates/{own.id}/copy-to"
    assert [f"{path}/{one.id}" in teacher.get(path).text for one in (mine, theirs, school.course)] == [1, 0, 0]
    statuses = [teacher.post(f"{path}/{one.id}").status_code for one in (mine, mine, theirs, school.course)]
    assert statuses == [303, 303, 404, 409]
    _, first, second = school.rows(CourseTemplate)
    assert (first.draft, own_templates(school.session, mine)["simple-span"].text) == (TEMPLATE, TEMPLATE)
    assert (second.draft, second.versions) == (TEMPLATE.replace("simple-span", "simple-span-2"), [])


def test_the_api_uploads_copies_and_downloads(app, school):
    client, token, course = app.test_client(), school.bearer(school.teacher), school.course.id
    version = ready(school, school.course).versions[0]
    assert client.get(f"/api/v1/template-versions/{version.id}/text.yaml", headers=token).text == TEMPLATE
    added = client.post(f"/api/v1/courses/{course}/template-files", data=TEMPLATE.encode("utf-16"), headers=token).json
    copy = client.post(f"/api/v1/templates/{added['id']}/copy-to/{course}", headers=token).json
    text = client.get(f"/api/v1/templates/{copy['id']}/draft.yaml", headers=token).text
    assert text == TEMPLATE.replace("simple-span", "simple-span-2-2")


def test_an_export_follows_the_courses_signs_and_a_count_past_the_limit_is_refused(teacher, school):
    ready(school, school.course, TEMPLATE.replace("Ry(B)", "'V(AB, 1)'") + "  - {id: M, answer: diagram, of: M}\n")
    with writing(school.session):
        school.course.signs = Signs(shear="-dM/dx").to_json()
    path, token = f"/courses/{school.course.id}/problems/simple-span/moodle", school.bearer(school.teacher)
    assert "Moodle cannot mark these questions" in teacher.get(path).text
    from_page = teacher.post(path, {"count": 1, "language": "fr"})
    from_api = teacher.client.post(f"/api/v1{path}-xml", json={"count": 1, "language": "fr"}, headers=token)
    category, [question] = read_quiz(from_page.data)
    assert (category, question.gaps[1].accepts(-37.5)) == (["Poutre sur deux appuis"], True)
    assert (from_api.data, from_api.headers["Grader-Questions-Left-Out"]) == (from_page.data, "1")
    many = {"count": 51}
    for reply in (
        teacher.post(path, many),
        teacher.client.post(f"/api/v1{path}-xml", json=many, headers=token),
    ):
        assert (reply.status_code, "1 to 50 variants" in reply.text) == (422, True)
