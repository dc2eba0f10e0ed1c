"""The units of structural mechanics, and the ways each is spelled."""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from grader.messages import Message
from grader.notation.dimension import (
    AREA,
    EXPANSION,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    RIGIDITY,
    SECOND_MOMENT,
    STRESS,
    TEMPERATURE,
    Dimension,
)
from grader.notation.tree import Unit


class UnitPower(NamedTuple):
    """A symbol of the table, with its exponent."""

    symbol: str
    exponent: int


Powers = tuple[UnitPower, ...]  # A compound unit is their product.


class _Row(NamedTuple):
    """A unit of the table. `names` are its other spellings, parted by spaces."""

    symbol: str
    factor: int | Fraction
    dimension: Dimension
    names: str
    prefixes: Collection[str] = ()


MASS = Dimension(mass=1)
_GRAVITY = Fraction("9.80665")
_POUND = Fraction("0.45359237") * _GRAVITY
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_PREFIXES = {
    "p": ("pico", -12),
    "n": ("nano", -9),
    "µ": ("micro", -6),
    "m": ("milli", -3),
    "c": ("centi", -2),
    "d": ("deci", -1),
    "": ("", 0),
    "da": ("deca", 1),
    "h": ("hecto", 2),
    "k": ("kilo", 3),
    "M": ("mega", 6),
    "G": ("giga", 9),
    "T": ("tera", 12),
}
_METRIC = (
    _Row("N", 1, FORCE, "newton", _PREFIXES),
    _Row("m", 1, LENGTH, "metre meter", _PREFIXES),
    _Row("Pa", 1, STRESS, "pascal", _PREFIXES),
    _Row("J", 1, MOMENT, "joule", ("µ", "m", "", "k", "M")),
    _Row("rad", 1, NUMBER, "radian", ("µ", "m", "")),
    _Row("bar", 10**5, STRESS, "bar", ("m", "", "h", "k")),
    _Row("g", Fraction(1, 1000), MASS, "gram gramme", ("", "k")),
)
_OTHERS = (
    _Row("t", 1000, MASS, "tonne ton"),
    _Row("kgf", _GRAVITY, FORCE, "kgp kp kilogramforce kilogrammeforce kilogramsforce kilogrammesforce"),
    _Row("tf", 1000 * _GRAVITY, FORCE, "tonneforce tonnesforce"),
    _Row("lb", _POUND, FORCE, "lbs lbf pound poundforce poundsforce livre livreforce livresforce"),
    _Row("kip", 1000 * _POUND, FORCE, "kip kipf klb klbf kilopound"),
    _Row("in", _INCH, LENGTH, "inch inches pouce"),
    _Row("ft", _FOOT, LENGTH, "foot feet pied"),
    _Row("yd", 3 * _FOOT, LENGTH, "yard"),
    _Row("psi", _POUND / _INCH**2, STRESS, ""),
    _Row("ksi", 1000 * _POUND / _INCH**2, STRESS, "kpsi"),
    _Row("psf", _POUND / _FOOT**2, STRESS, ""),
    _Row("ksf", 1000 * _POUND / _FOOT**2, STRESS, ""),
    _Row("plf", _POUND / _FOOT, LINE_LOAD, ""),
    _Row("klf", 1000 * _POUND / _FOOT, LINE_LOAD, ""),
    _Row("pcf", _POUND / _FOOT**3, STRESS / LENGTH, ""),
    _Row("kcf", 1000 * _POUND / _FOOT**3, STRESS / LENGTH, ""),
    _Row("%", Fraction(1, 100), NUMBER, "percent pourcent"),
    _Row("‰", Fraction(1, 1000), NUMBER, "permille pourmille"),
    _Row("µε", Fraction(1, 10**6), NUMBER, "με microstrain microdeformation"),
    _Row("ppm", Fraction(1, 10**6), NUMBER, ""),
    _Row("K", 1, TEMPERATURE, "kelvin"),
    _Row("°C", 1, TEMPERATURE, "celsius"),
    _Row("°F", Fraction(5, 9), TEMPERATURE, "fahrenheit"),
)
# A spelling in the wrong case is taken for the unit of the trade: `mpa` is no millipascal.
_USUAL = "N daN kN MN GN mm cm dm m km Pa hPa kPa MPa GPa J kJ rad mrad kg"
_ALIASES = {"ml": "m", "rd": "rad", "mrd": "mrad", "micron": "µm", "microns": "µm", "deg": "°", "grad": "gon"}

UNITS = {"°": Unit("°", Fraction(1, 180), NUMBER, 1), "gon": Unit("gon", Fraction(1, 200), NUMBER, 1)}
_EXACT = dict(_ALIASES)
_ANY_CASE = _ALIASES | {symbol.lower(): symbol for symbol in _USUAL.split()}


def _add_names(symbol: str, names: Iterable[str]) -> None:
    for name in names:
        _ANY_CASE[name] = _ANY_CASE[name + "s"] = symbol


