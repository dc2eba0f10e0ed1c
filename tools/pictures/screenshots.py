"""Screenshots of the demo. A picture is saved only in the languages in which a page shows it."""

from itertools import count
from random import Random

from playwright.sync_api import Page

from grader.classroom.assignments import variants
from grader.classroom.sample import STUDENTS, TEACHER
from grader.classroom.sample.answers import Answerer
from grader.exercises import load_template
from tests.support.drawing_sheet import Drawer
from tools.pictures import overview
from tools.pictures.demo import SCREEN, Demo, running_demo
from tools.pictures.files import save_screenshot


def make(lang: str) -> None:
    with running_demo(lang) as demo:
        teacher = demo.page_of(TEACHER)
        _getting_started(demo, teacher)
        _students_pages(demo)
        if lang == "en":  # The rest of the manual is in English only.
            _running_a_course(demo, teacher)
        _editor(demo, teacher)


def _shoot(demo: Demo, page: Page, name: str, *, height: int = SCREEN["height"], start: str = "") -> None:
    """Save the page from its top, or from the first element that `start` selects."""
    page.set_viewport_size({"width": SCREEN["width"], "height": height})
    page.mouse.move(0, 0)
    if start:
        page.locator(start).first.evaluate("element => scrollBy(0, element.getBoundingClientRect().top - 16)")
    else:
        page.evaluate("scrollTo(0, 0)")
    page.wait_for_function("""[...document.images].every(image =>
        image.complete || !image.checkVisibility() || image.getBoundingClientRect().top > innerHeight)""")
    if demo.failed:
        raise SystemExit(f"The server failed at {demo.failed[0]}, so {name} was not saved.")
    save_screenshot(demo.lang, name, page.screenshot(animations="disabled"))


def _getting_started(demo: Demo, teacher: Page) -> None:
    course = f"/courses/{demo.course.id}"
    for name, path in (("home", course), ("class-list", f"{course}/students"), ("marks", f"{course}/marks")):
        teacher.goto(path)
        _shoot(demo, teacher, name)
    teacher.goto(f"{course}/assignments/new")
    teacher.fill("[name=title]", {"en": "Beams", "fr": "Poutres"}[demo.lang])
    for template in ("beam-reactions", "cantilever-forces"):
        teacher.check(f".picker input[value={template}]")
    _shoot(demo, teacher, "new-assignment", height=860)


def _students_pages(demo: Demo) -> None:
    reactions, _, diagrams, _ = demo.assignment("homework").problems
    page = demo.page_of(STUDENTS[0])
    page.goto(f"/problems/{reactions.id}")
    answerer = Answerer(variants.variant_for(demo.session, reactions, demo.member(STUDENTS[0])).exercise, demo.lang)
    tries = (answerer.with_a_mistake(Random(seed)) for seed in count())
    # A mistake in the first answer shows how it is followed through the next.
    for question, answer in next(one for one in tries if one["RB"] != answerer.right["RB"]).items():
        page.fill(f"[data-question={question}] input", answer)
    page.click(".submit button")
    page.wait_for_selector("[data-question=Mmax] .verdict[data-verdict]")
    _shoot(demo, page, "answering", height=860)

    page = demo.page_of(STUDENTS[1])
    page.goto(f"/problems/{diagrams.id}")
    _shoot(demo, page, "drawing-a-diagram", start="[data-question=V]")
    page.goto(f"/problems/{demo.assignment('closed_homework').problems[1].id}")
    page.click(".worked > summary")
    _shoot(demo, page, "solution", start=".worked")
    page.goto(f"/courses/{demo.course.id}/practice")
    _shoot(demo, page, "practice")


def _editor(demo: Demo, teacher: Page) -> None:
    """Draw the portal of the five-minute start, and go through the tabs."""
    teacher.set_viewport_size({"width": SCREEN["width"], "height": 860})
    teacher.goto(f"/courses/{demo.course.id}/templates/new")
    teacher.click("[name=blank][value=draw]")
    drawer = Drawer(teacher)

    def shoot(name: str) -> None:
        drawer.settle()
        _shoot(demo, teacher, f"editor-{name}", height=800, start="[role=tablist]")

    def open_tab(name: str) -> None:
        drawer.click(teacher.locator(f"#tab-{name}"))
        drawer.settle()

    drawer.press((2, 0), (2, 4), (8, 4), (8, 0))
    drawer.use("pin", (2, 0))
    drawer.use("roller", (8, 0))
    drawer.use("distributed", (5, 4))
    drawer.use("force", (2, 4))
    shoot("draw")
    drawing = teacher.locator("#workbench .surface").screenshot()
    open_tab("vary")
    drawer.click(teacher.locator("[data-action=propose] button"))
    shoot("vary")
    open_tab("ask")
    drawer.click(teacher.locator("[data-action=propose] button"))
    shoot("ask")
    open_tab("publish")
    teacher.wait_for_selector(".side-by-side svg")
    shoot("publish")
    if demo.lang == "en":
        overview.make(demo.browser, drawing, load_template(drawer.text))
        open_tab("words")
        shoot("wording")
        teacher.goto(f"/courses/{demo.course.id}/templates/new")
        teacher.click("[name=blank][value=section]")
        drawer.click(teacher.locator("#step-panel").get_by_role("button", name="T", exact=True))
        shoot("section")


def _running_a_course(demo: Demo, teacher: Page) -> None:
    homework, closed = demo.assignment("homework"), demo.assignment("closed_homework")
    for name, path in {
        "problems": f"/courses/{demo.course.id}/problems",
        "assignment": f"/assignments/{homework.id}",
        "results": f"/assignments/{closed.id}/insight",
        "reviewing": f"/problems/{homework.problems[0].id}/students/{demo.member(STUDENTS[0]).id}",
    }.items():
        teacher.goto(path)
        _shoot(demo, teacher, name, height=900)
    teacher.goto(f"/assignments/{demo.examination_under_way().id}/day")
    _shoot(demo, teacher, "examination-day", height=860)
