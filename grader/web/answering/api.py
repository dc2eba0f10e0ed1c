"""Each student's variants, with their drafts, hints and solutions."""

from apiflask import APIBlueprint

from grader.classroom.assignments import variants
from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import Policy, policy_for, variant_policy
from grader.classroom.attempts import drafts, solutions, submissions, variant_state
from grader.classroom.attempts.answer_revisions import AnswerForm
from grader.classroom.attempts.standing import read_standing
from grader.classroom.courses.models import Member
from grader.exercises import precision_note
from grader.storage.rows import now
from grader.web.answering import schemas
from grader.web.answering.feedback import hint_states
from grader.web.shell.context import access, db, language
from grader.web.shell.paging import Page, by_number, page

routes = APIBlueprint("variants", __name__)


@routes.get("/assignments/<id:assignment_id>/students/<id:student_id>/variants")
@routes.output(Page[schemas.Variant])
def list_variants(assignment_id: str, student_id: str) -> Page[schemas.Variant]:
    """List a student's variants, drawing those that do not exist yet"""
    assignment, _ = access().statements(assignment_id)
    student, me = access().student(assignment.course_id, student_id)
    give = variants.current if _may_be_shown(policy_for(assignment, student)) else variants.reserve
    return page(
        assignment.problems, lambda problem: variant_shape(give(db(), problem, student), me), by_number("position")
    )


@routes.get("/variants/<id:variant_id>")
@routes.output(schemas.Variant)
def get_variant(variant_id: str) -> schemas.Variant:
    """Read a variant"""
    return variant_shape(*_read(variant_id))


@routes.get("/variants/<id:variant_id>/solution")
@routes.output(schemas.Solution)
def get_solution(variant_id: str) -> schemas.Solution:
    """Read as much of the worked solution as is open to the caller"""
    return _solution(*_read(variant_id))


@routes.post("/variants/<id:variant_id>/hints")
@routes.input(schemas.NewHints, arg_name="body")
@routes.output(schemas.Solution)
def uncover_hints(variant_id: str, body: schemas.NewHints) -> schemas.Solution:
    """Uncover the first stages of the solution, in practice"""
    variant = access().own_variant(variant_id)
    solutions.uncover(db(), variant, body.count)
    return _solution(variant, variant.member)


@routes.post("/variants/<id:variant_id>/practice")
@routes.output(schemas.Variant, 201)
def practise(variant_id: str) -> schemas.Variant:
    """Draw a new variant of the same problem, which earns no mark"""
    variant = access().own_variant(variant_id)
    return variant_shape(variants.new_for_practice(db(), variant), variant.member)


@routes.post("/variants/<id:variant_id>/drafts")
@routes.input(schemas.NewSubmission, arg_name="body")
@routes.output({}, 204)
def save_drafts(variant_id: str, body: schemas.NewSubmission) -> None:
    """Save drafts, which are submitted when time runs out"""
    variant = access().own_variant(variant_id)
    edits = body.edits(language(variant.member.course.language))
    submissions.refuse_conflicts(drafts.save(db(), variant_state.of_variant(db(), variant), edits).conflicts)


def _may_be_shown(policy: Policy) -> bool:
    """Once the student may read their variant, a teacher's token may be fetching it for an LMS to show."""
    return policy.has_opened(now()) and policy.shows_statements(now())


def _read(variant_id: str) -> tuple[StudentVariant, Member]:
    variant, me = access().variant(variant_id)
    if variant.unseen and _may_be_shown(variant_policy(variant, now())):
        variants.note_seen(db(), variant)
    return variant, me


def _solution(variant: StudentVariant, reader: Member) -> schemas.Solution:
    lang = language(reader.course.language)
    hints = solutions.hints_of(variant, lang)
    return schemas.Solution(
        html=solutions.solution_for(db(), variant, reader, lang),
        hints_html=hints.uncovered if hints else [],
        hints_left=hints.total - len(hints.uncovered) if hints else 0,
    )


def _hint_shapes(variant: StudentVariant, policy: Policy) -> dict[str, schemas.QuestionHint]:
    if not (variant.taken_hints or policy.offers_question_hints(now())):
        return {}  # Reading the state costs a query.
    states = hint_states(variant_state.of_variant(db(), variant))
    return {id: schemas.QuestionHint(cost=hint.cost, taken_at=hint.taken_at) for id, hint in states.items()}


def variant_shape(variant: StudentVariant, reader: Member) -> schemas.Variant:
    exercise = variant.exercise
    lang = language(reader.course.language)
    policy = variant_policy(variant, now())
    spent = {id: record.attempts_spent for id, record in read_standing(variant.standing).items()}
    form = AnswerForm.read(variant.drafts, variant.draft_revisions)
    precision = precision_note(exercise, policy.rules_at(now()))
    hints = _hint_shapes(variant, policy) if reader.is_staff or policy.shows_verdicts(now()) else {}
    questions = [
        schemas.Question(
            id=question.id,
            kind=question.kind,
            weight=0.0 if question.id in variant.problem.dropped else question.weight,
            label_html=question.label_html(lang),
            options=dict(question.options(lang)),
            form=dict(question.form),
            answer=question.answer if reader.teaches else None,
            attempts_left=policy.max_attempts and max(0, policy.max_attempts - spent.get(question.id, 0)),
            revision=form.revision(question.id).number,
            hint=hints.get(question.id),
        )
        for question in exercise.questions
    ]
    return schemas.Variant(
        id=variant.id,
        assignment_id=variant.problem.assignment_id,
        student_id=variant.member_id,
        problem_id=variant.problem_id,
        problem=variant.problem.template_id,
        title=exercise.title(lang),
        statement=exercise.statement(lang),
        picture=schemas.Picture.of(exercise, lang),
        figure_svg=exercise.figure_svg(lang),
        conventions=exercise.conventions(lang),
        precision=precision.text(lang) if precision else None,
        score=variant.score if reader.is_staff or policy.shows_scores(now()) else None,
        drafts=variant.drafts,
        questions=questions,
    )
