"""The page on which staff read a student's variant, and mark its questions."""

from dataclasses import replace
from typing import Any

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import policy_for
from grader.classroom.attempts import question_hints, solutions, submissions, variant_state
from grader.classroom.attempts.answer_revisions import AnswerForm, field_text
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.attempts.teacher_marks import read_teacher_marks
from grader.classroom.courses.models import Member
from grader.classroom.grades import manual
from grader.classroom.reviewing import question_marks, reports
from grader.storage.rows import now
from grader.web.answering import marking_form
from grader.web.answering.feedback import Feedback, feedback_on, marked
from grader.web.reviewing import neighbours
from grader.web.shell import forms
from grader.web.shell.context import access, db, language

routes = APIBlueprint("review", __name__, enable_openapi=False)
_HISTORY_SHOWN = 100


def render(variant: StudentVariant, me: Member) -> str:
    assignment, student = variant.problem.assignment, variant.member
    state = variant_state.of_variant(db(), variant)
    sent = list(submissions.history(db(), variant, _HISTORY_SHOWN))
    counts = question_marks.counts(variant)
    return render_template(
        "answering/review.html",
        me=me,
        variant=variant,
        feedback=_with_unreadable_answers(feedback_on(state, for_staff=True), sent),
        solution=solutions.solution_for(db(), variant, me, language()),
        taken_hints=question_hints.taken_html(variant, me, language()),
        policy=state.policy(now()),
        history=[(one, marked(one)) for one in sent],
        unmarked=_unmarked_answers(state.form, sent),
        only_saved=() if state.policy(now()).has_ended(now()) else state.form.unsent().keys(),
        counts=counts,
        grade=manual.grade_of(db(), assignment, student) if counts else None,
        may_mark=counts and not me.course.archived_at and access().may_assist(student),
        shows_scores=policy_for(assignment, student).shows_scores(now()),
        markings=marking_form.stored(variant),
        answered_since=_answered_since_marking(variant, sent),
        neighbours=neighbours.of(student, assignment, me),
        reports=reports.of_variant(db(), variant),
    )


@routes.post("/variants/<id:variant_id>/marks")
def mark(variant_id: str) -> ResponseReturnValue:
    """Save every mark and comment on the page. The buttons that lead to other work send this form too."""
    variant, me = access().variant_to_mark(variant_id)
    with forms.on_refusal(lambda: render(variant, me)):
        sent = marking_form.read(variant)
        try:
            question_marks.give(db(), variant, me, sent.changed, sent.seen)
        except question_marks.MarkedMeanwhile as clash:
            raise forms.InvalidForm({f"seen.{clash.question_id}": clash.message}) from None
    group = request.args.get("group")
    if "student" in request.form or "problem" in request.form:
        student, _ = access().student_to_review(me.course_id, request.form.get("student", variant.member_id))
        problem, _ = access().problem(request.form.get("problem", variant.problem_id))
        done = "markings_saved" if sent.changed else None
        return redirect(
            url_for("pages.reviewing.work", problem_id=problem.id, student_id=student.id, done=done, group=group), 303
        )
    pressed_id, _ = marking_form.pressed()
    anchor = f"q{variant.question_ids.index(pressed_id) + 1}" if pressed_id in variant.question_ids else None
    return redirect(
        url_for("pages.answering.variant", variant_id=variant.id, done="saved", _anchor=anchor, group=group), 303
    )


def _with_unreadable_answers(feedback: Feedback, sent: list[Submission]) -> Feedback:
    """Add the unreadable answers of earlier submissions, newest first. They never stand, but may deserve credit."""
    results = dict(feedback.questions)
    for submission in sent:
        for id, mark in marked(submission).items():
            if id in results and results[id].answer is None:
                results[id] = replace(results[id], answer=submission.answers[id], mark=mark)
    return replace(feedback, questions=results)


def _unmarked_answers(form: AnswerForm, sent: list[Submission]) -> dict[str, Any]:
    """Return the answers that have reached the server and have no mark yet: drafts, and submissions that wait."""
    answers: dict[str, Any] = {}
    for submission in reversed(sent):
        if submission.status is Status.PENDING:
            answers |= submission.answers
    answers |= {id: form.answers[id] for id in form.unsent()}
    return {id: answer for id, answer in answers.items() if field_text(answer).strip()}


def _answered_since_marking(variant: StudentVariant, sent: list[Submission]) -> set[str]:
    return {
        id
        for id, mark in read_teacher_marks(variant.teacher_marks).items()
        if any(id in one.answers and one.created_at > mark.given_at for one in sent)
    }
