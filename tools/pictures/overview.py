"""The README's picture: a drawing in the editor, beside four of its variants, each with an answer that is marked."""

from base64 import b64encode
from html import escape
from random import Random

from playwright.sync_api import Browser

from grader.classroom.sample.answers import Answerer
from grader.exercises import Template, Variant, generate, mark
from tools.pictures.files import save_screenshot

_STYLE = """
body { margin: 0; padding: 20px; width: 1290px; background: #f3f5f8; color: #16202c; font: 14px system-ui, sans-serif;
       display: grid; grid-template-columns: 590px 50px 1fr; }
h2 { margin: 0 0 12px; font-size: 22px; }
img { display: block; width: 100%; }
.arrow { align-self: center; text-align: center; font-size: 38px; color: #1b5583; }
.class { display: grid; grid-template-columns: 1fr 1fr; gap: 10px; }
.card { display: grid; background: white; border: 1px solid #cdd5df; border-radius: 8px; overflow: hidden; }
svg { width: 100%; height: 178px; margin: 4px 0; }
p { margin: 0; padding: 6px 10px; background: #fbe9e7; color: #8f1d17; }
p.right { background: #e3f3e8; color: #14663a; }
"""
_MISTAKEN_SEEDS = (3, 4)


def make(browser: Browser, drawing: bytes, template: Template) -> None:
    """`drawing` is a screenshot of the editor's sheet, on which the template was drawn."""
    cards = "".join(_card(generate(template, seed)) for seed in range(1, 5))
    page = browser.new_page(viewport={"width": 1330, "height": 500}, device_scale_factor=1.25)
    page.set_content(f"""<!doctype html><style>{_STYLE}</style>
        <div><h2>You draw it once</h2><img src="data:image/png;base64,{b64encode(drawing).decode()}"></div>
        <div class="arrow">→</div>
        <div><h2>Each student gets their own, and it is marked</h2><div class="class">{cards}</div></div>""")
    save_screenshot("en", "overview", page.locator("body").screenshot())


def _card(variant: Variant) -> str:
    """Return a variant's figure, over an answer to its first question and what the marker says of it."""
    answerer, asked = Answerer(variant, "en"), variant.questions[0].id
    answer = answerer.right[asked]
    if variant.seed in _MISTAKEN_SEEDS:
        tries = (answerer.with_a_mistake(Random(seed))[asked] for seed in range(1000))
        answer = list(dict.fromkeys(one for one in tries if one != answer))[_MISTAKEN_SEEDS.index(variant.seed) * 2]
    result = mark(variant, {asked: answer}, "en").questions[0]
    style, words = ("right", "✓ Correct") if result.score == 1 else ("", f"✗ {result.message.text('en')}")
    typed = escape(answer).replace("-", "−")
    line = f'<p class="{style}"><b>R<sub>Ay</sub> = {typed}</b> {escape(words)}</p>'
    return f'<div class="card">{variant.figure_svg("en")}{line}</div>'
