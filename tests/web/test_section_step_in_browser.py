"""A cross-section is built with the pointer."""

import re

from playwright.sync_api import expect

from tests.support.clients import assert_usable


def test_a_shape_is_chosen_by_its_picture_and_a_size_is_dragged(served, school, signed_in):
    page = signed_in(served, school.teacher)
    page.goto(f"/courses/{school.course.id}/templates/new?lang=en")
    page.get_by_role("button", name="Build a cross-section").click()
    page.get_by_role("button", name="Rectangle").click()
    results = page.get_by_role("region", name="Properties and stresses")
    expect(results).to_contain_text(re.compile(r"60\s000\smm²"))
    width, depth = (page.locator(f'[data-target="size:{size}"]').bounding_box() for size in "bh")
    x, y = width["x"] + width["width"] / 2, width["y"] + width["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    # The two handles are b/4 apart, and a centred rectangle grows on both sides.
    page.mouse.move(x + width["x"] - depth["x"], y, steps=3)
    page.mouse.up()
    expect(results).to_contain_text(re.compile(r"90\s000\smm²"))
    expect(page.locator("#text")).to_have_value(re.compile("b: 300 mm"))
    assert_usable(page)
