"""Regrades: a dry run, then its application."""

from datetime import datetime
from typing import Literal

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.classroom import tables
from grader.classroom.access import TEACHERS
from grader.classroom.marks import regrades
from grader.messages import Message
from grader.web.api.paging import Page, by_number, page
from grader.web.context import access, db, language

routes = APIBlueprint("regrades", __name__)


class NewRegrade(BaseModel):
    tolerance: float | None = Field(None, strict=True, description="A share: 0.02 is 2%. By default, unchanged.")
    dropped: dict[str, list[str]] = Field(
        default_factory=dict, description="By problem id, every question that is to count for nobody."
    )
    mend: list[str] = Field(default_factory=list, description="Problems to mark by their template's newest version.")


class RegradeChoice(BaseModel):
    never_lower: bool = Field(True, strict=True, description="Whoever would lose keeps their mark.")


class RegradeLine(BaseModel):
    student_id: str
    before: float | None
    after: float | None = Field(description="In a dry run, as if marks may be lowered.")
    overridden: bool = Field(description="A manual mark or an excuse stays in the place of these automatic scores.")
    obstacles: list[str] = Field(description="What could not be done for this student.")


class RegradeSummary(BaseModel):
    id: str
    assignment_id: str
    created_at: datetime
    status: Literal["previewing", "previewed", "applying", "applied"]
    stalled: bool = Field(description="It stopped on a fault. Start another dry run, or apply again to resume.")
    never_lower: bool | None = Field(description="Null until it is applied.")
    tolerance: float | None
    dropped: dict[str, list[str]]
    mend: list[str]


class Regrade(RegradeSummary):
    progress: float = Field(description="From 0 to 1.")
    students: list[RegradeLine] = Field(description="Those done so far.")


class AssignedProblem(BaseModel):
    id: str = Field(description="The `problem_id` of regrades and statistics.")
    problem: str = Field(description="As in the assignment's `problems`.")
    dropped: list[str]
    has_newer_version: bool


@routes.get("/assignments/<id:assignment_id>/problems")
@routes.output(Page[AssignedProblem])
def list_assigned_problems(assignment_id: str) -> Page[AssignedProblem]:
    """List the problems that a regrade may change"""
    assignment, _ = access().assignment(assignment_id, TEACHERS)
    newer = regrades.newer_templates(db(), assignment)
    return page(
        assignment.problems,
        lambda one: AssignedProblem(
            id=one.id, problem=one.template_id, dropped=one.dropped, has_newer_version=one.id in newer
        ),
        by_number("position"),
    )


@routes.get("/assignments/<id:assignment_id>/regrades")
@routes.output(Page[RegradeSummary])
def list_regrades(assignment_id: str) -> Page[RegradeSummary]:
    """List an assignment's regrades, newest first"""
    assignment, _ = access().assignment(assignment_id, TEACHERS)
    return page(regrades.of_assignment(db(), assignment), _summary, newest_first=True)


@routes.post("/assignments/<id:assignment_id>/regrades")
@routes.input(NewRegrade, arg_name="body")
@routes.output(Regrade, 202)
def create_regrade(assignment_id: str, body: NewRegrade) -> Regrade:
    """Start a regrade's dry run, which changes nothing"""
    assignment, me = access().assignment(assignment_id, TEACHERS)
    return _regrade(regrades.preview(db(), assignment, me, **body.model_dump()))


@routes.get("/regrades/<id:regrade_id>")
@routes.output(Regrade)
def get_regrade(regrade_id: str) -> Regrade:
    """Read a regrade's progress, and whose marks move"""
    return _regrade(access().regrade(regrade_id)[0])


@routes.post("/regrades/<id:regrade_id>/apply")
@routes.input(RegradeChoice, arg_name="body")
@routes.output(Regrade, 202)
def apply_regrade(regrade_id: str, body: RegradeChoice) -> Regrade:
    """Apply a regrade whose dry run has finished"""
    regrade, me = access().regrade(regrade_id)
    regrades.apply(db(), regrade, me, never_lower=body.never_lower)
    return _regrade(regrade)


def _summary(regrade: tables.Regrade) -> RegradeSummary:
    return RegradeSummary(
        id=regrade.id,
        assignment_id=regrade.assignment_id,
        created_at=regrade.created_at,
        status=regrade.status.value,
        stalled=regrade.stalled,
        never_lower=None if regrade.is_dry else regrade.never_lower,
        tolerance=regrade.tolerance,
        dropped=regrade.dropped,
        mend=list(regrade.sources),
    )


def _regrade(regrade: tables.Regrade) -> Regrade:
    lines, lang = regrades.lines_of(db(), regrade), language(regrade.assignment.course.language)
    done = [
        RegradeLine(
            student_id=line.member_id,
            before=line.before,
            after=line.after,
            overridden=line.overridden,
            obstacles=[Message.from_json(obstacle).text(lang) for obstacle in line.obstacles],
        )
        for line in lines
        if line.done
    ]
    return Regrade(**_summary(regrade).model_dump(), progress=len(done) / len(lines) if lines else 1, students=done)
