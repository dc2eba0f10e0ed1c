"""The problems that a course may set, their variants, and trying one. Nothing here is stored."""

from apiflask import APIBlueprint

from grader.classroom.access import STAFF
from grader.classroom.authoring import gallery
from grader.exercises import Variant, library, solution_html, usual_work
from grader.web.answering.schemas import Picture, Question
from grader.web.problems import schemas
from grader.web.shell.context import access, db, language
from grader.web.shell.paging import Page, page
from grader.web.submissions.schemas import Mark

routes = APIBlueprint("problems", __name__)


@routes.get("/problems")
@routes.output(Page[schemas.Problem])
def list_problems() -> Page[schemas.Problem]:
    """List the built-in problems"""
    return page(
        library().values(),
        lambda one: schemas.Problem(id=one.id, topic=one.topic, level=one.level, title=one.title(language())),
        key=lambda one: one.id,
    )


@routes.get("/courses/<id:course_id>/problems")
@routes.output(Page[schemas.CourseProblem])
def list_course_problems(course_id: str) -> Page[schemas.CourseProblem]:
    """List the problems that a course may set"""

    def shape(entry: gallery.GalleryEntry) -> schemas.CourseProblem:
        one, own = entry
        return schemas.CourseProblem(id=one.id, topic=one.topic, level=one.level, title=one.title(language()), own=own)

    return page(gallery.entries(db(), access().course(course_id, STAFF).course), shape, lambda entry: entry.template.id)


@routes.get("/courses/<id:course_id>/problems/<problem>/sample")
@routes.input(schemas.Seeded, location="query", arg_name="query")
@routes.output(schemas.Sample)
def get_sample(course_id: str, problem: str, query: schemas.Seeded) -> schemas.Sample:
    """Draw a variant under the course's signs, with its keys and solution"""
    variant = _variant(course_id, problem, query.seed)
    return sample_shape(variant, solution_html(variant, language()))


@routes.get("/courses/<id:course_id>/problems/<problem>/length")
@routes.output(schemas.Length)
def get_length(course_id: str, problem: str) -> schemas.Length:
    """Estimate how long a student takes over a problem"""
    template = gallery.find(db(), access().course(course_id, STAFF).course, problem)
    return schemas.Length(minutes=usual_work(template).minutes)


@routes.post("/courses/<id:course_id>/problems/<problem>/trials")
@routes.input(schemas.NewTrial, arg_name="body")
@routes.output(schemas.Trial)
def try_problem(course_id: str, problem: str, body: schemas.NewTrial) -> schemas.Trial:
    """Mark answers to a sample, and store nothing"""
    marks = gallery.mark_trial(_variant(course_id, problem, body.seed), body.answers, language())
    worded = [vars(mark) | {"message": mark.message.text(language())} for mark in marks.questions]
    return schemas.Trial(score=marks.score, questions=[Mark(**mark) for mark in worded])


def sample_shape(variant: Variant, solution: str) -> schemas.Sample:
    """Return a variant as the API gives it to the staff, with its keys and solution."""
    lang = language()
    return schemas.Sample(
        problem=variant.id,
        seed=variant.seed,
        title=variant.title(lang),
        statement=variant.statement(lang),
        picture=Picture.of(variant, lang),
        figure_svg=variant.figure_svg(lang),
        conventions=variant.conventions(lang),
        questions=[
            Question(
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
    return gallery.sample_variant(gallery.find(db(), course, problem), course, seed)