def _fill_tables() -> None:
    for row in _METRIC:
        for prefix in row.prefixes:
            word, power = _PREFIXES[prefix]
            symbol = prefix + row.symbol
            UNITS[symbol] = Unit(symbol, row.factor * Fraction(10) ** power, row.dimension)
            _add_names(symbol, (word + name for name in row.names.split()))
            if prefix == "µ":  # The micro sign is also typed as a Greek mu, or as a u.
                _EXACT["μ" + row.symbol] = _EXACT["u" + row.symbol] = symbol
    for row in _OTHERS:
        UNITS[row.symbol] = Unit(row.symbol, Fraction(row.factor), row.dimension)
        _ANY_CASE[row.symbol] = row.symbol
        _add_names(row.symbol, row.names.split())
    _add_names("°", ("deg", "degre", "degree"))
    _add_names("kN", ("knewton", "kilon"))
    _add_names("rad", ("rad",))
    _add_names("gon", ("grade",))
    _EXACT.update({symbol: symbol for symbol in UNITS})


_fill_tables()


def exact_unit(word: str) -> Powers | None:
    """Look up a symbol as SI writes it, or a force and a length run together (`kNm`, `mkN`)."""
    return _look_up(word, _EXACT)


@lru_cache(maxsize=512)
def any_unit(word: str) -> Powers | None:
    """Look up what `exact_unit` does, or else a name in words or a symbol in the wrong case."""
    if powers := exact_unit(word):
        return powers
    unaccented = "".join(sign for sign in unicodedata.normalize("NFD", word) if not unicodedata.combining(sign))
    return _look_up(unaccented.lower(), _ANY_CASE)


def _look_up(word: str, table: dict[str, str]) -> Powers | None:
    if word in table:
        return (UnitPower(table[word], 1),)
    splits = [(table.get(word[:cut]), table.get(word[cut:])) for cut in range(1, min(len(word), 20))]
    for dimensions in ((FORCE, LENGTH), (LENGTH, FORCE), (MASS, LENGTH)):
        for first, second in splits:
            if first and second and (UNITS[first].dimension, UNITS[second].dimension) == dimensions:
                return UnitPower(first, 1), UnitPower(second, 1)
    return None


@lru_cache(maxsize=512)
def combine(powers: Powers) -> Unit:
    """Return the unit that is the product of these powers."""
    factor = Fraction(1)
    dimension = NUMBER
    pi_power = 0
    for symbol, exponent in powers:
        unit = UNITS[symbol]
        factor *= unit.factor**exponent
        dimension *= unit.dimension**exponent
        pi_power += unit.pi_power * exponent
    return Unit(_written(powers), factor, dimension, pi_power)


def unit_text(dimension: Dimension, length: str = "m", force: str = "kN") -> str:
    """Return the unit of a dimension in ASCII that reads back, such as `kN*m^2`. A pure number has none."""
    powers = (force, dimension.force), ("kg", dimension.mass), (length, dimension.length), ("K", dimension.temperature)
    return _written(powers)


def usual_unit(dimension: Dimension) -> str:
    return "MPa" if dimension == STRESS else unit_text(dimension)


def is_angle(unit: Unit) -> bool:
    return unit.dimension == NUMBER and (unit.pi_power != 0 or "rad" in unit.text)


def _written(powers: tuple[tuple[str, int | Fraction], ...]) -> str:
    above = "*".join(_raised(symbol, exponent) for symbol, exponent in powers if exponent > 0)
    below = [_raised(symbol, -exponent) for symbol, exponent in powers if exponent < 0]
    if not below:
        return above
    denominator = below[0] if len(below) == 1 else f"({'*'.join(below)})"
    return f"{above or 1}/{denominator}"


def _raised(symbol: str, exponent: int | Fraction) -> str:
    if exponent == 1:
        return symbol
    return f"{symbol}^{exponent}" if exponent == int(exponent) else f"{symbol}^({exponent})"


_KINDS = {
    NUMBER: Message("notation.kind_number"),
    FORCE: Message("notation.kind_force"),
    LENGTH: Message("notation.kind_length"),
    AREA: Message("notation.kind_area"),
    LENGTH**3: Message("notation.kind_section_modulus"),
    SECOND_MOMENT: Message("notation.kind_second_moment"),
    MOMENT: Message("notation.kind_moment"),
    LINE_LOAD: Message("notation.kind_line_load"),
    STRESS: Message("notation.kind_stress"),
    STRESS / LENGTH: Message("notation.kind_unit_weight"),
    RIGIDITY: Message("notation.kind_rigidity"),
    LENGTH / FORCE: Message("notation.kind_flexibility"),
    MASS: Message("notation.kind_mass"),
    TEMPERATURE: Message("strains.kind_temperature"),
    EXPANSION: Message("strains.kind_expansion"),
}


def describe(dimension: Dimension) -> Message:
    """Return a dimension in words, with its article: "a force"."""
    return _KINDS.get(dimension) or Message("notation.kind_other", unit=unit_text(dimension).replace("*", "·"))
