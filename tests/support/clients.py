"""Ways to use the service as its users do: over HTTP, through Flask's test client, and in a browser."""

import re
import shutil
from pathlib import Path

import httpx
from playwright.sync_api import expect

from grader.classroom.accounts import credentials
from grader.classroom.accounts.models import Purpose
from grader.web.shell.sessions import COOKIE
from tests.support.processes import absent, eventually

expect.set_options(timeout=30_000)
PHONE = {"width": 360, "height": 740}


class Api:
    def __init__(self, url, token):
        self.root, self.headers = f"{url}/api/v1", {"Authorization": f"Bearer {token}"}

    def call(self, method, path, status, body=None):
        reply = httpx.request(method, self.root + path, json=body, headers=self.headers, timeout=60, trust_env=False)
        assert reply.status_code == status, reply.text
        return reply.json()

    def get(self, path):
        return self.call("GET", path, 200)

    def new_variant(self, problem="beam-reactions"):
        """Makes a course with one student and one problem. Gives the assignment's id and the student's variant."""
        course = self.call("POST", "/courses", 201, {"title": "Statics"})["id"]
        student = self.call("POST", f"/courses/{course}/students", 201, {"email": "ada@example.org", "name": "Ada"})[
            "id"
        ]
        work = self.call("POST", f"/courses/{course}/assignments", 201, {"title": "One", "problems": [problem]})["id"]
        return work, self.get(f"/assignments/{work}/students/{student}/variants")["items"][0]

    def submit(self, variant, answers):
        return self.call("POST", f"/variants/{variant['id']}/submissions", 202, {"answers": answers})["id"]

    def outcome(self, submission):
        return eventually(lambda: (found := self.get(f"/submissions/{submission}"))["status"] != "pending" and found)


def keys(variant):
    return {question["id"]: question["answer"] for question in variant["questions"]}


def spoilt(key):
    """A readable quantity in the key's unit, far from any key."""
    return f"987654 {key.partition(' ')[2]}"


def walk_the_api(api):
    """An unreadable, a wrong and a right answer, and the grade that they leave."""
    assignment, variant = api.new_variant()
    first = next(question for question in variant["questions"] if question["kind"] == "quantity")
    for answer, verdict in (("12 +* kN", "invalid"), (spoilt(first["answer"]), "incorrect")):
        graded = api.outcome(api.submit(variant, {first["id"]: answer}))
        assert {mark["id"]: mark["verdict"] for mark in graded["questions"]}[first["id"]] == verdict
        assert (graded["status"], graded["score"]) == ("graded", 0)
    assert api.outcome(api.submit(variant, keys(variant)))["score"] == 1
    [grade] = api.get(f"/assignments/{assignment}/grades")["items"]
    assert (grade["score"], grade["revision"]) == (1, 2)


class Visitor:
    """Flask's test client, with a session for `user` if one is given, and its CSRF token."""

    def __init__(self, app, school, user=None):
        self.client = app.test_client()
        if user:
            self.client.set_cookie(COOKIE, credentials.issue(school.session, user, Purpose.SESSION))
        self.get = self.client.get

    def post(self, path, fields=(), **options):
        csrf = re.search(r'name="csrf" value="(\w+)"', self.get("/", follow_redirects=True).text)[1]
        return self.client.post(path, data={"csrf": csrf, **dict(fields)}, **options)


def launch_chromium(playwright):
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    return playwright.chromium.launch(
        executable_path=program or absent("Chromium"), args=["--disable-gpu", "--disable-quic"]
    )


def sign_in(page, email, password):
    page.locator("#email").fill(email)
    page.locator("#password").fill(password)
    page.keyboard.press("Enter")
    expect(page.locator("#password")).to_have_count(0)


def usability_faults(page):
    """Return the WCAG 2.1 AA faults that axe can find, and any sideways scrolling."""
    import axe_playwright_python

    page.wait_for_load_state()
    if not page.evaluate("'axe' in window"):
        page.evaluate((Path(axe_playwright_python.__file__).parent / "axe.min.js").read_text())
    rules = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"], "preload": False}
    found = page.evaluate("async rules => (await axe.run(rules)).violations", rules)
    faults = [(fault["id"], [node["html"] for node in fault["nodes"]]) for fault in found]
    if overflow := page.evaluate("Math.max(0, document.documentElement.scrollWidth - innerWidth)"):
        faults.append(("scrolls sideways", f"{overflow} px"))
    return faults


def assert_usable(page):
    faults = usability_faults(page)
    assert not faults, (page.url, faults)


def walk_the_demo(demo, new_page):
    """Using only what `grader demo` printed: a student answers wrongly, then rightly, and the teacher sees the mark."""
    api = Api(demo.url, demo.printed("API token"))
    [course] = api.get("/courses")["items"]
    _, examination, assignment, _ = (one["id"] for one in api.get(f"/courses/{course['id']}/assignments")["items"])
    results = api.get(f"/assignments/{examination}/insight")
    assert (sum(results["spread"]), results["missed"]) == (28, 2) and len(results["mistakes"]) > 1
    assert results["unreadable"] and len(api.get(f"/courses/{course['id']}/reports")["items"]) == 1

    student, teacher = new_page(), new_page()
    for page, label in ((student, "Students"), (teacher, "Teacher")):
        page.goto(f"{demo.url}/assignments/{assignment}")
        sign_in(page, demo.printed(label), demo.printed("Password"))
    student.locator(".rows a").first.click()
    expect(student.locator("figure svg")).to_be_visible()

    member = api.get(f"/courses/{course['id']}/students")["items"][0]
    items = api.get(f"/assignments/{assignment}/students/{member['id']}/variants")["items"]
    question = next(question for question in items[0]["questions"] if question["kind"] == "quantity")
    box = student.locator(f"[data-question='{question['id']}']")
    student.evaluate("window.neverReloaded = true")
    for answer, verdict in ((spoilt(question["answer"]), "incorrect"), (question["answer"], "correct")):
        box.locator("input").fill(answer)
        student.get_by_role("button", name="Submit answers").click()
        expect(box.locator(".verdict")).to_have_attribute("data-verdict", verdict)
    assert student.evaluate("window.neverReloaded")

    # A second attempt is worth 90%.
    share = 0.9 * question["weight"] / sum(other["weight"] for other in items[0]["questions"])
    teacher.locator(f"nav a[href$='/assignments/{assignment}/marks']").click()
    first_problem = teacher.get_by_role("row", name=member["name"]).locator("a[href*='/variants/']").first
    expect(first_problem).to_have_text(f"{round(100 * share, 2):g}%")
    first_problem.click()
    expect(teacher.locator(".question", has_text=question["answer"]).first.locator(".verdict")).to_have_attribute(
        "data-verdict", "correct"
    )
    teacher.goto(f"{demo.url}/assignments/{assignment}/insight")
    assert_usable(teacher)
    student.goto(f"{demo.url}/guide")
    expect(student.locator("article h1")).to_be_visible()
