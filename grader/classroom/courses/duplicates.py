"""Entries of a class list that may be one person."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.courses import names
from grader.classroom.courses.models import DistinctPair, Member
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage.database import lock, writing

MOST_PAIRS = 200  # Many entries with one name make far more pairs than anyone would read.


@dataclass(frozen=True)
class LikelyPair:
    first: Member
    second: Member
    shared: list[str]  # This holds "name", "id_number" or "email".


def among(session: Session, students: Sequence[Member]) -> list[LikelyPair]:
    """Return the likely pairs among students of one course, less those known to be different people."""
    alike: dict[tuple[str, str], list[Member]] = defaultdict(list)
    for student in students:
        for trait in _traits(student):
            alike[trait].append(student)
    if all(len(members) == 1 for members in alike.values()):
        return []
    decided = select(DistinctPair.first_id, DistinctPair.second_id).join(Member, Member.id == DistinctPair.first_id)
    distinct = {tuple(row) for row in session.execute(decided.where(Member.course_id == students[0].course_id))}
    pairs: dict[tuple[str, str], LikelyPair] = {}
    for (kind, _), members in alike.items():
        for first, second in combinations(sorted(members, key=lambda member: member.created_at), 2):
            ids = _ordered_ids(first, second)
            if ids not in pairs and len(pairs) == MOST_PAIRS:
                break
            if ids not in distinct and not (kind == "name" and _numbers_differ(first, second)):
                pair = pairs.setdefault(ids, LikelyPair(first, second, []))
                if kind not in pair.shared:
                    pair.shared.append(kind)
    return list(pairs.values())


def mark_distinct(session: Session, one: Member, other: Member) -> None:
    """Record that two entries are different people, so that they are no longer flagged."""
    check_are_two(one, other)
    first_id, second_id = _ordered_ids(one, other)
    with writing(session):
        lock(session, one.course)
        if session.scalar(select(DistinctPair.id).filter_by(first_id=first_id, second_id=second_id)) is None:
            session.add(DistinctPair(first_id=first_id, second_id=second_id))


def check_are_two(one: Member, other: Member) -> None:
    if one.id == other.id:
        raise Conflict(Message("merge.same_entry"))


def _ordered_ids(one: Member, other: Member) -> tuple[str, str]:
    return min(one.id, other.id), max(one.id, other.id)


def _numbers_differ(one: Member, other: Member) -> bool:
    return len({names.number_key(student.id_number) for student in (one, other) if student.id_number}) == 2


def _traits(student: Member) -> Iterator[tuple[str, str]]:
    for key in names.name_keys(student.name):
        yield "name", key
    if student.id_number:
        yield "id_number", names.number_key(student.id_number)
    for address in {each.lower() for each in (student.listed_email, student.user.email, student.lms_email) if each}:
        yield "email", address
