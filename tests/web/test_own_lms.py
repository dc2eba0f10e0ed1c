"""What a school's own LMS does, through the API and a webhook."""

import json
import re
import sqlite3
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from grader.lms.webhooks import deliveries
from grader.lms.webhooks.payloads import GradeUpdatedEvent
from tests.support.clients import keys
from tests.support.receiver import Receiver, allow_loopback
from tests.support.school import RA, RB

MANUAL = (Path(__file__).parents[2] / "docs" / "integration.md").read_text(encoding="utf-8")


@pytest.fixture
def receiver(school):
    allow_loopback(school)
    with Receiver() as running:
        yield running


def caller(app, headers):
    def call(method, path, status, body=None, **more):
        reply = app.test_client().open(f"/api/v1{path}", method=method, json=body, headers=headers | more)
        assert reply.status_code == status, reply.text
        return reply.get_json(silent=True)

    return call


def test_an_lms_enrols_sets_work_signs_in_submits_and_reads_marks_with_a_token_for_one_course(app, school, receiver):
    teacher = caller(app, school.bearer(school.teacher))
    course_id = teacher("POST", "/courses", 201, {"title": "Structures"})["id"]
    token = teacher("POST", "/tokens", 201, {"name": "LMS", "course_id": course_id})
    lms, course = caller(app, {"Authorization": f"Bearer {token['token']}"}), f"/courses/{course_id}"
    lms("GET", f"/courses/{school.course.id}", 404)
    receiver.secret = lms("POST", f"{course}/webhooks", 201, {"url": receiver.url})["secret"]

    for _ in range(2):
        student = lms("POST", f"{course}/students", 201, {"name": "Zoé", "external_id": "s-1042"})
    assert lms("GET", f"{course}/students?external_id=s-1042", 200) == {"items": [student], "next": None}
    assert lms("GET", f"{course}/students/{student['id']}", 200) == student
    work = lms("POST", f"{course}/assignments", 201, {"title": "Week 1", "problems": ["beam-reactions"]})["id"]

    link = urlsplit(lms("POST", f"{course}/students/{student['id']}/sign-in-link", 201)["url"]).path
    browser = app.test_client()
    assert "Week 1" in browser.get(link, follow_redirects=True).text
    assert "Week 1" not in app.test_client().get(link, follow_redirects=True).text

    [variant] = lms("GET", f"/assignments/{work}/students/{student['id']}/variants", 200)["items"]
    submissions, once = f"/variants/{variant['id']}/submissions", {"Idempotency-Key": "try-1"}
    for _ in range(2):
        sent = lms("POST", submissions, 202, {"answers": keys(variant), "language": "en"}, **once)
    school.grade()
    [marked] = lms("GET", submissions, 200)["items"]
    assert (marked["id"], marked["status"], marked["score"]) == (sent["id"], "graded", 1)
    [grade] = lms("GET", f"/assignments/{work}/grades", 200)["items"]
    assert (grade["external_id"], grade["score"]) == ("s-1042", 1)
    [told] = receiver.events("grade.updated")
    assert (grade.pop("hidden"), grade.pop("removed")) == (False, False)
    assert list(grade.pop("problems").values()) == [1]
    assert grade.items() <= told.items()

    teacher("DELETE", f"/tokens/{token['id']}", 204)
    lms("GET", course, 401)


def test_regrades_manual_marks_and_excuses_all_reach_the_lms(app, school, receiver):
    receiver.listen_to(school)
    lms, work = caller(app, school.bearer(school.teacher)), f"/assignments/{school.assignment.id}"

    def decide(student, state, score=None):
        lms("PUT", f"{work}/students/{student.id}/grade", 200, {"state": state, "score": score, "reason": "Agreed"})
        school.grade()

    def told(student):
        mine = [data for data in receiver.events("grade.updated") if data["student_id"] == student.id]
        return [(data["revision"], data["score"], data["excused"]) for data in mine]

    school.answer(RA=RA, RB="12.8 kN")  # 2.4% too much.
    regrade = lms("POST", f"{work}/regrades", 202, {"tolerance": 0.05})["id"]
    school.grade()
    lms("POST", f"/regrades/{regrade}/apply", 202, {})
    school.grade()
    decide(school.ada, "manual", 0.8)
    decide(school.ada, "excused")
    assert told(school.ada) == [(1, 0.5, False), (2, 1, False), (3, 0.8, False), (4, None, True)]
    for state in ("excused", "automatic", "excused"):
        decide(school.bob, state)
    assert told(school.bob) == [(1, None, True), (2, None, False), (3, None, True)]


def test_a_webhook_is_tested_read_replayed_and_rekeyed_by_the_api(app, school, receiver):
    lms, webhooks = caller(app, school.bearer(school.teacher)), f"/courses/{school.course.id}/webhooks"
    assert "GRADER_WEBHOOK_ALLOW_HOSTS" in lms("POST", webhooks, 422, {"url": "http://10.0.0.1/"})["detail"]
    made = lms("POST", webhooks, 201, {"url": receiver.url})
    webhook, receiver.status = f"/webhooks/{made['id']}", 500
    test = lms("POST", f"{webhook}/test", 202)
    school.answer(RA=RA)
    [failed] = lms("GET", f"{webhook}/deliveries?status=failed", 200, **{"Accept-Language": "fr"})["items"]
    assert (failed["id"], failed["fault"]) == (test["id"], "Le destinataire a répondu par l’erreur 500.")
    [listed] = lms("GET", webhooks, 200)["items"]
    assert listed["pending"] == 2 and "secret" not in listed
    receiver.recover()
    receiver.secret = lms("POST", f"{webhook}/secret", 201)["secret"]
    assert receiver.secret != made["secret"]
    lms("POST", f"{webhook}/replay", 202)
    lms("POST", f"/deliveries/{test['id']}/replay", 202)
    school.grade()
    assert (receiver.grades(), len(receiver.events("webhook.test"))) == ({school.ada.id: 0.5}, 1)
    assert lms("GET", webhook, 200)["pending"] == 0


def test_the_manuals_receiver_keeps_the_newest_grade_and_refuses_a_forgery(school, receiver, tmp_path, monkeypatch):
    webhook = receiver.listen_to(school)
    deliveries.send_test(school.session, webhook)
    school.answer(RA=RA)
    school.answer(RB=RB)
    monkeypatch.setenv("WEBHOOK_SECRET", webhook.secret)
    monkeypatch.chdir(tmp_path)
    module = {"__name__": "__main__"}
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.S)[1], module)
    client = module["app"].test_client()
    for body, headers in [*receiver.calls, *reversed(receiver.calls)]:
        assert client.post("/grades", data=body, headers=headers).status_code == 204
        assert client.post("/grades", data=body + b" ", headers=headers).status_code == 401
    with closing(sqlite3.connect("grades.db")) as db:
        assert db.execute("SELECT * FROM grades").fetchall() == [(school.assignment.id, school.ada.id, 1, 2)]


def test_the_manuals_payload_is_the_one_that_is_sent():
    shown = json.loads(re.search(r"```json\n(.*?)```", MANUAL, re.S)[1])
    assert GradeUpdatedEvent.model_validate(shown).model_dump(mode="json") == shown
