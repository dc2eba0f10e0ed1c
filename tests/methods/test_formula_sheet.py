"""The formula sheet, against the values that handbooks give."""

from fractions import Fraction

import pytest

from grader import Signs
from grader.methods.formula_sheet import products, sections, spans

# In the order of the sheet's results: end moments (counter-clockwise), reactions, end movements, then M and v.
HANDBOOK_SPANS = {
    "fixed": [
        "q*L**2/12, -q*L**2/12, q*L/2, q*L/2, q*L**2/24, -q*L**4/(384*EI)",
        "q*a**2*(6*L**2-8*a*L+3*a**2)/(12*L**2), -q*a**3*(4*L-3*a)/(12*L**2),"
        "q*a*(2*L**3-2*a**2*L+a**3)/(2*L**3), q*a**3*(2*L-a)/(2*L**3)",
        "P*L/8, -P*L/8, P/2, P/2, P*L/8, -P*L**3/(192*EI)",
        "P*a*b**2/L**2, -P*a**2*b/L**2, P*b**2*(3*a+b)/L**3, P*a**2*(a+3*b)/L**3",
        "q*L**2/30, -q*L**2/20, 3*q*L/20, 7*q*L/20",
        "C*b*(2*a-b)/L**2, C*a*(2*b-a)/L**2, 6*C*a*b/L**3, -6*C*a*b/L**3",
    ],
    "propped": [
        "q*L**2/8, 5*q*L/8, 3*q*L/8, q*L**3/(48*EI), q*L**2/16, -q*L**4/(192*EI)",
        "q*a**2*(2*L-a)**2/(8*L**2), q*a-q*a**3*(4*L-a)/(8*L**3), q*a**3*(4*L-a)/(8*L**3), q*a**3*(4*L-3*a)/(48*L*EI)",
        "3*P*L/16, 11*P/16, 5*P/16, P*L**2/(32*EI), 5*P*L/32, -7*P*L**3/(768*EI)",
        "P*a*b*(L+b)/(2*L**2), P*b*(3*L**2-b**2)/(2*L**3), P*a**2*(3*L-a)/(2*L**3), P*a**2*b/(4*L*EI)",
        "q*L**2/15, 2*q*L/5, q*L/10, q*L**3/(120*EI)",
        "C/2, 3*C/(2*L), -3*C/(2*L), C*L/(4*EI)",
    ],
    "simple": [
        "q*L/2, q*L/2, -q*L**3/(24*EI), q*L**3/(24*EI), q*L**2/8, -5*q*L**4/(384*EI)",
        "q*a*(2*L-a)/(2*L), q*a**2/(2*L), -q*a**2*(2*L-a)**2/(24*L*EI), q*a**2*(2*L**2-a**2)/(24*L*EI)",
        "P/2, P/2, -P*L**2/(16*EI), P*L**2/(16*EI), P*L/4, -P*L**3/(48*EI)",
        "P*b/L, P*a/L, -P*a*b*(L+b)/(6*L*EI), P*a*b*(L+a)/(6*L*EI), P*a*b/L, -P*a**2*b**2/(3*L*EI)",
        "q*L/6, q*L/3, -7*q*L**3/(360*EI), q*L**3/(45*EI), q*L**2/16, -5*q*L**4/(768*EI)",
        "C/L, -C/L, -C*L/(6*EI), C*L/(3*EI), C/2, -C*L**2/(16*EI)",
    ],
    "cantilever": [
        "q*L**2/2, q*L, -q*L**3/(6*EI), -q*L**4/(8*EI)",
        "q*a**2/2, q*a, -q*a**3/(6*EI), -q*a**3*(4*L-a)/(24*EI)",
        "P*L, P, -P*L**2/(2*EI), -P*L**3/(3*EI)",
        "P*a, P, -P*a**2/(2*EI), -P*a**2*(3*L-a)/(6*EI)",
        "q*L**2/6, q*L/2, -q*L**3/(24*EI), -q*L**4/(30*EI)",
        "-C, 0, C*L/EI, C*L**2/(2*EI)",
    ],
}
# The area, I_z and I_y, and then W_z, or I_yz and the centroid.
HANDBOOK_SECTIONS = [
    "b*h, b*h**3/12, h*b**3/12, b*h**2/6",
    "b*h-b_i*h_i, (b*h**3-b_i*h_i**3)/12, (h*b**3-h_i*b_i**3)/12, (b*h**3-b_i*h_i**3)/(6*h)",
    "b*h/2, b*h**3/36, h*b**3/36, -b**2*h**2/72, b/3, h/3",
    "pi*D**2/4, pi*D**4/64, pi*D**4/64, pi*D**3/32",
    "pi*(D**2-d**2)/4, pi*(D**4-d**4)/64, pi*(D**4-d**4)/64, pi*(D**4-d**4)/(32*D)",
]


def exactly(formulas, entry):
    """Return the handbook's formulas in the entry's own letters."""
    letters = next(iter(entry.results.values())).letters
    names = {name: letters[name] for name in letters.names}
    names |= {"b": names["L"] - names["a"]} if "L" in names else {"pi": letters.pi}
    return list(eval(formulas, names))


@pytest.mark.parametrize("name", spans.SPANS)
def test_each_span_has_the_handbooks_results(name):
    for entry, formulas in zip(spans.span_entries(name, Signs(), "en"), HANDBOOK_SPANS[name], strict=True):
        assert list(entry.results.values()) == exactly(formulas, entry), entry.name


def test_a_clockwise_course_turns_end_moments_and_rotations_alone():
    entry = next(spans.span_entries("propped", Signs(end_moments="clockwise"), "fr"))
    expected = exactly("-q*L**2/8, 5*q*L/8, 3*q*L/8, -q*L**3/(48*EI), q*L**2/16, -q*L**4/(192*EI)", entry)
    assert entry.results == dict(zip(["M_AB", "R_A", "R_B", "Ω_B", "M(L/2)", "v(L/2)"], expected, strict=True))


def test_each_section_has_the_handbooks_properties():
    for entry, formulas in zip(sections.section_entries("en"), HANDBOOK_SECTIONS, strict=True):
        assert list(entry.results.values()) == exactly(formulas, entry), entry.name


@pytest.mark.parametrize(
    ("name", "peak", "with_straight", "with_itself"),
    [
        ("rectangle", 1, "1 1/2 1/2", "1"),
        ("triangle", 1, "1/2 1/3 1/6", "1/3"),
        ("parabola", 0.5, "2/3 1/3 1/3", "8/15"),
        ("hollow_parabola", 1, "1/3 1/4 1/12", "1/5"),
        ("full_parabola", 1, "2/3 5/12 1/4", "8/15"),
        ("full_parabola", 0, "2/3 1/4 5/12", "8/15"),
        ("hollow_cubic", 1, "1/4 1/5 1/20", "1/7"),
    ],
)
def test_the_table_has_the_handbooks_products_and_draws_each_peak_in_its_place(name, peak, with_straight, with_itself):
    [shape] = [each for each in products.STRAIGHT + products.CURVED if (each.name, each.peak) == (name, peak)]
    [row] = products.product_rows((shape,), (*products.STRAIGHT, shape))
    _, rising, falling, _ = expected = [Fraction(text) for text in f"{with_straight} {with_itself}".split()]
    assert row.coefficients == expected
    letters = row.with_trapezoid.letters
    assert row.with_trapezoid == letters["a"] * falling + letters["b"] * rising
    assert (peak, 1) in products.outline(shape)
