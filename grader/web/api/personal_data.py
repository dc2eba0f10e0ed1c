"""An administrator's export and erasure of a student's data."""

from typing import Any

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.classroom.tables import User
from grader.classroom.upkeep import personal
from grader.web.api.paging import Page, page
from grader.web.context import access, db

routes = APIBlueprint("personal_data", __name__)


class StudentSearch(BaseModel):
    search: str = Field("", description="Words of a name, an email or a username.")


class StudentAccount(BaseModel):
    id: str
    name: str
    login: str | None


class PersonalData(BaseModel):
    exported_at: str
    tables: dict[str, list[dict[str, Any]]] = Field(description="Rows as they are stored, which may change by version.")
    titles: dict[str, str] = Field(description="The courses, assignments and problems that the rows name, by id.")


@routes.get("/users")
@routes.input(StudentSearch, location="query", arg_name="query")
@routes.output(Page[StudentAccount])
def find_users(query: StudentSearch) -> Page[StudentAccount]:
    """Find students' accounts (administrators only)"""
    access().administrator()
    return page(personal.search(db(), query.search), _account)


@routes.get("/users/<id:user_id>/data")
@routes.output(PersonalData)
def export_user(user_id: str) -> PersonalData:
    """Export a student's data (administrators only)"""
    return PersonalData(**personal.export(db(), access().anyone(user_id)))


@routes.delete("/users/<id:user_id>")
@routes.output({}, 204)
def erase_user(user_id: str) -> None:
    """Erase a student's account and work, for good (administrators only)"""
    personal.erase(db(), access().anyone(user_id))


def _account(user: User) -> StudentAccount:
    return StudentAccount(id=user.id, name=user.name, login=user.login)
