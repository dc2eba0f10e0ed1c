"""Whatever happens to a student's work, and in whatever order, no grade falls without its recorded cause."""

import random
from dataclasses import dataclass, field
from datetime import timedelta

import pytest

from grader.classroom.assignments import assignments, variants
from grader.classroom.assignments.group_dates import GroupDates
from grader.classroom.assignments.models import Counts
from grader.classroom.attempts import drafts, regrouping, submissions, variant_state
from grader.classroom.attempts.answer_revisions import Edits
from grader.classroom.attempts.models import Status
from grader.classroom.attempts.standing import read_standing
from grader.classroom.courses import groups
from grader.classroom.errors import Conflict, Forbidden
from grader.classroom.grades.models import Grade
from grader.classroom.reviewing import regrades
from grader.classroom.reviewing.models import RegradeStatus
from grader.jobs.kinds import KINDS
from grader.jobs.running import run_due
from grader.storage.rows import now
from tests.support.marks import decide, teacher
from tests.support.work import changes, extend, later

KEYS = {"RA": 37.5, "RB": 12.5}  # In kN, by the lever rule.
ERRORS = (0, 0, 0.03, 0.07, 0.4)
TOLERANCES = (0.01, 0.05, 0.1)
STEPS = 70


@dataclass
class Tab:
    """What an open page last saw of a variant."""

    variant_id: str
    answers: dict = field(default_factory=dict)
    origins: dict = field(default_factory=dict)


class Term:
    """One student's homework of two problems. Jobs run only when `run_jobs` is drawn, so changes overtake them."""

    def __init__(self, school, clock, seed):
        self.school, self.session, self.clock, self.random = school, school.session, clock, random.Random(seed)
        dates = {"due_at": later(days=1), "closes_at": later(days=4)}
        self.assignment = school.assign(problems=2, late_penalty=0.2, follow_through=0, **dates)
        self.variants = [variants.variant_for(self.session, one, school.ada) for one in self.assignment.problems]
        self.tabs = [self.loaded(Tab(variant.id)) for variant in self.variants * 2]
        self.tolerances = [(now(), 0.01)]  # From when each held.
        self.may_lower = set()  # The causes that have been given a reason to lower the grade.
        self.regrade = None
        self.groups = [groups.create(self.session, school.course, name) for name in "AB"]

    def loaded(self, tab):
        form = variant_state.read(self.session, tab.variant_id).form
        tab.answers, tab.origins = dict(form.answers), {id: form.origin(id) for id in KEYS}
        return tab

    def typed(self):
        question = self.random.choice(list(KEYS))
        value = KEYS[question] * (1 + self.random.choice(ERRORS))
        return {question: self.random.choice((f"{value:.6g} kN", f"{value:.6g}kN", f"{1000 * value:.6g} N"))}

    def reload_tab(self):
        self.loaded(self.random.choice(self.tabs))

    def submit(self):
        tab, typed = self.random.choice(self.tabs), self.typed()
        state = variant_state.read(self.session, tab.variant_id)
        submissions.submit_changes(self.session, state, Edits(tab.answers | typed, "en", tab.origins), str(now()))
        after = variant_state.read(self.session, tab.variant_id).drafts
        assert all(after[id] == text for id, text in state.drafts.items() if id not in typed)
        self.loaded(tab)

    def save_draft(self):
        tab = self.random.choice(self.tabs)
        drafts.save(
            self.session, variant_state.read(self.session, tab.variant_id), Edits(self.typed(), "en", tab.origins)
        )
        self.loaded(tab)

    def edit_tolerance(self):
        tolerance = self.random.choice(TOLERANCES)
        assignments.change_assignment(self.session, self.assignment, {"tolerance": tolerance})
        self.tolerances.append((now(), tolerance))

    def edit_scoring(self):
        choices = {"attempt_penalty": (0, 0.25), "late_penalty": (0.1, 0.5), "counts": tuple(Counts)}
        name = self.random.choice(list(choices))
        value, weights = self.random.choice(choices[name]), [1, self.random.choice((1, 3))]
        assignments.change_assignment(self.session, self.assignment, {name: value}, weights=weights)
        self.may_lower |= {"settings", "answers"} if value is Counts.LAST else {"settings"}

    def give_extension(self):
        due_at = max(now(), self.assignment.due_at) + (later(days=3) - now())
        known = len(changes(self.school, self.variants[0]))
        extend(self.school, self.variants[0], due_at=due_at)
        assert "extension" not in [
            line.cause.kind for line in changes(self.school, self.variants[0])[known:] if fell(line)
        ]

    def take_extension_away(self):
        extend(self.school, self.variants[0])
        self.may_lower.add("extension")

    def move_to_group(self):
        regrouping.move(self.session, self.school.course, {self.school.ada: self.random.choice([None, *self.groups])})
        self.may_lower.add("group")

    def edit_group_dates(self):
        due_at = self.assignment.due_at + timedelta(hours=self.random.choice((-12, 0, 30)))
        closes_at = self.random.choice((None, self.assignment.closes_at + timedelta(days=2)))
        dates = GroupDates(due_at=due_at, closes_at=closes_at)
        assignments.set_group_dates(self.session, self.assignment, self.random.choice(self.groups), dates)
        self.may_lower.add("settings")

    def try_regrade(self):
        dropped = {self.assignment.problems[0].id: self.random.choice(([], ["RB"]))}
        options = {"tolerance": self.random.choice(TOLERANCES), "dropped": dropped}
        self.regrade = regrades.preview(self.session, self.assignment, teacher(self.school), **options)

    def apply_regrade(self):
        if self.regrade and self.regrade.status is RegradeStatus.PREVIEWED:
            never_lower = self.random.random() < 0.5
            regrades.apply(self.session, self.regrade, teacher(self.school), never_lower=never_lower)
            self.tolerances = [(self.tolerances[0][0], self.assignment.tolerance)]
            self.may_lower |= set() if never_lower else {"regrade"}

    def decide(self):
        kind = self.random.choice(("manual", "automatic", "automatic"))
        decide(self.school, self.school.ada, kind, 0.5 if kind == "manual" else None, self.assignment)
        self.may_lower.add(kind)

    def wait(self):
        self.clock.advance(hours=self.random.choice((1, 9, 20)))

    def run_jobs(self):
        run_due(self.school.database, {kind: KINDS[kind] for kind in KINDS if self.random.random() < 0.7})

    def step(self):
        actions = [self.submit, self.run_jobs] * 5 + [self.save_draft, self.wait, self.apply_regrade] * 2
        actions += [self.reload_tab, self.edit_tolerance, self.edit_scoring, self.try_regrade, self.decide]
        actions += [self.give_extension, self.take_extension_away, self.move_to_group, self.edit_group_dates]
        try:
            self.random.choice(actions)()
        except (Forbidden, Conflict) as refusal:
            assert refusal.message.code in ("classroom.closed", "marks.still_applying")

    def tolerance_at(self, moment):
        return [tolerance for since, tolerance in self.tolerances if since <= moment][-1]


