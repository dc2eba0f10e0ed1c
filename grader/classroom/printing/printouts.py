"""An assignment on paper, made by a job in short steps: first the students' variants, then one file at a time."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session, joinedload

from grader import exercises, paper
from grader.classroom.assignments import variants
from grader.classroom.assignments.models import Assignment, StudentVariant
from grader.classroom.assignments.policy import class_policy, policy_for
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict
from grader.classroom.printing import stale_printouts, terms
from grader.classroom.printing.models import PrintFile, PrintKind, Printout, PrintStatus
from grader.classroom.subprocesses import run_in_subprocess
from grader.messages import GraderError, Message
from grader.storage import queue
from grader.storage.database import lock, writing
from grader.storage.rows import now

JOB = "print"
FILE_SECONDS = 240
# Typst holds a whole document in memory, so a class gets several files, each made within 250 MB.
VARIANTS_IN_A_FILE = {PrintKind.SHEETS: 75, PrintKind.KEYS: 300, PrintKind.SOLUTIONS: 21}
_RESERVING_SECONDS = 3
_MAKERS = {PrintKind.SHEETS: paper.sheets_pdf, PrintKind.KEYS: paper.keys_pdf, PrintKind.SOLUTIONS: paper.solutions_pdf}


def order(
    session: Session,
    assignment: Assignment,
    lang: str,
    *,
    solutions: bool,
    group_id: str | None = None,
    two_sided: bool = False,
) -> Printout:
    """Have the assignment printed for the class or one group, in place of their earlier printout in that language.

    If the same one is still being made from the same work, that one is returned instead.
    """
    students = [member.id for member in stale_printouts.students_of(session, assignment, group_id)]
    if not students:
        raise Conflict(Message("paper.empty_group" if group_id else "paper.no_students"))
    kinds = [kind for kind in PrintKind if solutions or kind is not PrintKind.SOLUTIONS]
    files = list(_planned(students, len(assignment.problems), kinds))
    made_from = stale_printouts.sources(session, assignment, group_id)
    same = {"assignment_id": assignment.id, "language": lang, "group_id": group_id}
    total = len(students) * (1 + len(kinds))
    with writing(session):
        lock(session, assignment)
        pending = session.scalar(select(Printout).filter_by(status=PrintStatus.PENDING, two_sided=two_sided, **same))
        if pending and pending.made_from == made_from:
            return pending
        session.execute(delete(Printout).filter_by(**same))
        printout = Printout(total=total, two_sided=two_sided, files=files, made_from=made_from, **same)
        session.add(printout)
        session.flush()
        queue.enqueue(session, JOB, printout.id)
    return printout


def printouts_of(session: Session, assignment: Assignment, reader: Member | None = None) -> list[Printout]:
    """Return the assignment's printouts, newest first. An assistant reads only those of their own groups."""
    query = select(Printout).filter_by(assignment_id=assignment.id).order_by(Printout.created_at.desc())
    return [one for one in session.scalars(query) if reader is None or reader.assists_group(one.group_id)]


def files_for(printout: Printout, reader: Member) -> list[PrintFile]:
    """Return the files that the reader may have. Keys and solutions are for teachers."""
    return [file for file in printout.files if reader.teaches or file.kind is PrintKind.SHEETS]


def fault_of(printout: Printout) -> Message | None:
    """Return why the printout failed, if it did."""
    return Message.from_json(printout.fault) if printout.fault else None


def pdfs(session: Session, printout: Printout) -> Iterator[tuple[PrintFile, bytes]]:
    """Return every file of a finished printout. Each is read only when it is reached."""
    if printout.status is not PrintStatus.READY:
        raise Conflict(Message("paper.not_ready"))
    return ((file, session.scalar(select(PrintFile.pdf).filter_by(id=file.id)) or b"") for file in printout.files)


def advance(session: Session, printout_id: str) -> Callable[[], None]:
    """Do the job's next step, and return the function that stores its result and queues the step after."""
    printout = session.get(Printout, printout_id)
    if printout is None:
        return lambda: None  # Its assignment was deleted.
    assignment = session.get_one(Assignment, printout.assignment_id)
    students: list[str] = []
    for one in printout.files:
        if one.kind is PrintKind.SHEETS:
            students += one.member_ids
    file = next(one for one in printout.files if one.size is None)
    pdf = None
    try:
        if printout.done < len(students):
            done = _reserve_some(session, assignment, students[printout.done :])
        else:
            pdf = _typeset(session, assignment, file, printout)
            done = len(file.member_ids)
    except GraderError as error:
        return partial(_fail, session, printout_id, error.message)

    def store() -> None:
        printout.done += done
        if pdf is not None:
            file.pdf, file.size = pdf, len(pdf)
        if printout.done < printout.total:
            queue.enqueue(session, JOB, printout_id)
        else:
            printout.status = PrintStatus.READY

    return store


def give_up(session: Session, printout_id: str) -> None:
    """Mark the printout as failed, once its job has been parked."""
    _fail(session, printout_id, Message("gallery.crashed"))


def _fail(session: Session, printout_id: str, fault: Message) -> None:
    session.execute(update(Printout).filter_by(id=printout_id).values(status=PrintStatus.FAILED, fault=fault.to_json()))


def _planned(students: list[str], problems: int, kinds: Sequence[PrintKind]) -> Iterator[PrintFile]:
    position = 0
    for kind in kinds:
        size = max(1, VARIANTS_IN_A_FILE[kind] // problems)
        for start in range(0, len(students), size):
            position += 1
            yield PrintFile(position=position, kind=kind, first=start + 1, member_ids=students[start : start + size])


def _reserve_some(session: Session, assignment: Assignment, member_ids: list[str]) -> int:
    """Reserve, for a moment, the variants that these students will also find online. Count the students served."""
    until = time.monotonic() + _RESERVING_SECONDS
    for done, member_id in enumerate(member_ids, 1):
        member = session.get_one(Member, member_id)
        for problem in assignment.problems:
            variants.reserve(session, problem, member)
        if time.monotonic() > until:
            return done
    return len(member_ids)


def _typeset(session: Session, assignment: Assignment, file: PrintFile, printout: Printout) -> bytes:
    lang = printout.language
    query = select(Member).where(Member.id.in_(file.member_ids)).options(joinedload(Member.user))
    members = {member.id: member for member in session.scalars(query)}
    copies = []
    for member_id in file.member_ids:
        member = members[member_id]
        identifier = member.id_number or member.email or member.user.username or ""
        printed = [_printed(variants.reserve(session, problem, member), file.kind) for problem in assignment.problems]
        own_terms = terms.heading_terms(policy_for(assignment, member), lang)
        copies.append(paper.Copy(member.name, identifier, printed, own_terms))
    booklet = paper.Booklet(
        assignment.course.title,
        assignment.title,
        lang,
        copies,
        rules=class_policy(assignment).rules_at(now()),
        instructions=assignment.instructions,
        points=terms.problem_points(assignment),
        two_sided=printout.two_sided,
    )
    session.commit()
    return run_in_subprocess(partial(_MAKERS[file.kind], booklet), FILE_SECONDS)


def _printed(variant: StudentVariant, kind: PrintKind) -> exercises.Variant:
    """Return the variant without its dropped questions. A solution stays whole, since later steps may need them."""
    exercise = variant.exercise
    dropped = () if kind is PrintKind.SOLUTIONS else variant.problem.dropped
    return replace(exercise, questions=tuple(one for one in exercise.questions if one.id not in dropped))
