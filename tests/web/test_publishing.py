"""The editor's tab that shows variants and publishes them."""

import json

from playwright.sync_api import expect

from grader.classroom.authoring import authoring, process_pool, versions
from grader.classroom.authoring.models import CourseTemplate
from tests.support.clients import Visitor, assert_usable
from tests.support.school import TEMPLATE

VARYING = TEMPLATE.replace("{choose: [50 kN]}", "{from: 20 kN, to: 90 kN, step: 2 kN}")
BLANK = 'id: blank\ntopic: statics\ntitle: Blank\nstructure: {}\nstatement: ""\nquestions: []\n'


def test_variants_say_when_nothing_varies_or_nothing_is_drawn(app, school):
    teacher, own = Visitor(app, school, school.teacher), authoring.from_text(school.session, school.course, TEMPLATE)

    def shown(text):
        return teacher.post(f"/templates/{own.id}/variants", {"text": text}).json["html"]

    assert "the same variant" in shown(TEMPLATE)
    assert "the same variant" not in shown(VARYING)
    assert "Nothing is drawn" in shown(BLANK) and 'data-open-step="draw"' in shown(BLANK)
    assert 'data-line="3"' in shown(TEMPLATE.replace("statics", "cooking"))


def test_a_busy_server_is_not_taken_for_a_fault_of_the_template(app, school, monkeypatch):
    monkeypatch.setattr(process_pool, "MAX_RUNNING", 0)
    monkeypatch.setattr(process_pool, "MAX_WAITING", 0)
    teacher, own = Visitor(app, school, school.teacher), authoring.from_text(school.session, school.course, TEMPLATE)
    replies = [
        teacher.post(f"/templates/{own.id}/{call}", headers={"Accept": "application/json"})
        for call in ("edit", "preview", "variants")
    ]
    replies.append(
        teacher.client.post(f"/api/v1/templates/{own.id}/previews", json={}, headers=school.bearer(school.teacher))
    )
    assert {(one.status_code, one.json["code"], one.headers["Retry-After"]) for one in replies} == {(429, "busy", "1")}


def test_publishing_gives_a_free_id_to_a_draft_whose_own_is_taken(app, school):
    first, second = (authoring.from_text(school.session, school.course, TEMPLATE) for _ in range(2))
    versions.submit(school.session, first)
    assert Visitor(app, school, school.teacher).post(f"/templates/{second.id}", {"verify": ""}).status_code == 303
    assert [own.name for own in school.rows(CourseTemplate)] == ["simple-span", "simple-span-2"]


def test_a_teacher_compares_variants_though_the_server_is_busy_and_is_led_to_a_fault(served, school, signed_in):
    own = authoring.from_text(school.session, school.course, VARYING)
    page = signed_in(served, school.teacher)
    for call in ("variants", "edit"):
        page.route(f"**/{call}?*", lambda route: route.fulfill(status=429, body=json.dumps({"code": "busy"})), times=1)
    page.goto(f"/templates/{own.id}#publish")
    headings = page.locator("#variants article > h3")
    expect(headings).to_have_text(["Variant 1", "Variant 2", "Variant 3"])
    expect(page.locator("#variants .solution:visible")).to_have_count(0)
    page.get_by_role("button", name="Open the solutions").click()
    page.get_by_role("button", name="Other variants").click()
    expect(headings).to_have_text(["Variant 4", "Variant 5", "Variant 6"])
    expect(page.locator("#variants .solution:visible")).to_have_count(3)
    assert_usable(page)

    page.locator("#text").evaluate(
        "(text, value) => { text.value = value; text.dispatchEvent(new Event('input')); }",
        VARYING.replace("Ry(B)", "Ry(Z)"),
    )
    page.get_by_role("button", name="Publish").click()
    expect(page.locator("#verification progress")).to_be_visible()
    school.grade()
    expect(page.locator("#verification .advice")).to_contain_text("Variants affected: 5 of the 5 tried")
    page.locator("#verification").get_by_role("link", name="Open the “Ask” tab").click()
    expect(page.locator("#tab-ask")).to_have_attribute("aria-selected", "true")
    expect(page.locator("#workbench svg [data-target]").first).to_be_attached()
