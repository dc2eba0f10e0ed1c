"""What a file would do to a class list, and doing it: all of it or none."""

from collections import Counter
from dataclasses import dataclass, replace
from enum import StrEnum

from sqlalchemy.orm import Session

from grader.classroom.courses import enrolment
from grader.classroom.courses.enrolment import ClassList, Person
from grader.classroom.courses.models import Course, Member
from grader.classroom.courses.names import name_key, name_keys
from grader.classroom.courses.roster.reading import Roster, at_row
from grader.classroom.errors import Conflict
from grader.messages import GraderError, Message
from grader.storage.database import lock, writing


class ImportOutcome(StrEnum):
    ADDED = "added"
    RESTORED = "restored"
    PRESENT = "present"
    STAFF = "staff"


@dataclass(frozen=True)
class RosterEntry:
    """What importing a file does with one of its rows."""

    row: int
    person: Person
    member: Member | None
    outcome: ImportOutcome
    # A newcomer has the name of one of the course's staff, who may have another email in the LMS.
    named_like_staff: bool = False

    @property
    def name(self) -> str:
        """Return the name that the class list has once the file is imported."""
        if self.member is None or (not self.member.is_staff and enrolment.is_new_name(self.person, self.member)):
            return self.person.name
        return self.member.name


def preview(session: Session, course: Course, roster: Roster) -> list[RosterEntry]:
    """Match each row to a member, and change nothing. Refuse a file in which a match is ambiguous."""
    listed = ClassList(session, course)
    people = _without_repeats(roster)
    names = Counter(key for who in people.values() for key in name_keys(who.name))
    rows_of: dict[Member, int] = {}
    entries = []
    for row, who in people.items():
        with at_row(row):
            member = listed.identified(who) or listed.with_lms_email(who)
            # Moodle's files and Canvas's have no identifier in common, so a name is all that links them.
            namesakes = [] if member else listed.namesakes(who)
            is_shared = any(names[key] > 1 for key in name_keys(who.name))
            if len(namesakes) > 1 or (is_shared and (namesakes or not who.identifiers)):
                raise Conflict(Message("people.namesakes", name=who.name))
            member = member or next(iter(namesakes), None)
            if member and rows_of.setdefault(member, row) != row:
                raise GraderError(Message("roster.same_member", row=rows_of[member], name=member.name))
        named_like_staff = member is None and listed.has_staff_named(who)
        entries.append(RosterEntry(row, who, member, _outcome(member), named_like_staff))
    return entries


def import_roster(session: Session, course: Course, roster: Roster) -> list[RosterEntry]:
    """Add the file's students, and return its entries, each with its member. `regrouping` applies its groups."""
    with writing(session):
        lock(session, course)
        entries = preview(session, course, roster)
        students = [(entry.person, entry.member) for entry in entries if entry.outcome is not ImportOutcome.STAFF]
        members = iter(enrolment.add_or_update(session, course, students, rename=True))
    return [one if one.outcome is ImportOutcome.STAFF else replace(one, member=next(members)) for one in entries]


def added(entries: list[RosterEntry]) -> int:
    """Count the students who join the class, or come back to it."""
    return sum(entry.outcome in (ImportOutcome.ADDED, ImportOutcome.RESTORED) for entry in entries)


def _without_repeats(roster: Roster) -> dict[int, Person]:
    """Keep one row for a student who is listed twice, as in two groups. Refuse two people with one identifier."""
    first_rows: dict[tuple[str, str], int] = {}
    people = {}
    for row, who in roster.items():
        earlier = {value: first_rows.setdefault((kind, value), row) for kind, value in who.identifiers.items()}
        for value, first in earlier.items():
            if _identity(roster[first]) != _identity(who):
                clash = Message("roster.shared_identifier", value=value, row=first)
                raise GraderError(Message("roster.at_row", row=row, cause=clash))
        if set(earlier.values()) <= {row}:
            people[row] = who
    return people


def _identity(who: Person) -> tuple[str, dict[str, str]]:
    return name_key(who.name), who.identifiers


def _outcome(member: Member | None) -> ImportOutcome:
    if member is None:
        return ImportOutcome.ADDED
    if member.is_staff:
        return ImportOutcome.STAFF
    return ImportOutcome.RESTORED if member.removed_at else ImportOutcome.PRESENT
