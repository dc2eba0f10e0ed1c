"""The problems that a course may set, their variants, and trying one. Nothing here is stored."""

from typing import Any

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.classroom import gallery
from grader.classroom.access import STAFF
from grader.exercises import Variant, library, solution_html
from grader.web.api import shapes
from grader.web.api.paging import Page, page
from grader.web.context import access, db, language

routes = APIBlueprint("problems", __name__)


class Problem(BaseModel):
    id: str = Field(description="What an assignment's `problems` takes.")
    topic: str
    level: int
    title: str


class CourseProblem(Problem):
    own: bool = Field(description="Written in this course, rather than built in.")


class Seeded(BaseModel):
    seed: int = Field(1, ge=0, le=gallery.MAX_SEED, description="The variant's number.")


class Sample(BaseModel):
    problem: str
    seed: int
    title: str
    statement: str
    figure_svg: str
    conventions: list[str]
    questions: list[shapes.Question]
    solution_html: str


class NewTrial(Seeded):
    answers: dict[str, Any]


class Trial(BaseModel):
    score: float
    questions: list[shapes.Mark]


@routes.get("/problems")
@routes.output(Page[Problem])
def list_problems() -> Page[Problem]:
    """List the built-in problems"""
    return page(
        library().values(),
        lambda one: Problem(id=one.id, topic=one.topic, level=one.level, title=one.title(language())),
        key=lambda one: one.id,
    )


@routes.get("/courses/<id:course_id>/problems")
@routes.output(Page[CourseProblem])
def list_course_problems(course_id: str) -> Page[CourseProblem]:
    """List the problems that a course may set"""

    def shape(entry: gallery.Entry) -> CourseProblem:
        one, own = entry
        return CourseProblem(id=one.id, topic=one.topic, level=one.level, title=one.title(language()), own=own)

    return page(gallery.entries(db(), access().course(course_id, STAFF).course), shape, lambda entry: entry.template.id)


@routes.get("/courses/<id:course_id>/problems/<problem>/sample")
@routes.input(Seeded, location="query", arg_name="query")
@routes.output(Sample)
def get_sample(course_id: str, problem: str, query: Seeded) -> Sample:
    """Draw a variant under the course's signs, with its keys and solution"""
    variant = _variant(course_id, problem, query.seed)
    return sample_shape(variant, solution_html(variant, language()))


@routes.post("/courses/<id:course_id>/problems/<problem>/trials")
@routes.input(NewTrial, arg_name="body")
@routes.output(Trial)
def try_problem(course_id: str, problem: str, body: NewTrial) -> Trial:
    """Mark answers to a sample, and store nothing"""
    marks = gallery.trial(_variant(course_id, problem, body.seed), body.answers, language())
    worded = [vars(mark) | {"message": mark.message.text(language())} for mark in marks.questions]
    return Trial(score=marks.score, questions=[shapes.Mark(**mark) for mark in worded])


def sample_shape(variant: Variant, solution: str) -> Sample:
    lang = language()
    return Sample(
        problem=variant.id,
        seed=variant.seed,
        title=variant.title(lang),
        statement=variant.statement(lang),
        figure_svg=variant.figure_svg(lang),
        conventions=variant.conventions(lang),
        questions=[
            shapes.Question(
                id=one.id,
                kind=one.kind,
                weight=one.weight,
                label_html=one.label_html(lang),
                options=dict(one.options(lang)),
                form=dict(one.form),
                answer=one.answer,
                attempts_left=None,
            )
            for one in variant.questions
        ],
        solution_html=solution,
    )


def _variant(course_id: str, problem: str, seed: int) -> Variant:
    course = access().course(course_id, STAFF).course
    return gallery.sample(gallery.find(db(), course, problem), course, seed)
