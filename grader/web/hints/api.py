"""Taking and reading the hints for wrong answers."""

from apiflask import APIBlueprint

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.attempts import question_hints
from grader.classroom.attempts.taken_hints import read_taken_hints
from grader.web.hints import schemas
from grader.web.shell.context import access, db, language

routes = APIBlueprint("hints", __name__)


@routes.post("/variants/<id:variant_id>/question-hints")
@routes.input(schemas.NewQuestionHint, arg_name="body")
@routes.output(schemas.TakenHint)
def take_question_hint(variant_id: str, body: schemas.NewQuestionHint) -> schemas.TakenHint:
    """Take the hint for a wrong answer

    Taking it again costs nothing more.
    """
    variant = access().own_variant(variant_id)
    html = question_hints.take(db(), variant, body.question, language(variant.member.course.language), body.cost)
    return _shape(variant, body.question, html)


@routes.get("/variants/<id:variant_id>/question-hints")
@routes.output(schemas.TakenHints)
def get_question_hints(variant_id: str) -> schemas.TakenHints:
    """Read the hints that were taken on a variant"""
    variant, me = access().variant(variant_id)
    taken = question_hints.taken_html(variant, me, language(me.course.language))
    return schemas.TakenHints(hints=[_shape(variant, id, html) for id, html in taken.items()])


def _shape(variant: StudentVariant, question_id: str, html: str) -> schemas.TakenHint:
    taken = read_taken_hints(variant.taken_hints)[question_id]
    return schemas.TakenHint(question=question_id, cost=taken.cost, taken_at=taken.taken_at, html=html)
