"""Sets every side of every printed line, and every number in a table, beside the value that it should have."""

from dataclasses import dataclass, field

from tests.support.printed_maths import (
    Rounded,
    Unreadable,
    as_text,
    evaluate,
    read_number,
    sides_of,
    spelling,
    tokens_of,
)


@dataclass
class Findings:
    right: int = 0
    wrong: list = field(default_factory=list)
    unreadable: list = field(default_factory=list)

    def compare(self, printed, exact, where):
        if printed.matches(exact):
            self.right += 1
        else:
            self.wrong.append(f"{where} is {printed.value:.6g}, and should be {exact:.6g}")


def proofread(solution, expected):
    """Return what is found in the elements of a solution, from the page or from paper."""
    findings = Findings()
    functions_seen = 0
    for line in _lines(solution):
        # A line is in the problem's units or in its stage's own, but never in both.
        readings = [_of_line(line, each, functions_seen) for each in (expected, expected.converted) if each]
        found, is_function = min(readings, key=lambda reading: len(reading[0].wrong))
        functions_seen += is_function
        findings.right += found.right
        findings.wrong += found.wrong
        findings.unreadable += found.unreadable
    assert functions_seen == len(expected.functions), f"{expected.functions[functions_seen].name} is not printed"

    cells = solution.findall(".//tbody/tr/td")
    for cell, exact in zip(cells, expected.cells, strict=True):
        if exact is not None:
            text = "".join(cell.itertext())
            formulas = list(cell.iter("math"))
            printed = evaluate(tokens_of(formulas), expected.symbols, {}) if formulas else _cell_value(text)
            findings.compare(printed, exact, f"The cell {text}")
    return findings


def _of_line(line, expected, functions_seen):
    """Return what is found in one line, and whether it is that of the next function."""
    findings = Findings()
    sides, symbols = sides_of(line), expected.symbols
    head = spelling("".join(token.text for token in sides[0]))
    function = next(iter(expected.functions[functions_seen:]), None)
    is_function = function is not None and head == function.name
    if is_function:
        exact, sides, symbols = function.value, sides[1:], symbols | function.variables
    elif (len(sides[0]) == 1 or "·" in head) and head in symbols:  # A step may be named as a product, EI·δ.
        exact, sides = symbols[head], sides[1:]
    else:
        exact = 0.0
    assert sides, f"{as_text(line)} has no value"
    for side in sides:
        where = f"In {as_text(line)}, the side {as_text(side)}"
        try:
            findings.compare(evaluate(side, symbols, expected.units), exact, where)
        except Unreadable as error:
            findings.unreadable.append(f"{where} cannot be read: {error}")
        except (ArithmeticError, ValueError) as error:
            findings.wrong.append(f"{where} has no value: {error}")
    return findings, is_function


def _lines(solution):
    """Yield the tokens of each step, datum, equation, check and function, without its label or its remark."""
    for element in solution.iter():
        if {"equation", "datum"} & set(element.get("class", "").split()):
            line = []
            for part in _formulas_and_breaks(element):
                if part.tag == "br":
                    yield tokens_of(line)
                    line = []
                else:
                    line.append(part)
            yield tokens_of(line)


def _formulas_and_breaks(element):
    for child in element:
        if child.tag in ("math", "br"):
            yield child
        elif child.tag != "span":
            yield from _formulas_and_breaks(child)


def _cell_value(text):
    digits, _, power = text.partition("×")
    number = read_number(digits)
    if not power:
        return number
    scale = 10.0 ** int(power.strip().removeprefix("10").translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")))
    return Rounded(number.value * scale, number.margin * scale)
