"""The Draw step's tools, by mouse, finger and keyboard."""

import pytest
from playwright.sync_api import expect

from grader.classroom.authoring import authoring
from grader.exercises.editing.core.draft import Draft
from tests.support.clients import assert_usable
from tests.support.drawing_sheet import Drawer


@pytest.fixture
def blank(served, school, signed_in):
    def open_sheet(lang="en", **options):
        page = signed_in(served, school.teacher, **options)
        page.goto(f"/templates/{authoring.from_blank(school.session, school.course).id}?lang={lang}")
        drawer = Drawer(page, by_finger="has_touch" in options)
        drawer.settle()
        return drawer

    return open_sheet


def structure(drawer):
    return Draft(drawer.text).get("structure")


def test_an_overhanging_beam_is_drawn_by_keyboard_alone(blank):
    drawer = blank(viewport={"width": 1280, "height": 900})
    page, two_metres = drawer.page, "Shift+ArrowRight"
    page.locator("#tab-draw").focus()
    drawer.keys("Tab", "Enter", "Enter", *[two_metres] * 3, "Enter", two_metres, "Enter", "Escape")
    drawer.keys("8", "Enter", "5", "Shift+ArrowLeft")
    expect(page.locator("[data-says]")).to_have_text("x = 6, y = 0, Node B")
    drawer.keys("Enter", "0", "Shift+ArrowLeft", "Enter", "4", *["Shift+ArrowLeft"] * 2, "Enter")
    expect(page.locator("[data-says]")).to_have_text("Pin at A.")
    expect(page.locator(".reactions")).to_contain_text("Ry(B) = 28.33 kN")  # 6 RB = 10 × 8 + 30 × 3.

    drawer.keys("Escape", "End", "Delete", "Home", "ArrowRight", "ArrowRight", "Shift+ArrowRight")
    assert structure(drawer)["nodes"] == {"A": ["0", "0"], "B": ["6", "0"], "C": ["8.5", "0"]}
    assert structure(drawer)["loads"] == [{"node": "C", "Fy": "-10"}]


def test_things_are_dragged_retyped_and_erased_while_the_view_keeps_still(blank):
    drawer = blank("fr", viewport={"width": 1280, "height": 900})
    page, origin = drawer.page, drawer.on_screen(0, 0)
    drawer.drag((0.1, 0.1), (5.9, -0.1))
    drawer.use("fixed", (0, 0))
    drawer.use("force", (9, 3))
    expect(page.locator("#sheet-refusal")).to_contain_text("ni nœud ni barre")
    drawer.press((2.1, 0.3))
    page.fill("[name=size]", "12,5")
    drawer.keys("Enter")
    drawer.tool("select")
    drawer.drag((2, 0.5), (4, 0.5))
    drawer.drag((6, 0), (7, 0))
    expect(page.locator(".reactions")).to_contain_text("Rm(A) = 50")
    page.fill("[name=name]", "A")
    drawer.keys("Enter")
    expect(page.locator("#refusal")).to_contain_text("déjà")
    drawer.tool("erase")
    drawer.point_at("support:A")
    expect(page.locator("#under-sheet animate").first).to_be_attached()
    assert drawer.on_screen(0, 0) == pytest.approx(origin)

    page.click("[data-zoom-in]")
    drawer.tool("select")
    drawer.drag((3, 2), (5, 3))
    drawer.use("distributed")
    drawer.drag((1, 0), (3, 0))
    assert structure(drawer)["loads"][1] == {"member": "AB", "from": "1", "to": "3", "qy": "-5"}
    assert structure(drawer)["nodes"]["B"] == ["7", "0"]
    assert_usable(page)


def test_a_finger_draws_on_a_phone(blank):
    drawer = blank(has_touch=True, viewport={"width": 390, "height": 800})
    drawer.press((0, 0), (6.2, 0.2))
    drawer.use("pin", (0, -0.4))
    drawer.use("roller", (6, 0))
    drawer.use("couple", (2, 0))
    expect(drawer.page.locator(".reactions")).to_contain_text("Ry(A) = 1.667 kN")
    assert_usable(drawer.page)
