"""Handing in ends a sitting, loses nothing, reveals nothing, and can be undone."""

from datetime import timedelta

import pytest

from grader.classroom.assignments.models import Shown
from grader.classroom.assignments.policy import policy_for
from grader.classroom.attempts import drafts, handing_in, variant_state
from grader.classroom.attempts.answer_revisions import Edits
from grader.classroom.errors import Conflict, Forbidden
from grader.storage.rows import now
from tests.support.school import RA, RB, WRONG, on_both_databases
from tests.support.work import exam, extend, mark, start


def hand_in(school, variant):
    handing_in.hand_in(school.session, variant.problem.assignment, school.ada)


def reopen(school, variant):
    handing_in.reopen(school.session, variant.problem.assignment, school.ada)


def policy(school, variant):
    school.reread()
    return policy_for(variant.problem.assignment, school.ada)


def minutes_left(school, variant):
    own = policy(school, variant)
    return round((own.ends_at - now()) / timedelta(minutes=1)) if own.takes_answers(now()) else None


@on_both_databases
def test_drafts_are_submitted_with_one_that_was_still_on_its_way(school, clock):
    variant = start(school, exam(school, max_attempts=1))
    school.draft(variant, RA=RA, RB=WRONG)
    hand_in(school, variant)
    school.grade()
    assert policy(school, variant).phase(now()) == "closed"
    clock.advance(seconds=2)
    school.draft(variant, RB=RB)
    clock.advance(seconds=4)
    school.grade()
    assert mark(school) == 1
    with pytest.raises(Forbidden):
        school.draft(variant, RB=WRONG)


def test_a_draft_whose_request_began_before_does_not_wait_for_the_former_end(school, clock):
    variant = start(school, exam(school))
    school.draft(variant, RA=RA)
    school.answer(variant, RA=RA)
    read_before = variant_state.read(school.session, variant.id)
    hand_in(school, variant)
    drafts.save(school.session, read_before, Edits({"RB": RB}, "en"))
    clock.advance(seconds=6)
    school.grade()
    assert mark(school) == 1


def test_nothing_shows_before_the_cut_off(school, clock):
    variant = start(school, exam(school, 120, verdicts_shown=Shown.AFTER_CLOSE, scores_shown=Shown.AFTER_CLOSE))
    hand_in(school, variant)
    own = policy(school, variant)
    rights = (own.shows_verdicts, own.shows_scores, own.shows_solutions, own.allows_practice)
    clock.advance(minutes=119)
    assert not any(right(now()) for right in rights)
    clock.advance(minutes=2)
    assert all(right(now()) for right in rights)


def test_handing_in_during_the_last_grace_earns_no_other(school, clock):
    variant = start(school, exam(school))
    clock.advance(minutes=60, seconds=4)
    hand_in(school, variant)
    clock.advance(seconds=2)
    with pytest.raises(Forbidden):
        school.draft(variant, RA=RA)
    reopen(school, variant)
    assert minutes_left(school, variant) == 1


@pytest.mark.parametrize(("window", "left"), [(600, 40), (45, 25)])
@pytest.mark.parametrize("wait", [3, 2000])
def test_reopening_gives_back_the_time_that_was_left_and_extensions_keep_it(school, clock, window, left, wait):
    variant = start(school, exam(school, window, max_attempts=1))
    clock.advance(minutes=20)
    hand_in(school, variant)
    clock.advance(minutes=wait)
    hand_in(school, variant)
    with pytest.raises(Conflict, match="Ada has handed in"):
        extend(school, variant, extra_minutes=10)
    reopen(school, variant)
    reopen(school, variant)
    assert minutes_left(school, variant) == left
    extend(school, variant, extra_attempts=1)
    assert minutes_left(school, variant) == left
    extend(school, variant, extra_minutes=10)
    assert minutes_left(school, variant) == left + 10
    extend(school, variant)
    assert minutes_left(school, variant) == left
    school.draft(variant, RA=RA)
    clock.advance(minutes=left + 1)
    school.grade()
    assert mark(school) == 0.5


def test_only_a_started_examination_is_handed_in_and_only_one_handed_in_is_reopened(school):
    for variant in (school.variant, exam(school)):
        with pytest.raises(Conflict, match="that you are sitting"):
            hand_in(school, variant)
    with pytest.raises(Conflict, match="has not handed in"):
        reopen(school, start(school, exam(school)))
