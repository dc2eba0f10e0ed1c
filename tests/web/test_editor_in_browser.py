from pathlib import Path

import pytest
from playwright.sync_api import expect

from grader.classroom.authoring import authoring, versions
from grader.classroom.authoring.models import CourseTemplate
from grader.exercises import library
from grader.jobs.embedded import embedded_runner
from tests.support.clients import assert_usable
from tests.support.school import RA, TEMPLATE


@pytest.fixture
def open_editor(served, school, signed_in):
    def open_editor(text=TEMPLATE, step="text", lang="en"):
        own = authoring.from_text(school.session, school.course, text)
        page = signed_in(served, school.teacher)
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(f"/templates/{own.id}?lang={lang}#{step}")
        return page

    return open_editor


@pytest.fixture
def page(open_editor):
    """Open the teacher's editor on the sample template."""
    return open_editor()


def retype(page, text):
    page.locator(".cm-content").press("Control+a")
    page.keyboard.insert_text(text)


def open_tab(page, step):
    page.click(f"#tab-{step}")
    expect(page.locator("#workbench")).not_to_have_attribute("aria-busy", "true")


def test_a_teacher_mends_a_line_verifies_and_tries_the_problem(page, school):
    retype(page, TEMPLATE.replace("statics", "cooking"))
    page.get_by_role("button", name="Go to line 3").click()
    page.keyboard.insert_text("topic: energy")
    expect(page.locator("#preview .keys")).to_contain_text("37.5")
    with embedded_runner(school.database):
        page.get_by_role("button", name="Publish").click()
        expect(page.locator("#verification .published")).to_be_visible(timeout=120_000)
    assert_usable(page)
    page.get_by_role("link", name="See it in the gallery").click()
    page.get_by_role("link", name="Try it as a student").click()
    page.fill("#q1", RA)
    expect(page.locator("#q1-preview math")).to_contain_text("37.5")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "correct")

    page.route("**/picture.svg*", lambda request: request.abort())
    page.goto(f"/courses/{school.course.id}/problems")
    page.select_option("#filter-topic", "energy")
    page.fill("#filter-words", "SIMPLE span")
    expect(page.locator(".tile:visible .title")).to_have_text(["Simple span"])


def test_text_outlives_a_lost_connection_a_reload_and_a_colleagues_edit(page, school):
    page.route("**/draft*", lambda request: request.abort())
    retype(page, "typed offline")
    expect(page.locator("#trouble")).to_be_visible()
    authoring.save(school.session, school.rows(CourseTemplate)[0], "a colleague's", None)
    page.reload()
    expect(page.locator("#text")).to_have_value("typed offline")
    page.unroute("**/draft*")
    with page.expect_navigation():
        page.get_by_role("button", name="Save my text as a new template").click()
    assert [own.draft for own in school.rows(CourseTemplate)] == ["a colleague's", "typed offline"]


def test_the_text_is_completed_and_its_faults_are_shown_in_place(open_editor):
    page = open_editor(TEMPLATE.replace("B: roller", "B: rolller"), lang="fr")
    faults = page.locator(".cm-lintRange-error")
    expect(faults).to_have_text(["rolller"])
    faults.dblclick()
    page.keyboard.type("ro")
    expect(page.get_by_role("option")).to_contain_text(["roller"])
    page.get_by_role("option", name="roller").click()
    expect(faults).to_have_count(0)

    page.keyboard.press("Control+End")
    page.keyboard.type("  - {id: M, as")
    expect(page.locator(".cm-completionInfo")).to_contain_text("Le résultat demandé")
    assert_usable(page)
    page.get_by_role("option", name="ask").click()
    page.keyboard.type("Ry(Z")
    expect(faults).to_have_text(["- {id: M, ask: Ry(Z)}"])  # Only the server knows that there is no node Z.
    page.keyboard.press("F8")
    expect(page.locator(".cm-diagnostic")).to_contain_text("Z")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Rechercher et remplacer")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_placeholder("Rechercher")).to_be_focused()
    page.set_viewport_size({"width": 390, "height": 800})
    assert_usable(page)


# A bar marks the cursor. Each case has what must be offered there, and what must not.
OFFERS = [
    ("id: a\nsol|", "solution", "id"),
    ("solution: free|", "double-integration", "method"),
    ("solution:\n  - |", "method mohr", ""),
    ("solution: {method: vereshchagin, |}", "by", "uniform"),
    ("questions:\n  - id: a\n    Answer: Diagram\n    |\nid: a", "of when", "unit id"),
    ("params: {L: 2 m, k: {choose: [{I: 2}]}}\nstructure: {nodes: {A: [|, 0]}}", "L I", "Ry A"),
    ("params: {m1: 2}\nstructure: {nodes: {A: [2 m|, 0]}}", "", "m1"),
    ("structure:\n  nodes: {A: [0, 0], B: [1, 0]}\n  supports: {A: pin, |}", "B", "A"),
    ("structure:\n  members: {AB: [A, B]}\n  loads:\n    - {member: |}", "AB", "A"),
    ("family: portal\nquestions: [{id: a, ask: M(BC, |)}]", "L BC D length", "label"),
    ("params: {L: 2 m}\nstatement: A span of {|}", "L", "Ry"),
    ("params: {L: 2 m}\nstatement: A span of |", "", "L"),
]
# Each text has the pieces that are at fault.
FAULTS = {
    "TOPIC: Statics\nStructure: {loads: [{NODE: A, fy: 1}]}": [],
    "questions: [{id: a, ask: M(AB, 6), lable: x, answer: text}]": ["lable", "text"],
    "structure: {nodes: {A: [4,5, 0], B: none, C: 3}, loads: {node: A, qy: 1}}": ["[4,5, 0]", "3", "qy"],
    "structure: {supports: {A: $left, B: &b {hold: y}, C: *b, D: {<<: *b, hold: [up]}}}": ["up"],
    "params: {L: {from: 1, upto: 2}, w: {en: a, fr: b}}": ["upto"],
    "questions: [{id: a\ntopic: statics": [],
}


