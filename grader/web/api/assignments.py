"""The library of problems, assignments, each student's variants, and grades."""

from apiflask import APIBlueprint

from grader.classroom import assignments, grades, variants
from grader.classroom.access import EVERYONE, STAFF, TEACHERS
from grader.classroom.policy import Policy, policy_for
from grader.classroom.tables import Assignment, Variant
from grader.exercises import library
from grader.web.api import shapes
from grader.web.context import access, db, language

routes = APIBlueprint("assignments", __name__)


@routes.get("/problems")
@routes.output(shapes.Templates)
def list_problems() -> shapes.Templates:
    found = library().values()
    return shapes.Templates(
        items=[
            shapes.Template(id=one.id, topic=one.topic, level=one.level, title=one.title(language())) for one in found
        ]
    )


@routes.get("/courses/<id:course_id>/assignments")
@routes.output(shapes.Assignments)
def list_assignments(course_id: str) -> shapes.Assignments:
    me = access().course(course_id, EVERYONE)
    return shapes.Assignments(items=[_assignment(one) for one in assignments.visible_to(db(), me)])


@routes.post("/courses/<id:course_id>/assignments")
@routes.input(shapes.NewAssignment, arg_name="body")
@routes.output(shapes.Assignment, 201)
def create_assignment(course_id: str, body: shapes.NewAssignment) -> shapes.Assignment:
    me = access().course(course_id, TEACHERS)
    templates = assignments.library_templates(body.problems)
    policy = Policy(body.opens_at, body.closes_at, body.max_attempts)
    return _assignment(assignments.create_assignment(db(), me.course, body.title, templates, policy))


@routes.get("/assignments/<id:assignment_id>/students/<id:student_id>/variants")
@routes.output(shapes.Variants)
def list_variants(assignment_id: str, student_id: str) -> shapes.Variants:
    assignment, _ = access().assignment(assignment_id, EVERYONE)
    student, me = access().student(assignment.course_id, student_id)
    drawn = [variants.variant_for(db(), problem, student) for problem in assignment.problems]
    policy, lang = policy_for(assignment, me), language(me.course.language)
    return shapes.Variants(items=[_variant(variant, policy, lang) for variant in drawn])


@routes.get("/assignments/<id:assignment_id>/grades")
@routes.output(shapes.Grades)
def list_grades(assignment_id: str) -> shapes.Grades:
    assignment, _ = access().assignment(assignment_id, STAFF)
    return shapes.Grades(items=[_grade(line) for line in grades.mark_sheet(db(), assignment)])


def _assignment(assignment: Assignment) -> shapes.Assignment:
    return shapes.Assignment(
        id=assignment.id,
        title=assignment.title,
        problems=[problem.template_id for problem in assignment.problems],
        opens_at=assignment.opens_at,
        closes_at=assignment.closes_at,
        max_attempts=assignment.max_attempts,
    )


def _grade(line: grades.MarkLine) -> shapes.Grade:
    score, revision = (line.grade.score, line.grade.revision) if line.grade else (None, 0)
    return shapes.Grade(student_id=line.student.id, score=score, revision=revision)


def _variant(variant: Variant, reader: Policy, lang: str) -> shapes.Variant:
    exercise = variant.exercise
    questions = [
        shapes.Question(
            id=question.id,
            kind=question.kind,
            weight=question.weight,
            label_html=question.label_html(lang),
            options=dict(question.options(lang)),
            answer=question.answer if reader.shows_keys else None,
        )
        for question in exercise.questions
    ]
    return shapes.Variant(
        id=variant.id,
        problem=variant.problem.template_id,
        title=exercise.title(lang),
        statement=exercise.statement(lang),
        figure_svg=exercise.figure_svg(lang),
        conventions=exercise.conventions(lang),
        score=variant.score,
        questions=questions,
    )
