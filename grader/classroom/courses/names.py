"""When two names are the same, and how the students who share one are told apart."""

import re
from collections import Counter, defaultdict

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from grader.classroom import fields
from grader.classroom.courses.models import CourseRole, Member
from grader.storage.in_list import InList

_APOSTROPHE = re.compile("['`\u00b4\u02bc\u2018\u2019]")
_HYPHEN = re.compile("[-\u2010-\u2013]")


def name_key(name: str) -> str:
    """Return a name in a form that ignores accents, ligatures, capitals and the order of its words."""
    return " ".join(sorted(fields.words(name))) or name


def name_keys(name: str) -> set[str]:
    """Return the keys of a name's spellings. Two names are the same if they share one.

    People type an apostrophe or a hyphen as a space, or leave it out: N'Diaye is both N Diaye and Ndiaye.
    """
    spellings = {name, _APOSTROPHE.sub("", name)}
    spellings |= {_HYPHEN.sub("", spelling) for spelling in spellings}
    return {name_key(spelling) for spelling in spellings}


def number_key(number: str) -> str:
    """Return an ID number as it is compared. Spreadsheets drop its leading zeros."""
    return number.casefold().lstrip("0") or number


def of_namesakes(session: Session, course_id: str) -> dict[str, str]:
    """Return, by member id, the name of each student who shares theirs, followed by their number or else login."""
    by_key = defaultdict(list)
    students = select(Member.id, Member.name).filter_by(course_id=course_id, role=CourseRole.STUDENT)
    for id, name in session.execute(students):
        for key in name_keys(name):
            by_key[key].append(id)
    ids = list({id for alike in by_key.values() if len(alike) > 1 for id in alike})
    if not ids:
        return {}
    query = select(Member).where(InList(Member.id, "ids")).options(joinedload(Member.user))
    namesakes = session.scalars(query, {"ids": ids}).all()
    numbers = Counter(student.id_number for student in namesakes)
    shown = {}
    for student in namesakes:
        own_number = student.id_number if numbers[student.id_number] == 1 else None
        if detail := own_number or student.user.login or student.email or student.external_id:
            shown[student.id] = f"{student.name} ({detail})"
    return shown
