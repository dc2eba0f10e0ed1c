import json

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from tests.exercises.choice_samples import TRUSS, template
from tests.support.clients import PHONE, assert_usable
from tests.support.keyboard import press, tab_to

# The roller at B runs on a slope of 30°, so its reaction points at 120°.
BEAM = """
  nodes: {A: [0, 0], B: [6, 0], C: [8, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: {hold: [y], angle: 30}}
  loads: [{member: AB, at: 3, Fy: -20}, {node: C, Fy: -5}]
"""


@pytest.fixture
def work_on(school):
    def variant_of(structure, body=""):
        exercise = template(structure, f"{{id: body, answer: free-body, {body}}}")
        work = assignments.create_assignment(school.session, school.course, "Isolate", [exercise], Policy())
        return school.variant_of(school.ada, work)

    return variant_of


@pytest.fixture
def open_editor(site, school, signed_in, work_on):
    def open_page(structure, body="", lang="en", **options):
        page = signed_in(site, school.ada.user, **options)
        page.goto(f"/variants/{work_on(structure, body).id}?lang={lang}")
        expect(page.locator("[data-target]").first).to_be_attached()
        return page

    return open_page


def centre_of(page, place):
    page.locator(".sheet").evaluate("sheet => sheet.scrollIntoView({block: 'center', behavior: 'instant'})")
    box = page.locator(f'[data-target="{place}"]').bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drawn(page):
    return json.loads(page.locator("[name='answer.body']").input_value() or "{}")


def assert_marked(page, verdict):
    expect(page.locator("[data-question=body] .verdict")).to_have_attribute("data-verdict", verdict)


def test_a_beam_is_isolated_by_mouse_and_its_wrong_place_is_shown_until_it_is_mended(open_editor):
    page = open_editor(BEAM, viewport={"width": 1280, "height": 800})

    def pull(place, dx, dy):
        x, y = centre_of(page, place)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + dx, y + dy, steps=4)
        page.mouse.up()

    pull("A", -50, 4)
    pull("A", 3, -50)
    pull("B", -24, -46)
    page.get_by_role("button", name="Counter-clockwise couple", exact=True).click()
    assert drawn(page) == {"A": [180, 90], "B": [120, "M"]}
    expect(page.locator(".unknown text")).to_have_text(["RAx", "RAy", "RB", "MRB"])
    page.locator(".submit button").click()
    assert_marked(page, "partial")
    expect(page.locator(".verdict")).to_contain_text("At B, a roller gives no couple")
    expect(page.locator(".places .wrong")).to_have_count(1)
    assert_usable(page)

    page.locator("[data-undo]").click()
    expect(page.locator(".places .wrong")).to_have_count(0)
    page.locator("[data-undo]").click()
    assert drawn(page) == {"A": [180, 90]}
    page.locator("[data-redo]").click()
    page.locator(".submit button").click()
    assert_marked(page, "correct")
    page.reload()
    expect(page.locator(".unknown")).to_have_count(3)


def test_a_cut_truss_is_isolated_by_touch_on_a_phone(open_editor):
    page = open_editor(TRUSS, "cut: [DE, DC, BC], keep: A", "fr", viewport=PHONE, has_touch=True, is_mobile=True)
    buttons = {"A": ["selon x", "selon y"], "cut DE": ["selon DE"], "cut DC": ["selon DC"]}
    for place, names in buttons.items():
        page.touchscreen.tap(*centre_of(page, place))
        for name in names:
            page.locator(".panel").get_by_role("button", name=f"Force {name},").first.tap()

    x, y = centre_of(page, "cut BC")
    finger = page.context.new_cdp_session(page)
    for kind, run in (("touchStart", [0]), ("touchMove", [20]), ("touchMove", [40]), ("touchEnd", [])):
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x + dx, "y": y} for dx in run]})
    expect(page.locator(".unknown")).to_have_count(5)
    page.locator(".submit button").tap()
    assert_marked(page, "correct")
    assert_usable(page)


def test_a_cut_beam_is_isolated_by_keyboard_alone_and_each_change_is_spoken(open_editor):
    page = open_editor(BEAM, "cut: {member: AB, at: 4}, keep: A")
    tab_to(page, "[data-target=A]")
    press(page, "m", "Delete", "x", "Shift+Y", "ArrowRight", "Enter", "Space", "Tab", "Tab", "Enter", "Escape")
    expect(page.locator('[data-target="cut AB"]')).to_be_focused()
    press(page, "m", "Control+z", "Shift+M")
    assert drawn(page) == {"A": [0, 270], "cut AB": [0, 90, "-M"]}
    expect(page.locator("[data-says]")).to_contain_text("At the cut through AB: Force along x")
    expect(page.locator(".unknown text")).to_have_text(["RAx", "RAy", "NAB", "VAB", "MAB"])
    tab_to(page, ".submit button")
    press(page, "Enter")
    assert_marked(page, "correct")
    assert_usable(page)


def test_the_api_takes_a_diagram_as_json(app, school, work_on):
    variant, client, headers = work_on(BEAM), app.test_client(), school.bearer(school.ada.user)
    answers = {"body": {"A": ["x", "y"], "B": [120]}}
    sent = client.post(f"/api/v1/variants/{variant.id}/submissions", json={"answers": answers}, headers=headers)
    school.grade()
    assert client.get(f"/api/v1/submissions/{sent.json['id']}", headers=headers).json["score"] == 1
