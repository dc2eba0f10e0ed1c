import re
from functools import partial
from unicodedata import normalize

import pytest
import typst

from grader.exercises import TOPICS, generate, library, load_template, solution_html
from grader.paper import Booklet, Copy, keys_pdf, sheets_pdf, solutions_pdf
from grader.paper.markup import from_html
from tests.support.pdf import pages
from tests.support.school import TEMPLATE

AWKWARD = ['Zoé "Z" O\'Neil \\', "#strong[x] = *b* _c_ $", "<b>&amp; // @ref \\u{41}"]


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(typst, "compile", partial(typst.compile, ignore_system_fonts=True))


def booklet(lang="en", names=("Ada", "Bob"), source=TEMPLATE, title="Reactions"):
    return Booklet("Statics", title, lang, [Copy(name, "", [generate(load_template(source), 1)]) for name in names])


def test_each_sheet_is_one_student_s_and_holds_no_key():
    ada, bob = pages(sheets_pdf(booklet()))
    assert "Ada" in ada
    assert "Bob" not in ada
    assert "Bob" in bob
    assert "carries 50 kN" in ada
    assert "37.5" not in ada + bob


@pytest.mark.parametrize("make", [keys_pdf, solutions_pdf])
def test_keys_and_solutions_give_the_lever_rule_in_the_chosen_language(make):
    text = " ".join(pages(make(booklet("fr"))))
    assert re.search(r"37,5 ?kN.*12,5 ?kN", text)
    assert "Poutre sur deux appuis" in text


@pytest.mark.parametrize("text", AWKWARD)
def test_what_people_typed_is_printed_as_typed(text):
    source = TEMPLATE.replace("en: The beam spans", f"en: >-\n    {text.replace('{41}', '')} spans")
    [page] = pages(sheets_pdf(booklet(names=[text], title=f"On {text}", source=source)))
    assert f"On {text}" in page
    assert page.count(text) >= 3
    assert f"{text.replace('{41}', '')} spans 8 m" in page


def test_a_tag_with_no_form_on_paper_is_not_dropped_in_silence():
    with pytest.raises(ValueError, match="mtable"):
        from_html("<math><mtable></mtable></math>")


def test_a_diagram_is_drawn_on_squares_and_its_key_is_a_figure():
    source = TEMPLATE.replace("{id: RB, ask: Ry(B)}", "{id: M, answer: diagram, of: M}")
    assert "Draw it on the squares" in pages(sheets_pdf(booklet(source=source)))[0]
    assert "75" in pages(keys_pdf(booklet(source=source)))[0]  # Pab/L.


@pytest.mark.parametrize("topic", TOPICS)
def test_a_solution_prints_with_every_one_of_its_numbers(topic):
    variant = generate([template for template in library().values() if template.topic == topic][-1], 1)
    printout = Booklet("Statique", "Devoir", "fr", [Copy("Ada", "", [variant])])
    printed = "".join(pages(solutions_pdf(printout))).replace(" ", "")
    numbers = {re.sub(r"\s", "", number) for number in re.findall("<mn>(.*?)</mn>", solution_html(variant, "fr"))}
    assert {number for number in numbers if number not in printed} == set()


def test_a_solution_says_which_equation_it_writes():
    printed = normalize("NFKC", "".join(pages(solutions_pdf(booklet(names=["Ada"])))))  # Italic letters become plain.
    assert "ΣMA=0RBy×8−P×2=0" in printed.replace("∑", "Σ").replace(" ", "")


def test_a_students_own_redundants_are_drawn_so_that_they_have_an_order_and_a_sense():
    [page] = pages(sheets_pdf(booklet(names=["Ada"], source=library()["choose-propped-beam"].source)))
    assert "an arrow for each redundant" in page


@pytest.mark.parametrize("problems", [1, 3])
def test_on_both_sides_each_paper_starts_on_a_sheet_and_no_sheet_is_wasted(problems):
    names = ("Ada", "Bob", "Cy")
    copies = [Copy(name, "", [generate(load_template(TEMPLATE), 1)] * problems) for name in names]
    printed = pages(sheets_pdf(Booklet("Statics", "Reactions", "en", copies, two_sided=True)))
    assert [next(index for index, page in enumerate(printed) if name in page) for name in names] == [0, 2, 4]
    assert (printed[1] == "") == (problems == 1)
