from datetime import timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest

from grader.classroom.assignments.models import Shown
from grader.classroom.printing.models import Printout
from grader.storage.database import writing
from grader.storage.rows import now
from tests.support.school import RA, RB, WRONG, on_both_databases


@pytest.fixture
def call(app, school):
    def send(method, path, user=None, headers=(), **options):
        headers = school.bearer(user or school.teacher) | dict(headers)
        return app.test_client().open(f"/api/v1{path}", method=method, headers=headers, **options)

    return send


def test_health_and_the_description_need_no_token(app):
    client = app.test_client()
    assert client.get("/healthz").json == {"status": "ok"}
    spec = client.get("/api/v1/openapi.json").json
    assert spec["openapi"].startswith("3.1") and "/api/v1/variants/{variant_id}/submissions" in spec["paths"]
    assert all(path.startswith("/api/v1/") for path in spec["paths"])


def test_only_the_courses_teachers_are_given_keys(call, school):
    path = f"/assignments/{school.assignment.id}/students/{school.ada.id}/variants"
    assert [float(question["answer"].split()[0]) for question in call("GET", path).json["items"][0]["questions"]] == [
        37.5,
        12.5,
    ]
    for user in (school.ada.user, school.assistant()):
        reply = call("GET", path, user)
        assert not any("answer" in question for question in reply.json["items"][0]["questions"])
        assert "37.5 kN" not in reply.text and str(school.variant.seed) not in reply.text


def test_an_assignment_is_hidden_until_it_opens(call, school):
    later = school.assign(opens_at=now() + timedelta(days=1))
    variant = school.variant_of(school.ada, later)
    listed = call("GET", f"/courses/{school.course.id}/assignments", school.ada.user).json["items"]
    assert [one["id"] for one in listed] == [school.assignment.id]
    assert call("GET", f"/assignments/{later.id}/students/{school.ada.id}/variants", school.ada.user).status_code == 404
    assert call("POST", f"/variants/{variant.id}/submissions", json={"answers": {"RA": RA}}).status_code == 403


def test_a_submission_is_pending_then_graded_in_its_own_language(call, school):
    body = {"answers": {"RA": "37,500 kN", "RB": "12,5"}, "lang": "fr"}
    sent = call("POST", f"/variants/{school.variant.id}/submissions", school.ada.user, json=body)
    assert (sent.status_code, sent.json["status"], sent.json["score"]) == (202, "pending", None)
    school.grade()
    graded = call("GET", sent.location.removeprefix("/api/v1"), school.ada.user).json
    assert (graded["status"], graded["score"]) == ("graded", 0.5)
    assert [mark["reason"] for mark in graded["questions"]] == [None, "missing_unit"]
    assert "unité" in graded["questions"][1]["message"]


def test_an_idempotency_key_gives_the_same_submission_again(call, school):
    def send(key):
        path, body = f"/variants/{school.variant.id}/submissions", {"answers": {"RA": WRONG, "RB": RB}}
        return call("POST", path, headers={"Idempotency-Key": key}, json=body).json["id"]

    assert send("first") == send("first") != send("second")


@on_both_databases
def test_bad_input_gets_a_problem_document_that_names_the_cause(call, school):
    submit, course = f"/variants/{school.variant.id}/submissions", f"/courses/{school.course.id}"
    work = '{"title": "A", "problems": ["beam-reactions"], '
    cases = [
        ("/courses", "{", 400, "JSON object"),
        ("/courses", "[" * 100_000, 400, "JSON object"),
        ("/courses", "[]", 422, "JSON object"),
        ("/courses", "{}", 422, "title"),
        ("/courses", '{"title": " "}', 422, "cannot be empty"),
        ("/courses", r'{"title": "a\u0000"}', 422, "cannot be stored"),
        ("/courses", r'{"title": "\ud800"}', 422, "cannot be stored"),
        ("/courses", " " * 2_000_000, 413, "too large"),
        ("/nowhere", "{}", 404, "nothing here"),
        (f"{course}/students", '{"email": "ada", "name": "Ada"}', 422, "not an email"),
        (f"{course}/assignments", '{"title": "A", "problems": ["nope"]}', 422, "nope"),
        (f"{course}/assignments", '{"title": "A", "problems": []}', 422, "between 1 and"),
        (f"{course}/assignments", work + '"max_attempts": 99999999999}', 422, "Attempts"),
        (f"{course}/assignments", work + '"opens_at": "0001-01-01T00:00:00+05:00"}', 422, "Dates"),
        (submit, '{"answers": {"RC": "1 kN"}}', 422, "RA and RB"),
        (submit, '{"answers": {"RA": NaN}}', 422, "cannot be stored"),
        (submit, '{"answers": {"RA": "' + "1" * 30_000 + '"}}', 422, "too large"),
    ]
    for path, body, status, words in cases:
        reply = call("POST", path, data=body, content_type="application/json")
        assert (reply.status_code, reply.json["status"], reply.mimetype) == (status, status, "application/problem+json")
        assert words in reply.json["detail"]
    assert school.rows() == []


@pytest.mark.parametrize("answer", [None, 37.5, ["37.5 kN"], {"value": 1}, True])
def test_an_answer_of_the_wrong_json_type_is_invalid_not_a_failure(school, answer):
    assert school.answer(RA=answer)["RA"]["verdict"] == "invalid"


def test_errors_follow_the_callers_language(call):
    reply = call("POST", "/courses", headers={"Accept-Language": "de, fr-CA;q=0.8, en;q=0.5"}, json={"title": ""})
    assert "ne peut pas être vide" in reply.json["detail"]


def test_a_sound_request_that_the_present_state_forbids_is_a_conflict(call, school):
    school.answer(school.variant_of(school.ada, school.assignment), RA=RA)
    reply = call("PATCH", f"/assignments/{school.assignment.id}", json={"problems": ["beam-reactions"]})
    assert (reply.status_code, reply.mimetype) == (409, "application/problem+json")
    assert reply.json.items() >= {"status": 409, "title": "Conflict", "code": "conflict"}.items()


def test_the_list_of_grades_says_which_are_still_hidden(call, school):
    work = school.assign(scores_shown=Shown.WITHHELD)
    school.answer(school.variant_of(school.ada, work), RA=RA)
    grades = call("GET", f"/assignments/{work.id}/grades").json["items"]
    assert [(one["score"], one["hidden"]) for one in grades] == [(0.5, True), (None, True)]


def test_a_finished_printout_comes_as_one_archive(call, school):
    printout = call("POST", f"/assignments/{school.assignment.id}/printouts", json={"solutions": False}).json
    address = f"/printouts/{printout['id']}/files.zip"
    assert call("GET", address).status_code == 409
    with writing(school.session):
        made = school.session.get(Printout, printout["id"])
        made.status = "ready"
        for file in made.files:
            file.pdf = f"%PDF {file.kind}".encode()
    with call("GET", address) as reply, ZipFile(BytesIO(reply.data)) as archive:
        held = {name: archive.read(name) for name in archive.namelist()}
    assert held == {"sheets-1-2.pdf": b"%PDF sheets", "keys-1-2.pdf": b"%PDF keys"}
