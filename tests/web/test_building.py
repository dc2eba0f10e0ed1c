"""Building an assignment: its problems, drafts, copies and the view as a student."""

import html
import re

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import assignments, variants
from grader.classroom.assignments.models import Assignment, Mode, Shown, Sitting, StudentVariant
from grader.classroom.attempts.models import Submission
from grader.classroom.courses import courses
from grader.classroom.courses.models import CourseRole
from grader.classroom.grades.models import Grade
from grader.exercises import library, usual_work
from grader.jobs.kinds import GRADING_QUEUE, KINDS
from grader.lms.webhooks.models import Delivery
from grader.storage.database import writing
from tests.support.clients import PHONE, Visitor, assert_usable
from tests.support.receiver import webhook_ids
from tests.support.school import RA, RB, WRONG, on_both_databases
from tests.support.work import changes, exam, later, mark, start

BEAM = "beam-reactions"


@pytest.fixture
def teacher(app, school):
    return Visitor(app, school, school.teacher)


@pytest.fixture
def api(app, school):
    def call(method, path, user=school.teacher, **body):
        reply = app.test_client().open(f"/api/v1{path}", method=method, headers=school.bearer(user), json=body or None)
        school.reread()
        return reply

    return call


def inputs(reply):
    """What a browser would send of the page's text boxes and hidden fields."""
    found = re.findall(r'<input (?![^>]*checkbox)[^>]*?name="([\w.-]+)"[^>]*? value="([^"]*)"', reply.text)
    typed = [value for name, value in found if name == "typed"]
    return {name: html.unescape(value) for name, value in found} | {"typed": typed}


def test_changing_the_mode_and_back_loses_nothing_and_creates_nothing(school, teacher):
    new = f"/courses/{school.course.id}/assignments/new"
    typed = {"title": "Mine", "due_at": "2037-07-01T18:00", "max_attempts": "3", f"weight.{BEAM}": "2"}
    rest = {"problems": BEAM, "instructions": "Show your work."}
    as_exam = teacher.post(f"{new}?mode=exam", inputs(teacher.get(new)) | typed | rest | {"from_mode": "homework"})
    assert inputs(as_exam)["time_limit_minutes"] == "60"
    back = teacher.post(f"{new}?mode=homework", inputs(as_exam) | rest | {"from_mode": "exam"})
    assert typed.items() <= inputs(back).items() and inputs(back)["closes_at"] == "" and "Show your work." in back.text
    assert len(school.rows(Assignment)) == 1
    teacher.post(f"{new}?mode=exam", inputs(as_exam) | rest)
    made = school.rows(Assignment)[-1]
    assert (made.mode, made.due_at, made.max_attempts, made.problems[0].weight) == (Mode.EXAM, None, 3, 2)


def test_a_draft_reaches_no_student_average_or_webhook_until_it_is_published(app, school, teacher, api):
    webhook_ids(school)
    course, ada = f"/courses/{school.course.id}", Visitor(app, school, school.ada.user)
    body = {"title": "Secret", "problems": [BEAM], "instructions": "One <b>\n\nTwo", "draft": True}
    path = "/assignments/" + api("POST", f"{course}/assignments", **body).json["id"]
    work = school.rows(Assignment)[-1]
    printed = variants.reserve(school.session, work.problems[0], school.ada)
    pages = [path, f"/problems/{printed.problem_id}", f"/variants/{printed.id}", f"/variants/{printed.id}/feedback"]
    assert {ada.get(page).status_code for page in pages} == {404}
    assert api("GET", path, school.ada.user).status_code == 404
    lists = [ada.get(course), api("GET", f"{course}/assignments", school.ada.user), api("GET", f"{course}/gradebook")]
    assert [(reply.status_code, "Secret" in reply.text) for reply in lists] == [(200, False)] * 3
    delivered = len(school.rows(Delivery))
    assert teacher.get(pages[1]).status_code == 302
    own = school.rows(StudentVariant)[-1]
    school.submit(own, **{own.question_ids[0]: WRONG})
    school.grade({name: kind for name, kind in KINDS.items() if kind.queue == GRADING_QUEUE})
    assert own.score == 0 and len(school.rows(Delivery)) == delivered

    assert ">Draft<" in teacher.get(path).text
    teacher.post(f"{path}/publish")
    assert "One &lt;b&gt;</p>" in ada.get(path).text
    assert api("PATCH", path, draft=True).json["draft"] and not api("PATCH", path, draft=False).json["draft"]
    ada.get(pages[1])
    assert "1 student has started" in teacher.post(f"{path}/unpublish").text
    assert api("PATCH", path, draft=True, title="Other").status_code == 409 and work.title == "Secret"


