from grader.classroom.authoring import authoring
from grader.exercises.editing.core.draft import Draft
from tests.support.clients import assert_usable
from tests.support.drawn_structures import STRUCTURES


def test_a_teacher_points_at_a_dimension_gives_it_a_range_and_has_the_rest_proposed(served, school, signed_in):
    own = authoring.from_text(school.session, school.course, STRUCTURES["overhang"])
    page = signed_in(served, school.teacher)
    page.set_viewport_size({"width": 1280, "height": 1000})
    page.goto(f"/templates/{own.id}?lang=fr")
    page.click("#tab-vary")
    line = page.locator('[data-target="length:x-1-2"]')
    line.wait_for(state="attached")
    box = line.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    form = page.locator('#vary-selection [data-action="give_letter"]')
    form.locator("[name=letter]").fill("B")
    form.get_by_role("button").click()
    assert "nom d’un nœud" in page.locator("#refusal").inner_text()

    form.locator("[name=letter]").fill("c")
    form.locator("[name=values]").fill("1,5 ; 2 ; 2,5")
    form.get_by_role("button").click()
    page.get_by_text("3 variantes différentes").wait_for()
    page.get_by_role("button", name="Proposer des plages").click()
    page.locator("#parameter-q").wait_for()

    draft = Draft(page.input_value("#text"))
    assert draft.get("structure", "nodes", "C") == ["L + c", "0"]
    assert draft.get("params", "c") == {"choose": ["1.5 m", "2 m", "2.5 m"]}
    assert page.locator("#under-sheet svg").count() == 3
    assert_usable(page)
    page.set_viewport_size({"width": 390, "height": 800})
    assert_usable(page)
