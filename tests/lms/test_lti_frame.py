"""A launch in Chromium, inside a frame of another site, with third-party cookies blocked."""

import json
import shutil
from html import escape

import pytest
from flask import request
from playwright.sync_api import expect

from grader.jobs.embedded import embedded_runner
from tests.support.clients import assert_usable
from tests.support.lti.platforms import Canvas
from tests.support.processes import eventually
from tests.support.school import RA

# Canvas keeps values for a tool in a frame of its own.
PLATFORM_STORAGE = """<script>
const kept = {};
addEventListener("message", ({ data, source, origin }) => {
  if (data.subject === "lti.put_data") kept[data.key] = data.value;
  source.postMessage({ ...data, subject: `${data.subject}.response`, value: kept[data.key] }, origin);
});
</script>"""
BLOCK_THIRD_PARTY_COOKIES = {"cookie_controls_mode": 1, "block_third_party_cookies": True}
BLOCK = 2


@pytest.mark.parametrize("tool_may_keep", ["partitioned cookies", "nothing"])
def test_a_student_works_and_is_graded_inside_the_lmss_page(campus, school, chromium, tmp_path, tool_may_keep):
    class Framing(Canvas):
        def greet(self):
            if request.path == "/storage":
                return PLATFORM_STORAGE
            if request.path == "/course":
                login = self.login_url("sam", custom=self.custom, lti_storage_target="storage")
                # The tool's frame waits until the storage frame can answer.
                opens = escape(f"frames.tool.location = {json.dumps(login)}")
                tool = '<iframe name="tool" width="900" height="900"></iframe>'
                return f'{tool}<iframe name="storage" src="/storage" onload="{opens}"></iframe>'
            return super().greet()

    lms, profile = campus.connect(Framing), dict(BLOCK_THIRD_PARTY_COOKIES)
    if tool_may_keep == "nothing":
        profile["content_settings"] = {"exceptions": {"cookies": {"127.0.0.1,*": {"setting": BLOCK}}}}
    (tmp_path / "profile" / "Default").mkdir(parents=True)
    (tmp_path / "profile" / "Default" / "Preferences").write_text(json.dumps({"profile": profile}))
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    # Playwright can lose track of a frame that moves between processes. Rules on cookies do not depend on that.
    flags = ["--disable-gpu", "--disable-quic", "--disable-site-isolation-trials"]
    options = {"executable_path": program, "args": flags, "locale": "en-GB"}
    browser = chromium.browser_type.launch_persistent_context(tmp_path / "profile", **options)
    with browser, embedded_runner(school.database):
        page = browser.pages[0]
        page.goto(f"{lms.site}/course")
        tool = page.frame_locator("[name=tool]")
        tool.locator(".rows a").first.click()
        tool.locator("#q1").fill(RA)
        expect(tool.locator("#q1-preview math")).to_contain_text("37.5")
        tool.get_by_role("button", name="Submit answers").click()
        expect(tool.locator(".verdict").first).to_have_attribute("data-verdict", "correct")
        assert eventually(lambda: lms.grades) == {("l1", "sam"): 5}

        # The browser really does refuse a third party's cookie, and keeps a partitioned one only where it may.
        assert page.frame("tool").evaluate("(document.cookie = 'a=1; SameSite=None; Secure', document.cookie)") == ""
        assert any(cookie["name"] == "grader_frame" for cookie in browser.cookies()) == (tool_may_keep != "nothing")

        tool.get_by_role("link", name="Français").click()
        expect(tool.locator("h1")).to_have_text("Poutre sur deux appuis")
        if tool_may_keep != "nothing":
            page.frame("tool").wait_for_load_state()  # The button needs its script.
            with page.expect_popup() as opened:
                tool.get_by_role("button", name="Ouvrir dans une nouvelle fenêtre").click()
            expect(opened.value.locator("#q1")).to_have_value(RA)
            assert opened.value.url.startswith(f"{campus.url}/variants/")
            assert_usable(opened.value)