def test_a_copy_is_a_draft_without_work_and_is_not_published_past_its_deadline(school, teacher, api, clock):
    work = school.assign(problems=2, due_at=later(days=1), max_attempts=2)
    school.answer(school.variant_of(school.ada, work), RA=RA)
    copy = api("POST", f"/assignments/{work.id}/copies").json
    original = api("GET", f"/assignments/{work.id}").json
    assert copy == original | {"id": copy["id"], "title": "Reactions (copy)", "draft": True}
    clock.advance(days=2)
    path = f"/assignments/{copy['id']}"
    assert "The deadline has passed" in teacher.post(f"{path}/edit", {"publish": ""}).text
    teacher.post(f"{path}/edit", {"publish": "", "due_at": "2037-07-01T18:00"})
    assert not api("GET", path).json["draft"] and len(school.rows(Grade)) == 1


@on_both_databases
def test_problems_are_added_and_reordered_under_a_sitting_student_and_answered_ones_stay(app, school, teacher, api):
    variant = start(school, exam(school))
    work, first = variant.problem.assignment, variant.problem_id
    path = f"/assignments/{work.id}"
    school.submit(variant, RA=RA, RB=RB)
    assert api("PATCH", path, problems=[BEAM]).status_code == 409  # Even an answer that waits for its mark holds it.
    school.grade()
    for _ in ("click", "double click"):
        teacher.post(f"{path}/problems/{BEAM}")
    school.grade()
    assert mark(school) == 0.5
    assert "more problems" in changes(school, variant)[-1].cause.explanation.text("en")
    second = work.problems[1].id
    assert Visitor(app, school, school.ada.user).get(f"/problems/{second}", follow_redirects=True).status_code == 200

    assert api("PATCH", path, problems=[BEAM, "simple-span"]).status_code == 200
    school.grade()
    assert [(one.position, one.id) for one in work.problems] == [(1, second), (2, first)]
    assert len(changes(school, variant)) == 2
    refused = teacher.post(f"{path}/edit", {"lists_problems": "", "problems": second})
    assert "give it a weight of 0" in refused.text and f"weight.{first}" in inputs(refused)
    teacher.post(f"{path}/edit", {"lists_problems": "", "problems": first})
    school.grade()
    assert mark(school) == 1


