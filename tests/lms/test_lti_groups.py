"""Groups from the custom variables that Moodle and Canvas fill in at a launch."""

from grader.classroom.attempts import regrouping
from grader.classroom.courses import groups
from grader.classroom.courses.models import Group
from tests.support.lti.platforms import Canvas, Moodle


def group_after_launch(campus, lms, person, **variables):
    lms.custom = {"assignment": lms.custom["assignment"], **variables}
    student = campus.student(lms, person)
    return student.group_id and campus.school.session.get(Group, student.group_id).name


def test_moodles_groups_keep_their_new_names_and_a_teachers_move_holds_until_moodle_differs(campus, school):
    lms = campus.connect(Moodle)
    assert group_after_launch(campus, lms, "sam", moodle_groups="12") == "Moodle group 12"
    groups.rename(school.session, school.rows(Group)[0], "TD 1")
    assert group_after_launch(campus, lms, "zoe", moodle_groups="7,12") == "TD 1"
    by_hand = groups.create(school.session, school.course, "Resits")
    regrouping.move(school.session, school.course, {campus.member("sam"): by_hand})
    assert group_after_launch(campus, lms, "sam", moodle_groups="12") == "Resits"
    assert group_after_launch(campus, lms, "sam", moodle_groups="13") == "Moodle group 13"


def test_a_canvas_section_finds_the_group_of_its_name_and_leaves_a_placed_student_alone(campus, school):
    lms = campus.connect(Canvas)
    imported = groups.create(school.session, school.course, "Section 1, M-T")
    assert group_after_launch(campus, lms, "sam", canvas_sections='["section 1, M-T"]') == imported.name
    assert group_after_launch(campus, lms, "sam", canvas_sections='["Évening"]') == "Évening"
    assert group_after_launch(campus, lms, "max") is None
    regrouping.move(school.session, school.course, {campus.member("max"): imported})
    assert group_after_launch(campus, lms, "max", canvas_sections='["Évening"]') == imported.name


def test_a_variable_that_is_unknown_empty_or_malformed_makes_no_group(campus, school):
    lms = campus.connect(Canvas)
    for sections in ("$com.instructure.User.sectionNames", "", "[]", '["A', "[1, null]"):
        variables = {"moodle_groups": "$Moodle.Person.userGroupIds", "canvas_sections": sections}
        assert group_after_launch(campus, lms, "sam", **variables) is None
    assert school.rows(Group) == []
