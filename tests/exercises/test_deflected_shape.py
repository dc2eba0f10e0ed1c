import json
from random import Random

import pytest

import grader
from grader.exercises import KINDS, library, solution_html
from grader.exercises.kinds.deflected_shape.form import SketchForm
from grader.exercises.kinds.deflected_shape.sketch import read_sketch
from grader.messages import GraderError
from grader.paper.booklets import Booklet, Copy, keys_pdf, sheets_pdf
from tests.exercises.sketch_samples import CASES, ON_AB, beam, portal, template, variant_of
from tests.support.pdf import pages

BUILT_IN = ["sketch-hinged-beam", "sketch-continuous-beam", "sketch-portal"]


def marked(variant, sketch):
    return next(mark for mark in grader.mark(variant, {"shape": sketch}, "en").questions if mark.id == "shape")


def roughly(question, random):
    """Return the true shape with each value off by up to a third, a trembling hand, and any scale."""
    form, true = SketchForm.from_json(question.form), question.answer
    scale = 10 ** random.uniform(-4, 3)
    rough = {}
    for name in form.names:
        alike = [abs(value) for other, value in true.items() if other[0] == name[0]]
        tremor = 0.04 * max(alike, default=0) * random.uniform(-1, 1)
        rough[name] = scale * (true.get(name, 0) * random.uniform(0.67, 1.33) + tremor)
    return rough


@pytest.mark.parametrize("case", CASES)
def test_a_handbook_shape_is_right_at_any_scale_and_its_mirror_image_earns_nothing(case):
    variant, (_, sketch) = variant_of(case), CASES[case]
    for scale in (1e-9, 1, 1e6):
        assert marked(variant, {name: scale * value for name, value in sketch.items()}).verdict == "correct"
    mirrored = marked(variant, json.dumps({name: -value for name, value in sketch.items()}))
    assert (mirrored.score, mirrored.mistake) == (0, "mirror_image")
    at_rest = marked(variant, {"uy(A)": 0})
    assert (at_rest.verdict, at_rest.mistake) == ("incorrect", "undeformed")


@pytest.mark.parametrize("name", [*CASES, *BUILT_IN])
def test_a_rough_sketch_of_the_true_shape_is_never_marked_wrong(name):
    variants = [variant_of(name)] if name in CASES else [grader.draw(library()[name], seed) for seed in range(1, 9)]
    random = Random(name)
    for variant in variants:
        for _ in range(25):
            sketch = roughly(variant.question("shape"), random)
            assert marked(variant, sketch).reason is None, (variant.seed, sketch)


@pytest.mark.parametrize(
    ("case", "change", "reason", "words", "place"),
    [
        ("propped", {"rot(A)": -0.3}, "fixed_end_turns", "The tangent turns at A", "rot(A)"),
        ("two spans", {"uy(B)": -0.3}, "support_moves", "B moves in a direction", "uy(B)"),
        ("two spans", {"bow(BC)": -0.3}, "unloaded_member_bows", "BC bows to the wrong side", "bow(BC)"),
        ("cantilever", {"bow(AB)": -0.2}, "unloaded_member_bows", "AB bows to the wrong side", "bow(AB)"),
        ("cantilever", {"bow(AB)": 0}, "should_bow", "AB should bow", "bow(AB)"),
        ("propped", {"bow(AB)": 0.5}, "bows_wrong_way", "AB bows to the wrong side", "bow(AB)"),
        ("overhang", {"uy(C)": 0.5}, "deflects_wrong_way", "C moves vertically", "uy(C)"),
        ("hinged", {"rot(BC, B)": -0.3}, "turns_wrong_way", "at B on BC", "rot(BC, B)"),
        ("settled", {"uy(B)": 0}, "no_deflection", "B should move up or down", "uy(B)"),
        ("fixed portal in wind", {"ux(B)": 0, "ux(C)": 0}, "no_sway", "B should move sideways", "ux(C)"),
        ("fixed portal in wind", {"ux(C)": 0}, "member_stretches", "BC changes length", "length(BC)"),
        ("fixed portal in wind", {"rot(C)": 0}, "should_turn", "should turn at C", "rot(C)"),
    ],
)
def test_a_classic_mistake_loses_credit_and_is_told_where(case, change, reason, words, place):
    _, sketch = CASES[case]
    mark = marked(variant_of(case), sketch | change)
    assert (mark.verdict, mark.reason) == ("partial", reason) and 0 < mark.score < 1
    assert words in mark.message.text("en") and "juste à" in mark.message.text("fr")
    assert place in mark.wrong_parts["places"]


@pytest.mark.parametrize("either_way", [-0.05, 0, 0.05])
def test_a_small_movement_and_the_middle_of_an_s_may_be_drawn_either_way(either_way):
    for case, names in (
        ("portal under its roof", ["ux(B)", "ux(C)"]),
        ("fixed portal in wind", ["bow(AB)", "bow(BC)"]),
    ):
        _, sketch = CASES[case]
        assert marked(variant_of(case), sketch | dict.fromkeys(names, either_way)).verdict == "correct"


