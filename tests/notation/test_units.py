import math
from fractions import Fraction
from itertools import product

import pint
import pytest

from grader.notation import Dimension, NotationError, describe, parse_unit, unit_text
from grader.notation.units.table import UNITS

PINT_SPELLING = {
    "hbar": "hectobar",
    "lb": "lbf",
    "tf": "force_metric_ton",
    "psf": "lbf/ft**2",
    "ksf": "kip/ft**2",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "pcf": "lbf/ft**3",
    "kcf": "kip/ft**3",
    "°": "degree",
    "µε": "ppm",
    "‰": "permille",
    "°C": "delta_degC",
    "°F": "delta_degF",
}


def test_every_factor_agrees_with_pint():
    registry = pint.UnitRegistry()
    ours, theirs = {}, {}
    for symbol, unit in UNITS.items():
        kind = unit.dimension
        si = registry.newton**kind.force * registry.metre**kind.length * registry.kilogram**kind.mass
        si *= registry.kelvin**kind.temperature
        ours[symbol] = unit.factor * math.pi**unit.pi_power
        theirs[symbol] = registry.Quantity(1, PINT_SPELLING.get(symbol, symbol)).to(si).magnitude
    assert ours == pytest.approx(theirs, rel=1e-12, abs=0)


def test_the_unit_of_any_dimension_reads_back():
    for force, length in product(range(-2, 3), range(-4, 5)):
        unit = parse_unit(unit_text(Dimension(force, length), "mm", "kN"))
        assert (unit.dimension, unit.factor) == (Dimension(force, length), Fraction(1000) ** (force - length))


def test_units_are_written_in_plain_ascii():
    kinds = [Dimension(1, 2), Dimension(), Dimension(1, -1), Dimension(-1, -1)]
    assert [unit_text(kind) for kind in kinds] == ["kN*m^2", "", "kN/m", "1/(kN*m)"]


@pytest.mark.parametrize("text", ["kNx", "2 kN", "kN + N", "kN/"])
def test_a_unit_is_a_unit_and_nothing_more(text):
    with pytest.raises(NotationError):
        parse_unit(text)


def test_a_dimension_without_a_name_is_described_by_its_unit():
    assert describe(Dimension(1, 1)).text("fr") == "un moment"
    assert describe(Dimension(2, 3)).text("en") == "a quantity in kN^2·m^3"
