"""The gradebook and its files, an assignment's marks and results, mastery by topic, and one student's mark."""

from typing import get_args

from apiflask import APIBlueprint
from flask import Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import escape

from grader.classroom.access import STAFF
from grader.classroom.assignments import variants
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.courses import courses
from grader.classroom.errors import NotFound
from grader.classroom.grades import exports, history, manual, moodle
from grader.classroom.grades import gradebook as books
from grader.classroom.grades.problem_marks import problem_marks
from grader.classroom.practice.class_mastery import STRUGGLING_BELOW, class_mastery
from grader.classroom.reviewing import failures, reports
from grader.classroom.reviewing.answer_examples import examples
from grader.classroom.reviewing.insight import insight
from grader.exercises import mistake_name
from grader.web.marks import schemas, selections
from grader.web.marks.cells import SYMBOLS, Cells
from grader.web.marks.exporting import chosen_part
from grader.web.reviewing import neighbours
from grader.web.shell import downloads, forms, group_filter
from grader.web.shell.context import access, db, language

routes = APIBlueprint("marks", __name__, enable_openapi=False)
routes.add_app_template_global(moodle.moodle_file)
routes.add_app_template_global(moodle.second_file, "second_moodle_file")
_MISTAKES_AT_FIRST = 6


@routes.get("/courses/<id:course_id>/marks")
def gradebook(course_id: str) -> str:
    me = access().course(course_id, STAFF)
    choice = group_filter.chosen(me)
    book = books.gradebook(db(), me.course, choice.group)
    return render_template(
        "marks/gradebook.html",
        me=me,
        choice=choice,
        book=book,
        cells=Cells(me.course),
        mark_sheet_urls=[escape(url_for(".sheet", assignment_id=assignment.id)) for assignment in book.assignments],
        reports=len([report for report in reports.of_course(db(), course_id) if not report.resolved_at]),
        failures=len([failure for failure in failures.of_course(db(), course_id) if not failure.superseded]),
    )


@routes.get("/courses/<id:course_id>/marks.csv")
def csv_file(course_id: str) -> Response:
    me = access().course(course_id, STAFF)
    match = next((one for one in moodle.HEADINGS if one == request.args.get("match")), None)
    by_problem = request.args.get("by_problem") == "true"
    for layout in get_args(exports.Layout):
        if layout == request.args.get("layout", "plain"):
            return downloads.marks_csv(me.course, layout, language(), match, chosen_part(me), by_problem=by_problem)
    raise NotFound


@routes.get("/courses/<id:course_id>/marks.xlsx")
def xlsx_file(course_id: str) -> Response:
    me = access().course(course_id, STAFF)
    return downloads.marks_xlsx(me.course, language(), chosen_part(me))


@routes.get("/courses/<id:course_id>/mastery")
def mastery(course_id: str) -> str:
    me = access().course(course_id, STAFF)
    choice = group_filter.chosen(me)
    students = list(filter(choice.admits, courses.students(db(), course_id)))
    topics = class_mastery(db(), students, me)
    weak_topic = next((one for one in topics if one.topic == request.args.get("struggling")), None)
    if weak_topic:
        struggling = weak_topic.struggling
        students = [student for student in students if student.id in struggling]
    return render_template(
        "marks/mastery.html",
        me=me,
        choice=choice,
        students=students,
        topics=topics,
        weak_topic=weak_topic,
        threshold=STRUGGLING_BELOW,
        cells=Cells(me.course),
    )


@routes.get("/assignments/<id:assignment_id>/marks")
def sheet(assignment_id: str) -> str:
    assignment, me = access().assignment(assignment_id, STAFF)
    choice = group_filter.chosen(me)
    book = downloads.MarksPart(choice.group, assignment).gradebook(me.course)
    return render_template(
        "marks/sheet.html",
        me=me,
        assignment=assignment,
        choice=choice,
        book=book,
        selection=selections.of_marks(book),
        by_problem=problem_marks(db(), [assignment]),
        cells=Cells(me.course),
    )


@routes.get("/assignments/<id:assignment_id>/insight")
def statistics(assignment_id: str) -> str:
    assignment, me = access().assignment(assignment_id, STAFF)
    choice = group_filter.chosen(me)
    found = insight(db(), assignment, choice.group)
    mistakes = found.mistakes if request.args.get("mistakes") == "all" else found.mistakes[:_MISTAKES_AT_FIRST]
    shown = [*mistakes, *found.unreadable]
    illustrated = list(zip(shown, examples(db(), shown, me), strict=True))
    return render_template(
        "marks/insight.html",
        me=me,
        assignment=assignment,
        choice=choice,
        insight=found,
        mistakes=illustrated[: len(mistakes)],
        unreadable=illustrated[len(mistakes) :],
        heat_map=selections.of_heat_map(found.lines),
        cells=Cells(me.course),
        symbols=SYMBOLS,
        mistake_name=mistake_name,
    )


@routes.get("/assignments/<id:assignment_id>/marks/<id:student_id>")
def grade(assignment_id: str, student_id: str) -> str:
    assignment, student, me = access().grade(assignment_id, student_id, STAFF)
    return render_template(
        "marks/grade.html",
        me=me,
        assignment=assignment,
        student=student,
        cell=books.table(db(), me.course, [assignment], [student]).lines[0].cells[0],
        grade=manual.grade_of(db(), assignment, student),
        variants=variants.given(db(), assignment, student),
        history=history.of_grade(db(), assignment, student),
        neighbours=neighbours.of(student, assignment, me),
    )


@routes.post("/assignments/<id:assignment_id>/marks/<id:student_id>")
def decide(assignment_id: str, student_id: str) -> ResponseReturnValue:
    assignment, student, me = access().grade(assignment_id, student_id, STAFF)
    access().student_to_assist(me.course_id, student_id)
    with forms.on_refusal(lambda: grade(assignment_id, student_id)):
        form = forms.read(schemas.GradeDecisionForm, course=me.course, names={"state": "kind"})
        kind = ChangeKind(form.state)
        manual.decide(db(), assignment, student, me, kind, form.reason, form.score, reason_shown=form.reason_shown)
    group = request.args.get("group")
    return redirect(
        url_for(".grade", assignment_id=assignment_id, student_id=student_id, group=group, done="saved"), 303
    )