@pytest.mark.parametrize(("drop", "sag"), [(1, 0.1), (0.2, 0.6)])
def test_a_suspended_span_may_tilt_more_than_it_sags_or_less(drop, sag):
    structure, _ = CASES["hinged"]
    variant = grader.draw(template(structure | {"loads": [{"member": "BC", "qy": -10}]}), 1)
    cantilever = {"uy(B)": -drop, "bow(AB)": drop / 5, "rot(AB, B)": -drop / 3}
    span = {"bow(BC)": -sag, "rot(BC, B)": drop / 4 - sag, "rot(C)": drop / 4 + sag}
    assert marked(variant, cantilever | span).verdict == "correct"
    assert marked(variant, cantilever | span | {"rot(C)": -sag}).reason == "turns_wrong_way"


def test_a_sloping_roller_slides_only_along_its_slope():
    supports = {"A": "fixed", "B": {"hold": ["y"], "angle": "45 deg"}}
    variant = grader.draw(template(beam([0, 6], supports, [ON_AB]) | {"defaults": {"EI": 1e4, "EA": 1e6}}), 1)
    _, sketch = CASES["propped"]
    assert marked(variant, sketch | {"ux(B)": -0.1, "uy(B)": -0.1}).verdict == "correct"
    assert marked(variant, sketch | {"ux(B)": 0.1, "uy(B)": -0.1}).reason == "support_moves"


def test_the_curve_through_a_cantilever_s_handles_is_the_handbook_s():
    """Under a uniform load, v = x²(6L² − 4Lx + x²), but for a factor."""
    form = SketchForm.from_json(variant_of("cantilever").question("shape").form)
    _, uy = read_sketch({"uy(B)": 768, "rot(B)": 256, "bow(AB)": 272 - 384}, form).curve(form.members[0])
    assert [uy.at(x) for x in (1, 3)] == pytest.approx([81, 513])


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("down", "JSON object"),
        ({}, "JSON object"),
        ({"uy(Z)": 1}, "no “uy(Z)”"),
        *(({"uy(B)": bad}, "uy(B) must be a JSON number") for bad in ("1", True, None, [1], float("nan"), 10**400)),
        (" " * 20_001 + "{}", "at most 20000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_malformed_sketch_is_invalid(answer, words):
    mark = marked(variant_of("cantilever"), answer)
    assert mark.verdict == "invalid" and words in mark.message.text("en")


def test_the_form_does_not_depend_on_the_loads_nor_its_handles_on_the_supports():
    wind, roof, fixed = (
        variant_of(case).question("shape").form
        for case in ("pinned portal in wind", "portal under its roof", "fixed portal in wind")
    )
    assert wind == roof and wind | {"figure": ""} == fixed | {"figure": ""}


@pytest.mark.parametrize(
    ("structure", "words"),
    [
        (beam([0, 6], {"A": "pin", "B": "roller"}, []), "nothing to sketch"),
        (beam([0, 6], {"A": "fixed"}, [{"node": "B", "Fz": 1}]), "loaded in its plane"),
        (beam([0, 6], {"A": "pin", "B": {"spring": {"y": 100}}}, [ON_AB]), "stiffness that is not given"),
    ],
)
def test_an_author_is_told_why_a_shape_cannot_be_sketched(structure, words):
    with pytest.raises(GraderError, match=words):
        grader.draw(template(structure), 1)


def test_the_solution_goes_from_the_moment_to_the_shape_and_shows_the_student_s_sketch():
    variant, (_, sketch) = variant_of("propped"), CASES["propped"]
    html = solution_html(variant, "en")
    assert "negative (convex upward), then positive (convex downward)" in html
    assert "The fixed end A does not turn." in html and html.count(">inflection<") == 1
    assert "sketch submitted" not in html and "sketch submitted" not in solution_html(variant, "en", {"shape": "?"})
    kind, question = KINDS["deflected-shape"], variant.question("shape")
    small, large = ({name: value * scale for name, value in sketch.items()} for scale in (1, 64))
    overlaid = kind.revealed(variant, question, small, "en")
    assert 'stroke-dasharray="6 4"' in overlaid and overlaid == kind.revealed(variant, question, large, "en")


def test_a_sketch_prints_on_paper():
    booklet = Booklet(
        "RDM", "TD", "fr", [Copy("Ada", "", [grader.draw(template(portal("pin", ON_AB | {"qx": 2})), 1)])]
    )
    assert "sur la structure" in pages(sheets_pdf(booklet))[0]
    assert "B et C se déplacent vers la droite" in pages(keys_pdf(booklet))[0]
