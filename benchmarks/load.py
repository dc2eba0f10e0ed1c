"""An examination day on loopback: a class opens five problems, then submits at each of several rates.

Run `python -m benchmarks.load --help` from the checkout's root. docs/load.md describes the scenario.
"""

import argparse
import asyncio
import random
import time
from collections import Counter, defaultdict
from datetime import timedelta
from functools import partial
from itertools import cycle

from sqlalchemy import func, insert, select

from benchmarks import load_site
from benchmarks.load_client import Connections, Refused
from benchmarks.load_students import Student
from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, SiteRole
from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Mode, StudentVariant
from grader.classroom.assignments.policy import Policy
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.courses import courses, enrolment
from grader.classroom.courses.jobs import VARIANT_POOL_JOB
from grader.exercises import library
from grader.lms.webhooks import endpoints, sending
from grader.storage.database import writing
from grader.storage.models import Job
from grader.storage.rows import new_id, now
from tests.support.processes import eventually
from tests.support.receiver import Receiver

PROBLEMS = ("beam-reactions", "truss-joints", "deflection-formula", "beam-one-redundant", "two-span-rotation")


def set_examination(site, size, webhook_url=None):
    """Return an examination and its signed-in students. Free attempts and instant verdicts make it the costliest."""
    with site.database.session() as session:
        teacher = accounts.ensure_user(session, "teacher@example.org", "Sample teacher", SiteRole.TEACHER)
        course = courses.create_course(session, teacher, "Sample course", "en")
        people = [(enrolment.person(f"Student {n}", email=f"student{n}@example.org"), None) for n in range(size)]
        with writing(session):
            members = enrolment.add_or_update(session, course, people, rename=False)
            session.flush()
            secrets = [credentials.issue(session, member.user, Purpose.SESSION) for member in members]
        if webhook_url:
            endpoints.add(session, course, webhook_url)
        policy = Policy(Mode.EXAM, closes_at=now() + timedelta(hours=4), time_limit_minutes=180)
        exam = assignments.create_assignment(session, course, "Sample", [library()[id] for id in PROBLEMS], policy)
    began = time.monotonic()
    wait_until_none(site, select(func.count()).where(Job.kind == VARIANT_POOL_JOB), 1800)
    print(f"Filling the variant pool for {size} students took {time.monotonic() - began:.0f} s")
    return exam, [Student(rank, secret) for rank, secret in enumerate(secrets)]


def read(site, query):
    with site.database.session() as session:
        return session.execute(query).all()


def wait_until_none(site, count, seconds):
    def is_zero():
        time.sleep(1)  # Asking more often would load the database.
        return read(site, count) == [(0,)]

    eventually(is_zero, seconds)


def questions_by_variant(site):
    return dict(read(site, select(StudentVariant.id, StudentVariant.content["questions"])))


def stored(site):
    return read(site, select(func.count(Submission.id)))[0][0]


async def arrive(port, visits, seconds):
    """Begin each visit at its own random moment, however slow the server is, and time it from then (an open loop)."""
    web = Connections(port)
    times = defaultdict(list)
    errors = Counter()

    async def run_visit(visit, due):
        try:
            await visit(web, times, due)
        except (Refused, OSError, EOFError) as error:
            errors[repr(error)] += 1

    arrivals = random.Random(0)
    offsets = sorted(arrivals.uniform(0, seconds) for _ in visits)
    began = time.monotonic()
    async with asyncio.TaskGroup() as group:
        for visit, offset in zip(visits, offsets, strict=True):
            await asyncio.sleep(began + offset - time.monotonic())
            group.create_task(run_visit(visit, began + offset))
    web.close()
    return times, errors, web.requests


def measure(site, title, visits, seconds):
    """Run one phase and print its figures. Return its timings and its errors."""
    before = site.cpu_seconds()
    times, errors, requests = asyncio.run(arrive(site.port, visits, seconds))
    cpu = {name: 1000 * (used - before[name]) / len(visits) for name, used in site.cpu_seconds().items()}
    print(f"\n{title}: {requests} requests, errors: {dict(errors) or 'none'}")
    for name, samples in times.items():
        show(name, samples)
    print(f"  CPU for each, ms: {sum(cpu.values()):.1f} =", " + ".join(f"{name} {ms:.1f}" for name, ms in cpu.items()))
    print("  Largest process, MB:", ", ".join(f"{name} {size:.0f}" for name, size in site.megabytes().items()))
    return times, errors


def percentile(samples, share):
    return sorted(samples)[round(share * (len(samples) - 1))]


