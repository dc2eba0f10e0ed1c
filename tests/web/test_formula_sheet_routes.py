"""Who may read the formula sheet, and what a reading costs."""

from grader.classroom.courses import courses
from grader.methods.formula_sheet import spans
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.work import exam, start


def test_an_examination_withholds_the_sheet_at_every_address_while_it_is_sat(app, school, clock):
    other = courses.create_course(school.session, school.teacher, "Another course", "fr")
    for member in (school.ada, school.bob):
        courses.add_student(school.session, other, member.user.email, member.name)

    def statuses(user):
        visitor, token = Visitor(app, school, user), school.bearer(user)
        paths = [f"/courses/{course.id}/formula-sheet" for course in (school.course, other)]
        replies = [visitor.get(prefix + path, headers=token) for path in paths for prefix in ("", "/api/v1")]
        assert all(("<math" in reply.text) == (reply.status_code == 200) for reply in replies)
        return {reply.status_code for reply in replies}

    def has_link(variant):
        return "data-formula-sheet" in Visitor(app, school, school.ada.user).get(f"/variants/{variant.id}").text

    withholding = exam(school, formula_sheet=False)
    assert has_link(start(school, exam(school)))
    assert statuses(school.ada.user) == {200}
    assert not has_link(start(school, withholding))
    assert [statuses(user) for user in (school.ada.user, school.bob.user, school.teacher)] == [{403}, {200}, {200}]
    clock.advance(minutes=61)
    assert statuses(school.ada.user) == {200}


def test_the_sheet_follows_the_course_and_the_reader_and_is_solved_once(app, school, monkeypatch):
    ada, path = Visitor(app, school, school.ada.user), f"/courses/{school.course.id}/formula-sheet"
    assert "positive counter-clockwise" in ada.get(path).text
    with writing(school.session):
        school.course.signs = {**school.course.signs, "end_moments": "clockwise"}
    assert "positifs dans le sens horaire" in ada.get(f"{path}?lang=fr").text

    monkeypatch.delattr(spans, "solve")
    assert "positifs dans le sens horaire" in Visitor(app, school, school.bob.user).get(f"{path}?lang=fr").text
