"""Likely duplicates, and merging them."""

from dataclasses import asdict

from apiflask import APIBlueprint

from grader.classroom.access import TEACHERS
from grader.classroom.courses import courses, duplicates
from grader.merging import merge, plan
from grader.web.merging import schemas
from grader.web.shell.context import access, db

routes = APIBlueprint("merging", __name__, url_prefix="/courses/<id:course_id>")


@routes.get("/duplicates")
@routes.output(schemas.LikelyPairs)
def list_duplicates(course_id: str) -> schemas.LikelyPairs:
    """List the pairs of students who may be one person, 200 at most"""
    access().course(course_id, TEACHERS)
    pairs = duplicates.among(db(), courses.students(db(), course_id))
    return schemas.LikelyPairs(
        pairs=[schemas.LikelyPair(student_id=p.first.id, other_id=p.second.id, shared=p.shared) for p in pairs]
    )


@routes.post("/students/<id:student_id>/distinct-from/<id:other_id>")
@routes.output({}, 204)
def mark_distinct(course_id: str, student_id: str, other_id: str) -> None:
    """Say that two students are different people"""
    one, other = (access().student_to_manage(course_id, id) for id in (student_id, other_id))
    duplicates.mark_distinct(db(), one, other)


@routes.get("/students/<id:student_id>/merge/<id:other_id>")
@routes.input(schemas.KeptEntry, "query", arg_name="wanted")
@routes.output(schemas.MergePreview)
def preview_merge(course_id: str, student_id: str, other_id: str, wanted: schemas.KeptEntry) -> schemas.MergePreview:
    """Say what merging two students would do"""
    one, other = (access().student_to_manage(course_id, id) for id in (student_id, other_id))
    planned = plan.plan(db(), one, other, wanted.keep)
    return schemas.MergePreview(
        kept_id=planned.kept.id,
        dropped_id=planned.dropped.id,
        may_swap=planned.may_swap,
        details=planned.details,
        work=[_work(each) for each in planned.work],
    )


@routes.post("/students/<id:student_id>/merge/<id:other_id>")
@routes.input(schemas.MergeChoices, arg_name="body")
@routes.output(schemas.Merged)
def merge_students(course_id: str, student_id: str, other_id: str, body: schemas.MergeChoices) -> schemas.Merged:
    """Merge two students

    It cannot be undone. Every submission is kept, and each of the student's grades is sent to the LMS again.
    """
    me = access().course(course_id, TEACHERS)
    one, other = (access().student_to_manage(course_id, id) for id in (student_id, other_id))
    return schemas.Merged(student_id=merge.merge(db(), one, other, me, body.keep, body.counts).id)


def _work(work: plan.AssignmentWork) -> schemas.AssignmentWork:
    return schemas.AssignmentWork(
        assignment_id=work.assignment.id,
        of_kept=schemas.Work(**asdict(work.of_kept)) if work.of_kept else None,
        of_dropped=schemas.Work(**asdict(work.of_dropped)) if work.of_dropped else None,
        needs_choice=work.needs_choice,
    )
