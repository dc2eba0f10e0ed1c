import re
from pathlib import Path

import pytest

import grader.web
from grader.classroom.accounts import accounts
from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import Policy
from grader.classroom.courses import courses
from grader.classroom.courses.models import Course
from grader.exercises import library
from grader.storage.settings import Settings
from grader.web.app import create_app
from grader.web.shell.sessions import COOKIE
from tests.support.clients import Visitor
from tests.support.school import PASSWORD, RA, WRONG

MARKUP = '"><script>alert(1)</script>'


@pytest.fixture
def ada(app, school):
    return Visitor(app, school, school.ada.user)


@pytest.fixture
def teacher(app, school):
    return Visitor(app, school, school.teacher)


def test_a_form_without_its_own_csrf_token_changes_nothing(school, teacher, ada):
    anothers = re.search(r'name="csrf" value="(\w+)"', ada.get("/").text)[1]
    for token in ("", anothers, "é"):
        assert teacher.post("/", {"title": "Forged", "csrf": token}).status_code == 403
    assert len(school.rows(Course)) == 1


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [("/guide", "/guide"), ("//example.org", "/"), ("https://example.org", "/"), ("/\\example.org", "/")],
)
def test_signing_in_swaps_the_secret_and_stays_on_this_site(app, school, wanted, reached):
    accounts.set_password(school.session, school.ada.user, PASSWORD)
    visitor = Visitor(app, school)
    visitor.get("/sign-in")
    before = visitor.client.get_cookie(COOKIE).value
    reply = visitor.post("/sign-in", {"email": "ada@example.org", "password": PASSWORD}, query_string={"next": wanted})
    assert reply.location == reached
    assert visitor.client.get_cookie(COOKIE).value != before


def test_signing_out_ends_the_session_on_the_server(ada):
    secret = ada.client.get_cookie(COOKIE).value
    ada.post("/sign-out")
    ada.client.set_cookie(COOKIE, secret)
    assert ada.get("/").location.startswith("/sign-in")


def test_cookies_are_secure_on_an_https_site(database):
    reply = create_app(database, Settings(public_url="https://grader.example.org")).test_client().get("/sign-in")
    assert {"Secure", "HttpOnly", "SameSite=Lax"} <= set(reply.headers["Set-Cookie"].split("; "))


@pytest.mark.parametrize("path", ["/sign-in", "/nowhere"])
def test_pages_forbid_inline_and_foreign_code(app, path):
    policy = app.test_client().get(path).headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy


def test_no_key_or_seed_reaches_a_students_browser(school, ada, teacher):
    path = f"/variants/{school.variant.id}"
    school.answer(RA=WRONG, RB=WRONG)
    seen = (
        ada.get(path).text + ada.get(f"{path}/feedback").text + ada.post(f"{path}/previews", {"answer.RA": WRONG}).text
    )
    seen = re.sub(r"<svg.*?>|<(?:path|line|rect|circle|poly\w+|text|g)\b[^>]*>", "", seen)  # Coordinates are not keys.
    assert "37.5" not in seen and str(school.variant.seed) not in seen and "solution" not in seen
    assert "37.5" in teacher.get(path).text


def test_a_preview_treats_a_right_answer_like_any_other(school, ada):
    def shown(answer):
        return ada.post(f"/variants/{school.variant.id}/previews", {"answer.RA": answer}).json["RA"]

    assert shown("37.5 kN").replace("37.5", "48.5") == shown("48.5 kN")


def test_a_form_sent_twice_without_javascript_makes_one_submission(school, ada):
    path = f"/variants/{school.variant.id}"
    for _ in range(2):
        assert ada.post(path, {"nonce": "same", "answer.RA": RA, "answer.RB": ""}).status_code == 303
    school.grade()
    assert [submission.answers for submission in school.rows()] == [{"RA": RA}]
    assert 'data-verdict="correct"' in ada.get(path).text


def test_a_refused_form_keeps_what_was_typed(school, teacher):
    reply = teacher.post(f"/courses/{school.course.id}/students", {"name": "Zoé", "email": "zoe"})
    assert reply.status_code == 422 and 'value="Zoé"' in reply.text and "not an email address" in reply.text


def test_names_and_answers_stay_text(school, ada, teacher):
    path = f"/variants/{school.variant.id}"
    courses.add_student(school.session, school.course, "zoe@example.org", MARKUP)
    school.answer(RA=MARKUP)
    pages = [teacher.get(f"/courses/{school.course.id}/students"), teacher.get(path), ada.get(path)]
    for html in [*(page.text for page in pages), ada.post(f"{path}/previews", {"answer.RA": MARKUP}).json["RA"]]:
        assert "<script>" not in html
    assert all("&lt;script&gt;" in page.text for page in pages)


def test_every_library_problem_shows_in_both_languages_without_inline_style(school, teacher):

    for topic in {template.topic for template in library().values()}:
        templates = [template for template in library().values() if template.topic == topic]
        for problem in assignments.create_assignment(
            school.session, school.course, "All", templates, Policy()
        ).problems:
            path = teacher.get(f"/problems/{problem.id}").location
            school.reread()
            exercise = school.session.get(StudentVariant, path.rpartition("/")[2]).exercise
            for lang in ("en", "fr"):
                page = teacher.get(path, query_string={"lang": lang})
                assert page.status_code == 200, problem.template_id
                assert exercise.statement_html(lang) in page.text, problem.template_id
                figures = exercise.separate_figures(lang)
                assert figures and all(figure in page.text for figure in figures), problem.template_id
                assert not re.search(r"<style|\sstyle=", page.text), problem.template_id


def test_every_features_scripts_and_styles_are_served_under_static(app):
    files = list(Path(grader.web.__file__).parent.glob("**/static/**/*.*"))
    assert {"answering", "web"} <= {folder.name for file in files for folder in file.parents}
    for file in files:
        with app.test_client().get(f"/static/{file.name}") as reply:
            assert reply.data == file.read_bytes(), file
    assert app.test_client().get("/static/nowhere.js").status_code == 404


def test_the_sites_stylesheet_holds_both_of_its_parts_and_is_not_sent_twice(app):
    client = app.test_client()
    reply = client.get("/static/site.css")
    shared = Path(grader.web.__file__).with_name("static")
    assert reply.data == (shared / "grader.css").read_bytes() + (shared / "components.css").read_bytes()
    assert client.get("/static/site.css", headers={"If-None-Match": reply.headers["ETag"]}).status_code == 304
