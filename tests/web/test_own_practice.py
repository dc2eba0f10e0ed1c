"""Practice of one's own, through the pages and the API: what it gives, what it closes, and where it never shows."""

import html
import re

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import assignments, copying
from grader.classroom.assignments.models import Assignment, Mode, PooledVariant, Shown
from grader.classroom.attempts import grading, sittings
from grader.classroom.courses import courses
from grader.classroom.courses.jobs import VARIANT_POOL_JOB, plan_variant_pool
from grader.classroom.grades.models import Grade
from grader.classroom.practice.models import PracticeRequest
from grader.exercises import library
from grader.jobs.kinds import KINDS
from grader.lms.lti.models import LtiLink
from grader.lms.webhooks.models import Delivery
from tests.support.clients import PHONE, Visitor, assert_usable
from tests.support.everything import one_of_everything
from tests.support.lti.campus import Browser
from tests.support.lti.platforms import Moodle
from tests.support.practice import allow_practice, practise, right_answers, set_work
from tests.support.processes import eventually
from tests.support.receiver import webhook_ids
from tests.support.school import RA, RB
from tests.support.walking import BODY, Caller, calls, rewinding


@pytest.fixture
def ada(app, school):
    allow_practice(school)
    return Caller(app, school, school.ada.user)


@pytest.fixture
def page_path(school):
    return f"/courses/{school.course.id}/practice"


def test_a_course_offers_practice_only_once_its_teacher_allows_it(app, school, page_path):
    student, teacher = Caller(app, school, school.ada.user), Visitor(app, school, school.teacher)
    course = f"/courses/{school.course.id}"

    def offered():
        asked = student.send("POST", f"/api/v1{page_path}", {"topic": "statics", "level": 1})
        has_tab = page_path in student.send("GET", course).text
        setting = student.send("GET", f"/api/v1{course}").json["own_practice"]
        return setting, has_tab, student.send("GET", page_path).status_code, asked.status_code

    assert offered() == (False, False, 403, 403)
    teacher.post(f"{course}/settings", {"own_practice": "on"})
    assert offered() == (True, True, 200, 201)
    variant = practise(school)
    Caller(app, school, school.teacher).send("PATCH", f"/api/v1{course}", {"own_practice": False})
    assert offered() == (False, False, 403, 403)
    assert student.send("GET", f"/variants/{variant.id}").status_code == 403


def test_the_api_gives_a_problem_without_its_key_then_verdicts_hints_and_progress(school, ada, page_path):
    given = ada.send("POST", f"/api/v1{page_path}", {"topic": "trusses", "level": 1}).json
    assert (library()[given["problem"]].topic, library()[given["problem"]].level) == ("trusses", 1)
    assert {question.get("answer") for question in given["questions"]} == {None}
    [asked] = school.rows(PracticeRequest)
    path = f"/api/v1/variants/{given['id']}"
    sent = ada.send("POST", f"{path}/submissions", {"answers": right_answers(asked.variant), "language": "en"})
    school.grade()
    assert ada.send("GET", sent.location).json["score"] == 1
    solution = ada.send("POST", f"{path}/hints", {"count": 1}).json
    assert (solution["html"], len(solution["hints_html"])) == (None, 1)
    progress = ada.send("GET", f"/api/v1{page_path}").json
    tried = [(one["topic"], one["share_right"]) for one in progress["topics"] if one["problems_tried"]]
    assert (tried, progress["recent_variant_ids"]) == ([("trusses", 1)], [given["id"]])
    assert ada.send("POST", f"{path}/practice").status_code == 403  # It would escape the limits.


@pytest.mark.parametrize("prefix", ["", "/api/v1"])
def test_an_unknown_topic_or_level_is_refused(school, ada, page_path, prefix):
    for wrong in ({"topic": "optics"}, {"level": 4}, {"level": "hard"}):
        body = {"topic": "statics", "level": 1, "nonce": "0" * 24} | wrong
        assert ada.send("POST", prefix + page_path, body).status_code == 422
    assert school.rows(PracticeRequest) == []


