"""Parameters are pinned to a book's numbers, and its answers are checked."""

import json

import pytest
from click.testing import CliRunner

from grader.cli import main
from grader.exercises import generate, library, load_template, solution_html, verify
from grader.exercises.generation.pinned_variants import as_drawn, generate_pinned
from grader.exercises.verification.book.checks import run_checks
from grader.messages import GraderError
from grader.structures import Field
from tests.support.book_beam import BEAM

SET = "{L: 6 m, kind: point, P: 25 kN, name: IPE 200}"  # Then R_A = 18.75 kN and M = 28.125 kN·m.


def plain(message):
    return " ".join(message.text("en").split())


def held(template=BEAM, seed=1, **values):
    template = load_template(template) if isinstance(template, str) else template
    return generate_pinned(template, {name: Field(text, name) for name, text in values.items()}, seed)


def faults(answers, values=SET, template=BEAM):
    outcome = run_checks(load_template(f"{template}checks: [{{set: {values}, answers: {answers}}}]"))
    return " ".join(map(plain, outcome.faults))


@pytest.mark.parametrize("span", ["6m", "6", "600 cm", "6,0 m"])
def test_a_pinned_value_is_read_in_any_unit_and_derived_values_follow(span):
    generated = held(L=span, kind="Point", P="25 kN")
    assert generated.variant.question("RA").answer == "18.75 kN"
    assert generated.warnings == []


def test_a_derived_parameter_can_be_pinned():
    generated = held(L="6 m", a="2 m", kind="point", P="30 kN")
    assert generated.variant.question("RA").answer == "20 kN"
    assert "the template gives 1.5 m" in plain(generated.warnings[0])


@pytest.mark.parametrize("seed", [1, 2, 3, 4])
def test_one_member_of_a_group_brings_the_others(seed):
    assert held(seed=seed, name="IPE 300").solved.spec.params["I"].text == "8356 cm^4"
    assert held(seed=seed, I="1943 cm4").solved.spec.params["name"].text == "IPE 200"


def test_pinning_one_parameter_leaves_the_others_as_the_seed_gives_them():
    free = generate(load_template(BEAM), 3).solved.spec.params
    assert held(seed=3, q="5.5 kN/m").solved.spec.params | {"q": free["q"]} == free


def test_a_value_out_of_range_or_against_a_requirement_is_used_with_a_remark():
    generated = held(L="2 m", P="10 kN", kind="point")
    assert generated.variant.question("RA").answer == "7.5 kN"
    out_of_range, unmet = map(plain, generated.warnings)
    assert "from 4 m to 8 m" in out_of_range
    assert "P*L > 40 kN*m" in unmet


def test_the_parameters_of_a_family_can_be_pinned():
    variant = held(library()["truss-sections"], kind="Howe", n="4", a="5 m").variant
    assert variant.structure["nodes"]["L4"] == [20, 0]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"L": "6 kN"}, "Expected a length, but this is a force"),
        ({"span": "6 m"}, "no parameter “span”"),
        ({"kind": "3"}, "kind is a word"),
        ({"profile": "IPE 200"}, "name and I"),
        ({"L": "long"}, "“long” is not a value"),
    ],
)
def test_a_pin_that_cannot_be_used_is_refused(values, words):
    with pytest.raises(GraderError, match=words):
        held(**values)


def test_show_and_mark_take_the_same_pins(tmp_path):
    (path := tmp_path / "beam.yaml").write_text(BEAM, encoding="utf-8")
    pins = ["--set", "L=6m", "--set", "kind=point", "--set", "P=25kN"]
    assert "18.75" in CliRunner().invoke(main, ["problems", "show", str(path), *pins]).stdout
    answers = json.dumps({"RA": "18.75 kN", "M": "28.1 kN*m"})
    marked = CliRunner().invoke(main, ["problems", "mark", str(path), "-", "--json", *pins], input=answers)
    assert json.loads(marked.stdout)["score"] == 1
    assert "--set L=6m" in CliRunner().invoke(main, ["problems", "show", str(path), "--set", "L"]).output


@pytest.mark.parametrize(
    "stale", ["{gone: 3 m, L: 7 m}", "{P: 3 m, L: 7 m}", "{kind: couple, L: 7 m}", "{P: [], L: 7}"]
)
def test_a_stale_drawn_value_is_left_out_with_a_warning_and_changes_no_variant(stale):
    template = load_template(f"{BEAM}drawn_with: {stale}")
    assert as_drawn(template).sample.params["L"].text == "7 m"
    assert generate(template, 1).structure == generate(load_template(BEAM), 1).structure
    report = verify(template, [])
    assert (len(report.warnings), report.faults) == (1, [])


@pytest.mark.parametrize("answer", ["18.75 kN", "18.8 kN", "19 kN", "'18,8 kN'", "'18,750 N'", "75/4 kN", "4.22 kip"])
def test_an_answer_agrees_as_far_as_the_book_has_rounded_it(answer):
    assert faults(f"{{RA: {answer}}}") == ""


@pytest.mark.parametrize("answer", ["18.9 kN", "18 kN", "19.0 kN", "20 kN"])
def test_an_answer_beyond_its_own_rounding_fails_and_both_values_are_told(answer):
    assert f"The book gives {answer}, and we get 18.75 kN." in faults(f"{{RA: {answer}}}")


@pytest.mark.parametrize(
    ("answer", "hint"), [("-18.8 kN", "Only the sign"), ("18.8 N", "a unit is"), ("18.75 kip", "a unit is")]
)
def test_a_failure_says_when_only_the_sign_or_a_unit_differs(answer, hint):
    assert hint in faults(f"{{RA: {answer}}}")


def test_a_check_must_set_what_varies_in_its_variant_and_name_known_questions():
    assert "It lacks: P and I" in faults("{RA: 1 kN}", "{L: 6 m, kind: point}")
    assert "no question “RB”" in faults("{RB: 1 kN}")
    assert "a force is expected" in faults("{RA: 1 m}")


def test_a_wrong_sign_in_the_authors_own_formula_is_caught():
    template = BEAM + "  - {id: f, ask: -P*a*(L - a)/L, answer: formula}\n"
    assert "Only the sign" in faults("{f: 3PL/16}", template=template)
    assert faults("{f: 3PL/16}", template=template.replace("ask: -P", "ask: P")) == ""


def test_verify_runs_the_checks_and_no_variant_holds_them():
    text = f"{BEAM}checks: [{{set: {SET}, answers: {{RA: 18.75 kN, M: 28.1 kN*m}}, source: Secret notes}}]"
    report = verify(load_template(text), [1])
    assert (report.faults, report.agreed) == ([], 2)
    [(seed, fault)] = verify(load_template(text.replace("28.1", "31")), [1]).faults
    assert seed is None and "Question M" in plain(fault) and "Secret notes" in plain(fault)
    variant = generate(load_template(text), 1)
    assert "Secret" not in json.dumps(variant.to_json()) + solution_html(variant, "en")
