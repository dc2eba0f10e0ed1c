"""Strips what surrounds the value in a typed answer: LaTeX, a label, a full stop."""

import re

from grader.notation.errors import check_length
from grader.notation.latex import without_latex
from grader.notation.source import Source

# RA, M_max, M(x), M(L/2), |N|, [σ], R_{A,y}, "moment max": a name, and no working.
_NAME = r"(?:[|\[]?[^\W\d](?:[\w' |\]]|[-,.](?=[^\W\d])|(?<=\d)[-,](?=\d)|\^\(?\w\)?|\([^()]*\))*)"
_LABEL = re.compile(rf" *(?:{_NAME}(?::?=|[≈:]) *){{0,3}}(?:[=≈~] *)?")
# It looks like a label, but it carries the sign.
_STATE = re.compile(r"^ *(compression|traction|tension) *[:=]", re.IGNORECASE)
_TAIL = re.compile(r"(?<![.,;])[.;]? *$")
_EQUALS = re.compile("[=≈]")


def value_part(typed: str) -> Source:
    check_length(typed)
    source = without_latex(Source.of(typed)).replace(_STATE, lambda found: found[1] + " ")
    label = _LABEL.match(source.text)
    tail = _TAIL.search(source.text)
    source = source.cut(label.end() if label else 0, tail.start() if tail else None)
    if equals := _EQUALS.search(source.text):
        raise source.error("syntax", "notation.several", *equals.span())
    return source
