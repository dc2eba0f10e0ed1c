"""Puts a student in the group that their launch names: a Moodle group, or a Canvas section."""

from sqlalchemy.orm import Session

from grader.classroom.attempts import regrouping
from grader.classroom.courses import groups
from grader.classroom.courses.models import Course, Group, Member
from grader.lms.lti.protocol.claims import Launch
from grader.messages import Message


def follow(session: Session, student: Member, launch: Launch) -> None:
    """Move the student if the LMS has moved them. A teacher's own choice holds until then.

    The caller locks the course.
    """
    names = _names_by_id(launch, student.course.language)
    if student.is_staff or not names or student.lms_group_id in names:
        return
    known = groups.of_course(session, student.course_id)
    # Of several groups, one that the course already has is the likeliest to be the kind that it uses.
    lms_id = next((group.lms_id for group in known if group.lms_id and group.lms_id in names), next(iter(names)))
    is_placed_by_teacher = student.lms_group_id is None and student.group_id is not None
    student.lms_group_id = lms_id
    if not is_placed_by_teacher and (group := _group(session, student.course, known, lms_id, names[lms_id])):
        regrouping.move(session, student.course, {student: group})


def _names_by_id(launch: Launch, language: str) -> dict[str, str]:
    moodle = {f"moodle:{id}": Message("groups.moodle_name", number=id).text(language) for id in launch.moodle_group_ids}
    return moodle | {f"canvas:{name}": name for name in launch.canvas_sections}


def _group(session: Session, course: Course, known: list[Group], lms_id: str, name: str) -> Group | None:
    """Find or make the group. A course that can have no more gives None, since that must not fail a launch."""
    group = next((one for one in known if one.lms_id == lms_id), None)
    if group is None and len(known) < groups.MAX_GROUPS:
        group = groups.named(session, course, [name])[name]
        group.lms_id = group.lms_id or lms_id
    return group
