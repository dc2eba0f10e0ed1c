"""Finds the student whom a row of marks names. In doubt it finds nobody, since a mark must not go to the wrong one."""

from collections import defaultdict
from collections.abc import Sequence

from grader.classroom import fields
from grader.classroom.courses.models import Member
from grader.classroom.courses.names import name_keys, number_key
from grader.messages import GraderError, Message

ID_NUMBERS = ("id_number", "sis_user_id", "canvas_id", "external_id")


class Directory:
    def __init__(self, students: Sequence[Member]) -> None:
        self._by_email: defaultdict[str, set[Member]] = defaultdict(set)
        self._by_number: defaultdict[str, set[Member]] = defaultdict(set)
        self._by_name: defaultdict[str, set[Member]] = defaultdict(set)
        for student in students:
            for key in name_keys(student.name):
                self._by_name[key].add(student)
            for email in filter(None, (student.user.email, student.lms_email)):
                self._by_email[email.lower()].add(student)
            for number in filter(None, (getattr(student, kind) for kind in ID_NUMBERS)):
                self._by_number[number_key(number)].add(student)

    def find(self, name: str, email: str, id_number: str) -> Member:
        """Return the student with this email or number, or else this name. Any of the three may be empty."""
        identified = [
            found for found in (self._by_email[email.lower()], self._by_number[number_key(id_number)]) if found
        ]
        named = {student for key in name_keys(name) for student in self._by_name[key]}
        candidates = set.intersection(*identified) if identified else named
        if identified and not candidates:
            raise GraderError(Message("grid.disagree"))
        if not candidates:
            raise GraderError(Message("grid.unknown"))
        if len(candidates) > 1:
            raise GraderError(Message("grid.namesakes"))
        [student] = candidates
        if identified:
            shares_a_word = set(fields.words(name)) & set(fields.words(student.name))
            if name and student not in named and (named or not shares_a_word):
                raise GraderError(Message("grid.other_name", name=student.name))
        elif (email and student.email) or (id_number and student.id_number):
            raise GraderError(Message("grid.other_identifier", name=student.name))
        return student
