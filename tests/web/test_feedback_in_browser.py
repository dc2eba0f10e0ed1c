"""What a student reads about precision, follow-through and failed checks."""

from playwright.sync_api import expect

from grader.classroom.assignments.models import Mode, Shown
from grader.classroom.attempts import solutions
from tests.support.clients import PHONE, assert_usable
from tests.support.marks import teacher
from tests.support.work import exam, start, work


def test_the_page_states_the_precision_and_says_what_fails_and_what_follows(site, school, signed_in):
    variant = work(school, tolerance=0.001)
    school.answer(variant, RA="41.3 kN", RB="8.7 kN")
    page = signed_in(site, school.ada.user, viewport=PHONE, locale="fr-FR")
    page.goto(f"/variants/{variant.id}")
    expect(page.locator(".precision")).to_contain_text("4 chiffres significatifs")
    expect(page.locator("[data-question=RA]")).to_contain_text("les moments par rapport à B")
    expect(page.locator("[data-question=RB] .verdict")).to_contain_text("Réaction verticale en A")
    assert_usable(page)


def test_no_check_is_shown_while_verdicts_are_hidden(site, school, signed_in):
    variant = start(school, exam(school, verdicts_shown=Shown.AFTER_CLOSE, scores_shown=Shown.AFTER_CLOSE))
    school.answer(variant, RA="41.3 kN", RB="8.7 kN")
    page = signed_in(site, school.ada.user, locale="en-GB")
    page.goto(f"/variants/{variant.id}")
    expect(page.locator("[data-verdict=hidden]")).to_have_count(2)
    assert "balance" not in page.content() and "your own answer" not in page.content()


def test_a_solution_marks_where_the_student_parts_from_it_and_its_stages_fold(site, school, signed_in):
    variant = work(school, mode=Mode.PRACTICE)
    school.answer(variant, RA="37.5 kN", RB="8.7 kN")
    solutions.uncover(school.session, variant, 1)
    page = signed_in(site, school.ada.user, viewport=PHONE, locale="fr-FR")
    page.goto(f"/variants/{variant.id}")
    expect(page.locator(".solution .parting")).to_contain_text("8.7")
    assert_usable(page)

    page = signed_in(site, teacher(school).user, viewport=PHONE, locale="fr-FR")
    page.goto(f"/assignments/{variant.problem.assignment_id}")
    expect(page.locator(".rows .hint").first).to_contain_text("min")
    page.goto(f"/courses/{school.course.id}/problems/two-span-rotation")
    assert_usable(page)
    stage = page.locator(".solution .stage").nth(2)
    expect(stage.locator("p").first).to_be_visible()
    stage.locator("summary").press("Enter")
    expect(stage.locator("p").first).to_be_hidden()
