import re
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from grader.classroom.accounts import credentials
from grader.classroom.accounts.models import Purpose
from grader.classroom.assignments.models import Assignment, Mode, Shown, Sitting
from grader.classroom.assignments.policy import class_policy, default_policy
from grader.classroom.attempts import sittings
from grader.classroom.grades.models import Grade
from grader.storage.database import writing
from grader.storage.rows import now
from grader.web.shell.sessions import COOKIE
from tests.support.clients import Visitor
from tests.support.processes import eventually
from tests.support.school import RA, RB, WRONG


@pytest.fixture
def ada(app, school):
    return Visitor(app, school, school.ada.user)


@pytest.fixture
def teacher(app, school):
    return Visitor(app, school, school.teacher)


@pytest.fixture
def api(app, school):
    def call(user, path, method="GET", **body):
        return app.test_client().open(f"/api/v1{path}", method=method, headers=school.bearer(user), json=body or None)

    return call


def exam(school, **changes):
    policy = replace(default_policy(Mode.EXAM), closes_at=now() + timedelta(hours=3), **changes)
    return school.assign(**policy.settings)


def test_no_statement_reaches_a_student_before_the_start(school, ada, api):
    work = exam(school)
    variant, user = school.variant_of(school.ada, work), school.ada.user
    pages = [f"/problems/{variant.problem_id}", f"/variants/{variant.id}", f"/variants/{variant.id}/feedback"]
    calls = [f"/assignments/{work.id}/students/{school.ada.id}/variants", f"/variants/{variant.id}"]

    def refusals():
        replies = [*map(ada.get, pages), *(api(user, path) for path in calls)]
        return {reply.status_code == 403 for reply in replies}

    assert refusals() == {True}
    assert "Simple span" not in ada.get(f"/assignments/{work.id}").text
    assert api(user, f"/assignments/{work.id}").json["problems"] == []
    ada.post(f"/assignments/{work.id}/start")
    assert refusals() == {False}


def test_while_results_are_hidden_right_and_wrong_answers_look_alike_everywhere(school, ada, api, clock):
    def seen(work, variant, submission):
        school.reread()
        pages = [f"/assignments/{work.id}", f"/variants/{variant.id}", f"/variants/{variant.id}/feedback"]
        mine = f"/assignments/{work.id}/students/{school.ada.id}"
        calls = [
            f"/submissions/{submission.id}",
            f"{mine}/variants",
            f"{mine}/progress",
            f"/variants/{variant.id}/solution",
        ]
        row = re.search(rf"{work.id}.*?</li>", ada.get(f"/courses/{school.course.id}").text, re.DOTALL)[0]
        text = row + "".join(
            [*(ada.get(one).text for one in pages), *(api(school.ada.user, one).text for one in calls)]
        )
        return re.sub(r'[0-9a-f]{24}|"\d:\w{12}"|[34][78]\.5 kN|\d\d:\d\d[:.\d]*|data-seconds="[\d.]+"', "", text)

    tries = []
    for answer in ("37.5 kN", "48.5 kN"):
        work = exam(school, max_attempts=3, attempt_penalty=0.1)
        sittings.start(school.session, work, school.ada)
        variant = school.variant_of(school.ada, work)
        tries.append((work, variant, school.submit(variant, RA=answer, RB="12.5")))
    school.grade()
    for minutes in (0, 61):  # Her own time is over, but others are still sitting.
        clock.advance(minutes=minutes)
        right, wrong = (seen(*one) for one in tries)
        assert right == wrong and "missing_unit" in right and 'data-verdict="invalid"' in right
    clock.advance(hours=2)
    assert seen(*tries[0]) != seen(*tries[1])


def test_verdicts_may_show_without_scores_and_only_staff_get_the_mistakes_code(school, api):
    variant = school.variant_of(school.ada, school.assign(scores_shown=Shown.WITHHELD))
    path = f"/submissions/{school.submit(variant, RA='-37.5 kN', RB=RB).id}"
    school.grade()
    mine, theirs = (api(user, path).json for user in (school.ada.user, school.teacher))
    shown = [(one["verdict"], one["score"], one["mistake"]) for one in mine["questions"]]
    assert (mine["score"], shown) == (None, [("incorrect", None, None), ("correct", None, None)])
    assert theirs["score"] == 0.5 and theirs["questions"][0]["mistake"]


def test_solutions_shut_again_for_a_student_given_an_extension_and_the_teacher_is_told(school, ada, api, clock):
    work = school.assign(due_at=now() + timedelta(hours=1))
    path = f"/variants/{school.variant_of(school.ada, work).id}"
    assert 'class="solution"' not in ada.get(path).text
    clock.advance(hours=2)
    assert 'class="solution"' in ada.get(path).text
    practice = ada.post(f"{path}/practice").location
    due = (now() + timedelta(days=1)).isoformat()
    given = api(school.teacher, f"/assignments/{work.id}/students/{school.ada.id}/extension", "PUT", due_at=due)
    assert given.json["saw_solutions"]
    assert 'class="solution"' not in ada.get(path).text and ada.get(practice).status_code == 403


