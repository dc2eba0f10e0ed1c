"""Reads the Typst code of a solution back into the elements of a page, so that one evaluator serves for both."""

import re
from xml.etree.ElementTree import Element

from tests.support.printed_maths import NUMBER

_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|\[\]|[\w.-]+:?|[(){}]')
_LAYOUT = {
    "step": ("p", "equation"),
    "brief-step": ("p", "equation"),
    "result": ("p", "equation"),
    "datum": ("span", "datum"),
    "answer": ("p", "equation"),
    "answer-label": ("span", "label"),
    "equation-label": ("span", "label"),
    "secondary": ("span", "remark"),
    "linebreak": ("br", ""),
}
_PLAIN_MATHS = {
    "math.equation": "math",
    "math.display": "mrow",
    "math.lr": "mrow",
    "math.frac": "mfrac",
    "math.sqrt": "msqrt",
}


def read_typst(source):
    tokens = _TOKEN.findall(source)[::-1]
    return _expression(tokens)


def _element(tag, children=(), text=None, **attributes):
    element = Element(tag, attributes)
    element.extend(children)
    element.text = text
    return element


def _expression(tokens):
    """Remove one expression from the end of the reversed tokens, and return its element."""
    token = tokens.pop()
    if token[0] == '"':
        return _element("text", text=re.sub(r"\\(.)", r"\1", token[1:-1]))
    if token == "[]":
        return _element("mspace")
    if token == "{":
        parts = _until("}", tokens)
        return _element("mrow", parts[1:] if parts[0].tag == "mspace" else parts)  # A block opens with empty content.
    if token == "(":
        return _element("array", _until(")", tokens))
    if token.endswith(":"):
        return _element("argument", [_expression(tokens)], name=token[:-1])
    if token[0].isdigit():
        return _element("length")
    assert tokens.pop() == "(", f"{token} is not called"
    return _call(token, _until(")", tokens))


def _until(closing, tokens):
    elements = []
    while tokens[-1] != closing:
        elements.append(_expression(tokens))
    tokens.pop()
    return elements


def _call(function, arguments):
    match function:
        case "symbol":
            text = arguments[0].text
            return _element("mi" if text.isalpha() or text == "′" else "mo", text=text)
        case "math.upright":
            text = arguments[0].text
            if not text:
                return _element("mspace")
            return _element("mn" if NUMBER.fullmatch(text.removeprefix("−")) else "mi", text=text, mathvariant="normal")
        case "math.class":
            return arguments[1]
        case "math.attach":
            scripts = {argument.get("name"): argument[0] for argument in arguments[1:]}
            tag = "m" + "sub" * ("b" in scripts) + "sup" * ("t" in scripts)
            return _element(tag, [arguments[0], *(scripts[place] for place in "bt" if place in scripts)])
        case "h":
            return _element("mspace")
        case "data-table":
            rows = [_element("tr", [_element("td", [cell]) for cell in row]) for row in arguments[2]]
            return _element("table", [_element("tbody", rows)])
    if function in _PLAIN_MATHS:
        return _element(_PLAIN_MATHS[function], arguments)
    tag, style = _LAYOUT.get(function, ("div", ""))
    return _element(tag, arguments, **{"class": style})
