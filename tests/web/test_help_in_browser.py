"""Hints and the formula sheet, as a teacher sets them and a student uses them."""

from playwright.sync_api import expect

from grader.classroom.assignments import assignments
from grader.classroom.assignments.policy import Policy
from grader.exercises import library
from tests.support.clients import PHONE, assert_usable
from tests.support.work import change


def test_a_student_takes_a_hint_and_reads_the_sheet_without_losing_their_work(site, school, signed_in):
    work = assignments.create_assignment(school.session, school.course, "A", [library()["beam-reactions"]], Policy())
    variant = school.variant_of(school.ada, work)
    teacher = signed_in(site, school.teacher, locale="fr-FR")
    teacher.goto(f"/assignments/{work.id}/edit")
    teacher.get_by_text("Indices et formulaire").click()
    teacher.locator("#hints_offered").select_option("true")
    teacher.locator("#hint_cost").fill("20")
    teacher.locator("#hint_cost").press("Enter")
    expect(teacher.locator(".settings")).to_contain_text("20\u00a0% de moins")

    page = signed_in(site, school.ada.user, viewport=PHONE, locale="fr-FR")
    page.goto(f"/variants/{variant.id}")
    page.evaluate("window.neverReloaded = true")
    first, second = page.locator("[data-question=RB]"), page.locator("[data-question=RA]")
    for wrong, attempts in (("977 kN", "1 essai"), ("613 kN", "2 essais")):  # Enter submits, and takes no hint.
        first.locator("input").fill(wrong)
        first.locator("input").press("Enter")
        expect(first.locator(".attempts")).to_contain_text(attempts)
    expect(first.locator(".hint-offer")).to_contain_text("rapporteront 20\u00a0% de moins")
    expect(second.locator(".hint-offer")).to_have_count(0)

    change(school, variant, hint_cost=0.3)
    second.locator("input").fill("12,")
    first.get_by_role("button", name="Obtenir un indice").click()
    expect(first.get_by_role("alert")).to_contain_text("30\u00a0%")
    expect(first.locator(".hint-offer")).to_contain_text("rapporteront 30\u00a0% de moins")
    first.get_by_role("button", name="Obtenir un indice").dblclick()
    expect(first.locator(".question-hint figure svg")).to_be_visible()
    expect(first.locator(".hint-offer")).to_contain_text("Indice pris")
    assert_usable(page)

    link, sheet = page.get_by_role("link", name="Formulaire").last, page.get_by_role("dialog")
    link.scroll_into_view_if_needed()
    place = page.evaluate("scrollY")
    link.click()
    sheet.get_by_role("link", name="Console").click()
    assert_usable(page)
    page.keyboard.press("Escape")
    link.click()
    expect(sheet.get_by_role("heading", name="Console")).to_be_in_viewport()
    sheet.get_by_role("button", name="Fermer").click()
    assert page.evaluate("[scrollY, window.neverReloaded]") == [place, True]
    expect(second.locator("input")).to_have_value("12,")

    first.locator("input").fill(variant.exercise.question("RB").answer)
    first.locator("input").press("Enter")
    expect(first.locator(".attempts")).to_contain_text("70")
    teacher.goto(f"/variants/{variant.id}")
    expect(teacher.locator(".question").first).to_contain_text("rapportent 30\u00a0% de moins")
    expect(teacher.locator(".question-hint summary").first).to_contain_text("Indice pris le")
    assert_usable(teacher)
