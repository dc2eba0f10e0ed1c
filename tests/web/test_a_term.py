"""A whole term in the browser, using only what `grader serve` prints and what the pages show."""

import csv
import re

from playwright.sync_api import expect

from tests.support.clients import PHONE, assert_usable
from tests.support.school import PASSWORD
from tests.support.servers import Site

CLASS_LIST = """Liste du groupe A;;
Nom;Prénom;Adresse de courriel
Exemple;Zoé;zoe@example.org
Modèle;Noël;noel@example.org
Témoin;Inès;ines@example.org
""".encode("cp1252")
PROBLEM = "Reactions and largest moment of a beam"  # It has three questions of equal weight.


def press(page, name):
    page.get_by_role("button", name=name).click()


def follow(page, *names):
    for name in names:
        page.get_by_role("link", name=name, exact=True).last.click()


def choose_password(page, link, **fields):
    page.goto(link)
    for name, value in (fields | {"password": PASSWORD}).items():
        page.fill(f"#{name}", value)
    press(page, "Save and sign in")
    expect(page.locator("#password")).to_have_count(0)
    return page


def invite_a_teacher(admin):
    follow(admin, "Administration")
    admin.fill("#name", "Sample teacher")
    admin.fill("#email", "teacher@example.org")
    admin.keyboard.press("Enter")
    return admin.input_value("#link")


def start_a_course(teacher):
    """Return Zoé's personal link."""
    teacher.fill("#title", "Statics")
    teacher.keyboard.press("Enter")
    follow(teacher, "Students")
    teacher.locator("a[href$='/roster']").click()
    teacher.set_input_files("#file", {"name": "groupe.csv", "mimeType": "text/csv", "buffer": CLASS_LIST})
    teacher.locator(".primary").click()
    expect(teacher.locator("tbody th")).to_have_text(["Zoé Exemple", "Noël Modèle", "Inès Témoin"])
    teacher.locator(".primary").click()
    press(teacher, "Zoé Exemple")
    link = teacher.input_value("#link")
    follow(teacher, "Back to the list")
    return link


def set_homework(teacher):
    follow(teacher, "Assignments", "New assignment")
    teacher.fill("#title", "Beams")
    teacher.fill("#filter-words", "largest moment")
    teacher.locator(".bar .primary").click()
    expect(teacher.locator(".picker input:focus")).to_be_in_viewport()  # Nothing is ticked yet.
    teacher.get_by_role("checkbox", name=PROBLEM).check()
    expect(teacher.locator("#chosen")).to_contain_text(PROBLEM)
    teacher.locator(".bar .primary").click()
    expect(teacher.locator("h1")).to_have_text("Beams")


def answer(student, verdicts, **typed):
    for id, text in typed.items():
        student.locator(f"[data-question={id}] input").fill(text)
    press(student, "Submit answers")
    for id, verdict in zip(typed, verdicts, strict=True):
        expect(student.locator(f"[data-question={id}] .verdict")).to_have_attribute("data-verdict", verdict)


def read_reaction(teacher):
    """Return the key to the first question in kN, from the teacher's view of Zoé's work."""
    follow(teacher, "Marks")
    teacher.get_by_role("row", name="Zoé").get_by_role("link").last.click()
    shown = teacher.locator(".question dd").nth(1).text_content()
    return float(re.search(r"-?[\d.]+", shown.replace("\N{MINUS SIGN}", "-"))[0])


def mark_by_hand(teacher):
    follow(teacher, "Beams", "Marks")
    teacher.get_by_role("row", name="Noël").get_by_role("link").click()
    teacher.fill("#score", "72.5")
    teacher.fill("#reason", "Handed in on paper")
    teacher.keyboard.press("Enter")
    expect(teacher.locator("#mark")).to_contain_text("72.5")


def drop_the_last_question(teacher):
    follow(teacher, "Beams", "Regrade")
    teacher.locator("[value=Mmax]").check()
    for button, outcome in (("Start the dry run", "would rise: 1"), ("Apply the regrade", "rose: 1")):
        press(teacher, button)
        expect(teacher.get_by_role("status")).to_contain_text(outcome)


def exported(teacher):
    follow(teacher, "Statics", "Marks")
    with teacher.expect_download() as download:
        teacher.locator("a[href$='layout=plain']").click()
    return list(csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))


def test_a_term_runs_from_an_empty_database_to_the_exported_marks(tmp_path, new_page):
    with Site(tmp_path).web() as server:
        setup = re.search(r"http\S+/setup/\S+", server.output())[0]
        admin = choose_password(new_page(), setup, name="Sample administrator", email="admin@example.org")
        teacher = choose_password(new_page(), invite_a_teacher(admin))
        invitation = start_a_course(teacher)
        set_homework(teacher)

        student = choose_password(new_page(viewport=PHONE), invitation)
        follow(student, "Beams", f"1. {PROBLEM}")
        answer(student, ["incorrect"], RB="987654 kN")
        answer(student, ["correct"], RB=f"{1000 * read_reaction(teacher):.0f} N")
        assert_usable(student)

        mark_by_hand(teacher)
        drop_the_last_question(teacher)
        # Zoé has one right answer of the two questions that are left.
        assert exported(teacher) == [
            ["Name", "Email", "ID number", "Beams (/100)", "Average (/100)"],
            ["Zoé Exemple", "zoe@example.org", "", "50", "50"],
            ["Noël Modèle", "noel@example.org", "", "72.5", "72.5"],
            ["Inès Témoin", "ines@example.org", "", "", ""],
        ]
        follow(student, "Statics")
        expect(student.locator(".rows .badge")).to_have_text("50%")
