"""Orders a printout for the caller, from the page's form or the API's body."""

from grader.classroom.printing import printouts
from grader.classroom.printing.models import Printout
from grader.web.printing.schemas import NewPrintout
from grader.web.shell.context import access, db


def order_printout(assignment_id: str, wanted: NewPrintout) -> Printout:
    assignment, me = access().assignment_to_print(assignment_id, wanted.group_id)
    return printouts.order(
        db(),
        assignment,
        wanted.language or me.course.language,
        solutions=wanted.solutions and me.teaches,
        group_id=wanted.group_id,
        two_sided=wanted.two_sided,
    )
