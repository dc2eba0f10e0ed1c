"""Files as people type, save and mistype them."""

import json

import pytest
from pytest import approx

from grader.messages import GraderError
from grader.structures import read_model

FILE = """\
nodes:
  A: [0, 0]
  Bé: [4, 0]
members:
  AB: {nodes: [A, Bé], EI: 9000}
supports:
  A: fixed
  Bé: roller
loads:
  - {member: AB, qy: -12}
ask:
  R: Ry(Bé)
"""


def solved(text):
    return read_model(text).results()["R"].value


@pytest.mark.parametrize(
    "saved",
    [
        FILE.encode("utf-8-sig"),
        FILE.encode("utf-16"),
        FILE.encode("cp1252"),
        FILE.replace("\n", "\r\n"),
        FILE.replace("  ", "\t"),
        FILE.replace("  ", "\u00a0\u00a0").replace(": ", ":\u00a0"),
        FILE.replace("Bé: roller", "Be\u0301: Appui simple"),
        FILE.replace("nodes:\n", "Nodes:\n").replace("qy", "QY").replace("EI", "ei"),
        FILE.replace("Bé", "NO"),
        FILE.replace("Bé", "2"),
        FILE.replace("{member: AB, qy: -12}", "member: AB\n    qy: −1,2×10³ daN/m"),
        FILE.replace("-12}", "-12, to: length(AB)}"),
        FILE.replace("-12}", "-12, to: 4.0001}"),
        FILE.replace(", EI: 9000", ""),
        FILE.replace("{nodes: [A, Bé], EI: 9000}", "[A, Bé]"),
        FILE.replace("ask:\n  R: Ry(Bé)", "redundants: [M(AB, 0)]\nask: {R: -V(AB, 4)}"),
        FILE.replace("-12}", "'-max(9, 12) kN/m'}").replace("Ry(Bé)", "Ry(Bé)/kN"),
        FILE.replace("roller", "{hold: x, angle: asin(1) deg}"),
        "---\n" + FILE + "...\n",
    ],
)
def test_every_usual_spelling_gives_three_eighths_of_the_load(saved):
    assert solved(saved) == approx(18)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("[4, 0]", "[4,5, 0]", 3, "decimals with a point"),
        ("[4, 0]", "[0, 0]", 5, "no length"),
        ("[4, 0]", "[4, 0", 3, "not valid YAML"),
        ("[4, 0]", "[4, 0]\n  A: [1, 1]", 4, "given twice"),
        ("[A, Bé]", "[A, Z]", 5, "no node “Z”"),
        ("9000", "-9000", 5, "positive"),
        ("9000", "9000 kN", 5, "but this is a force"),
        ("9000", "9000, I: 3", 5, "either EI or I"),
        ("EI: 9000", "E: 200 GPa, I: 45x10-6 m4", 5, "Write 10^-6"),
        ("EI: 9000", "EI:9000", 5, "a colon and then a space"),
        ("9000", "1/0", 5, "zero"),
        ("9000", "sqrt(-4)", 5, "real value"),
        ("9000", "(10^30)^30", 5, "large"),
        ("9000", "9000, type: bar", 10, "is a bar"),
        ("roller", "rollr", 8, "roller"),
        ("roller", "{hold: y, move: {x: 1}}", 8, "held direction"),
        ("roller", "{hold: [y, rot], move: {rot: 0.1}}", 8, "rad or deg"),
        ("roller", "{hold: y, spring: {y: 1}}", 8, "cannot also have a spring"),
        ("qy: -12", "qy: -12,5", 10, "decimal point"),
        ("qy: -12", "qz_: -12", 10, "qy"),
        ("qy: -12", "qy: -12 kg/m", 10, "mass"),
        ("qy: -12", "qy: -12, at: 1", 10, "does not belong"),
        ("qy: -12", "qy: -12, from: 3, to: 1", 10, "must come before"),
        ("qy: -12", "Fy: -12", 10, "at is missing"),
        ("qy: -12", "Fy: -12, at: 4.1", 10, "off the member"),
        ("Ry(Bé)", "M(AB)", 12, "varies along AB"),
        ("Ry(Bé)", "Ry(A, 1)", 12, "Ry(A)"),
        ("Ry(Bé)", "Ry(A) + Rm(A)", 12, "a moment"),
        ("Ry(Bé)", "Ry(Bé) [N]", 12, "cannot follow a query"),
        ("Ry(Bé)", "min(uy(AB)) in mm", 12, "cannot follow a query"),
        ("Ry(Bé)", "area()", 12, "cannot be asked here"),
        ("Ry(Bé)", "X(2)", 12, "counted from 1"),
        ("Ry(Bé)", "convoy_max(Ry(A))", 12, "convoy is missing"),
    ],
)
def test_a_fault_names_its_line_and_what_was_expected(old, new, line, words):
    with pytest.raises(GraderError) as raised:
        solved(FILE.replace(old, new))
    assert raised.value.code == "invalid"
    assert str(raised.value).startswith(f"line {line}") and words in str(raised.value)
    assert raised.value.message.text("fr").startswith(f"ligne {line}")


@pytest.mark.parametrize(
    "edit",
    [
        ("R: Ry(Bé)", "R: rot(Bé)"),
        ("roller", "{spring: {y: 1e9}}"),
        ("roller", "{hold: y, move: {y: -0.001 mm}}"),
    ],
)
def test_a_result_that_needs_a_missing_stiffness_is_refused(edit):
    with pytest.raises(GraderError, match="depends on EI"):
        solved(FILE.replace(", EI: 9000", "").replace(*edit))


@pytest.mark.parametrize(
    ("redundants", "words"),
    [("[]", "still indeterminate"), ("[Rx(A)]", "slide horizontally"), ("[Rx(Bé)]", "releases nothing")],
)
def test_a_bad_choice_of_redundants_is_refused_with_the_reason(redundants, words):
    with pytest.raises(GraderError, match=words) as raised:
        solved(FILE + f"redundants: {redundants}")
    assert raised.value.code == "redundants"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "a: &a [x, x, x, x, x, x, x, x]\n"
            + "".join(f"{b}: &{b} [{f'*{a}, ' * 8}]\n" for a, b in zip("abcdefg", "bcdefgh", strict=True)),
            "aliases",
        ),
        ("a: " + "[" * 50 + "]" * 50, "levels"),
        ("#" * 200_001, "larger than"),
        (json.dumps({"nodes": {"A": [0, 0]}, "members": {f"m{i}": 0 for i in range(401)}}), "limit is 400"),
        (FILE + "symbols: {" + ", ".join(f"a{i}: m" for i in range(17)) + "}", "limit is 16"),
        (b"PK\x03\x04\x00\x01\x02", "not a text file"),
        ("section: {polygon: [[0, 0], [2, 2], [2, 0], [0, 2]]}", "crosses itself"),
        ("section: {polygon: [[0, 0], [1, 1], [2, 2]]}", "no area"),
        ("section: {polygon: [[0, 0], [2, 0], [0, 2]], holes: [[[5, 5], [6, 5], [5, 6]]]}", "inside the outline"),
    ],
    ids=range(9),
)
def test_input_past_a_limit_or_without_meaning_is_refused(text, words):
    with pytest.raises(GraderError, match=words):
        read_model(text)
