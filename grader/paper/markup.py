"""Our HTML, with its MathML and SVG, as Typst. The functions that it calls are in layout.typ."""

import re
from collections.abc import Iterator
from html import escape
from itertools import zip_longest
from xml.etree.ElementTree import Element, fromstring

from grader.paper.code import UNPRINTABLE, array, call, joined, string
from grader.paper.formulas import formula

_WRAPPERS = {
    "p": "paragraph",
    "p.equation": "step",
    "p.equation result": "result",
    "h3": "stage",
    "figure": "plate",
    "figcaption": "aside",
    "div.figures": "plates",
    "span.label": "lead",
    "span.then": "aside",
    "span.remark": "aside",
    "span.datum": "datum",
    "dt": "lead",
    "dd": "result",
}
_TRANSPARENT = ("div", "section", "span", "dl")


def from_html(html: str) -> str:
    """A tag outside our closed set is an error, so that nothing is ever dropped from a page in silence."""
    xml = re.sub(r"<svg\b.*?</svg>", lambda svg: f"<svg>{escape(svg[0])}</svg>", html, flags=re.S)
    # Typst breaks a long formula by itself, and spaces it better whole.
    xml = re.sub(r"</math><wbr><math[^>]*>", "", xml).replace("<wbr>", "").replace("<br>", "<br/>")
    return _inside(fromstring(f"<div>{UNPRINTABLE.sub('', xml)}</div>"))


def _inside(element: Element) -> str:
    def parts() -> Iterator[str]:
        if element.text:
            yield string(element.text)
        for child, following in zip_longest(element, element[1:]):
            yield call("introduction", _inside(child)) if _introduces(child, following) else _convert(child)
            if child.tail:
                yield string(child.tail)

    return joined(parts())


def _introduces(element: Element, following: Element | None) -> bool:
    """A sentence stays on the page of the figure or the table that it announces."""
    is_sentence = element.tag == "p" and not element.get("class")
    return is_sentence and following is not None and following.get("class") in ("figures", "scrolls")


def _convert(element: Element) -> str:
    match element.tag:
        case "math":
            return formula(element)
        case "svg":
            return _drawing(element.text or "")
        case "table":
            return _table(element)
        case "br":
            return "linebreak()"
    if wrapper := _WRAPPERS.get(f"{element.tag}.{element.get('class')}") or _WRAPPERS.get(element.tag):
        return call(wrapper, _inside(element))
    if element.tag in _TRANSPARENT:
        return _inside(element)
    raise ValueError(f"<{element.tag}> has no form on paper")


def _drawing(svg: str) -> str:
    """Lettered in a font that Typst carries. It is narrower than the screen's, so labels still keep clear."""
    _, _, width, height = map(float, fromstring(svg).attrib["viewBox"].split())
    svg = re.sub(r'font-family="[^"]*"', 'font-family="Libertinus Serif"', svg, count=1)
    return call("drawing", string(svg), f"{width:.1f}", f"{height:.1f}")


def _table(table: Element) -> str:
    head = [_inside(cell) for cell in table.iterfind("thead/tr/*")]
    rows = [array(map(_inside, row)) for row in table.iterfind("tbody/tr")]
    return call("listing", joined(map(_inside, table.iterfind("caption"))), array(head), array(rows))
