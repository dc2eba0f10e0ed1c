"""The formula sheet."""

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.web.formula_sheet.sheet import sheet_for

routes = APIBlueprint("formula_sheet", __name__)


class FormulaSheet(BaseModel):
    html: str = Field(description="With MathML and SVG. Its styles are in `/static/formula-sheet.css`.")


@routes.get("/courses/<id:course_id>/formula-sheet")
@routes.output(FormulaSheet)
def get_formula_sheet(course_id: str) -> FormulaSheet:
    """Read the formula sheet, in the course's signs

    It is refused to a student who is sitting an examination that withholds it, in any course.
    """
    return FormulaSheet(html=sheet_for(course_id))
