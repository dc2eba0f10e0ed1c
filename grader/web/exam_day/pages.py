"""The staff's pages on examination day."""

import hashlib
from collections import Counter
from datetime import timedelta
from typing import Any

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.assignments import access_codes, releasing
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import GRACE, Policy, class_policy, group_policy, policy_for, sitting_of
from grader.classroom.attempts import attendance, closing, handing_in, more_time, sittings
from grader.classroom.attempts.attendance import Candidate, State
from grader.classroom.courses import courses
from grader.classroom.errors import Forbidden, NotFound
from grader.storage.rows import new_id, now
from grader.web.exam_day import schemas, scope
from grader.web.shell import forms, group_filter, reopening
from grader.web.shell.context import access, db

routes = APIBlueprint("exam_day", __name__, url_prefix="/assignments/<id:assignment_id>", enable_openapi=False)


@routes.get("/day")
def day(assignment_id: str) -> str:
    found, me = scope.watched_examination(assignment_id)
    everyone = attendance.candidates(db(), found, courses.students(db(), me.course_id))
    choice = group_filter.chosen(me)
    watched = [one for one in everyone if choice.admits(one.student) and me.assists(one.student)]
    state = next((one for one in State if one == request.args.get("state")), None)
    counts = Counter(one.state for one in watched)
    return render_template(
        "exam_day/day.html",
        me=me,
        assignment=found,
        choice=choice,
        state=state,
        states=list(State),
        counts=counts,
        unfinished=sum(counts[one] for one in more_time.UNFINISHED),
        candidates=[one for one in watched if state in (None, one.state)],
        has_students=bool(watched),
        release=releasing.release_of(found),
        behind=_behind_the_class(found, everyone),
        waiting=_waiting_for_results(found, everyone),
        has_opened=group_policy(found, choice.group.id if choice.group else None).has_opened(now()),
        proposed=access_codes.proposed(),
        # The page keeps its nonce as it refreshes itself, so that both clicks of a double click send the same.
        nonce=request.args.get("nonce", "")[:64] or new_id(),
    )


@routes.post("/more-time")
def add_time(assignment_id: str) -> ResponseReturnValue:
    found, me = scope.watched_examination(assignment_id)
    # A student's own box has another name, so that a refusal of it is not shown on the class's.
    control = "own_minutes" if "student_id" in request.form else "minutes"
    with (
        forms.on_refusal(lambda: day(assignment_id), unless=(NotFound, Forbidden)),
        reopening.asking_first(found, ".day"),
    ):
        form = forms.read(schemas.MoreTimeForm, names={"minutes": control})
        key = hashlib.sha256(form.model_dump_json().encode()).hexdigest()[:24]
        if form.student_id is not None:
            more_time.add_for_one(
                db(), found, access().student_to_extend(me.course_id, form.student_id), form.minutes, key
            )
            return _to_day(assignment_id, done="time_added")
        given = more_time.add_for_all(db(), found, scope.watched_students(me), form.minutes, key, reopen=form.reopen)
    return _to_day(assignment_id, done="time_added", count=len(given))


@routes.get("/students/<id:student_id>/reopen")
def ask_to_reopen(assignment_id: str, student_id: str) -> str:
    found, me = scope.watched_examination(assignment_id)
    student = access().student_to_extend(me.course_id, student_id)
    policy, sitting = policy_for(found, student), sitting_of(found, student)
    return render_template(
        "exam_day/reopen.html",
        me=me,
        assignment=found,
        student=student,
        policy=policy,
        minutes=round(handing_in.time_kept(policy) / timedelta(minutes=1)),
        saw_solutions=sitting is not None and sitting.saw_solutions,
        sees_verdicts=policy.shows_verdicts(now()),
        out_of_attempts=bool(sittings.out_of_attempts(db(), found, {student.id: policy})),
    )


@routes.post("/students/<id:student_id>/reopen")
def reopen(assignment_id: str, student_id: str) -> ResponseReturnValue:
    found, me = scope.watched_examination(assignment_id)
    student = access().student_to_extend(me.course_id, student_id)
    with reopening.asking_first(found, ".day"):
        handing_in.reopen(db(), found, student)
    return _to_day(assignment_id, done="sitting_reopened")


@routes.post("/close")
def close(assignment_id: str) -> ResponseReturnValue:
    found, me = scope.taught_examination(assignment_id)
    with forms.on_refusal(lambda: day(assignment_id)):
        closing.close_now(db(), found, group_filter.chosen(me).group, me.name)
    return _to_day(assignment_id, done="examination_closed")


@routes.get("/access-code")
def show_code(assignment_id: str) -> str:
    found, me = scope.watched_examination(assignment_id)
    return render_template("exam_day/access_code.html", me=me, assignment=found)


@routes.post("/access-code")
def set_code(assignment_id: str) -> ResponseReturnValue:
    found, _ = scope.taught_examination(assignment_id)
    with forms.on_refusal(lambda: day(assignment_id)):
        access_codes.set_code(db(), found, forms.read(schemas.AccessCode).access_code)
    return _to_day(assignment_id, done="access_code_set")


@routes.post("/access-code/remove")
def remove_code(assignment_id: str) -> ResponseReturnValue:
    access_codes.set_code(db(), scope.taught_examination(assignment_id)[0], None)
    return _to_day(assignment_id, done="access_code_removed")


@routes.post("/release")
def release(assignment_id: str) -> ResponseReturnValue:
    found, me = scope.taught_examination(assignment_id)
    releasing.release(db(), found, solutions=forms.read(schemas.NewRelease).solutions, author=me.name)
    is_shown = releasing.release_of(found).marks == "shown"
    return _to_day(assignment_id, done="marks_released" if is_shown else "marks_released_at_close")


@routes.post("/withhold")
def withhold(assignment_id: str) -> ResponseReturnValue:
    found, me = scope.taught_examination(assignment_id)
    releasing.withhold(db(), found, me.name)
    return _to_day(assignment_id, done="marks_withheld")


def _behind_the_class(examination: Assignment, everyone: list[Candidate]) -> dict[str, list[str]]:
    """Name those who are still sitting, and those who may work after the rest of the class has its marks."""
    shown_at = class_policy(examination).reveals_at
    unfinished = [one for one in everyone if one.state in more_time.UNFINISHED]
    return {
        "sitting": [one.student.name for one in unfinished if one.state is State.SITTING],
        "later": [one.student.name for one in unfinished if one.policy.reveals_at != shown_at],
    }


def _waiting_for_results(examination: Assignment, everyone: list[Candidate]) -> list[Candidate]:
    """Return those who, now or once the class has its results, are shown less than the class."""
    of_class = class_policy(examination)
    moment = max(now(), (of_class.reveals_at or now()) + GRACE + timedelta.resolution)

    def shown(policy: Policy) -> tuple[bool, ...]:
        return policy.shows_verdicts(moment), policy.shows_scores(moment), policy.shows_solutions(moment)

    return [one for one in everyone if shown(one.policy) != shown(of_class)]


def _to_day(assignment_id: str, **query: Any) -> ResponseReturnValue:
    kept: dict[str, Any] = {name: request.args.get(name) for name in ("group", "state")}
    return redirect(url_for(".day", assignment_id=assignment_id, **kept, **query), 303)
