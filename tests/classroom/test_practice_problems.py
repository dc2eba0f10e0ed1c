"""Which problems a student is given to practise on, and how many."""

from datetime import timedelta

import pytest

from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, Shown, StudentVariant
from grader.classroom.attempts import sittings
from grader.classroom.attempts.sittings import Extension
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict
from grader.classroom.practice import secrecy, serving
from grader.exercises import library, load_template
from tests.support.authored import authored_ids
from tests.support.practice import practise, set_work
from tests.support.school import on_both_databases

BEAM = "beam-reactions"


def left_out(school):
    return set(library()) - {one.id for one in secrecy.offered_templates(school.session, school.course.id)}


def of_topic(topic, *levels):
    return [one for one in library().values() if one.topic == topic and one.level in levels]


def chosen(offered, topic, level, last=None):
    return {serving.choose(offered, topic, level, last).id for _ in range(400)}


def test_any_template_of_the_topic_and_level_may_come_but_the_last():
    last, *others = [one.id for one in of_topic("trusses", 1)]
    assert chosen(list(library().values()), "trusses", 1, last) == set(others)


def test_the_nearest_level_and_then_the_nearest_topic_stand_in():
    easy, standard, hard = (of_topic("statics", level)[0] for level in (1, 2, 3))
    near, far = of_topic("combined-loading", 1)[0], of_topic("energy", 1)[0]
    assert chosen([standard, hard, near], "statics", 1) == {standard.id}
    assert chosen([easy, standard, near], "statics", 1, easy.id) == {standard.id}
    assert chosen([easy, near], "statics", 1, easy.id) == {easy.id}
    assert chosen([near, far], "statics", 1) == {near.id}
    with pytest.raises(Conflict):
        serving.choose([], "statics", 1, None)


def test_set_templates_are_never_served_and_none_comes_twice_running(school):
    first, second, *others = of_topic("statics", 1)
    set_work(school, others, opens_in=3)
    served = [practise(school).problem.template_id for _ in range(6)]
    assert served in ([first.id, second.id] * 3, [second.id, first.id] * 3)


def test_a_template_is_left_out_until_the_last_extension_ends(school, clock):
    work = set_work(school, [BEAM], opens_in=1)
    sittings.extend(school.session, work, school.bob, Extension(work.closes_at + timedelta(days=2)))
    for days, expected in ((0, {BEAM}), (1.5, {BEAM}), (2, {BEAM}), (1, set())):
        clock.advance(days=days)
        assert left_out(school) == expected


def test_an_examination_is_left_out_through_extra_time_and_while_solutions_are_withheld(school, clock):
    sittings.set_standing_extra_time(school.session, school.bob, 0.5)
    set_work(school, [BEAM], Mode.EXAM, solutions_shown=Shown.AFTER_CLOSE)
    set_work(school, ["truss-joints"], Mode.EXAM)
    clock.advance(days=1, minutes=29)
    assert left_out(school) == {BEAM, "truss-joints"}
    clock.advance(minutes=2)
    assert left_out(school) == {"truss-joints"}


def test_a_teachers_own_template_is_not_offered_and_a_copy_that_is_set_hides_its_original(school):
    authored_ids(school)
    assert secrecy.offered_templates(school.session, school.course.id) == list(library().values())
    set_work(school, [load_template(library()[BEAM].text.replace(f"id: {BEAM}", "id: mine"))])
    assert left_out(school) == {BEAM}


@on_both_databases
def test_students_who_begin_together_share_one_assignment(school):
    ids = [courses.add_student(school.session, school.course, None, f"Student {n}").id for n in range(6)]
    school.at_once(lambda session, n: serving.next_problem(session, session.get(Member, ids[n]), "statics", 1))
    [own] = [one for one in school.rows(Assignment) if one.is_own_practice]
    templates = [one.template_id for one in school.rows(AssignedProblem) if one.assignment is own]
    assert len(templates) == len(set(templates))
    assert {one.member_id for one in school.rows(StudentVariant) if one.problem.assignment is own} == set(ids)


@on_both_databases
def test_requests_sent_together_make_one_problem_for_one_page_and_never_pass_the_limit(school, monkeypatch):
    def ask(session, nonce):
        try:
            return serving.next_problem(session, session.get(Member, ada), "statics", 1, nonce).id
        except Conflict:
            return None

    ada = school.ada.id
    monkeypatch.setattr(serving, "MAX_A_DAY", 3)
    [only] = set(school.at_once(lambda session, _: ask(session, "page"), 4))
    later = school.at_once(lambda session, _: ask(session, None), 4)
    assert only and later.count(None) == 2 and len({only, *later} - {None}) == 3


def test_a_student_is_limited_by_the_day_and_in_all(school, clock, monkeypatch):
    monkeypatch.setattr(serving, "MAX_A_DAY", 2)
    monkeypatch.setattr(serving, "MAX_IN_A_COURSE", 3)
    for allowed, code in ((2, "practice.too_many_today"), (1, "practice.too_many")):
        for _ in range(allowed):
            practise(school)
        with pytest.raises(Conflict) as refusal:
            practise(school)
        assert refusal.value.message.code == code
        assert practise(school, school.bob)
        clock.advance(hours=25)
