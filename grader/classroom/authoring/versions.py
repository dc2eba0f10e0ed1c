"""A draft becomes a version, which a job verifies. Until it passes, the version before it stays in use."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from grader.classroom.authoring import template_checks
from grader.classroom.authoring.advice import Advice, advise
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion, VersionStatus
from grader.classroom.errors import Conflict
from grader.exercises import Template, library, load_template
from grader.messages import GraderError, Message
from grader.storage import queue
from grader.storage.database import lock, writing

JOB = "verify_template"


class Finding(NamedTuple):
    seed: int | None
    line: int | None
    message: Message


def submit(session: Session, own: CourseTemplate) -> TemplateVersion:
    """Make the draft a version, and have it verified. The same text again gives the same version, unless it failed."""
    template = load_template(own.draft)
    with writing(session):
        lock(session, own.course)
        session.expire(own, ["name", "versions"])
        last = own.versions[-1] if own.versions else None
        if last and last.status is not VersionStatus.FAILED and last.source == template.source:
            return last
        if last and last.status is VersionStatus.PENDING:
            raise Conflict(Message("gallery.still_verifying", number=last.number))
        _take_name(session, own, template)
        version = TemplateVersion(number=last.number + 1 if last else 1, source=template.source)
        own.versions.append(version)
        session.flush()
        queue.enqueue(session, JOB, version.id)
    return version


def findings(version: TemplateVersion) -> list[Finding]:
    """Return each cause of the version's failure once, with the first seed that shows it."""
    return _findings(version.report.get("faults", ()))


def advice(version: TemplateVersion) -> list[Advice]:
    """Return the causes of the version's failure in plain words, with what to do about each."""
    return advise((fault["seed"], Message.from_json(fault["message"])) for fault in version.report.get("faults", ()))


def warnings(version: TemplateVersion) -> list[Finding]:
    """Return what is doubtful in the version's structures. It does not stop the version from being set."""
    return _findings(version.report.get("warnings", ()))


def _findings(stored: Iterable[Mapping[str, Any]]) -> list[Finding]:
    seeds: dict[Message, int | None] = {}
    for fault in stored:
        seeds.setdefault(Message.from_json(fault["message"]), fault["seed"])
    return [Finding(seed, template_checks.line_of(message), message) for message, seed in seeds.items()]


def text_of(version: TemplateVersion) -> str:
    """Return the version's text as its author wrote it."""
    return load_template(version.source).text


def verify(session: Session, version_id: str) -> Callable[[], None]:
    """Do the job's work, and return the step that stores its report."""
    source = session.scalar(select(TemplateVersion.source).filter_by(id=version_id))
    if source is None:
        return lambda: None  # Its template was deleted.
    session.commit()
    checked = 0

    def count_seed() -> None:
        nonlocal checked
        checked += 1
        _change(session, version_id, checked=checked)

    try:
        found = template_checks.verified(source, count_seed)
    except GraderError as error:
        seeds = template_checks.SEEDS
        report = _report(seeds[checked] if checked < len(seeds) else None, error.message)
    else:
        report = found._asdict() | {"faults": _stored(found.faults), "warnings": _stored(found.warnings)}
    status = VersionStatus.FAILED if report["faults"] else VersionStatus.VERIFIED
    return lambda: _change(session, version_id, status=status, report=report)


def give_up(session: Session, version_id: str) -> None:
    """Mark the version as failed, once its job has been parked."""
    _change(session, version_id, status=VersionStatus.FAILED, report=_report(None, Message("gallery.crashed")))


def _report(seed: int | None, fault: Message) -> dict[str, Any]:
    return {"faults": _stored([(seed, fault)])}


def _stored(faults: Iterable[tuple[int | None, Message]]) -> list[dict[str, Any]]:
    return [{"seed": seed, "message": message.to_json()} for seed, message in faults]


def _change(session: Session, version_id: str, **values: Any) -> None:
    with writing(session):
        session.execute(update(TemplateVersion).filter_by(id=version_id).values(**values))


def _take_name(session: Session, own: CourseTemplate, template: Template) -> None:
    if template.id == own.name:
        return
    if own.in_use:
        raise template.fields["id"].fault(Message("gallery.id_fixed", id=own.name))
    holder = select(CourseTemplate.id).filter_by(course_id=own.course_id, name=template.id)
    if template.id in library() or session.scalar(holder):
        raise template.fields["id"].fault(Message("gallery.id_taken", id=template.id))
    own.name = template.id