def test_offers_and_faults_follow_the_schema_and_no_built_in_template_has_a_fault(page):
    built_in = [path.read_text(encoding="utf-8") for path in Path(__file__).parents[2].glob("problems/*/*.yaml")]
    offers, faults = page.evaluate(
        """async ([cursors, texts]) => {
          const modules = ["schema", "completion", "faults"].map((name) => import(`/static/yaml-${name}.js`));
          const [{ Schema }, { offersAt }, { faultsIn }] = await Promise.all(modules);
          const schema = new Schema(await (await fetch("/schemas/template.json")).json());
          const offered = (text) => offersAt(text.replace("|", ""), text.indexOf("|"), schema).offers;
          const faulty = (text) => faultsIn(text, schema, { unknown: "" }).map(({ from, to }) => text.slice(from, to));
          return [cursors.map((text) => offered(text).map(({ label }) => label)), texts.map(faulty)];
        }""",
        [[text for text, _, _ in OFFERS], [*FAULTS, *built_in]],
    )
    for (text, wanted, unwanted), offered in zip(OFFERS, offers, strict=True):
        assert set(wanted.split()) <= set(offered) and set(offered).isdisjoint(unwanted.split()), (text, offered)
    assert [sorted(each) for each in faults] == [sorted(each) for each in FAULTS.values()] + [[]] * len(built_in)


def test_opening_every_tab_leaves_a_built_in_template_byte_for_byte(open_editor, school):
    text = library()["portal-frame"].text
    page = open_editor(text, step="draw")
    expect(page.locator("[data-target]").first).to_be_attached()
    assert not page.evaluate("performance.getEntriesByType('resource').some(({ name }) => /codemirror/.test(name))")
    for tab in page.locator("#steps [role=tab]").all():
        open_tab(page, tab.get_attribute("data-step"))
    expect(page.locator(".cm-content")).to_contain_text("portal-frame")
    page.click("#save")
    expect(page.locator("#draft-state")).not_to_be_empty()
    [own] = school.rows(CourseTemplate)
    assert (own.draft, page.input_value("#text")) == (text, text)


def test_a_fault_on_the_drawing_leads_to_its_line_and_a_picture_is_folded(open_editor):
    picture = f"picture: {{data: {'QUJD' * 5000}, description: A beam}}\n"
    page = open_editor(TEMPLATE.replace("B: roller", "B: rolller") + picture, step="vary")
    page.locator("#workbench").get_by_role("button", name="Go to line 12").click()
    expect(page.locator(".cm-content")).to_be_focused()
    page.keyboard.insert_text("  supports: {A: fixed}")
    expect(page.locator("#text")).to_have_value(TEMPLATE.replace("A: pin, B: roller", "A: fixed") + picture)
    expect(page.locator(".cm-content")).to_contain_text("picture: {data: …, description: A beam}")


def english_title(page):
    return page.locator("[data-action=title] [name=en]")


def test_a_half_typed_title_outlives_a_reload_and_undo_reaches_the_heading_and_the_yaml(open_editor):
    page = open_editor()
    expect(page.locator(".cm-content")).to_contain_text("Simple span")
    open_tab(page, "words")
    english_title(page).fill("Footbridge")
    page.reload()
    expect(page.locator("h1")).to_have_text("Footbridge")
    expect(page).to_have_title("Footbridge · grader")
    open_tab(page, "text")
    expect(page.locator(".cm-content")).to_contain_text("Footbridge")
    open_tab(page, "vary")
    page.keyboard.press("Control+z")
    expect(page.locator("h1")).to_have_text("Simple span")
    expect(page.locator("#text")).to_have_value(TEMPLATE)
    expect(page.locator(".cm-content")).to_contain_text("Simple span")
    page.keyboard.press("Control+y")
    expect(page.locator("h1")).to_have_text("Footbridge")


def test_publishing_waits_for_an_action_that_the_connection_held_up_and_a_second_tab_follows(open_editor, school):
    page = open_editor(step="words")
    second = page.context.new_page()
    second.goto(page.url)
    expect(english_title(second)).to_have_value("Simple span")
    page.route("**/edit?*", lambda request: request.abort())
    english_title(page).fill("Footbridge")
    page.get_by_role("button", name="Publish").click()
    expect(page.locator("#sheet-refusal")).to_contain_text("as soon as it does")
    with page.expect_navigation(url="**#publish"):
        page.unroute("**/edit?*")
    [own] = school.rows(CourseTemplate)
    assert "Footbridge" in versions.text_of(own.versions[-1])
    expect(english_title(second)).to_have_value("Footbridge")
