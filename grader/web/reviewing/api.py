"""A student's record, and the staff's own marks and comments on questions."""

from apiflask import APIBlueprint

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import variant_policy
from grader.classroom.attempts.teacher_marks import read_teacher_marks
from grader.classroom.practice.overview import learning_of
from grader.classroom.reviewing import question_marks, student_record
from grader.classroom.reviewing.question_marks import Marking
from grader.exercises import mistake_name
from grader.storage.rows import now
from grader.web.reviewing import schemas
from grader.web.shell.context import access, db, language

routes = APIBlueprint("reviewing", __name__)


@routes.get("/courses/<id:course_id>/students/<id:student_id>/record")
@routes.output(schemas.StudentRecord)
def get_record(course_id: str, student_id: str) -> schemas.StudentRecord:
    """Read a student's marks by assignment and problem, their mastery and their repeated mistakes"""
    student, me = access().student_to_review(course_id, student_id)
    record, learning = student_record.of_student(db(), student), learning_of(db(), student, me)
    lang = language(me.course.language)
    return schemas.StudentRecord(
        student_id=student.id,
        group_id=student.group_id,
        average=record.average,
        last_submitted_at=record.last_submission.created_at if record.last_submission else None,
        assignments=[_assignment(line, is_extended=line in record.extended) for line in record.assignments],
        topics=[
            schemas.TopicResult(topic=one.topic, problems=len(one.problems), share_right=one.share_right)
            for one in learning.topics
        ],
        mistakes=[
            schemas.StudentMistake(
                code=one.code,
                name=mistake_name(one.code).text(lang),
                problems=one.problem_count,
                variant_id=one.variant.id,
            )
            for one in learning.mistakes
        ],
        report_ids=[report.id for report in record.reports],
    )


@routes.get("/variants/<id:variant_id>/teacher-marks")
@routes.output(schemas.TeacherMarks)
def get_teacher_marks(variant_id: str) -> schemas.TeacherMarks:
    """Read the marks and comments that staff gave on a variant's questions"""
    variant, me = access().variant(variant_id)
    if me.is_staff or variant_policy(variant, now()).shows_scores(now()):
        return _teacher_marks(variant)
    return schemas.TeacherMarks(marks={})


@routes.patch("/variants/<id:variant_id>/teacher-marks")
@routes.input(schemas.TeacherMarkChanges, arg_name="body")
@routes.output(schemas.TeacherMarks)
def change_teacher_marks(variant_id: str, body: schemas.TeacherMarkChanges) -> schemas.TeacherMarks:
    """Give a mark or a comment on some questions, or take them back"""
    variant, me = access().variant_to_mark(variant_id)
    markings = {id: Marking(mark.score, mark.comment) if mark else Marking() for id, mark in body.marks.items()}
    question_marks.give(db(), variant, me, markings)
    return _teacher_marks(variant)


def _teacher_marks(variant: StudentVariant) -> schemas.TeacherMarks:
    marks = read_teacher_marks(variant.teacher_marks)
    return schemas.TeacherMarks(marks={id: schemas.TeacherMark(**mark._asdict()) for id, mark in marks.items()})


def _assignment(line: student_record.AssignmentResult, *, is_extended: bool) -> schemas.AssignmentResult:
    return schemas.AssignmentResult(
        assignment_id=line.assignment.id,
        state=line.cell.state,
        score=line.cell.score,
        problems=[
            schemas.ProblemResult(problem_id=one.problem.id, variant_id=one.variant_id, score=one.score)
            for one in line.problems
        ],
        extended=is_extended,
    )
