"""Turns the package's HTML, with its MathML and SVG, into Typst code that calls the functions of layout.typ."""

import re
from html import escape
from itertools import zip_longest
from xml.etree.ElementTree import Element, fromstring

from grader.paper.code import UNPRINTABLE, array, call, joined, string
from grader.paper.formulas import formula

# Each tag, or tag with its class, is printed by this function of layout.typ.
_LAYOUT_FUNCTIONS = {
    "p": "paragraph",
    "p.equation": "step",
    "p.equation long": "step",
    "p.equation brief": "brief-step",
    "p.equation result": "result",
    "p.reasons": "reasons",
    "h3": "stage",
    "figure": "captioned",
    "figcaption": "secondary",
    "div.figures": "figure-row",
    "div.authors-note": "authors-note",
    "p.picture": "figure-row",
    "span.label": "equation-label",
    "span.then": "secondary",
    "span.remark": "secondary",
    "span.datum": "datum",
    "dt": "answer-label",
    "dd": "answer",
}
_PLAIN_CONTAINERS = ("div", "section", "span", "dl", "details", "summary")


def from_html(html: str) -> str:
    """Return the Typst code of some HTML. An unknown tag is an error, so that nothing is dropped in silence."""
    # Each figure is escaped, so that the parser hands it over whole, as text.
    xml = re.sub(r"<svg\b.*?</svg>", lambda svg: f"<svg>{escape(svg[0])}</svg>", html, flags=re.S)
    # Typst breaks a long formula by itself, and spaces it better whole.
    xml = re.sub(r"</math><wbr><math[^>]*>", "", xml).replace("<wbr>", "").replace("<br>", "<br/>")
    return _inside(fromstring(f"<div>{UNPRINTABLE.sub('', xml)}</div>"))


def _inside(element: Element) -> str:
    parts = [string(element.text)] if element.text else []
    for child, following in zip_longest(element, element[1:]):
        if _introduces(child, following):
            parts.append(call("introduction", _inside(child)))
        else:
            parts.append(_convert(child))
        if child.tail:
            parts.append(string(child.tail))
    return joined(parts)


def _introduces(element: Element, following: Element | None) -> bool:
    """Say whether this is a sentence that announces a figure or a table, and so must stay on its page."""
    is_sentence = element.tag == "p" and not element.get("class")
    return is_sentence and following is not None and following.get("class") in ("figures", "scrolls")


def _convert(element: Element) -> str:
    match element.tag:
        case "math":
            return formula(element)
        case "svg":
            return _drawing(element.text or "")
        case "img":
            return _picture(element)
        case "table":
            return _table(element)
        case "br":
            return "linebreak()"
    tag_and_class = f"{element.tag}.{element.get('class')}"
    function = _LAYOUT_FUNCTIONS.get(tag_and_class) or _LAYOUT_FUNCTIONS.get(element.tag)
    if function:
        return call(function, _inside(element))
    if element.tag in _PLAIN_CONTAINERS:
        return _inside(element)
    raise ValueError(f"<{element.tag}> has no form on paper")


def _drawing(svg: str) -> str:
    """Letter a figure in a font that Typst carries. It is narrower than the screen's, so labels still keep clear."""
    sizes = fromstring(svg).attrib
    _, _, width, height = map(float, sizes["viewBox"].split())
    scale = min(1.0, float(sizes.get("width", width)) / width)  # A figure that stands beside another is reduced.
    width, height = scale * width, scale * height
    svg = re.sub(r'font-family="[^"]*"', 'font-family="Libertinus Serif"', svg, count=1)
    return call("drawing", string(svg), f"{width:.1f}", f"{height:.1f}")


def _picture(image: Element) -> str:
    """Typst reads no base64 itself, but it does read a picture inside an SVG."""
    width, height = int(image.attrib["width"]), int(image.attrib["height"])
    inner = f'<image width="{width}" height="{height}" href="{escape(image.attrib["src"])}"/>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{inner}</svg>'
    return call("picture", string(svg), str(width), str(height))


def _table(table: Element) -> str:
    head = [_inside(cell) for cell in table.iterfind("thead/tr/*")]
    rows = [array(map(_inside, row)) for row in table.iterfind("tbody/tr")]
    caption = joined(map(_inside, table.iterfind("caption")))
    return call("data-table", caption, array(head), array(rows))
