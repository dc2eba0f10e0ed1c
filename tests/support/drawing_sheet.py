"""A teacher at the editor's sheet, in a browser. Places are in the structure's own coordinates."""

from playwright.sync_api import expect

_ON_SCREEN = """(svg, [x, y, text]) => {
  const [width, height, middleX, middleY, scale] = text.split(" ").map(Number);
  const point = new DOMPoint(width / 2 + (x - middleX) * scale, height / 2 - (y - middleY) * scale);
  const { x: left, y: top } = point.matrixTransform(svg.getScreenCTM());
  return [left, top];
}"""


class Drawer:
    """`actions` counts each press, drag and choice."""

    def __init__(self, page, *, by_finger=False):
        self.page, self.by_finger, self.actions = page, by_finger, 0
        self.svg = page.locator("#workbench .sheet > svg")

    def settle(self):
        expect(self.page.locator("#workbench")).to_have_attribute("aria-busy", "false", timeout=60_000)

    def on_screen(self, x, y):
        self.settle()
        self.svg.scroll_into_view_if_needed()
        return self.svg.evaluate(_ON_SCREEN, [x, y, self.svg.get_attribute("data-window")])

    def click(self, locator):
        self.settle()
        self.actions += 1
        locator.click()

    def tool(self, name):
        self.click(self.page.locator(f"[data-tool={name}]"))

    def press(self, *places):
        for place in places:
            self.actions += 1
            (self.page.touchscreen.tap if self.by_finger else self.page.mouse.click)(*self.on_screen(*place))
        self.settle()

    def point_at(self, target):
        """Press the middle of a target, such as `support:A`, wherever it is drawn."""
        self.settle()
        self.actions += 1
        self.svg.scroll_into_view_if_needed()
        box = self.page.locator(f'[data-target="{target}"]').bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        self.settle()

    def use(self, tool, *places):
        self.tool(tool)
        self.press(*places)

    def drag(self, start, end):
        self.actions += 1
        self.page.mouse.move(*self.on_screen(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.on_screen(*end), steps=3)
        self.page.mouse.up()
        self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            if key in ("Enter", "Delete"):
                self.settle()

    @property
    def text(self):
        self.settle()
        return self.page.locator("#text").input_value()