def test_no_assignment_route_opens_it_and_no_other_page_names_it(app, school):
    ids = one_of_everything(school)
    variant = practise(school)
    own = variant.problem.assignment
    hidden = ids | {"assignment_id": own.id, "problem_id": variant.problem_id}
    body, refused, read = BODY | {"student_id": school.ada.id}, 0, 0
    callers = [Caller(app, school, user) for user in (school.teacher, school.ada.user)]
    with rewinding(school) as rewind:
        for rule, method in calls(app):
            is_its_route = bool(rule.arguments & {"assignment_id", "problem_id"})
            if not is_its_route and (method != "GET" or rule.arguments != {"course_id"}):
                continue
            path = rule.build({name: hidden[name] for name in rule.arguments})[1]
            for caller in callers:
                reply = caller.send(method, path, body)
                if is_its_route:
                    assert (reply.status_code, rewind()) == (404, False), (method, rule.endpoint)
                    refused += 1
                elif ".practice." not in rule.endpoint:
                    assert own.id.encode() not in reply.data, rule.endpoint
                    assert own.title.encode() not in reply.data, rule.endpoint
                    read += reply.status_code == 200
    assert refused > 50 and read > 25


def test_it_makes_no_grade_webhook_pool_or_copy(school, monkeypatch):
    monkeypatch.setattr("grader.classroom.courses.jobs.LARGE_CLASS", 2)
    allow_practice(school)
    webhook_ids(school)
    deliveries = school.rows(Delivery)
    courses.add_student(school.session, school.course, None, "Zoe")  # The pool holds a variant for her.
    variant = practise(school)
    school.submit(variant, **right_answers(variant))
    plan_variant_pool(school.session, school.course)
    school.grade({name: kind for name, kind in KINDS.items() if name in (grading.JOB, VARIANT_POOL_JOB)})
    assert (variant.score, school.rows(Grade), school.rows(Delivery)) == (1, [], deliveries)
    assert {one.problem_id for one in school.rows(PooledVariant)} == {school.variant.problem_id}
    copy = copying.copy_course(school.session, school.course, school.teacher, "Next year", 364)
    assert [one.title for one in school.rows(Assignment) if one.course is copy] == ["Reactions"]
    assert copy.own_practice


def test_an_lms_can_neither_list_it_nor_link_to_it(campus, school):
    own = practise(school).problem.assignment
    lms = campus.connect(Moodle)
    naming_it = dict.fromkeys(lms.custom, own.id)
    page = Browser().launch(lms.login_url("sam", custom=naming_it))
    assert own.id not in page.url + page.text
    assert own.id not in {link.assignment_id for link in school.rows(LtiLink)}
    assert assignments.of_course(school.session, school.course.id) == [school.assignment]  # The LMS's picker shows it.


def test_a_reported_problem_reaches_the_teacher(app, school, ada):
    variant = practise(school)
    ada.send("POST", f"/variants/{variant.id}/report", {"text": "The load is unclear"})
    teacher = Visitor(app, school, school.teacher)
    assert "The load is unclear" in teacher.get(f"/courses/{school.course.id}/reports").text
    assert variant.exercise.title("en") in html.unescape(teacher.get(f"/variants/{variant.id}").text)


def test_the_page_is_the_same_whatever_is_still_to_open(school, ada, page_path):
    def seen():
        pages = [ada.send("GET", path).text for path in (page_path, f"/api/v1{page_path}", f"/variants/{variant.id}")]
        return [re.sub(r'name="nonce" value="\w+"', "", text) for text in pages]

    variant = practise(school)
    school.answer(variant, **right_answers(variant))
    before = seen()
    set_work(school, [one for one in library().values() if one.topic == "statics"], Mode.EXAM, opens_in=1)
    assert seen() == before
    given = ada.send("POST", f"/api/v1{page_path}", {"topic": "statics", "level": 1}).json
    assert library()[given["problem"]].topic == "axial-loading"


def assert_closed_everywhere(app, school, ada, variant, submission):
    ids = {"variant_id": variant.id, "submission_id": submission.id}
    for rule, method in calls(app):
        if rule.arguments and rule.arguments <= set(ids):
            path = rule.build({name: ids[name] for name in rule.arguments})[1]
            assert ada.send(method, path, BODY | {"answers": {}, "nonce": "n"}).status_code == 403, rule.endpoint


