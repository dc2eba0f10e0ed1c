import json
import re

import pytest
from pytest import approx

from grader.exercises import Rules, Signs, Variant, generate, load_template, mark, preview, solution_html, verify
from grader.exercises.rendering.page import page
from grader.messages import GraderError
from grader.structures import read_model
from tests.exercises.samples import data, template


def verdict(variant, question, answer, **rules):
    return next(m for m in mark(variant, {question: answer}, "en", Rules(**rules)).questions if m.id == question)


def test_a_seed_always_gives_the_same_variant_and_seeds_differ():
    assert generate(template(), 3) == generate(template(), 3)
    assert len({data(generate(template(), seed)) for seed in range(20)}) > 10


def test_parameters_keep_to_their_ranges_steps_and_requirements():
    picky = template(("structure:", "require: [L > 5 m, Ry(B) > 3 kN]\nstructure:"))
    for seed in range(20):
        L, a, P = data(generate(picky, seed))
        assert 5 < L <= 8 and 1 <= a <= L / 2 - 0.5 and (2 * a) % 1 == 0 and P in (10, 15, 20) and P * a / L > 3


def test_the_key_is_the_lever_rule_in_numbers_and_in_letters():
    variant = generate(template(questions=["{id: f, ask: Ry(A), answer: formula}"]), 5)
    L, a, P = data(variant)
    assert verdict(variant, "RB", f"{1000 * P * a / L:.0f} N ↑").verdict == "correct"
    assert verdict(variant, "f", "P(1 - a/L)").verdict == "correct"
    assert verdict(variant, "f", "Pa/L").verdict == "incorrect"
    assert "L = " in variant.figure_description("en") and "a = " in variant.figure_description("en")


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("Pa/L ↑", "correct"), ("Pa/L vers le bas", "incorrect"), ("P.a.L/L.L", "invalid"), ("P.a.L/(L.L)", "correct")],
)
def test_a_formula_takes_a_direction_and_is_asked_back_when_its_brackets_are_missing(typed, verdict):
    variant = generate(template(questions=["{id: F, ask: Ry(B), answer: formula}"]), 1, Signs())
    assert mark(Variant.from_json(variant.to_json()), {"F": typed}).questions[1].verdict == verdict


def test_a_formulas_form_does_not_tell_whether_its_key_is_zero():
    asks = [f"{{id: {id}, ask: {ask}, answer: formula}}" for id, ask in (("H", "Rx(A)"), ("V", "Ry(A)"))]
    _, zero, other = generate(template(questions=asks), 1, Signs()).questions
    assert (zero.answer, zero.form["dimension"]) == ("0", other.form["dimension"])


def test_a_function_of_x_is_marked_on_its_interval_only():
    variant = generate(template(questions=["{id: M, ask: 'M(AB, x)', answer: formula, x: {from: a, to: L}}"]), 1)
    assert verdict(variant, "M", "P(L-a)x/L - P(x-a)").verdict == "correct"
    assert verdict(variant, "M", "P(L-a)x/L").verdict == "incorrect"


def test_a_variant_is_whole_after_storage_that_reorders_keys():
    variant = generate(template(questions=["{id: f, ask: Ry(A), answer: formula}"]), 2)
    stored = Variant.from_json(json.loads(json.dumps(variant.to_json(), sort_keys=True)))
    assert mark(stored, {question.id: question.answer for question in variant.questions}).score == 1
    assert solution_html(stored, "fr") == solution_html(variant, "fr")


def test_the_published_structure_and_query_stand_alone():
    variant = generate(template(questions=["{id: M, ask: '2 * M(AB, a) / L'}"]), 4)
    L, a, P = data(variant)
    solved = read_model(json.dumps(variant.structure)).ask(variant.question("M").ask)
    assert solved == (approx(2 * P * a * (L - a) / L**2), "kN")


def test_the_key_comes_from_the_rounded_value_that_the_student_reads():
    variant = generate(template(("{choose: [10 kN, 15 kN, 2000 daN]}", "100 kN / 3"), ("is {L}", "is {L}, {P}")), 1)
    assert "33.33\u00a0kN" in variant.statement("en") and data(variant)[2] == 33.33


def test_a_stiffness_that_the_statement_leaves_out_is_added_to_it():
    stiff = template(("params:", "params:\n  I: 8356 cm^4"), ("[A, B]}", "{nodes: [A, B], E: 210 GPa, I: I}}"))
    assert generate(stiff, 1).statement("fr").endswith("E = 210\u00a0GPa et I = 8356\u00a0cm⁴.")


def test_a_zero_key_takes_its_tolerance_from_the_other_forces():
    variant = generate(template(questions=["{id: H, ask: Rx(A)}"]), 1)
    assert [verdict(variant, "H", text).verdict for text in ("0", "1 N", "1 kN")] == ["correct", "correct", "incorrect"]


