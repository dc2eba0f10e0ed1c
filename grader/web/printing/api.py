"""An assignment on paper."""

from apiflask import APIBlueprint, FileSchema
from flask import Response

from grader.classroom.printing import printouts, stale_printouts
from grader.classroom.printing.models import Printout
from grader.web.printing import schemas
from grader.web.printing.ordering import order_printout
from grader.web.shell import downloads
from grader.web.shell.context import access, db, language, public_url
from grader.web.shell.paging import Page, page

routes = APIBlueprint("printouts", __name__)


@routes.get("/assignments/<id:assignment_id>/printouts")
@routes.output(Page[schemas.Printout])
def list_printouts(assignment_id: str) -> Page[schemas.Printout]:
    """List an assignment's printouts, one for each language and group"""
    assignment, me = access().assignment_to_assist(assignment_id)
    return page(printouts.printouts_of(db(), assignment, me), _printout, newest_first=True)


@routes.post("/assignments/<id:assignment_id>/printouts")
@routes.input(schemas.NewPrintout, arg_name="body")
@routes.output(schemas.Printout, 202)
def create_printout(assignment_id: str, body: schemas.NewPrintout) -> schemas.Printout:
    """Start making the PDF files of the class's variants, or of one group's"""
    return _printout(order_printout(assignment_id, body))


@routes.get("/printouts/<id:printout_id>")
@routes.output(schemas.Printout)
def get_printout(printout_id: str) -> schemas.Printout:
    """Read a printout's progress and files"""
    return _printout(access().printout(printout_id))


@routes.get("/printouts/<id:printout_id>/files.zip")
@routes.output(FileSchema(), content_type="application/zip")
def get_printout_zip(printout_id: str) -> Response:
    """Download every file of a printout that is ready, in one archive"""
    return downloads.printout_zip(access().printout_with_keys(printout_id))


@routes.get("/print-files/<id:file_id>")
@routes.output(FileSchema(), content_type="application/pdf")
def get_print_file(file_id: str) -> Response:
    """Download one PDF file of a printout"""
    return downloads.print_file(access().print_file(file_id))


def _printout(printout: Printout) -> schemas.Printout:
    fault = printouts.fault_of(printout)
    assignment, me = access().assignment_to_assist(printout.assignment_id)
    stale = stale_printouts.of_assignment(db(), assignment).get(printout.id)
    return schemas.Printout(
        id=printout.id,
        assignment_id=printout.assignment_id,
        created_at=printout.created_at,
        language=printout.language,
        group_id=printout.group_id,
        two_sided=printout.two_sided,
        status=printout.status.value,
        progress=printout.done / printout.total,
        fault=fault.text(language()) if fault else None,
        stale=stale.changed if stale else [],
        files=[
            schemas.PrintFile(
                kind=file.kind.value,
                student_ids=file.member_ids,
                url=public_url("api.printouts.get_print_file", file_id=file.id) if file.size else None,
            )
            for file in printouts.files_for(printout, me)
        ],
    )
