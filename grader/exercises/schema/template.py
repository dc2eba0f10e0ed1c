"""The shape of a template."""

from __future__ import annotations

from grader.exercises.kinds import KINDS
from grader.exercises.kinds.diagram.posing import SUBJECTS
from grader.exercises.rendering.illustration import FIGURE_KEYS
from grader.exercises.schema.shapes import (
    ANYTHING,
    MEMBER,
    NODE,
    QUERY,
    TEXT,
    VALUE,
    Shape,
    Shapes,
    each_once,
    either,
    has,
    has_none_of,
    list_of,
    one_or_more,
    pair_of,
    reference,
)
from grader.exercises.schema.structure import POINT, structure_entries
from grader.exercises.templates.template import KEYS, TOPICS, family_names, topic_name
from grader.methods.buckling.ends import RESTRAINTS
from grader.methods.buckling.strut import PLANES
from grader.methods.catalogue import METHODS
from grader.methods.sections.data import AllowableStresses
from grader.structures.files import FRAME_KEYS, SECTION_KEYS, STRESS_KEYS


def template_shape(fixed: Shapes) -> Shape:
    varying = Shapes(fixed.lang, fixed.definitions, varies=True)
    fixed.define_controls()
    entries = structure_entries(varying) | {"parts": one_or_more(reference("structure"))}
    phrase = fixed.phrase("fixed_phrase")
    pins = fixed.named(either(VALUE, fixed.named(VALUE)), names="param")
    shapes = {
        "id": TEXT,
        "topic": fixed.word(TOPICS) | {"enumDescriptions": [topic_name(topic).text(fixed.lang) for topic in TOPICS]},
        "level": fixed.word(("1", "2", "3"), "level"),
        "title": phrase,
        "family": fixed.word(family_names(), "family"),
        "params": fixed.named(_parameter(fixed, phrase), declares="param"),
        "drawn_with": pins,
        "require": one_or_more(QUERY),
        "structure": varying.mapping(
            "structure", ("units", *FRAME_KEYS, *SECTION_KEYS, *STRESS_KEYS, "parts"), entries
        ),
        "stress": entries["stress"],
        "cross_section": varying.mapping(
            "cross_section", ("units", *SECTION_KEYS, "parts"), entries, described_as="structure"
        ),
        "mechanisms": fixed.word(("allowed", "refused")),
        "figure": _figure(varying),
        "statement": one_or_more(varying.phrase()),
        "statement_predates": fixed.named(one_or_more(TEXT)),
        "solution": one_or_more(_method(varying)),
        "questions": one_or_more(_question(varying)),
        "notes": one_or_more(varying.phrase("note", {"before": TEXT, "after": TEXT})),
        "picture": fixed.mapping("picture", ("data", "description"), {"data": TEXT, "description": phrase}),
        "checks": one_or_more(_check(fixed, pins)),
    }
    required = ("id", "topic", "title", "statement", "questions")
    return fixed.mapping("template", KEYS, shapes, usual=ANYTHING, required=required)


def _parameter(make: Shapes, phrase: Shape) -> Shape:
    several = make.named(reference("any_parameter"), declares="param") | {"properties": {"when": reference("when")}}
    options = one_or_more(either(VALUE, phrase, several))
    drawn = make.mapping(
        "parameter", ("from", "to", "step", "choose", "value", "letter"), {"choose": options, "letter": make.flag()}
    )
    make.definitions["any_parameter"] = either(VALUE, drawn, phrase)
    return reference("any_parameter")


def _check(make: Shapes, pins: Shape) -> Shape:
    shapes = {"set": pins, "answers": make.named(ANYTHING), "source": TEXT}
    return make.mapping("check", shapes, shapes)


def _figure(make: Shapes) -> Shape:
    dimension = {"between": pair_of(NODE), "label": TEXT}
    omission = {"between": pair_of(NODE), "along": make.word(("x", "y")), "part": TEXT}
    omitted = make.mapping("omission", omission, omission, required=["between"])
    mark = {"member": MEMBER, "at": QUERY, "label": TEXT}
    size = {"z": POINT, "y": POINT, "label": TEXT, "hidden": make.flag()}
    inclined = {"angle": VALUE, "label": TEXT}
    shapes = {
        "dimensions": one_or_more(make.mapping("dimension", dimension, dimension, required=dimension)),
        "omit_dimensions": either(list_of(either(pair_of(NODE), omitted)), omitted),
        "sections": one_or_more(make.mapping("mark", mark, mark, required=mark)),
        "members": make.named(TEXT, names="member"),
        "highlight": one_or_more(MEMBER),
        "cut": one_or_more(MEMBER),
        "jacks": one_or_more(NODE),
        "points": make.named(POINT),
        "sizes": one_or_more(make.mapping("size", size, size, required=["label"])),
        "inclined": make.mapping("inclined", inclined, inclined, required=inclined),
    }
    return make.mapping("figure", FIGURE_KEYS, shapes, usual=ANYTHING)


def _method(make: Shapes) -> Shape:
    name = make.word(METHODS, "method")
    shapes = {
        "method": name,
        "planes": make.word(PLANES),
        "out_of_plane": make.named(make.word(RESTRAINTS), names="node"),
        "allowable": either(VALUE, make.mapping("allowable", AllowableStresses._fields)),
        "find": either(make.word(("section", "diameter")), TEXT),
        "by": make.word(("areas", "table")),
        "measured": one_or_more(VALUE),
    }
    keys_of = {method: ("method", *METHODS[method].options) for method in METHODS}
    cases = [(has("method", method), keys) for method, keys in keys_of.items()]
    keys = each_once(keys_of.values())
    return either(name, make.mapping("solution", keys, shapes, usual=QUERY, required=["method"], cases=cases))


def _question(make: Shapes) -> Shape:
    option = {"id": TEXT, "text": make.phrase(), "if": QUERY}
    cut = make.mapping("cut", ("member", "at"), {"member": MEMBER}, required=["member"], described_as="mark")
    shapes = {
        "id": TEXT,
        "answer": make.word(KINDS, "kind"),
        "label": make.phrase(),
        "ask": QUERY,
        "also": QUERY,
        "unit": TEXT,
        "fixed_unit": TEXT,
        "tolerance": TEXT,
        "significant_figures": make.word(("2", "3", "4", "5", "6")),
        "magnitude": make.flag(),
        "numbers": make.flag(),
        "x": make.mapping("stretch", ("from", "to"), required=("from", "to")),
        "options": either(TEXT, one_or_more(make.mapping("option", option, option, required=("text", "if")))),
        "of": make.word(SUBJECTS),
        "members": one_or_more(MEMBER),
        "influence": QUERY,
        "joint": NODE,
        "cut": one_or_more(either(MEMBER, cut)),
        "keep": NODE,
    }
    keys_of = {name: ("id", "answer", "label", "weight", *kind.options) for name, kind in KINDS.items()}
    cases = [(has("answer", name), keys) for name, keys in keys_of.items()]
    cases.append((has_none_of("answer", "options"), keys_of["quantity"]))
    return make.mapping("question", each_once(keys_of.values()), shapes, required=["id"], cases=cases)
