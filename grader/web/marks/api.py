"""The gradebook and its files, a student's grade with its history, and the class's results."""

from apiflask import APIBlueprint, FileSchema
from flask import Response

from grader.classroom.access import STAFF
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import policy_with
from grader.classroom.attempts import sittings
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.classroom.grades import gradebook, history, manual
from grader.classroom.grades.models import Grade
from grader.classroom.grades.problem_marks import problem_marks
from grader.classroom.practice.class_mastery import class_mastery
from grader.classroom.reviewing import insight
from grader.storage.rows import now
from grader.web.assignments.schemas import history_shapes
from grader.web.marks import result_schemas, result_shapes, schemas
from grader.web.marks.exporting import chosen_part
from grader.web.shell import downloads, group_filter
from grader.web.shell.context import access, db, language
from grader.web.shell.paging import Page, by_student, page

routes = APIBlueprint("marks", __name__)


@routes.get("/courses/<id:course_id>/gradebook")
@routes.output(Page[schemas.GradebookLine])
def get_gradebook(course_id: str) -> Page[schemas.GradebookLine]:
    """Read every student's grade in every marked assignment"""
    me = access().course(course_id, STAFF)
    book = gradebook.gradebook(db(), me.course, group_filter.chosen(me).group)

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
    me = access().course(course_id, STAFF)
    lang, part = language(me.course.language), chosen_part(me)
    return downloads.marks_csv(me.course, options.layout, lang, options.match, part, by_problem=options.by_problem)


@routes.get("/courses/<id:course_id>/gradebook.xlsx")
@routes.output(FileSchema(), content_type=downloads.XLSX)
def get_gradebook_xlsx(course_id: str) -> Response:
    """Download the gradebook as an Excel workbook, with a sheet of marks by problem for each assignment"""
    me = access().course(course_id, STAFF)
    return downloads.marks_xlsx(me.course, language(me.course.language), chosen_part(me))


@routes.get("/assignments/<id:assignment_id>/grades")
@routes.output(Page[schemas.Grade])
def list_grades(assignment_id: str) -> Page[schemas.Grade]:
    """List every student's grade for an assignment"""
    assignment, me = access().assignment(assignment_id, STAFF)
    by_problem = problem_marks(db(), [assignment])
    own = {sitting.member_id: sitting for sitting in sittings.of_class(db(), assignment)}

    def shape(line: gradebook.MarkSheetLine) -> schemas.Grade:
        student, grade = line.student, line.grade or Grade(excused=False, revision=0)
        return schemas.Grade(
            student_id=student.id,
            external_id=student.external_id,
            score=grade.score,
            excused=grade.excused,
            revision=grade.revision,
            problems={id: mark.score for id, mark in by_problem[student.id].items()},
            hidden=not policy_with(assignment, student, own.get(student.id)).shows_scores(now()),
            removed=student.left_class_at is not None,
        )

    return page(gradebook.mark_sheet(db(), assignment, group_filter.chosen(me).group), shape, by_student)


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
@routes.output(result_schemas.Insight)
def get_insight(assignment_id: str) -> result_schemas.Insight:
    """Read the spread of marks, each question's figures, the commonest mistakes and the unreadable answers"""
    assignment, me = access().assignment(assignment_id, STAFF)
    return result_shapes.insight_shape(insight.insight(db(), assignment, group_filter.chosen(me).group), me)


@routes.get("/assignments/<id:assignment_id>/insight/students")
@routes.output(Page[result_schemas.StudentAnswers])
def list_student_answers(assignment_id: str) -> Page[result_schemas.StudentAnswers]:
    """List how each student's answer to each question came out"""
    assignment, me = access().assignment(assignment_id, STAFF)
    return result_shapes.answers_page(insight.insight(db(), assignment, group_filter.chosen(me).group))


@routes.get("/courses/<id:course_id>/mastery")
@routes.output(result_schemas.ClassMastery)
def get_class_mastery(course_id: str) -> result_schemas.ClassMastery:
    """Read each student's mastery of each topic, from the work that was set"""
    me = access().course(course_id, STAFF)
    students = list(filter(group_filter.chosen(me).admits, courses.students(db(), course_id)))
    return result_shapes.mastery_shape(class_mastery(db(), students, me), language(me.course.language))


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
