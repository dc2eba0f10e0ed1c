"""Marked work gives every student the same questions, the same degree and about the same work."""

import json
import re
from itertools import count

import pytest

from grader.exercises import generate, generate_even, library, load_template, solution_html, usual_work, verify
from grader.exercises.generation.evenness import TYPICAL_SEEDS
from grader.exercises.variants.shapes import shape_of


def even_variants(id, how_many=6):
    seeds = count(101)  # The usual work is measured on other seeds than these.
    return [generate_even(library()[id], seeds) for _ in range(how_many)]


def degree(structure):
    """Count the restraints of a frame with no closed loop, less three equations and one for each hinge."""
    restraints = sum(len(support.hold & {"x", "y", "rot"}) for support in structure.supports.values())
    return restraints - 3 - sum(len(member.hinges) for member in structure.members.values())


@pytest.mark.parametrize("id", ["portal-frame", "continuous-beam"])
def test_even_variants_have_one_degree_and_solutions_of_about_one_length_but_differ_in_shape(id):
    assert len({degree(generate(library()[id], seed).solved.problem.structure) for seed in range(1, 13)}) > 1
    even = even_variants(id)
    lengths = [len(re.findall("<m[in]|<td", solution_html(each.variant, "fr"))) for each in even]
    assert len({degree(each.solved.problem.structure) for each in even}) == 1
    assert max(lengths) < 1.4 * min(lengths)
    assert len({shape_of(each.solved) for each in even}) > 1


def test_even_variants_ask_the_same_questions_and_none_repeats_an_answer():
    variants = [each.variant for each in even_variants("frame-castigliano")]
    assert len({tuple(question.id for question in variant.questions) for variant in variants}) == 1
    for variant in variants:
        assert len({question.answer for question in variant.questions}) == len(variant.questions)


def test_an_even_variant_is_the_one_that_its_seed_gives():
    [even] = even_variants("continuous-beam", 1)
    assert even.variant == generate(library()["continuous-beam"], even.variant.seed)


def test_the_nearest_variant_is_given_when_the_seeds_run_out():
    template = library()["continuous-beam"]
    even = {each.variant.seed for each in even_variants(template.id, 3)}
    uneven = [seed for seed in range(101, max(even)) if seed not in even]
    assert generate_even(template, uneven).variant.seed in uneven


def test_a_portal_takes_longer_than_a_bracket():
    assert 5 <= usual_work(library()["truss-bracket"]).minutes < usual_work(library()["portal-frame"]).minutes <= 60


def test_verify_reports_the_spread():
    report = verify(library()["continuous-beam"], range(1, 13))
    assert report.spread > 1.4
    assert 1 < report.even < 12


def test_a_count_keeps_its_different_answers_and_its_mechanisms():
    structures = [each.solved.problem.frame for each in even_variants("truss-count", 12)]
    assert {frame.is_stable for frame in structures} == {True, False}


def test_every_built_in_template_has_its_typical_seed_recorded():
    assert json.loads(TYPICAL_SEEDS.read_bytes()).keys() == library().keys()


def test_a_changed_template_is_measured_again_though_it_keeps_a_built_in_id():
    longer = library()["portal-frame"].text.replace("id: portal-frame", "id: truss-bracket")
    assert usual_work(load_template(longer)).typical.outline.degree > 0


def test_no_even_variant_asks_one_function_on_two_stretches():
    for each in even_variants("beam-functions"):
        loads = each.variant.structure["loads"]
        assert any(load.keys() & {"at", "from", "to"} for load in loads)
