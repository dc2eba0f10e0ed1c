"""The editor's Wording step, in Chromium."""

import re

from PIL import Image
from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from grader.classroom.authoring import authoring
from grader.exercises import load_template
from tests.support.clients import assert_usable
from tests.support.pictures import file_of, noise, with_picture
from tests.support.school import TEMPLATE


def test_a_teacher_words_an_exercise_and_adds_a_phones_photograph(served, school, signed_in):
    own = authoring.from_text(school.session, school.course, TEMPLATE)
    page = signed_in(served, school.teacher)
    page.goto(f"/templates/{own.id}#words")
    box = page.locator("#sentence-0-en")
    box.fill("It spans {Q}.")
    box.blur()
    expect(box).to_have_accessible_description(re.compile("is not a parameter"))
    box.fill("It spans ")
    page.locator('[data-insert="{L}"]').click()
    page.keyboard.type(" in all.")
    box.blur()
    expect(page.locator("#statement-as-read")).to_contain_text("It spans 8 m in all.")

    page.locator('[data-target="dimension:0"]').press("Enter")
    page.get_by_role("button", name="Leave this dimension out").click()
    expect(page.locator("#workbench .sheet")).to_contain_text("(left out)")

    exif = Image.Exif()
    exif[0x0112] = 6  # The phone was held upright.
    photograph = file_of(noise(200, 150).resize((2400, 1800)), "JPEG", exif=exif)
    assert len(photograph) > 500_000
    page.set_input_files(
        "#wording-picture [type=file]", {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photograph}
    )
    page.get_by_role("button", name="Add the picture").click()
    expect(page.locator("#refusal")).to_contain_text("Describe the picture")
    page.get_by_label("Description (English)").fill("A footbridge")
    page.get_by_role("button", name="Add the picture").click()
    shape = page.get_by_alt_text("A footbridge").evaluate(
        "i => i.decode().then(() => i.naturalWidth / i.naturalHeight)"
    )
    assert round(shape, 2) == 0.75

    page.get_by_role("button", name="Add a note").click()
    page.locator("#wording-notes select").select_option("after reactions")
    expect(page.locator("#text")).to_have_value(re.compile("after: reactions"))
    assert_usable(page)


def test_a_student_sees_the_picture_and_no_note(served, school, signed_in):
    text = with_picture(TEMPLATE + "notes: [{before: start, en: A secret.}]\n", file_of(noise(30, 20)))
    work = assignments.create_assignment(school.session, school.course, "Bridge", [load_template(text)], Policy())
    variant = school.variant_of(school.ada, work)
    page = signed_in(served, school.ada.user)
    page.goto(f"/variants/{variant.id}")
    assert page.get_by_alt_text("A footbridge").evaluate("i => i.decode().then(() => i.naturalWidth)") == 30
    assert "A secret" not in page.content()


def test_a_tall_picture_leaves_the_conventions_in_sight_and_can_be_enlarged(served, school, signed_in):
    section = "cross_section: {units: {length: cm}, section: {rectangle: {b: 15, h: 30}}}\n"
    text = with_picture(TEMPLATE + section, file_of(Image.new("RGB", (600, 900), "teal")))
    work = assignments.create_assignment(school.session, school.course, "Bridge", [load_template(text)], Policy())
    page = signed_in(served, school.ada.user)
    page.set_viewport_size({"width": 1200, "height": 900})
    page.goto(f"/variants/{school.variant_of(school.ada, work).id}")
    picture = page.get_by_role("button", name="A footbridge")
    expect(picture).to_be_in_viewport(ratio=0.9)
    expect(page.locator(".conventions summary")).to_be_in_viewport(ratio=1)
    beam, section = page.locator(".views svg").evaluate_all("all => all.map(svg => svg.getScreenCTM().a)")
    assert 0.8 < section / beam < 1.25
    picture.click()
    assert page.locator(".zoomed image").bounding_box()["height"] > 600
    assert_usable(page)


def test_publishing_first_shows_that_the_statement_is_older_than_the_supports(served, school, signed_in):
    text = TEMPLATE + "  - {id: M, answer: diagram, of: M}\nstatement_predates: {en: [supports], fr: [supports]}\n"
    own = authoring.from_text(school.session, school.course, text)
    page = signed_in(served, school.teacher)
    page.goto(f"/templates/{own.id}?lang=fr#words")
    expect(page.locator("#wording-statement .reminder")).to_contain_text("les appuis")
    page.locator("button[name=verify]").click()
    expect(page.locator("#variants .reminder")).to_contain_text("les appuis")
    expect(page.locator("#variants .keys svg")).to_be_visible()
    expect(page.locator("#versions > *")).to_have_count(0)
    assert_usable(page)
    page.locator("#variants").get_by_role("button", name="Le proposer à nouveau").click()
    expect(page.locator("#text")).not_to_have_value(re.compile("statement_predates|quarter"))


def test_an_old_fault_is_marked_as_such_while_the_new_text_is_tried(served, school, signed_in):
    own = authoring.from_text(school.session, school.course, TEMPLATE + "oops: 1\n")
    page = signed_in(served, school.teacher)
    page.goto(f"/templates/{own.id}#text")
    expect(page.locator("#fault .bad")).to_be_visible()
    expect(page.locator("#previewing")).to_be_hidden()
    page.route("**/preview?*", lambda route: None)  # No reply comes.
    page.locator(".cm-content").press("x")
    expect(page.locator("#previewing")).to_be_visible()
    expect(page.locator("#fault")).to_have_attribute("aria-busy", "true")
