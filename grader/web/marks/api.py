"""The gradebook and its files, a student's grade with its history, and an assignment's statistics."""

from apiflask import APIBlueprint, FileSchema
from flask import Response

from grader.classroom.access import STAFF
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import policy_with
from grader.classroom.attempts import sittings
from grader.classroom.courses.models import Member
from grader.classroom.grades import gradebook, history, manual
from grader.classroom.grades.models import Grade
from grader.classroom.reviewing import insight
from grader.exercises import mistake_name
from grader.storage.rows import now
from grader.web.assignments.schemas import history_shapes
from grader.web.marks import schemas
from grader.web.shell import downloads
from grader.web.shell.context import access, db, language
from grader.web.shell.paging import Page, by_student, page

routes = APIBlueprint("marks", __name__)


@routes.get("/courses/<id:course_id>/gradebook")
@routes.output(Page[schemas.GradebookLine])
def get_gradebook(course_id: str) -> Page[schemas.GradebookLine]:
    """Read every student's grade in every marked assignment"""
    book = gradebook.gradebook(db(), access().course(course_id, STAFF).course)

    def shape(line: gradebook.GradebookLine) -> schemas.GradebookLine:
        student, cells, average = line
        pairs = zip(book.assignments, cells, strict=True)
        grades = [schemas.GradebookCell(assignment_id=assignment.id, **cell._asdict()) for assignment, cell in pairs]
        return schemas.GradebookLine(
            student_id=student.id,
            external_id=student.external_id,
            name=student.name,
            average=average,
            grades=grades,
            removed=student.left_class_at is not None,
        )

    return page(book.lines, shape, by_student)


@routes.get("/courses/<id:course_id>/gradebook.csv")
@routes.input(schemas.CsvOptions, location="query", arg_name="options")
@routes.output(FileSchema(), content_type="text/csv")
def get_gradebook_csv(course_id: str, options: schemas.CsvOptions) -> Response:
    """Download the gradebook as CSV, a row a student, on the course's scale

    Moodle refuses a row that it cannot match. If students who have a mark are left out of the `moodle` layout for want
    of an identifier, the header `Grader-Students-Left-Out` counts them.
    """
    course = access().course(course_id, STAFF).course
    return downloads.marks_csv(course, options.layout, language(course.language), options.match)


@routes.get("/courses/<id:course_id>/gradebook.xlsx")
@routes.output(FileSchema(), content_type=downloads.XLSX)
def get_gradebook_xlsx(course_id: str) -> Response:
    """Download the gradebook as an Excel workbook"""
    course = access().course(course_id, STAFF).course
    return downloads.marks_xlsx(course, language(course.language))


@routes.get("/assignments/<id:assignment_id>/grades")
@routes.output(Page[schemas.Grade])
def list_grades(assignment_id: str) -> Page[schemas.Grade]:
    """List every student's grade for an assignment"""
    assignment, _ = access().assignment(assignment_id, STAFF)
    own = {sitting.member_id: sitting for sitting in sittings.of_class(db(), assignment)}

    def shape(line: gradebook.MarkSheetLine) -> schemas.Grade:
        student, grade = line.student, line.grade or Grade(excused=False, revision=0)
        return schemas.Grade(
            student_id=student.id,
            external_id=student.external_id,
            score=grade.score,
            excused=grade.excused,
            revision=grade.revision,
            hidden=not policy_with(assignment, student, own.get(student.id)).shows_scores(now()),
            removed=student.left_class_at is not None,
        )

    return page(gradebook.mark_sheet(db(), assignment), shape, by_student)


@routes.get("/assignments/<id:assignment_id>/students/<id:student_id>/grade")
@routes.output(schemas.StudentGrade)
def get_grade(assignment_id: str, student_id: str) -> schemas.StudentGrade:
    """Read a student's grade and its history"""
    assignment, student, _ = access().grade(assignment_id, student_id, STAFF)
    return _grade(assignment, student)


@routes.put("/assignments/<id:assignment_id>/students/<id:student_id>/grade")
@routes.input(schemas.GradeDecision, arg_name="body")
@routes.output(schemas.StudentGrade)
def set_grade(assignment_id: str, student_id: str, body: schemas.GradeDecision) -> schemas.StudentGrade:
    """Give a manual mark, excuse a student, or go back to the automatic mark"""
    assignment, student, me = access().grade(assignment_id, student_id, STAFF)
    access().student_to_assist(me.course_id, student_id)
    kind = ChangeKind(body.state)
    manual.decide(db(), assignment, student, me, kind, body.reason, body.score, reason_shown=body.reason_shown)
    return _grade(assignment, student)


@routes.get("/assignments/<id:assignment_id>/insight")
@routes.output(schemas.Insight)
def get_insight(assignment_id: str) -> schemas.Insight:
    """Read the spread of marks, each question's figures and the commonest mistakes"""
    assignment, me = access().assignment(assignment_id, STAFF)
    spread, questions, mistakes = insight.insight(db(), assignment)
    lang = language(me.course.language)
    return schemas.Insight(
        spread=spread.bins,
        mean=spread.mean,
        median=spread.median,
        questions=[
            schemas.QuestionInsight(problem_id=one.problem.id, question_id=one.question.id, **one._asdict())
            for one in questions
        ],
        mistakes=[schemas.MistakeInsight(name=mistake_name(one.code).text(lang), **one._asdict()) for one in mistakes],
    )


def _grade(assignment: Assignment, student: Member) -> schemas.StudentGrade:
    [cell] = gradebook.table(db(), student.course, [assignment], [student]).lines[0].cells
    grade, changes = manual.grade_of(db(), assignment, student), history.of_grade(db(), assignment, student)
    return schemas.StudentGrade(
        assignment_id=assignment.id,
        student_id=student.id,
        **cell._asdict(),
        computed_score=grade.computed_score if grade else None,
        floor=grade.floor if grade else None,
        history=history_shapes(changes, language(student.course.language)),
    )
