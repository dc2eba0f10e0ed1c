"""One student in two browser windows, and an examination's clock while the teacher adds time."""

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments.models import Counts, StudentVariant
from tests.support.clients import PHONE, assert_usable
from tests.support.school import ALSO_WRONG, RA, RB, WRONG
from tests.support.work import exam, extend, later, mark, start, work


def box(page, question):
    return page.locator(f"[name='answer.{question}']")


def submit(page, question, text, verdict):
    box(page, question).fill(text)
    page.locator(".submit button").click()
    expect(page.locator(f"[data-question={question}] [data-marked='{text}'] [data-verdict={verdict}]")).to_be_visible()


@pytest.fixture
def windows(site, school, signed_in):
    variant = work(school, counts=Counts.LAST)
    school.answer(variant, RA=WRONG)
    pages = [signed_in(site, school.ada.user, viewport=PHONE) for _ in ("old", "new")]
    for page in pages:
        page.goto(f"/variants/{variant.id}")
    return pages


def test_an_old_window_sends_only_its_change_and_then_shows_the_correction(windows, school):
    old, new = windows
    submit(new, "RA", RA, "correct")
    old.evaluate("""() => {
        window.heard = {};
        addEventListener("verdict", ({target}) => {
            heard[target.dataset.question] = target.querySelector(".verdict")?.dataset.verdict;
        });
    }""")
    submit(old, "RB", RB, "correct")
    assert old.evaluate("[heard.RA, heard.RB]") == ["correct", "correct"]
    expect(box(old, "RA")).to_have_value(RA)
    expect(old.locator("[data-question=RA]")).to_contain_text("another window")
    assert ([one.answers for one in school.rows()[1:]], mark(school)) == ([{"RA": RA}, {"RB": RB}], 1)


@pytest.mark.parametrize(("choice", "kept"), [("Keep this one", ALSO_WRONG), ("Take the other", RA)])
def test_text_typed_offline_does_not_replace_a_later_correction_unasked(windows, school, choice, kept):
    old, new = windows
    old.context.set_offline(True)
    box(old, "RA").fill(ALSO_WRONG)
    expect(old.locator("#trouble")).to_be_visible()
    submit(new, "RA", RA, "correct")
    old.context.set_offline(False)
    old.reload()
    expect(old.locator("[data-question=RA] .elsewhere")).to_contain_text(RA)
    assert_usable(old)
    submit(old, "RB", RB, "correct")
    assert mark(school) == 1
    old.get_by_role("button", name=choice).click()
    expect(box(old, "RA")).to_have_value(kept)
    submit(old, "RB", "12500 N", "correct")
    assert school.rows(StudentVariant)[-1].standing["RA"]["answer"] == kept


def test_minutes_added_while_the_page_is_open_reach_its_clock(served, school, signed_in, clock):
    variant, page = start(school, exam(school)), signed_in(served, school.ada.user)
    page.clock.install()
    clock.advance(minutes=59, seconds=45)
    page.goto(f"/variants/{variant.id}")
    expect(page.get_by_role("timer")).to_contain_text("00:")
    extend(school, variant, extra_minutes=10)
    page.clock.fast_forward(13_000)
    expect(page.get_by_role("timer")).to_contain_text("10:")
    expect(page.locator("#countdown")).to_contain_text("You have been given more time.")
    expect(page.locator("#answers")).not_to_have_attribute("inert", "")


def test_a_page_that_has_closed_offers_to_resume_once_it_is_reopened(served, school, signed_in, clock):
    variant, page = start(school, exam(school)), signed_in(served, school.ada.user)
    page.clock.install()
    clock.advance(minutes=62)
    page.goto(f"/variants/{variant.id}")
    expect(box(page, "RA")).to_be_disabled()
    extend(school, variant, due_at=later(days=1), extra_minutes=10)
    page.clock.fast_forward(21_000)
    page.get_by_role("button", name="Resume the examination").click()
    expect(box(page, "RA")).to_be_enabled()


def test_text_that_never_arrived_is_not_shown_as_the_marked_answer(served, school, signed_in, clock):
    variant, page = start(school, exam(school)), signed_in(served, school.ada.user)
    school.answer(variant, RA=WRONG)
    page.goto(f"/variants/{variant.id}")
    expect(page.locator(".countdown")).to_have_count(1)
    page.context.set_offline(True)
    box(page, "RA").fill(RA)
    clock.advance(minutes=62)
    page.context.set_offline(False)
    page.reload()
    expect(page.locator("[data-question=RA] .elsewhere")).to_contain_text(f"was not marked. You had typed: {RA}")
    expect(box(page, "RA")).to_have_value(WRONG)
