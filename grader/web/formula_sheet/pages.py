"""The formula sheet's own page. A variant's page fetches it too, and shows it in a dialog."""

from apiflask import APIBlueprint
from flask import render_template

from grader.web.formula_sheet.sheet import sheet_for

routes = APIBlueprint("formula_sheet", __name__, enable_openapi=False)


@routes.get("/courses/<id:course_id>/formula-sheet")
def sheet(course_id: str) -> str:
    return render_template("formula_sheet/formula_sheet.html", sheet=sheet_for(course_id))