def fell(line):
    return (line.after or 0) < (line.before or 0) - 1e-9


def error_of(question, text):
    number = float(text.rstrip("kN"))
    return round((number if "k" in text else number / 1000) / KEYS[question] - 1, 4)


@pytest.mark.parametrize(
    ("database", "seed"), [*(("sqlite", seed) for seed in range(12)), ("postgres", 12)], indirect=["database"]
)
def test_no_grade_falls_without_a_recorded_cause(school, clock, seed):
    term = Term(school, clock, seed)
    for _ in range(STEPS):
        term.step()
        lines = changes(school, term.variants[0])
        scores = [None, *(line.after for line in lines)]
        assert [line.before for line in lines] == scores[:-1]
        assert scores[-1] == next((grade.score for grade in school.rows(Grade)), None)
        assert {line.cause.kind for line in lines if fell(line)} <= term.may_lower
        assert all(line.explanation for line in lines)

    clock.advance(days=30)
    school.grade()
    assert term.assignment.pending_change == {}
    for variant in term.variants:
        sent = [one for one in school.rows() if one.variant_id == variant.id]
        assert {one.status for one in sent} <= {Status.GRADED}
        for question, stood in read_standing(variant.standing).items():
            errors = [error_of(question, one.answers[question]) for one in sent if question in one.answers]
            assert stood.attempts_spent == len(set(errors))
            assert_judged_in_its_own_time(term, question, sent)


def assert_judged_in_its_own_time(term, question, sent):
    standing_error = is_right = None
    for one in (one for one in sent if question in one.answers):
        error = error_of(question, one.answers[question])
        if error != standing_error:
            given_at = one.time_of(question) if one.automatic else one.created_at
            standing_error, is_right = error, error <= term.tolerance_at(given_at)
        assert [mark["score"] for mark in one.marks if mark["id"] == question] == [is_right]