def test_hints_come_a_stage_at_a_time_in_practice_only_and_practice_earns_no_grade(school, ada, api):
    assert ada.post(f"/variants/{school.variant.id}/hints", {"count": 1}).status_code == 403
    variant = school.variant_of(school.ada, school.assign(mode=Mode.PRACTICE))
    path = f"/variants/{variant.id}"
    assert 'class="stage"' not in ada.get(path).text
    for _ in range(2):
        ada.post(f"{path}/hints", {"count": 1})
    assert ada.get(path).text.count('class="stage"') == 1
    whole = api(school.ada.user, f"{path}/hints", "POST", count=10**30).json
    assert whole["hints_left"] == 0 and "37.5" in whole["hints_html"][-1]
    school.answer(variant, RA=RA)
    generated = ada.post(f"{path}/practice").location
    assert generated != path and ada.get(f"/problems/{variant.problem_id}").location == generated
    assert school.rows(Grade) == []


def test_the_form_reads_the_courses_clock_and_french_numbers_and_saving_it_unchanged_changes_nothing(school, teacher):
    with writing(school.session):
        school.course.time_zone = "Europe/Paris"
    form = {"title": "A", "problems": "beam-reactions", "due_at": "2037-07-01T18:00", "tolerance": "2,5 %"}
    page = teacher.post(f"/courses/{school.course.id}/assignments/new", form).location.partition("?")[0]
    made = class_policy(school.rows(Assignment)[-1])
    assert (made.due_at, made.tolerance) == (datetime(2037, 7, 1, 16, tzinfo=UTC), 0.025)
    shown = dict(re.findall(r'<input id="([\w.]+)"[^>]*? value="([^"]*)"', teacher.get(f"{page}/edit").text))
    assert shown["due_at"] == form["due_at"] and teacher.post(f"{page}/edit", shown).status_code == 303
    assert class_policy(school.rows(Assignment)[-1]) == made


@pytest.mark.parametrize("field", ["due_at", "max_attempts", "tolerance", "counts"])
def test_an_unreadable_setting_is_named_and_the_form_keeps_what_was_typed(school, teacher, field):
    form = {"title": "Kept", "problems": "beam-reactions", field: "soon"}
    reply = teacher.post(f"/courses/{school.course.id}/assignments/new", form)
    assert reply.status_code == 422 and 'value="Kept"' in reply.text
    assert f'id="{field}-error">“soon” is not ' in reply.text


def test_the_api_fills_in_a_modes_defaults_and_changes_only_what_is_sent(school, api):
    body = {"title": "A", "problems": ["beam-reactions"], "mode": "exam", "closes_at": "2037-07-01T16:00:00Z"}
    made = api(school.teacher, f"/courses/{school.course.id}/assignments", "POST", **body, max_attempts=2).json
    assert (made["time_limit_minutes"], made["counts"], made["scores_shown"]) == (60, "last", "after_close")
    changed = api(school.teacher, f"/assignments/{made['id']}", "PATCH", max_attempts=None, weight=2).json
    assert changed == made | {"max_attempts": None, "weight": 2}


def test_in_a_browser_the_countdown_runs_out_and_what_was_typed_is_marked(school, site, new_page, clock):
    work, page = exam(school), new_page()
    secret = credentials.issue(school.session, school.ada.user, Purpose.SESSION)
    page.context.add_cookies([{"name": COOKIE, "value": secret, "url": site}])
    page.clock.install()
    page.goto(f"{site}/assignments/{work.id}")
    page.get_by_role("button", name="Start the examination").click()
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"^(1:00:00|59:\d\d)$"))
    page.locator("[name='answer.RA']").fill(RA)
    page.locator("[name='answer.RB']").fill(WRONG)
    expect(page.locator("#draft-state")).not_to_be_empty()
    page.clock.fast_forward("01:00:00")
    expect(page.locator("#answers")).to_have_attribute("inert", "")
    page.close()
    clock.advance(minutes=61)
    assert [grade.score for grade in eventually(lambda: school.rows(Grade))] == [0.5]


def test_an_extension_form_left_blank_takes_nothing_away_where_it_has_no_date(school, teacher):
    work = school.assign(max_attempts=1)
    path, student = f"/assignments/{work.id}/extensions", {"student_id": school.ada.id}
    for boxes, status, attempts in (({"extra_attempts": "2"}, 303, 2), ({"extra_attempts": ""}, 422, 2), ({}, 303, 0)):
        assert teacher.post(path, student | boxes).status_code == status
        assert [sitting.extra_attempts for sitting in school.rows(Sitting)] == [attempts]