def test_an_assignment_sets_the_tolerance_of_questions_that_set_none():
    variant = generate(template(questions=["{id: tight, ask: Ry(B), tolerance: 0.5%}"]), 1)
    L, a, P = data(variant)
    off = f"{1.03 * P * a / L:.4f} kN"
    assert verdict(variant, "RB", off).verdict == verdict(variant, "tight", off, tolerance="5%").verdict == "incorrect"
    assert verdict(variant, "RB", off, tolerance="5%").verdict == "correct"


@pytest.mark.parametrize("answer", [None, "", "3", "3 m", "3 kN +", ["3 kN"], {"a": 1}, True])
def test_an_unreadable_answer_is_invalid_in_the_preview_and_in_marking(answer):
    variant = generate(template(), 1)
    marked = verdict(variant, "RB", answer)
    assert (marked.verdict, marked.reason) == ("invalid", preview(variant, "RB", answer, "en").reason)


def test_the_solver_picks_the_right_option():
    options = "[{id: a, text: Left, if: Ry(A) > Ry(B)}, {id: b, text: {fr: Droite}, if: Ry(A) < Ry(B)}]"
    variant = generate(template(questions=[f"{{id: c, label: Which, options: {options}}}"]), 1)
    assert [verdict(variant, "c", text).verdict for text in ("a", "droite", "z")] == ["correct", "incorrect", "invalid"]


def test_sign_settings_act_on_keys_and_solutions_but_not_on_the_structure():
    fixed = template(("A: pin, B: roller", "A: fixed"), ("Ry(B)", "Rm(A)"), questions=["{id: V, ask: 'V(AB, 0)'}"])
    usual, other = generate(fixed, 1), generate(fixed, 1, Signs(shear="-dM/dx", end_moments="clockwise"))
    _, a, P = data(usual)
    assert usual.structure == other.structure
    assert [question.answer for question in other.questions] == [f"{-P * a:g} kN*m", f"{-P:g} kN"]
    assert verdict(other, "RB", f"{P * a} kNm anticlockwise").verdict == "correct"
    assert f"=−{P * a:g}kN·m" in re.sub(r"<[^>]*>", "", solution_html(other, "en"))
    assert any("V = −dM/dx" in line for line in other.conventions("en"))


@pytest.mark.parametrize(
    ("ask", "right"),
    [
        ("if(L > 1 m, N(AB), 0 kN)", "-6 kN"),
        ("N(AB)/(10 cm^2)", "-6 MPa"),
        ("N(AB)/(10 cm^2) + M(AB, 0)/(1000 cm^3)", "-2 MPa"),
        ("2*step(M_RA)", "-8 kN*m"),
        ("N(AB)*(2 m)/(4000 kN)", "3 mm"),
        ("V(AB, 0)*(3 m)", "12 kN*m"),
    ],
)
def test_an_expression_follows_the_sign_setting_of_the_quantity_that_it_is(ask, right):
    # A cantilever pulled by 6 kN, with 4 kN at 1 m from its root.
    edits = ("A: pin, B: roller", "A: fixed"), ("at: a, Fy: -P}", "at: 1, Fy: -4}\n    - {node: B, Fx: 6}")
    edits += (("statement:", "solution: reactions\nstatement:"),)
    opposite = Signs("-dM/dx", "compression", "compression", "clockwise")
    assert verdict(generate(template(*edits, ("Ry(B)", f"'{ask}'")), 1, opposite), "RB", right).verdict == "correct"


def test_significant_figures_can_be_asked_for():
    variant = generate(template(("Ry(B)", "Ry(A) + Ry(B) - P + 12.345 kN, significant_figures: 3")), 1)
    assert [verdict(variant, "RB", text).verdict for text in ("12.3 kN", "12.35 kN")] == ["correct", "invalid"]


def test_a_cross_section_needs_no_structure_and_its_keys_are_in_the_unit_of_its_figure():
    text = "id: x\ntopic: statics\ntitle: x\ncross_section: {section: {rectangle: {b: 0.1, h: 0.3}}}\nstatement: x\n"
    [question] = generate(load_template(text + "questions: {id: I, ask: Iz()}"), 1).questions
    assert re.sub(r"\s", "", question.answer_html("en")) == "22500cm⁴"


def test_a_cross_section_beside_a_structure_has_its_axes_stated():
    beside = "cross_section: {section: {rectangle: {b: 0.1, h: 0.3}}}\nstatement:"
    assert any("On the section" in line for line in generate(template(("statement:", beside)), 1).conventions("en"))


def test_conditions_and_repeats_vary_the_structure():
    loads = "    - {for: {i: {from: 1, to: n}}, when: i != 2, member: AB, at: $i * L/5, Fy: -P}\n"
    varied = template(("params:", "params:\n  n: {choose: [1, 3, 4]}"), ("statement:", loads + "statement:"))
    assert {len(generate(varied, seed).structure["loads"]) for seed in range(20)} == {2, 3, 4}
    assert verify(varied, range(20)).shapes == 3


def test_a_teachers_template_can_narrow_a_family():
    text = "id: x\ntopic: trusses\ntitle: x\nfamily: bridge-truss\nparams: {n: 4}\n"
    text += "statement: x\nquestions: {id: R, ask: Ry(L4)}"
    assert {generate(load_template(text), seed).structure["supports"]["L4"] for seed in range(5)} == {"roller"}