def test_a_problem_that_is_set_later_closes_while_that_work_is_open(app, school, ada, page_path, clock):
    variant, other = practise(school), practise(school)
    submission = school.submit(variant, **right_answers(variant))
    school.grade()
    set_work(school, [variant.problem.template_id], opens_in=1)
    assert ada.send("GET", f"/variants/{variant.id}").status_code == 200
    clock.advance(days=1, minutes=1)
    assert_closed_everywhere(app, school, ada, variant, submission)
    assert "Week 5" in ada.send("GET", f"/variants/{variant.id}").text
    assert ada.send("GET", f"/variants/{other.id}").status_code == 200
    assert ada.send("GET", f"/api/v1{page_path}").json["recent_variant_ids"] == [other.id]
    clock.advance(days=1)
    assert ada.send("GET", f"/api/v1/submissions/{submission.id}").json["score"] == 1


def test_before_an_examination_is_started_no_older_problem_stands_out(school, ada, clock):
    variant, other = practise(school), practise(school)
    work = set_work(school, [variant.problem.template_id], Mode.EXAM, solutions_shown=Shown.AFTER_CLOSE)
    newer = practise(school)

    def replies():
        return [ada.send("GET", f"/api/v1/variants/{one.id}") for one in (variant, other, newer)]

    first, second, third = replies()
    assert (first.status_code, first.json, third.status_code) == (403, second.json, 200)
    sittings.start(school.session, work, school.ada)
    clock.advance(minutes=61)
    assert [reply.status_code for reply in replies()] == [403, 200, 200]
    clock.advance(days=1)
    assert [reply.status_code for reply in replies()] == [200, 200, 200]


@pytest.mark.parametrize("elsewhere", [False, True])
def test_all_practice_is_closed_to_whoever_sits_an_examination(app, school, ada, page_path, clock, elsewhere):
    bob, sitter = Caller(app, school, school.bob.user), school.ada
    work = set_work(school, ["truss-joints"], Mode.EXAM)
    if elsewhere:
        copy = copying.copy_course(school.session, school.course, school.teacher, "Another course", 0)
        sitter = courses.add_student(school.session, copy, "ada@example.org", "Ada")
        work = assignments.of_course(school.session, copy.id)[-1]
    variant = practise(school)
    submission = school.submit(variant, **right_answers(variant))
    sittings.start(school.session, work, sitter)
    assert_closed_everywhere(app, school, ada, variant, submission)
    for path in (page_path, f"/api/v1{page_path}"):
        for method in ("GET", "POST"):
            assert ada.send(method, path, {"topic": "statics", "level": 1}).status_code == 403
    assert bob.send("GET", page_path).status_code == 200
    clock.advance(minutes=61)
    assert ada.send("GET", f"/variants/{variant.id}").status_code == 200


def test_a_student_goes_from_their_progress_through_problem_after_problem(site, school, signed_in):
    allow_practice(school)
    for _ in range(2):
        school.submit(school.variant_of(school.ada, school.assign()), RA=RA, RB=f"-{RB}")
    eventually(lambda: all(one.graded_at for one in school.rows()))
    page = signed_in(site, school.ada.user, viewport=PHONE)
    page.goto(f"/courses/{school.course.id}")
    page.get_by_role("link", name="Practice", exact=True).click()
    expect(page.locator("[data-topic=statics]")).to_contain_text("2 problems tried")
    expect(page.locator(".repeated")).to_contain_text(f"-{RB}")
    assert_usable(page)
    page.get_by_role("button", name="Start").click()
    page.get_by_role("button", name="Another problem").last.click()
    eventually(lambda: len(school.rows(PracticeRequest)) == 2)
    first, second = school.rows(PracticeRequest)
    assert (second.topic, second.level) == ("statics", 2)  # The homework was of that level, and half right.
    assert first.variant.problem is not second.variant.problem
    expect(page.locator("h1")).to_have_text(second.variant.exercise.title("en"))
    page.get_by_role("link", name="See my progress").click()
    expect(page.locator(".rows li")).to_have_count(2)
    page.locator(".repeated").get_by_role("link").click()
    expect(page.locator("[data-question=RB] .verdict")).to_have_attribute("data-verdict", "incorrect")
