"""Courses and their members."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import JSON, ForeignKey, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column, relationship

from grader.classroom.accounts.models import User
from grader.storage.rows import Row


class CourseRole(StrEnum):
    TEACHER = "teacher"
    ASSISTANT = "assistant"
    STUDENT = "student"


class Scale(StrEnum):
    """The scale on which a course shows marks."""

    TWENTY = "twenty"
    PERCENT = "percent"

    @property
    def maximum(self) -> int:
        return 20 if self is Scale.TWENTY else 100


class Course(Row):
    __tablename__ = "courses"

    title: Mapped[str]
    language: Mapped[str]
    signs: Mapped[dict[str, Any]]
    time_zone: Mapped[str] = mapped_column(default="UTC")  # This is an IANA name.
    scale: Mapped[Scale] = mapped_column(default=Scale.PERCENT)
    join_code: Mapped[str | None] = mapped_column(unique=True)
    own_practice: Mapped[bool] = mapped_column(default=False)  # Students may practise on topics of their choice.
    archived_at: Mapped[datetime | None]  # Since then, it can be read and not changed.
    exported_at: Mapped[datetime | None]  # Its export was downloaded then, after it had been archived.


class Group(Row):
    """A part of the class, such as a tutorial group. A student is in one at most."""

    __tablename__ = "groups"
    __table_args__ = (UniqueConstraint("course_id", "name"),)

    course_id: Mapped[str] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    name: Mapped[str]
    # This is the LMS's own id for the group, by which it is still found once renamed.
    lms_id: Mapped[str | None]


class Member(Row):
    """A person in a course. Whoever changes their work first locks this row, so such changes take turns."""

    __tablename__ = "members"
    __table_args__ = (UniqueConstraint("course_id", "user_id"), UniqueConstraint("course_id", "external_id"))

    course_id: Mapped[str] = mapped_column(ForeignKey("courses.id", ondelete="CASCADE"))
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id", ondelete="CASCADE"), index=True)
    role: Mapped[CourseRole]
    # This is the class list's own spelling: adding an email must not reveal or change another course's data.
    name: Mapped[str]
    first_name: Mapped[str | None]
    last_name: Mapped[str | None]
    # This is the LMS's own id for this person.
    external_id: Mapped[str | None]
    # A teacher of this course gave this address. One that a student typed, or another course gave, is not kept here.
    listed_email: Mapped[str | None]
    # The email that the LMS gives is only shown and exported. It never finds or opens an account.
    lms_email: Mapped[str | None]
    # Grade imports match on these: Moodle's "ID number", and Canvas's four columns from "ID" to "Section".
    id_number: Mapped[str | None]
    canvas_id: Mapped[str | None]
    sis_user_id: Mapped[str | None]
    sis_login_id: Mapped[str | None]
    section: Mapped[str | None]
    group_id: Mapped[str | None] = mapped_column(ForeignKey("groups.id", ondelete="SET NULL"), index=True)
    # The LMS last put the student in the group with this `lms_id`. A move by hand holds until the LMS says otherwise.
    lms_group_id: Mapped[str | None]
    # An assistant has these groups and, if allowed, reviews, extends and prints for their students.
    assisted_group_ids: Mapped[list[str]] = mapped_column(JSON, default=list, server_default="[]")
    may_assist: Mapped[bool] = mapped_column(default=False, server_default=false())
    # This share is added to every time limit: 0.33 gives a third more.
    extra_time: Mapped[float] = mapped_column(default=0.0)
    # Whoever now holds the account has come in through one of this course's own links.
    confirmed: Mapped[bool] = mapped_column(default=False)
    # A removed member keeps their work, and finds it again if added back.
    removed_at: Mapped[datetime | None]
    # Someone who is now staff stopped being a student at this time. Their marks stay as they were then.
    promoted_at: Mapped[datetime | None]
    # One of the staff is going through the assignment of this id under a student's rules.
    student_view_of: Mapped[str | None]

    course: Mapped[Course] = relationship(lazy="joined", innerjoin=True)
    user: Mapped[User] = relationship()

    @property
    def email(self) -> str | None:
        """Return the class list's email, or else the account's, or else the one that the LMS gave."""
        return self.listed_email or self.user.email or self.lms_email

    @property
    def left_class_at(self) -> datetime | None:
        """Return when a student was removed, or joined the staff."""
        return self.promoted_at if self.is_staff else self.removed_at

    @property
    def is_staff(self) -> bool:
        return self.role is not CourseRole.STUDENT

    def views_as_student(self, assignment_id: str) -> bool:
        return self.student_view_of == assignment_id and self.is_staff

    @property
    def teaches(self) -> bool:
        return self.role is CourseRole.TEACHER

    @property
    def assists_any(self) -> bool:
        """Say whether there is a part of the class for which this member may review, extend and print."""
        return self.teaches or (self.is_staff and self.may_assist and bool(self.assisted_group_ids))

    def assists(self, student: "Member") -> bool:
        """Say whether this member may review, extend and print for that one. It costs no query."""
        return self.teaches or (not student.is_staff and self.assists_group(student.group_id))

    def assists_group(self, group_id: str | None) -> bool:
        """Say whether this member may do so for a whole group. None stands for the class."""
        return self.teaches or (self.assists_any and group_id in self.assisted_group_ids)


class DistinctPair(Row):
    """Two members who look alike, and whom a teacher has said are different people. The lower id comes first."""

    __tablename__ = "distinct_pairs"
    __table_args__ = (UniqueConstraint("first_id", "second_id"),)

    first_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"))
    second_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)


class Merge(Row):
    """A record that a second entry of the class list was merged into a member."""

    __tablename__ = "merges"

    member_id: Mapped[str] = mapped_column(ForeignKey("members.id", ondelete="CASCADE"), index=True)
    author: Mapped[str]
    # Under "ids", this lists the variants that were answered and no longer count.
    set_aside: Mapped[dict[str, Any]]
