"""Someone at a browser, who finds their way by the words on the pages."""

import re

from playwright.sync_api import expect

from tests.support.clients import usability_faults

SCREENS = ({"width": 1280, "height": 800}, {"width": 390, "height": 844})


class Person:
    """Each way of leaving a page waits for the next to load, so that its scripts are ready."""

    def __init__(self, page, faults):
        """`inspect` adds to `faults`, so that one run reports every page that has any."""
        self.page, self.faults = page, faults

    def link(self, name, within="body"):
        return self.page.locator(within).get_by_role("link", name=name, exact=True)

    def button(self, name, within="body"):
        return self.page.locator(within).get_by_role("button", name=name, exact=True)

    def row(self, name):
        return self.page.get_by_role("row", name=name)

    def open(self, control):
        with self.page.expect_navigation():
            control.click()

    def follow(self, name, within="main"):
        self.open(self.link(name, within))

    def section(self, name):
        self.follow(name, ".sections")

    def tab(self, name):
        self.follow(name, "main nav.tabs")

    def press(self, name, within="body"):
        self.open(self.button(name, within))

    def confirm(self, name):
        """Press a button that asks first, and agree."""
        self.button(name).click()
        self.press(name, "dialog")

    def strike(self, key):
        with self.page.expect_navigation():
            self.page.keyboard.press(key)

    def unfold(self, name):
        self.page.locator("summary", has_text=name).click()

    def fill(self, label, text):
        self.page.get_by_label(label, exact=True).fill(text)

    def choose(self, label, value):
        self.page.get_by_label(label, exact=True).select_option(value)

    def sees(self, text, within="main"):
        expect(self.page.locator(within)).to_contain_text(text, use_inner_text=True)

    def reloads_until(self, text, within):
        for _ in range(60):
            self.page.reload()
            if text in self.page.locator(within).inner_text():
                return
            self.page.wait_for_timeout(500)
        self.sees(text, within)

    def read(self, pattern, within):
        return re.search(pattern, self.page.locator(within).text_content())[0]

    def download(self, control):
        with self.page.expect_download() as started:
            control.click()
        return started.value.path()

    def inspect(self):
        """Check this page on a computer's screen and on a phone's, and end on the person's own."""
        own = self.page.viewport_size
        for screen in sorted(SCREENS, key=lambda screen: screen == own):
            self.page.set_viewport_size(screen)
            self.faults += [(self.page.title(), screen["width"], fault) for fault in usability_faults(self.page)]