def test_the_view_as_a_student_has_the_timer_attempts_and_hidden_verdicts_and_leaves_nothing(school, teacher, api):
    hidden = {"verdicts_shown": Shown.AFTER_CLOSE, "scores_shown": Shown.AFTER_CLOSE}
    adas = exam(school, opens_at=later(minutes=300), max_attempts=1, **hidden)
    work = adas.problem.assignment
    with writing(school.session):
        work.is_draft = True
    path, problem = f"/assignments/{work.id}", f"/problems/{adas.problem_id}"
    page = teacher.post(f"{path}/student-view", follow_redirects=True).text
    assert "Start the examination" in page and "Start again" in page and teacher.get(problem).status_code == 403
    assert 'class="solution"' in teacher.get(f"/variants/{adas.id}").text  # A student's work is still read as staff.
    assert api("GET", f"{path}/students/{school.ada.id}/variants").status_code == 200

    address = teacher.post(f"{path}/start").location
    for answer in (WRONG, RA):
        teacher.post(address, {"nonce": answer, "answer.RA": answer})
        school.grade()
        shown = teacher.get(address).text + teacher.get(f"{address}/feedback").json["questions"]["RA"]
        assert 'role="timer"' in shown and 'class="solution"' not in shown
        assert not re.search('data-verdict="(in)?correct"', shown)
    assert school.rows(Submission)[-1].marks[0]["reason"] == "no_attempts_left"
    assert school.rows(Grade) == []

    assert "Start the examination" in teacher.post(f"{path}/student-view", follow_redirects=True).text
    teacher.post(f"{path}/start")
    assert "Start again" not in teacher.post(f"{path}/student-view/leave", follow_redirects=True).text
    assert school.rows(Sitting) == school.rows(Submission) == []
    assert {variant.member_id for variant in school.rows(StudentVariant)} == {school.ada.id}


def test_the_view_never_discards_what_a_colleague_did_as_a_student(app, school):
    school.answer(RA=RA)
    courses.change_role(school.session, school.ada, CourseRole.ASSISTANT)
    reply = Visitor(app, school, school.ada.user).post(f"/assignments/{school.assignment.id}/student-view")
    assert "That work is kept" in reply.text and len(school.rows(Submission)) == 1


def test_deleting_the_assignment_ends_the_view(school, teacher):
    teacher.post(f"/assignments/{school.assignment.id}/student-view")
    assignments.delete_assignment(school.session, school.assignment)
    assert "Start again" not in teacher.get(f"/courses/{school.course.id}").text


def test_the_overview_counts_who_has_a_mark_and_who_has_finished(school, teacher):
    school.variant_of(school.bob)
    school.answer(RA=RA)
    page = teacher.get(f"/assignments/{school.assignment.id}").text
    assert re.findall(r'figure-tile ?"><strong>(.*?)<', page) == ["1 / 2", "1 / 2", "50%"]  # Bob has only looked.


def test_in_a_browser_problems_are_previewed_chosen_and_reordered_by_keyboard(school, served, signed_in):
    other = next(template for template in library().values() if template.id != BEAM)
    page = signed_in(served, school.teacher, viewport=PHONE)
    page.route("**/picture.svg*", lambda request: request.abort())
    page.goto(f"/courses/{school.course.id}/assignments/new")
    page.check(f".picker [value={BEAM}]")
    page.fill("#filter-words", other.title("en"))
    page.locator(f".picker li:has([value={other.id}]) a").click()
    expect(page.locator("#outline figure svg").first).to_be_visible()
    page.get_by_role("button", name="Add to the assignment").click()
    minutes = usual_work(other).minutes + usual_work(library()[BEAM]).minutes
    expect(page.locator("#total")).to_have_text(f"Problems: 2 · about {minutes} min")
    up = page.get_by_role("button", name=f"Move up – {other.title('en')}")
    up.press("Enter")
    expect(up).to_be_focused()
    page.locator("#chosen .weight input").first.fill("3")
    with page.expect_navigation():
        page.get_by_role("button", name="Practice").click()
    assert_usable(page)
    page.get_by_role("button", name="Save as draft").last.click()
    expect(page.locator("h1")).to_have_text("Practice 1")
    made = school.rows(Assignment)[-1]
    assert made.is_draft and [(one.template_id, one.weight) for one in made.problems] == [(other.id, 3), (BEAM, 1)]


@on_both_databases
def test_a_problem_with_a_mark_from_paper_stays(school, api):
    work = school.assign(problems=2)
    with writing(school.session):
        school.session.add(Grade(assignment=work, member=school.bob, paper_scores={work.problems[1].id: 0.5}))
    assert "answered problem 2" in api("PATCH", f"/assignments/{work.id}", problems=["simple-span"]).json["detail"]
