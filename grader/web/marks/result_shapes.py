"""An assignment's results and a class's mastery, in the shapes that the API gives."""

from collections.abc import Sequence
from typing import Any

from grader.classroom.courses.models import Member
from grader.classroom.grades.class_statistics import BINS, bin_of
from grader.classroom.practice.class_mastery import ClassTopic
from grader.classroom.reviewing.answer_examples import Example, examples
from grader.classroom.reviewing.insight import Insight, LikeAnswers, StudentResults
from grader.exercises import mistake_name, topic_name
from grader.web.marks import result_schemas as schemas
from grader.web.shell.context import db, language
from grader.web.shell.paging import Page, by_student, page


def insight_shape(found: Insight, me: Member) -> schemas.Insight:
    lang = language(me.course.language)
    return schemas.Insight(
        spread=found.distribution.bins,
        spread_students=_students_by_tenth(found, me.course.scale.maximum),
        mean=found.distribution.mean,
        median=found.distribution.median,
        not_started=found.count("not_started"),
        in_progress=found.count("in_progress"),
        missed=found.count("missed"),
        questions=[
            schemas.QuestionInsight(**one.asked.key._asdict(), label=one.asked.question.label(lang), **one._asdict())
            for one in found.questions
            if one.students
        ],
        mistakes=[
            schemas.MistakeInsight(code=code, name=mistake_name(code).text(lang), students=count)
            for code, count in found.students_by_mistake().items()
        ],
        question_mistakes=[
            schemas.QuestionMistake(code=code, name=mistake_name(code).text(lang), **_fields(like, example, lang))
            for like, example in zip(found.mistakes, examples(db(), found.mistakes, me), strict=True)
            if (code := like.mistake)
        ],
        unreadable=[
            schemas.LikeAnswers(**_fields(like, example, lang))
            for like, example in zip(found.unreadable, examples(db(), found.unreadable, me), strict=True)
        ],
    )


def answers_page(found: Insight) -> Page[schemas.StudentAnswers]:
    keys = [one.asked.key._asdict() for one in found.questions]

    def shape(line: StudentResults) -> schemas.StudentAnswers:
        pairs = zip(keys, line.answers, strict=True)
        answers = [schemas.AnswerResult(**key, **result._asdict()) for key, result in pairs if result]
        return schemas.StudentAnswers(student_id=line.student.id, answers=answers)

    return page(found.lines, shape, by_student)


def mastery_shape(topics: Sequence[ClassTopic], lang: str) -> schemas.ClassMastery:
    return schemas.ClassMastery(
        topics=[
            schemas.ClassTopic(
                topic=one.topic, name=topic_name(one.topic).text(lang), mean=one.mean, students=one.shares
            )
            for one in topics
        ]
    )


def _students_by_tenth(found: Insight, out_of: int) -> list[list[str]]:
    tenths: list[list[str]] = [[] for _ in range(BINS)]
    for line in found.lines:
        if line.cell.mark is not None:
            tenths[bin_of(line.cell.mark, out_of)].append(line.student.id)
    return tenths


def _fields(like: LikeAnswers, example: Example, lang: str) -> dict[str, Any]:
    return like.asked.key._asdict() | {
        "label": like.asked.question.label(lang),
        "student_ids": [author.student.id for author in like.authors],
        "example": schemas.AnswerExample(
            student_id=example.student.id,
            variant_id=example.variant_id,
            answer=example.answer,
            right_answer=example.keyed.answer if example.keyed else None,
        ),
    }
