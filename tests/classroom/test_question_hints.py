"""When a hint is offered, and what it costs. The problem has two questions of equal weight."""

import pytest

from grader.classroom.assignments.models import Counts, Mode, Shown, StudentVariant
from grader.classroom.attempts import question_hints
from grader.classroom.errors import Conflict, Forbidden
from tests.support.clients import Visitor
from tests.support.school import ALSO_WRONG, RA, RB, WRONG, on_both_databases
from tests.support.work import change, changes, exam, later, mark, regrade, start, work

OFFERED = {"hints_offered": True, "hint_cost": 0.2}


def take(school, variant, question="RA", cost=None):
    return question_hints.take(school.session, variant, question, "en", cost)


def wrong_once(school, **policy):
    variant = work(school, **policy)
    school.answer(variant, RA=WRONG)
    return variant


def test_only_that_questions_later_attempts_pay_and_they_pay_the_cost_of_that_day(school):
    variant = wrong_once(school, **OFFERED, attempt_penalty=0.1)
    take(school, variant)
    change(school, variant, hint_cost=0.5)
    take(school, variant)
    school.answer(variant, RA=ALSO_WRONG)
    school.answer(variant, RA=RA, RB=RB)
    expected = (0.8 * 0.8 + 1) / 2  # The third attempt is worth 80%, and the hint leaves 80% of that.
    assert mark(school) == expected
    assert "after a hint" in changes(school, variant)[-1].explanation[0].text("en")

    change(school, variant, hints_offered=False, hint_cost=0.0)
    regrade(school, variant, tolerance=0.02)
    assert mark(school) == expected


def test_credit_earned_before_the_hint_is_kept(school):
    variant = work(school, **OFFERED, counts=Counts.BEST)
    school.answer(variant, RA=RA)
    school.answer(variant, RA=WRONG)
    take(school, variant)
    school.answer(variant, RA=RA)
    regrade(school, variant, tolerance=0.02)
    assert mark(school) == 0.5


def test_a_draft_from_before_the_hint_pays_even_when_time_submits_it(school, clock):
    variant = wrong_once(school, **OFFERED, due_at=later(hours=1))
    school.draft(variant, RA=RA)
    take(school, variant)
    clock.advance(hours=2)
    school.grade()
    assert mark(school) == 0.4


@on_both_databases
def test_hints_taken_in_several_windows_at_once_are_each_recorded_once(school):
    variant = work(school, **OFFERED)
    school.answer(variant, RA=WRONG, RB=ALSO_WRONG)
    id = variant.id

    def click(session, index):
        return question_hints.take(session, session.get(StudentVariant, id), ("RA", "RB")[index % 2], "en", 0.2)

    assert len(set(school.at_once(click))) == 2
    school.answer(variant, RA=RA, RB=RB)
    assert mark(school) == 0.8


@pytest.mark.parametrize(
    ("policy", "question", "cost", "refusal"),
    [
        ({}, "RA", None, Forbidden),
        (OFFERED | {"verdicts_shown": Shown.WITHHELD, "scores_shown": Shown.WITHHELD}, "RA", None, Forbidden),
        (OFFERED | {"max_attempts": 1}, "RA", None, Conflict),
        (OFFERED, "RB", None, Conflict),
        (OFFERED, "RA", 0.1, Conflict),
    ],
)
def test_a_hint_that_is_not_on_offer_at_that_cost_is_refused_and_not_recorded(school, policy, question, cost, refusal):
    variant = wrong_once(school, **policy)
    with pytest.raises(refusal):
        take(school, variant, question, cost)
    school.reread()
    assert variant.taken_hints == {}


def test_there_is_no_hint_while_marking_for_a_right_answer_or_after_the_end(school, clock):
    variant = start(school, exam(school, **OFFERED))
    school.answer(variant, RA=WRONG, RB=ALSO_WRONG)
    school.submit(variant, RA=RA)
    with pytest.raises(Conflict, match="being marked"):
        take(school, variant)
    school.grade()
    with pytest.raises(Conflict, match="marked wrong"):
        take(school, variant)
    clock.advance(hours=2)
    with pytest.raises(Forbidden):
        take(school, variant, "RB")


def test_practice_has_free_hints_and_a_page_with_no_script_shows_them(app, school):
    variant = wrong_once(school, mode=Mode.PRACTICE)
    ada, path = Visitor(app, school, school.ada.user), f"/variants/{variant.id}"
    before = ada.get(path).text
    assert "It is free." in before and "Isolate the structure" not in before
    assert "Isolate the structure" in ada.post(f"{path}/question-hints?question=RA&cost=0", follow_redirects=True).text
    school.answer(variant, RA=RA, RB=RB)
    assert variant.score == 1


def test_the_api_states_the_cost_gives_the_hint_and_hides_both_with_the_verdicts(app, school):
    variant = wrong_once(school)
    client, path = app.test_client(), f"/api/v1/variants/{variant.id}"
    ada, teacher = school.bearer(school.ada.user), school.bearer(school.teacher)

    def offers(headers):
        return [question.get("hint") for question in client.get(path, headers=headers).json["questions"]]

    def taken(headers):
        return client.get(f"{path}/question-hints", headers=headers).json["hints"]

    assert offers(ada) == [None, None]
    client.patch(f"/api/v1/assignments/{variant.problem.assignment_id}", json=OFFERED, headers=teacher)
    assert (offers(ada), taken(ada)) == ([{"cost": 0.2, "taken_at": None}, None], [])
    assert client.post(f"{path}/question-hints", json={"question": "RC"}, headers=ada).status_code == 422
    hint = client.post(f"{path}/question-hints", json={"question": "RA", "cost": 0.2}, headers=ada).json
    assert hint["cost"] == 0.2 and "<svg" in hint["html"]
    assert offers(ada)[0] == {"cost": 0.2, "taken_at": hint["taken_at"]}

    change(school, variant, verdicts_shown=Shown.WITHHELD, scores_shown=Shown.WITHHELD)
    assert (offers(ada), taken(ada), taken(teacher)) == ([None, None], [], [hint])