def test_an_authors_markup_stays_text():
    evil = "<img src=x onerror=alert(1)>"
    hostile = template(
        ("{en: Beam, fr: Poutre}", f'"{evil}"'),
        ("The span is", f"{evil} `{evil}`"),
        ("ask: Ry(B)", f'ask: Ry(B), label: "{evil}"'),
        ("structure:", f'figure: {{members: {{AB: "{evil}"}}}}\nstructure:'),
    )
    assert "<img" not in page([generate(hostile, 1)], "en")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("topic: statics", "topic: statiks", "line 2, topic"),
        ("step: 0.5 m}\n  a", "step: 0.5 kN}\n  a", "line 5, params.L.step: Expected a length"),
        (", step: 0.5 m}\n  a", "}\n  a", "line 5, params.L: step is missing"),
        ("to: 8 m", "to: a", "line 5, params.L.to: a has no value"),
        ("to: 8 m", "to: 3 m", "No variant was found in 2000 tries.*line 5.*range is empty"),
        ("structure:", "require: [L > 9 m]\nstructure:", "No variant.*line 8.*“L > 9 m”"),
        ("structure:", "require: [Ry(B) > 1 MN]\nstructure:", "No variant was found in 150 tries"),
        ("A: pin", "A: roller", "mechanism: it can slide horizontally"),
        ("Fy: -P", "Fy: -Q", "line 13"),
        ("is {L}", "is {span}", "line 1[45], statement.*“span”"),
        ("Ry(B)", "Ry(Z)", "line 18.*no node “Z”"),
        ("Ry(B)", "rot(B)", "line 18.*depends on EI"),
        ("Ry(B)", "step(nope)", "line 18.*no step “nope”"),
        ("Ry(B)", "Ry(B), unit: mm", "line 18.*a force"),
        ("Ry(B)", "'M(AB, x)', answer: formula, x: {from: 0, to: L}", "No one formula holds"),
        ("Ry(B)", "\"__import__('os').getcwd()\"", "line 18"),
        ("structure:", "family: ../statics/beam-reactions\nstructure:", "line 8, family"),
        ("[10 kN,", "[7,5 kN,", "line 7.*7 has no unit"),
        ("{from: 1 m, to: L/2 - 0.5 m, step: 0.5 m}", "b/2", "line 6, params.a: “b”"),
        ("is {L}", "is {L/2}", "statement: Braces.*unlike {L/2}"),
        ("is {L}", "is {L} m", "statement.*Take out the “m”"),
        ("is {L}", "is $M_A$", "statement.*between backticks"),
        ("Fy: -P", "Fy: $P", "line 13.*needs no"),
        ("Ry(B)", "Ry(B), label: Reaction, in kN", "line 18.*a comma starts a new entry, here “in kN”"),
        ("en: Beam,", "en: Beam, simply supported,", "line 3, title.*a comma"),
        ("ask: Ry(B)", "answer: Ry(B)", "line 18.*goes under “ask”"),
        ("Fy: -P", "Fy: -P, when: Ry(A) > 0", "line 13.*Use “require”"),
        ("structure:", "  k: big\nrequire: [k == big]\nstructure:", 'line 9.*k == "big"'),
        ("structure:", "solution: guess\nstructure:", "line 8, solution.*reactions"),
        (
            "{member: AB,",
            "{for: {i: {from: 1, to: 50}, j: {from: 1, to: 50}, k: {from: 1, to: 50}}, member: AB,",
            "5000",
        ),
    ],
)
def test_a_faulty_template_is_reported_with_its_line_and_cause(old, new, words):
    with pytest.raises(GraderError, match=words):
        generate(template((old, new)), 1)


def test_verify_names_the_seed_of_a_template_that_sometimes_gives_a_mechanism():
    loose = template(("params:", "params:\n  left: {choose: [pin, roller]}"), ("A: pin", "A: $left"))
    fault = verify(loose, range(1, 10)).faults[0]
    assert "mechanism" in fault.message.text("en")
    assert generate(loose, fault.seed).structure["supports"]["A"] == "pin"


def test_verify_reports_a_key_that_is_a_small_difference_of_large_numbers():
    close = template(
        ("to: 8 m, step: 0.5 m", "to: 7 m, step: 10 m"), ("from: 4 m", "from: 7 m"), ("Ry(B)", "Ry(B) - 0.9999*P*a/L")
    )
    assert "four significant figures" in verify(close, range(1, 6)).faults[0].message.text("en")


def test_an_absolute_value_taken_twice_is_worded_as_if_taken_once():
    asked = template(questions=["{id: once, ask: max(abs(M()))}", "{id: twice, ask: max(abs(abs(M())))}"])
    variant = generate(asked, 1)
    assert variant.question("once").label("en").startswith(variant.question("twice").label("en"))
    assert variant.question("twice").answer == variant.question("once").answer
