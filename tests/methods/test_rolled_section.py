"""The choice of a rolled section, against the handbook and the published catalogue."""

import json

import pytest

import grader
from grader.exercises import solution_html
from grader.messages import GraderError
from grader.methods.selection.catalogue import rows_of

E = 210e6
LIMITS = {"method": "rolled-section", "series": "IPE", "from": 160, "to": 400, "allowable": "160 MPa"}


def exercise(supports, loads, *asks, before=(), section=None, **options):
    structure = {"nodes": {"A": [0, 0], "B": [6, 0]}, "members": {"AB": ["A", "B"]}, "supports": supports}
    structure |= {
        "defaults": {"E": "210 GPa", **(section or {})},
        "loads": [{"member": "AB", **each} for each in loads],
    }
    questions = [{"ask": ask, "label": "Result"} if "(" in ask else {"options": ask} for ask in asks]
    template = {
        "id": "beam",
        "topic": "combined-loading",
        "title": "Beam",
        "statement": "Choose.",
        "structure": structure,
    }
    template["solution"] = [*before, LIMITS | options]
    template["questions"] = [question | {"id": f"q{number}"} for number, question in enumerate(questions, 1)]
    return grader.draw(grader.load_template(json.dumps(template)), 1)


def simple_beam(*asks, **options):
    return exercise({"A": "pin", "B": "roller"}, [{"qy": -10}], *asks, **options)


def keys(variant):
    return [float(each.answer.split()[0]) if each.kind == "quantity" else each.answer for each in variant.questions]


def test_the_catalogue_has_the_published_values():
    rows = {row.profile.name: row[1:] for series in ("IPE", "HEB") for row in rows_of(series)}
    assert rows["IPE 200"] == (22.4, 28.48, 1943, 194.3, 142.4)
    assert rows["HEB 200"] == (61.3, 78.08, 5696, 569.6, 2003)


@pytest.mark.parametrize(
    ("limit", "section", "criterion"),
    [(40, "IPE240", "strength"), (24, "IPE240", "both"), (12, "IPE300", "deflection")],
)
def test_the_lightest_section_meets_both_conditions(limit, section, criterion):
    variant = simple_beam("step(W_min)", "step(I_min)", "section", "criterion", deflection=f"{limit} mm")
    needs = [10 * 6**2 / 8 / 160e3, 5 * 10 * 6**4 / (384 * E * limit / 1000)]
    assert keys(variant) == [*map(pytest.approx, needs), section, criterion]


def test_the_statement_gives_the_extract():
    statement = simple_beam("section").statement("en")
    assert "IPE 160" in statement and "IPE 400" in statement and "194.3" in statement and "IPE 450" not in statement


def test_the_choice_and_its_stress_follow_from_a_wrong_moment():
    variant = simple_beam("max(abs(M()))", "step(W_min)", "section", "step(sigma_max)")
    answers = {"q1": "70 kN.m", "q2": "437.5 cm^3", "q3": "IPE300", "q4": f"{70e3 / 557.1:.4g} MPa"}
    assert [each.reason for each in grader.mark(variant, answers, "en").questions][1:] == ["follow_through"] * 3
    assert grader.mark(variant, answers | {"q3": "IPE330"}, "en").questions[2].verdict == "incorrect"


def test_a_cantilever_is_measured_from_its_wall():
    variant = exercise({"B": "fixed"}, [{"at": 2, "Fy": -5}], "step(I_min)", deflection="30 mm")
    assert keys(variant) == pytest.approx([5 * 4**2 * (3 * 6 - 4) / (6 * E * 0.03)])


def test_a_beam_that_the_handbook_lacks_is_sized_from_a_trial_section():
    beam = {"A": "pin", "B": "roller"}, [{"at": 2, "Fy": -30}]
    with pytest.raises(GraderError, match="trial section"):
        exercise(*beam, "step(I_min)", deflection="20 mm")
    trial = {"before": ["double-integration"], "section": {"I": "1000 cm^4"}, "deflection": "20 mm"}
    variant = exercise(*beam, "max(abs(uy()))", "step(I_min)", **trial)
    assert keys(variant)[1] == pytest.approx(30 * 2 * (6**2 - 2**2) ** 1.5 / (9 * 3**0.5 * 6 * E * 0.02))


def test_the_solution_says_so_if_no_section_of_the_extract_will_do():
    assert "No section of this extract" in solution_html(simple_beam("step(W_min)", to=200), "en")


def test_the_extract_is_a_table_with_a_row_for_each_section():
    html = simple_beam("section").statement_html("fr")
    assert html.count("<table") == 1
    assert '<tr><th scope="row">IPE 200</th><td>22,4</td><td>194,3</td><td>1943</td></tr>' in html
