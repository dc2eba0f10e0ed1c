"""The course's navigation, which every page inside a course shows, and the tabs of an assignment."""

from collections.abc import Callable
from typing import Any, NamedTuple

from flask import g, request, url_for

from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.courses.models import Member
from grader.messages import Message, catalogue
from grader.web.shell.changes import form_changes_course
from grader.web.shell.context import access, language


class Link(NamedTuple):
    text: Message
    address: str
    is_current: bool


class _Section(NamedTuple):
    """A part of a course. Its name in `shell.po` is `section_NAME`."""

    name: str
    endpoint: str
    is_for: Callable[[Member], bool]
    holds: tuple[str, ...] = ()  # These other endpoints, or whole blueprints, lie inside it.


class _Tab(NamedTuple):
    """One of the staff's pages about an assignment. Its name in `shell.po` is `tab_NAME`."""

    name: str
    endpoint: str
    is_for: Callable[[Member, Assignment], bool]
    holds: tuple[str, ...] = ()


_SECTIONS = (
    _Section("home", "courses.course", lambda me: me.is_staff),
    _Section("assignments", "courses.course", lambda me: not me.is_staff, ("assignments",)),
    _Section(
        "assignments",
        "overview.assignments",
        lambda me: me.is_staff,
        (
            "assignments",
            "exam_day",
            "extensions",
            "groups.dates",
            "groups.set_dates",
            "paper",
            "paper_marks",
            "answering",
            "review",
            "reviewing",
            "marks.grade",
            "regrades",
            "marks.sheet",
            "marks.statistics",
        ),
    ),
    _Section("practice", "practice.progress", lambda me: me.course.own_practice, ("practice",)),
    _Section("marks", "marks.gradebook", lambda me: me.is_staff, ("marks",)),
    _Section(
        "students", "courses.students", lambda me: me.is_staff, ("students", "roster", "groups", "entry", "merging")
    ),
    _Section("problems", "problems.gallery", lambda me: me.is_staff, ("problems", "editor", "sharing")),
    _Section("reports", "reports.inbox", lambda me: me.is_staff),
    _Section("lms", "lti.overview", lambda me: me.teaches, ("lms", "lti", "lti_decisions")),
    _Section(
        "settings",
        "course_settings.settings",
        lambda me: me.teaches,
        ("course_settings", "year_end", "assignments.copy_form", "assignments.copy_course"),
    ),
)

_TABS = (
    _Tab("overview", "assignments.assignment", lambda me, work: True),
    _Tab("exam_day", "exam_day.day", lambda me, work: me.assists_any and work.mode is Mode.EXAM, ("exam_day",)),
    _Tab("marks", "marks.sheet", lambda me, work: True),
    _Tab(
        "paper_marks",
        "paper_marks.grid",
        lambda me, work: me.assists_any and work.mode is not Mode.PRACTICE,
        ("paper_marks",),
    ),
    _Tab("results", "marks.statistics", lambda me, work: True),
    _Tab("group_dates", "groups.dates", lambda me, work: True, ("groups.set_dates",)),
    _Tab("extensions", "extensions.extensions", lambda me, work: me.assists_any and work.mode is not Mode.PRACTICE),
    _Tab("paper", "paper.paper", lambda me, work: me.assists_any),
    _Tab("regrade", "regrades.choose", lambda me, work: me.teaches and work.mode is not Mode.PRACTICE, ("regrades",)),
    _Tab("settings", "assignments.edit", lambda me, work: me.teaches),
)

# These pages are tabs of one another. Each has its name in `shell.po`, `page_NAME`, then the endpoints that it holds.
_PAGES = {
    "settings": {
        "general": ("course_settings.settings", "course_settings.save"),
        "staff": ("course_settings.staff", "course_settings"),
        "year_end": ("year_end.steps", "year_end"),
    },
    "lms": {"lti": ("lti.overview", "lti"), "webhooks": ("lms.overview", "lms")},
    "administration": {
        "teachers": ("administration.teachers", "administration"),
        "platforms": ("lti_platforms.overview", "lti_platforms"),
        "students_data": ("personal_data.search", "personal_data"),
    },
}


def member_here() -> Member | None:
    """Return the caller's membership of the course that this page is inside, if it is inside one."""
    return access().first_admitted if "access" in g else None


def is_read_only(action: str) -> bool:
    """Say whether a form that is sent to this address would be refused, because the course is archived."""
    me = member_here()
    return me is not None and me.course.archived_at is not None and form_changes_course(action)


def course_links(me: Member) -> list[Link]:
    sections = [section for section in _SECTIONS if section.is_for(me)]
    current = _current([(section.endpoint, *section.holds) for section in sections])
    return [
        Link(Message(f"shell.section_{name}"), url_for(f"pages.{endpoint}", course_id=me.course_id), index == current)
        for index, (name, endpoint, _, _) in enumerate(sections)
    ]


def assignment_links(me: Member, assignment: Assignment) -> list[Link]:
    tabs = [tab for tab in _TABS if tab.is_for(me, assignment)]
    current = _current([(tab.endpoint, *tab.holds) for tab in tabs])
    return [
        Link(Message(f"shell.tab_{name}"), url_for(f"pages.{endpoint}", assignment_id=assignment.id), index == current)
        for index, (name, endpoint, _, _) in enumerate(tabs)
    ]


def page_links(family: str, **values: Any) -> list[Link]:
    """Return the tabs of one family of `_PAGES`. `values` complete their addresses."""
    pages = _PAGES[family]
    current = _current(list(pages.values()))
    return [
        Link(Message(f"shell.page_{name}"), url_for(f"pages.{endpoint}", **values), index == current)
        for index, (name, (endpoint, *_)) in enumerate(pages.items())
    ]


def what_was_done() -> Message | None:
    """Return the confirmation that `?done=NAME` asks for, which is `done.NAME`. A route adds it to its redirect."""
    code = f"done.{request.args.get('done')}"
    if "done" not in request.args or code not in catalogue("done", language()):
        return None
    return Message(code, count=request.args.get("count", 1, type=int))


def _current(holdings: list[tuple[str, ...]]) -> int | None:
    """Return the index of the entry that holds this request's endpoint, or else of the one that holds its blueprint."""
    endpoint = (request.endpoint or "").removeprefix("pages.")
    for name in (endpoint, endpoint.partition(".")[0]):
        for index, held in enumerate(holdings):
            if name in held:
                return index
    return None
