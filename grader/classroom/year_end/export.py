"""All that a course's teachers would want to keep of it, as one ZIP archive."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile
from zoneinfo import ZoneInfo

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import fields
from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.attempts.models import Submission
from grader.classroom.attempts.teacher_marks import read_teacher_marks
from grader.classroom.authoring.models import CourseTemplate
from grader.classroom.courses import courses, groups
from grader.classroom.courses.models import Course, Member
from grader.classroom.grades import exports, gradebook
from grader.storage.database import writing
from grader.storage.rows import now

_PERSON_COLUMNS = ("person", "name", "email", "id_number", "external_id", "role", "group", "left_on")
_ANSWER_COLUMNS = (
    *("person", "name", "assignment", "problem", "template", "round", "seed"),
    *("submission", "received_at", "question", "answer", "verdict", "score"),
)
_COMMENT_COLUMNS = ("person", "name", "assignment", "problem", "question", "score", "comment", "author")


def write_export(session: Session, course: Course, lang: str, file: IO[bytes]) -> None:
    """Write the export. One that was made wholly while the course was archived allows it to be deleted."""
    archived_at = course.archived_at
    people = courses.sorted_by_name(session, courses.members_of(course.id))
    book = gradebook.gradebook(session, course)
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        archive.writestr("marks.xlsx", exports.as_xlsx(book, lang, exports.details_of(session, book)))
        archive.writestr("marks.csv", exports.as_csv(book, "plain", lang))
        _write_table(archive, "class-list.csv", _PERSON_COLUMNS, _class_list(session, course, people))
        _write_table(archive, "answers.csv", _ANSWER_COLUMNS, _answers(session, course, people))
        _write_table(archive, "comments.csv", _COMMENT_COLUMNS, _comments(session, course, people))
        for name, source in _templates(session, course):
            archive.writestr(f"templates/{name}.yaml", source)
    if archived_at:
        with writing(session):
            session.refresh(course, ["archived_at"])
            if course.archived_at == archived_at:
                course.exported_at = now()


def _write_table(archive: ZipFile, name: str, columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with io.TextIOWrapper(archive.open(name, "w", force_zip64=True), "utf-8-sig", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(columns)
        writer.writerows([exports.as_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)


def _class_list(session: Session, course: Course, people: Sequence[Member]) -> Iterator[Sequence[object]]:
    """Yield a row for each member, past ones too. Their number tells namesakes apart in the answers."""
    group_names = {group.id: group.name for group in groups.of_course(session, course.id)}
    for number, member in enumerate(people, 1):
        left_on = member.removed_at.astimezone(ZoneInfo(course.time_zone)).date() if member.removed_at else None
        group = group_names.get(member.group_id or "")
        yield number, member.name, member.email, member.id_number, member.external_id, member.role, group, left_on


def _answers(session: Session, course: Course, people: Sequence[Member]) -> Iterator[Sequence[object]]:
    """Yield a row for each answer of each submission. One problem is read at a time, to spare memory."""
    who = _numbered(people)
    zone = ZoneInfo(course.time_zone)
    submissions = (
        select(StudentVariant.member_id, StudentVariant.round, StudentVariant.seed)
        .add_columns(Submission.number, Submission.created_at, Submission.answers, Submission.marks)
        .join(Submission, Submission.variant_id == StudentVariant.id)
        .where(StudentVariant.member_id.in_(who))
        .order_by(StudentVariant.member_id, StudentVariant.round, Submission.number)
    )
    for problem in _problems(session, course):
        place = _place(problem)
        for sent in session.execute(submissions.where(StudentVariant.problem_id == problem.id)).all():
            variant = (*who[sent.member_id], *place, problem.template_id, sent.round, sent.seed)
            received_at = sent.created_at.astimezone(zone).isoformat(timespec="seconds")
            for answer in _marked_answers(sent.answers, sent.marks):
                yield *variant, sent.number, received_at, *answer


def _comments(session: Session, course: Course, people: Sequence[Member]) -> Iterator[Sequence[object]]:
    """Yield a row for each question that the staff have marked by hand, or commented on."""
    who = _numbered(people)
    variants = select(StudentVariant.member_id, StudentVariant.teacher_marks).where(StudentVariant.member_id.in_(who))
    for problem in _problems(session, course):
        for member_id, stored in session.execute(variants.where(StudentVariant.problem_id == problem.id)).all():
            for question_id, mark in read_teacher_marks(stored).items():
                yield *who[member_id], *_place(problem), question_id, mark.score, mark.comment, mark.author


def _numbered(people: Sequence[Member]) -> dict[str, tuple[int, str]]:
    return {member.id: (number, member.name) for number, member in enumerate(people, 1)}


def _problems(session: Session, course: Course) -> Sequence[AssignedProblem]:
    query = select(AssignedProblem).join(Assignment).where(Assignment.course_id == course.id)
    return session.scalars(query.order_by(Assignment.created_at, AssignedProblem.position)).all()


def _place(problem: AssignedProblem) -> Sequence[object]:
    """Return the assignment's title and the problem's number. Practice of one's own has neither."""
    work = problem.assignment
    return (None, None) if work.is_own_practice else (work.title, work.problems.index(problem) + 1)


def _marked_answers(answers: Mapping[str, Any], marks: Sequence[Mapping[str, Any]]) -> Iterator[Sequence[object]]:
    by_question = {mark["id"]: mark for mark in marks}
    for question_id, answer in answers.items():
        mark = by_question.get(question_id, {})
        text = answer if isinstance(answer, str) else json.dumps(answer, ensure_ascii=False)
        yield question_id, text, mark.get("verdict"), mark.get("score")


def _templates(session: Session, course: Course) -> Iterator[tuple[str, str]]:
    """Yield a file's name and text for each version of the course's own templates, and for each one's draft."""
    own = select(CourseTemplate).filter_by(course_id=course.id).order_by(CourseTemplate.created_at)
    for number, template in enumerate(session.scalars(own).all(), 1):
        folder = "-".join([str(number), *fields.words(template.name or "")])
        yield f"{folder}/draft", template.draft
        for version in template.versions:
            yield f"{folder}/version-{version.number}", version.source
