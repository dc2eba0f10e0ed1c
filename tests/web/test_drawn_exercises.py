"""A teacher draws, varies and publishes by pointer alone, and a student who works by hand earns full marks."""

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from grader.classroom.authoring.models import CourseTemplate
from grader.exercises import load_template
from grader.jobs.embedded import embedded_runner
from tests.support.drawing_sheet import Drawer


@pytest.fixture
def teacher(served, school, signed_in):
    page = signed_in(served, school.teacher, viewport={"width": 1280, "height": 1000})
    page.goto(f"/courses/{school.course.id}/templates/new")
    page.click("[name=blank][value=draw]")
    drawer = Drawer(page)
    drawer.actions = 1
    return drawer


def publish(teacher, school, asked):
    """`asked` has each thing to point at, with the id of the question to choose for it."""
    page = teacher.page
    teacher.click(page.locator("#tab-vary"))
    teacher.click(page.locator("[data-action=propose] button"))
    teacher.click(page.locator("#tab-ask"))
    for target, question in asked:
        teacher.point_at(target)
        teacher.click(page.locator(f"#ask-selected form:has([name=offer][value={question}]) button"))
    teacher.click(page.locator("button[name=verify]"))
    expect(page.locator("#verification progress")).to_be_visible(timeout=60_000)
    school.grade()
    [own] = school.rows(CourseTemplate)
    assert own.in_use, own.versions[-1].report
    assert own.in_use.report["distinct"] > 1
    template = load_template(own.in_use.source)
    return school.variant_of(
        school.ada, assignments.create_assignment(school.session, school.course, "Mine", [template], Policy())
    )


@pytest.fixture
def earns_full_marks(served, school, signed_in):
    def check(variant, *answers):
        page = signed_in(served, school.ada.user)
        page.goto(f"/variants/{variant.id}")
        for number, answer in enumerate(answers, start=1):
            page.fill(f"#q{number}", answer)
        with embedded_runner(school.database):
            page.get_by_role("button", name="Submit answers").click()
            expect(page.locator(".verdict[data-verdict=correct]")).to_have_count(len(answers), timeout=30_000)
        school.reread()
        assert variant.score == 1

    return check


def givens(variant):
    frame = variant.exercise.solved.frame.frame
    return frame.structure.nodes, frame.loads


def test_an_overhanging_beam_takes_25_actions_or_fewer(teacher, school, earns_full_marks):
    teacher.press((0, 0), (6, 0), (8, 0))
    teacher.use("pin", (0, 0))
    teacher.use("roller", (6, 0))
    teacher.use("distributed", (3, 0))
    teacher.use("force", (8, 0))
    variant = publish(teacher, school, [("support:A", "RA"), ("support:B", "RB")])
    assert teacher.actions <= 25

    nodes, (spread, tip) = givens(variant)
    span, whole, q, force = nodes["B"][0], nodes["C"][0], -spread.q1, -tip.Fy
    at_b = q * span / 2 + force * whole / span
    earns_full_marks(variant, f"{q * span + force - at_b:.4g} kN", f"{at_b:.4g} kN")


def test_a_truss(teacher, school, earns_full_marks):
    teacher.use("bar", (0, 0), (3, 0), (6, 0), (3, 4), (0, 0), (0, 0), (3, 0), (3, 4))
    teacher.use("pin", (0, 0))
    teacher.use("roller", (6, 0))
    teacher.use("force", (3, 0))
    variant = publish(teacher, school, [("member:AB", "NAB"), ("member:BD", "NBD")])

    nodes, (load,) = givens(variant)
    (left, height), span, force = nodes["D"], nodes["C"][0], -load.Fy
    at_a = force * (span - left) / span
    earns_full_marks(variant, f"{at_a * left / height:.4g} kN", f"{force:.4g} kN")


def test_a_portal_with_fixed_feet(teacher, school, earns_full_marks):
    teacher.press((0, 0), (0, 4), (6, 4), (6, 0))
    teacher.use("fixed", (0, 0), (6, 0))
    teacher.use("force", (0, 4))
    variant = publish(teacher, school, [("support:A", "HA"), ("support:D", "MRD")])

    nodes, (load,) = givens(variant)
    span, height = nodes["C"]
    k = height / span
    at_foot = load.Fx * height / 2 * (3 * k + 1) / (6 * k + 1)
    earns_full_marks(variant, f"{-load.Fx / 2:.4g} kN", f"{at_foot:.4g} kN·m")
