"""Practice on a topic of one's own choice, and one's progress by topic."""

from apiflask import APIBlueprint

from grader.classroom.practice import serving
from grader.classroom.practice.mastery import TopicMastery
from grader.classroom.practice.mistakes import RepeatedMistake
from grader.classroom.practice.overview import overview
from grader.exercises import mistake_name, topic_name
from grader.web.answering.api import variant_shape
from grader.web.answering.schemas import Variant
from grader.web.practice import schemas
from grader.web.shell.context import access, db, language

routes = APIBlueprint("practice", __name__, url_prefix="/courses/<id:course_id>/practice")


@routes.get("")
@routes.output(schemas.PracticeProgress)
def get_progress(course_id: str) -> schemas.PracticeProgress:
    """Read your progress by topic, the mistakes that you repeat, and what to try next"""
    me = access().practice(course_id)
    lang = language(me.course.language)
    found = overview(db(), me)
    topic, level, reason = found.suggestion
    return schemas.PracticeProgress(
        topics=[_topic(one, lang) for one in found.topics],
        mistakes=[_mistake(one, lang) for one in found.mistakes],
        suggestion=schemas.PracticeSuggestion(topic=topic, level=level, reason=reason.text(lang)),
        recent_variant_ids=[variant.id for variant in found.recent],
    )


@routes.post("")
@routes.input(schemas.NewPracticeProblem, arg_name="body")
@routes.output(Variant, 201)
def next_problem(course_id: str, body: schemas.NewPracticeProblem) -> Variant:
    """Draw a problem to practise on, which earns no mark

    It is answered like any other variant. Its `assignment_id` opens nothing.
    """
    me = access().practice(course_id)
    return variant_shape(serving.next_problem(db(), me, body.topic, body.level), me)


def _topic(mastery: TopicMastery, lang: str) -> schemas.TopicProgress:
    return schemas.TopicProgress(
        topic=mastery.topic,
        name=topic_name(mastery.topic).text(lang),
        problems_tried=len(mastery.problems),
        share_right=mastery.share_right,
        trend=mastery.trend,
    )


def _mistake(mistake: RepeatedMistake, lang: str) -> schemas.RepeatedMistake:
    mark = mistake.example.mark
    return schemas.RepeatedMistake(
        name=mistake_name(mistake.code).text(lang),
        problems=mistake.problem_count,
        variant_id=mistake.variant.id,
        question_id=mark.id,
        message=mark.message.text(lang),
    )