def show(name, samples):
    median, high, worst = (1000 * percentile(samples, share) for share in (0.5, 0.95, 1))
    print(f"  {name:24} median {median:6.0f} ms   95th {high:6.0f} ms   worst {worst:6.0f} ms", flush=True)


def submit(site, students, keys, rate, seconds):
    """Say whether the rate was held: no error, no form lost, and 95% of verdicts on the page within a second."""
    began = now()
    stored_before = stored(site)
    title = f"{rate} submissions a second for {seconds} s, with {stored_before} stored"
    changed_forms = []
    visits = [partial(next(students).answer, keys=keys, changed_forms=changed_forms) for _ in range(rate * seconds)]
    times, errors = measure(site, title, visits, seconds)
    wait_until_none(site, select(func.count()).where(Submission.status == Status.PENDING), 300)
    graded = read(
        site, select(Submission.__table__).filter_by(status=Status.GRADED).where(Submission.created_at >= began)
    )
    show("received to graded", [(one.graded_at - one.created_at).total_seconds() for one in graded])
    mismarked = sum(marks_a_right_answer_wrong(one, keys[one.variant_id]) for one in graded)
    lost = count_lost(changed_forms, graded)
    print(f"  Accepted {len(times['accepted'])}, with a changed answer {len(changed_forms)}, of which lost {lost}")
    print(f"  Graded {len(graded)}, with a right answer not marked right {mismarked}")
    is_faultless = not errors and not lost and not mismarked and len(graded) == stored(site) - stored_before
    return is_faultless and percentile(times["submit to verdict"], 0.95) < 1


def count_lost(changed_forms, graded):
    """Count the forms whose changes are in no graded submission of their own.

    Totals would not do: an unchanged form is stored too if the one before it is still pending, and would hide a loss.
    """
    unmatched = defaultdict(list)
    for submission in sorted(graded, key=lambda one: one.number):
        unmatched[submission.variant_id].append(submission.answers)
    lost = 0
    for form in changed_forms:
        candidates = unmatched[form.variant_id]
        if match := next((answers for answers in candidates if form.answers.items() <= answers.items()), None):
            candidates.remove(match)
        else:
            lost += 1
    return lost


def marks_a_right_answer_wrong(submission, questions):
    """Read the stored marks, since a page shows those of the student's latest submission, which may be another."""
    right = {question["id"] for question in questions if submission.answers.get(question["id"]) == question["answer"]}
    return any(mark["verdict"] != "correct" for mark in submission.marks if mark["id"] in right)


def multiply_submissions(site, factor):
    """Copy the submissions into the same variants' histories, where they are most in the way."""
    table = Submission.__table__
    rows = [row._asdict() for row in read(site, select(table))]
    lengths = Counter(row["variant_id"] for row in rows)
    with site.database.engine.begin() as connection:
        for copy in range(1, factor):
            numbers = (row["number"] + copy * lengths[row["variant_id"]] for row in rows)
            copies = [
                row | {"id": new_id(), "idempotency_key": new_id(), "number": number}
                for row, number in zip(rows, numbers, strict=True)
            ]
            connection.execute(insert(table), copies)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--embedded", action="store_true", help="measure `grader serve` instead of docker/'s services")
    parser.add_argument("--students", type=int, default=1000)
    parser.add_argument("--seconds", type=int, default=60, help="the length of each phase")
    parser.add_argument("--rates", type=int, nargs="+", default=[60, 80, 100], help="tried in turn")
    parser.add_argument("--tenfold", action="store_true", help="repeat the first rate with ten times the submissions")
    parser.add_argument("--webhook", action="store_true", help="send every mark to a receiver on loopback")
    options = parser.parse_args()
    servers = load_site.embedded() if options.embedded else load_site.production()
    with servers as site, Receiver() as receiver:
        exam, students = set_examination(site, options.students, receiver.url if options.webhook else None)
        visits = [partial(student.open_examination, assignment=exam) for student in students]
        measure(site, f"{len(students)} students open the examination in {options.seconds} s", visits, options.seconds)
        keys = questions_by_variant(site)
        turns = cycle(student for student in students if student.variants)
        for rate in options.rates:
            print("  Held." if submit(site, turns, keys, rate, options.seconds) else "  Not held.")
        if options.webhook:
            began = time.monotonic()
            wait_until_none(site, select(func.count()).where(Job.kind == sending.JOB), 900)
            print(f"\nThe last of {len(receiver.accepted)} events arrived {time.monotonic() - began:.0f} s later")
        if options.tenfold:
            multiply_submissions(site, 10)
            submit(site, turns, keys, options.rates[0], options.seconds)


if __name__ == "__main__":
    main()
