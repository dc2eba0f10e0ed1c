from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from tests.exercises.sketch_samples import CASES, template
from tests.support.clients import assert_usable


def test_a_teacher_reviews_a_drawing_and_changes_student_by_keyboard(served, school, signed_in):
    structure, _ = CASES["fixed portal in wind"]
    work = assignments.create_assignment(school.session, school.course, "Sketch", [template(structure)], Policy())
    variant = school.variant_of(school.ada, work)
    question = variant.exercise.questions[0]
    school.answer(variant, **{question.id: question.answer})
    page = signed_in(served, school.teacher)
    page.goto(f"/variants/{variant.id}")
    expect(page.locator("[data-handle].touched").first).to_be_visible()
    page.get_by_label("Comment for the student").fill("Neat")
    page.keyboard.press("ArrowRight")  # This one is typing.
    assert_usable(page)
    page.get_by_label("Comment for the student").blur()
    page.keyboard.press("ArrowRight")
    expect(page.get_by_text("Bob has not opened this problem")).to_be_visible()
    page.wait_for_load_state()
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".by-teacher")).to_contain_text("Neat")
