"""The time from a press on Submit to the verdict on the screen, in Chromium, on a site with one student at work.

Run `python -m benchmarks.verdicts --help` from the checkout's root. docs/performance.md gives the method.
"""

import argparse
import asyncio
import random
import time
from collections import defaultdict
from functools import partial
from itertools import islice
from math import ceil
from statistics import mean
from typing import NamedTuple

from playwright.sync_api import expect, sync_playwright

from benchmarks import load, load_site
from benchmarks.load_students import wrong_answer
from grader.web.shell.sessions import COOKIE
from tests.support.clients import launch_chromium
from tests.support.processes import eventually

SET_UPS = {"embedded": load_site.embedded, "celery": load_site.production}
AIM_MS = 120
# A task that is queued from an animation frame runs once that frame has been painted.
STOPWATCH = """() => {
    window.timing = new Promise((resolve) => {
        const pressed = ({timeStamp: began}) => addEventListener("verdict", () => {
            requestAnimationFrame(() => setTimeout(() => {
                const calls = performance.getEntriesByType("resource").filter((call) => call.startTime >= began);
                resolve({
                    accepted: (calls[0].responseEnd - began) / 1000,
                    painted: (performance.now() - began) / 1000,
                    polls: calls.filter((call) => call.name.includes("/feedback")).length,
                });
            }));
        }, {once: true});
        performance.clearResourceTimings();
        addEventListener("click", pressed, {once: true, capture: true});
    });
}"""


class Timing(NamedTuple):
    """The seconds from the press to the server's first reply and to the painted verdict, and the requests for it."""

    accepted: float
    painted: float
    polls: int


def submit(page, question, text, *, is_right):
    """Type an answer, let its preview and draft go by as a student's would, and time the press on Submit."""
    box = page.locator(f"[data-question='{question['id']}']")
    box.locator("input[type=text]").fill(text)
    expect(page.locator("#draft-state")).not_to_be_empty()
    page.evaluate(STOPWATCH)
    page.locator(".submit button").click()
    timing = Timing(**page.evaluate("window.timing"))
    assert box.locator("[data-marked]").get_attribute("data-marked") == text
    verdict = box.locator(".verdict").get_attribute("data-verdict")
    assert verdict == "correct" if is_right else verdict in ("incorrect", "partial"), (text, verdict)
    return timing


def typed_questions(page, students, keys):
    """Yield each question that is answered in a text box, once its student's page is open."""
    for student in students:
        page.context.add_cookies([{"name": COOKIE, "value": student.secret, "domain": "127.0.0.1", "path": "/"}])
        for variant in student.variants:
            page.goto(f"/variants/{variant}")
            yield from (one for one in keys[variant] if page.locator(f"[name='answer.{one['id']}'][type=text]").count())


def is_idle(site):
    """Say whether the servers used under a twentieth of a core in a second, and so have finished starting."""
    before = site.cpu_seconds()
    time.sleep(1)
    after = site.cpu_seconds()
    return sum(after[name] - before[name] for name in site.parts) < 0.05


def measure(site, count):
    """Answer so many questions wrongly, then rightly. Return the timings of each sort of answer."""
    exam, students = load.set_examination(site, ceil(count / len(load.PROBLEMS)))
    visits = [partial(student.open_examination, assignment=exam) for student in students]
    asyncio.run(load.arrive(site.port, visits, seconds=0))
    keys, chance, timings = load.questions_by_variant(site), random.Random(0), defaultdict(list)
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(base_url=f"http://127.0.0.1:{site.port}", locale="en-GB")
        eventually(lambda: is_idle(site))
        before = site.cpu_seconds()
        for question in islice(typed_questions(page, students, keys), count):
            timings["wrong"].append(submit(page, question, wrong_answer(question, chance), is_right=False))
            timings["right"].append(submit(page, question, question["answer"], is_right=True))
        cpu = {name: 1000 * (site.cpu_seconds()[name] - before[name]) / (2 * count) for name in site.parts}
    print("  CPU for each, with its preview and draft, ms:", ", ".join(f"{name} {ms:.0f}" for name, ms in cpu.items()))
    return timings


def report(timings):
    for sort, found in timings.items():
        print(f" {len(found)} {sort} answers, with {mean(one.polls for one in found):.1f} requests for each verdict")
        load.show("press to acceptance", [one.accepted for one in found])
        load.show("press to verdict", [one.painted for one in found])
    print(f" The first verdict after the start took {1000 * timings['wrong'][0].painted:.0f} ms.")
    medians = [load.percentile([one.painted for one in found], 0.5) for found in timings.values()]
    print(f" The aim, a median under {AIM_MS} ms, is {'met' if 1000 * max(medians) < AIM_MS else 'missed'}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--set-ups", nargs="+", choices=SET_UPS, default=list(SET_UPS))
    parser.add_argument("--questions", type=int, default=60, help="each is answered wrongly, then rightly")
    options = parser.parse_args()
    for name in options.set_ups:
        print(f"\n{name}", flush=True)
        with SET_UPS[name]() as site:
            report(measure(site, options.questions))


if __name__ == "__main__":
    main()
