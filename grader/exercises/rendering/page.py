"""Variants with their solutions, as one page that needs no other file."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from grader.exercises.rendering.solution import MATH_FONT, STYLESHEET, solution_html
from grader.exercises.variants.variant import Variant
from grader.messages import Message

_STYLE = """
body { max-width: 46rem; margin: 0 auto; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; color: #1b2430; }
article + article { margin-top: 3rem; break-before: page; }
figure { margin: 1rem 0; text-align: center; }
svg, img { max-width: 100%; height: auto; }
small, details, .signs { color: #4d5763; font-size: 0.9rem; }
math { font-family: "Grader Math", math; font-size: 1.1em; }
li { margin: 0.3rem 0; }
.given { margin: auto; border-collapse: collapse; }
.given :is(th, td) { padding: 0.1rem 0.6rem; border-bottom: 1px solid #d5d9de; text-align: right; }
"""


def page(variants: Sequence[Variant], lang: str) -> str:
    """Return an HTML document with each variant's statement, questions and solution."""
    font = f"url(data:font/woff2;base64,{b64encode(MATH_FONT.read_bytes()).decode()})"
    return (
        f'<!doctype html>\n<html lang="{lang}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(variants[0].title(lang))}</title>"
        f'<style>@font-face {{ font-family: "Grader Math"; src: {font}; }}'
        f"{_STYLE}{STYLESHEET.read_text(encoding='utf-8')}</style></head>"
        f"<body><main>{''.join(_article(variant, lang) for variant in variants)}</main></body></html>"
    )


def _article(variant: Variant, lang: str) -> str:
    def say(code: str) -> str:
        return escape(Message(code).text(lang))

    questions = ""
    for question in variant.questions:
        options = " · ".join(text for _, text in question.options(lang))
        questions += f"<li>{question.label_html(lang)}<br><small>{escape(options or question.help(lang))}</small></li>"
    signs = "".join(f"<li>{escape(line)}</li>" for line in variant.conventions(lang))
    return (
        f"<article><h1>{escape(variant.title(lang))}</h1>{variant.statement_html(lang)}"
        f"<figure>{variant.figure_svg(lang)}</figure>"
        f"<details><summary>{say('exercises.description')}</summary>{escape(variant.figure_description(lang))}</details>"
        f'<ul class="signs">{signs}</ul><h2>{say("exercises.questions")}</h2><ol>{questions}</ol>'
        f"<h2>{say('exercises.solution')}</h2>{solution_html(variant, lang)}</article>"
    )
