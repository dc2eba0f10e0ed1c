"""Where a teacher's own exercise starts from."""

import pytest

from grader.classroom.authoring import versions
from grader.classroom.authoring.models import CourseTemplate
from grader.exercises import Signs, generate, library
from grader.exercises.editing.core.draft import Draft
from grader.exercises.generation.building import build
from tests.support.clients import Visitor


@pytest.fixture
def start(app, school):
    teacher = Visitor(app, school, school.teacher)
    return lambda **fields: teacher.post(f"/courses/{school.course.id}/templates/new", fields)


@pytest.mark.parametrize("step", ["draw", "section"])
def test_a_blank_draft_opens_on_its_step(start, school, step):
    reply = start(blank=step)
    [own] = school.rows(CourseTemplate)
    assert reply.location.endswith(f"/templates/{own.id}#{step}")
    assert Draft(own.draft).solved is None


def test_with_no_field_the_draft_is_the_small_example(start, school):
    start()
    assert "A cantilever" in school.rows(CourseTemplate)[0].draft


def test_drafts_that_were_started_alike_can_all_be_published(start, school):
    for fields in ({"blank": "draw"}, {}, {"copy": f"{school.course.id}/beam-reactions"}):
        start(**fields)
        start(**fields)
    start(text=school.rows(CourseTemplate)[0].draft)
    names = {versions.submit(school.session, own).template.name for own in school.rows(CourseTemplate)}
    assert len(names) == 7


@pytest.mark.parametrize(("name", "step"), [("truss-sections", "draw"), ("section-properties", "section")])
def test_a_draft_starts_from_the_variant_that_was_shown(start, school, name, step):
    reply = start(copy=f"{school.course.id}/{name}", seed="7")
    draft = Draft(school.rows(CourseTemplate)[0].draft)
    drawn = build(draft.template, 7, Signs(), draft.sample, ()).variant
    assert drawn.questions == generate(library()[name], 7).questions
    assert (draft.get("id"), draft.get("family"), reply.location.partition("#")[2]) == (f"{name}-2", None, step)


@pytest.mark.parametrize("fields", [{"seed": "x"}, {"blank": "other"}])
def test_a_bad_starting_point_makes_nothing(start, school, fields):
    reply = start(copy=f"{school.course.id}/beam-reactions", **fields)
    assert (reply.status_code, school.rows(CourseTemplate)) == (422, [])
