import json

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from tests.exercises.choice_samples import BY_MOMENT, PROPPED, with_cut, with_redundants
from tests.support.clients import PHONE, assert_usable

HANDS = {"click": {}, "tap": {"lang": "fr", "viewport": PHONE, "has_touch": True, "is_mobile": True}}


@pytest.fixture
def open_form(site, school, signed_in):
    def open_page(template, lang="en", **options):
        work = assignments.create_assignment(school.session, school.course, "Choose", [template], Policy())
        page = signed_in(site, school.ada.user, **options)
        page.goto(f"/variants/{school.variant_of(school.ada, work).id}?lang={lang}")
        return page

    return open_page


def press(page, hand, *values):
    for value in values:
        mark = page.locator(f'.choice[data-value="{value}"]').first
        mark.evaluate("mark => mark.scrollIntoView({block: 'center'})")
        getattr(mark, hand)(force=True)  # The surface finds the nearest target, whichever element is on top.


def arrow_to(page, name):
    """Goes to a target of the figure, which has the focus."""
    page.keyboard.press("Home")
    for _ in range(30):
        if page.evaluate("document.activeElement.ariaLabel") == name:
            return
        page.keyboard.press("ArrowRight")
    pytest.fail(f"{name} cannot be reached")


def written(page):
    return json.loads(page.locator("[name='answer.own']").input_value() or "null")


def tab_to(page, control):
    for _ in range(60):
        page.keyboard.press("Tab")
        if control.evaluate("control => control === document.activeElement"):
            return
    pytest.fail(f"{control} cannot be reached")


def reload_once_saved(page):
    expect(page.locator("#draft-state")).not_to_be_empty()
    page.reload()


def assert_marked(page, verdict, question="own"):
    expect(page.locator(f"[data-question={question}] .verdict")).to_have_attribute("data-verdict", verdict)


@pytest.mark.parametrize("hand", HANDS)
def test_redundants_are_chosen_on_the_figure_and_a_mechanism_moves_once_submitted(open_form, hand):
    page = open_form(with_redundants(PROPPED), **HANDS[hand])
    press(page, hand, "Rx(A)")
    expect(page.locator(".preview figure svg")).to_be_visible()
    expect(page.locator("animate")).to_have_count(0)
    getattr(page.locator(".submit button"), hand)()
    assert_marked(page, "incorrect")
    expect(page.locator(".result animate").first).to_be_attached()

    press(page, hand, "Rx(A)", "Rm(A)")
    expect(page.locator("[data-question=D1] > .hint")).to_contain_text("rad")
    for id in ("D1", "d11", "X1"):
        page.locator(f"[name='answer.{id}']").fill(BY_MOMENT[id])
    expect(page.locator("[data-question=X1] .preview .reading")).to_contain_text("45")
    reload_once_saved(page)
    expect(page.locator(".chips input:checked")).to_have_value("Rm(A)")
    getattr(page.locator(".submit button"), hand)()
    for id in BY_MOMENT:
        assert_marked(page, "correct", id)
    assert_usable(page)


def test_redundants_are_chosen_by_keyboard_alone_at_any_section(open_form):
    page = open_form(with_redundants(PROPPED))
    tab_to(page, page.locator(".targets [tabindex='0']"))
    for name in ("The vertical reaction at B", "The horizontal reaction at A"):
        arrow_to(page, name)
        page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="The horizontal reaction at A, X2", pressed=True)).to_be_focused()
    page.keyboard.press("Control+z")
    assert written(page) == ["Ry(B)"]
    expect(page.locator("[data-question=X1] > label")).to_contain_text("the vertical reaction at B")
    tab_to(page, page.get_by_text("List of restraints"))
    page.keyboard.press("Enter")
    tab_to(page, page.get_by_role("checkbox", name="The vertical reaction at B"))
    page.keyboard.press("Space")
    assert written(page) is None
    tab_to(page, page.get_by_text("Release another section"))
    page.keyboard.press("Enter")
    tab_to(page, page.get_by_label("Distance (m)"))
    page.keyboard.type("2\n")
    expect(page.get_by_role("checkbox", name="M(AB, 2)")).to_be_checked()
    tab_to(page, page.locator("[name='answer.X1']"))
    page.keyboard.type("10 kN*m\n")  # 22.5 × 4 − 10 × 4²/2
    assert_marked(page, "correct", "X1")


@pytest.mark.parametrize("hand", HANDS)
def test_a_cut_and_its_pole_are_chosen_on_the_figure(open_form, hand):
    page = open_form(with_cut("BC"), **HANDS[hand])
    press(page, hand, "DE", "DC", "BC", "pole:C")
    getattr(page.locator(".submit button"), hand)()
    assert_marked(page, "partial")
    press(page, hand, "pole:D")
    for button, pole in (("undo", "C"), ("redo", "D")):
        getattr(page.locator(f"[data-{button}]"), hand)()
        assert written(page) == {"bars": ["BC", "DC", "DE"], "pole": pole}
        expect(page.locator("[data-part=equation]")).to_have_value(f"pole:{pole}")
    reload_once_saved(page)
    expect(page.locator(".choice.chosen")).to_have_count(4)
    getattr(page.locator(".submit button"), hand)()
    assert_marked(page, "correct")
    assert_usable(page)


def test_a_cut_and_a_pole_off_the_truss_are_chosen_by_keyboard_alone(open_form):
    page = open_form(with_cut("DC"))
    tab_to(page, page.locator(".targets [tabindex='0']"))
    arrow_to(page, "Cut BC")
    page.keyboard.press("Space")
    tab_to(page, page.locator("summary", has_text="Bars cut BC"))
    page.keyboard.press("Enter")
    for bar in ("DC", "DE"):
        tab_to(page, page.get_by_role("checkbox", name=bar))
        page.keyboard.press("Space")
    tab_to(page, page.get_by_role("combobox", name="Equation"))
    page.keyboard.type("moments about an")
    for axis, text in (("x", "-4"), ("y", "0\n")):
        tab_to(page, page.get_by_label(f"{axis} from A (m)"))
        page.keyboard.type(text)
    assert_marked(page, "correct")


def test_the_api_takes_a_list_of_releases_and_shows_a_mechanism(app, school):
    work = assignments.create_assignment(school.session, school.course, "Choose", [with_redundants(PROPPED)], Policy())
    variant, client, headers = school.variant_of(school.ada, work), app.test_client(), school.bearer(school.ada.user)

    def marked(answers):
        sent = client.post(f"/api/v1/variants/{variant.id}/submissions", json={"answers": answers}, headers=headers)
        school.grade()
        return client.get(f"/api/v1/submissions/{sent.json['id']}", headers=headers).json

    assert "<animate" in marked({"own": ["Rx(A)"]})["questions"][0]["figure_svg"]
    assert marked(BY_MOMENT)["score"] == 1
