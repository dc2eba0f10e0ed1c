"""An assignment on paper. An assistant prints their own groups' sheets, and keys are for teachers alone."""

from collections import Counter

from apiflask import APIBlueprint
from flask import Response, redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.courses import courses, groups
from grader.classroom.errors import Forbidden, NotFound
from grader.classroom.printing import printouts, stale_printouts
from grader.web.printing import schemas
from grader.web.printing.ordering import order_printout
from grader.web.shell import downloads, forms
from grader.web.shell.context import access, db

routes = APIBlueprint("paper", __name__, enable_openapi=False)


@routes.get("/assignments/<id:assignment_id>/paper")
def paper(assignment_id: str) -> str:
    assignment, me = access().assignment_to_assist(assignment_id)
    students = courses.students(db(), me.course_id)
    return render_template(
        "printing/paper.html",
        me=me,
        assignment=assignment,
        printouts=printouts.printouts_of(db(), assignment, me),
        fault_of=printouts.fault_of,
        files_for=printouts.files_for,
        stale=stale_printouts.of_assignment(db(), assignment),
        students=len(students),
        groups={group.id: group for group in groups.of_course(db(), me.course_id) if me.assists_group(group.id)},
        group_sizes=Counter(student.group_id for student in students),
    )


@routes.post("/assignments/<id:assignment_id>/paper")
def order(assignment_id: str) -> ResponseReturnValue:
    access().assignment_to_assist(assignment_id)
    with forms.on_refusal(lambda: paper(assignment_id), unless=(NotFound, Forbidden)):
        order_printout(assignment_id, forms.read(schemas.NewPrintout))
    return redirect(url_for(".paper", assignment_id=assignment_id), 303)


@routes.get("/print-files/<id:file_id>.pdf")
def download(file_id: str) -> Response:
    return downloads.print_file(access().print_file(file_id))


@routes.get("/printouts/<id:printout_id>.zip")
def download_all(printout_id: str) -> Response:
    return downloads.printout_zip(access().printout_with_keys(printout_id))
