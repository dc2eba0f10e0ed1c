"""The published schemas take what the readers take, and refuse the usual slips."""

import ast
import importlib
import json
import re
from contextlib import suppress
from pathlib import Path

import jsonschema_rs
import pytest
from click.testing import CliRunner
from ruamel.yaml import YAML

from grader.cli import main
from grader.exercises.schema.documents import structure_schema, template_schema
from grader.structures import load_document
from tests.support.school import TEMPLATE

ROOT = Path(__file__).parents[2]
TEMPLATES = jsonschema_rs.Draft7Validator(template_schema("en"))
STRUCTURES = jsonschema_rs.Draft7Validator(structure_schema("en"))


def faults(validator, text):
    """Read the text as other editors do, with numbers and booleans. Their keys are text, as in JSON."""
    document = json.loads(json.dumps(YAML(typ="safe", pure=True).load(text)))
    return [(fault.instance_path, fault.message[:200]) for fault in validator.iter_errors(document)]


def shapes_in(value):
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from shapes_in(inner)


def test_every_built_in_template_and_family_is_accepted():
    head = "id: a\ntopic: statics\ntitle: A\nstatement: A\nquestions: []\n"
    found = {
        path.name: faults(TEMPLATES, head * (path.parent.name == "families") + path.read_text(encoding="utf-8"))
        for path in ROOT.glob("problems/*/*.yaml")
    }
    assert len(found) > 100
    assert {name: each for name, each in found.items() if each} == {}


def test_every_example_of_the_manual_is_accepted():
    manual = "".join(page.read_text(encoding="utf-8") for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")])
    examples = re.findall(r"^```yaml\n(.*?)^```", manual, re.S | re.M)
    assert len(examples) > 10
    for example in examples:
        document = load_document(example)
        if {"nodes", "section", "ask"} & document.keys():
            assert faults(STRUCTURES, example) == [], example
        else:  # It may be only a few entries of a template.
            assert list(TEMPLATES.iter_errors(load_document(TEMPLATE) | document)) == [], example


@pytest.mark.parametrize(
    ("right", "slip"),
    [
        ("topic: statics", "topic: static"),
        ("topic: statics", ""),
        ("params:", "parameters:"),
        ("{choose: [8 m]}", "{min: 4 m, max: 8 m}"),
        ("fr: Poutre", "french: Poutre"),
        ("B: [L, 0]", "B: [4,5, 0]"),
        ("{nodes: [A, B]}", "{nodes: [A, B], hinge: B}"),
        ("{nodes: [A, B]}", "{nodes: [A, B], type: truss}"),
        ("B: roller", "B: rolller"),
        ("B: roller", "B: {hold: [vertical]}"),
        ("Fy: -P", "F: -P"),
        ("member: AB, at", "node: B, at"),
        ("{id: RA, ask", "{ask"),
        ("ask: Ry(A)", "ask: Ry(A), answer: number"),
        ("ask: Ry(A)", "of: M"),
        ("ask: Ry(A)", "ask: Ry(A), answer: formula, unit: kN"),
        ("questions:", "solution: sections\nquestions:"),
        ("questions:", "solution: {method: mohr, by: table}\nquestions:"),
        ("questions:", "family: beam\nquestions:"),
    ],
)
def test_a_usual_slip_is_refused(right, slip):
    assert faults(TEMPLATES, TEMPLATE) == []
    assert faults(TEMPLATES, TEMPLATE.replace(right, slip))


@pytest.mark.parametrize("entry", ["parts: []", "supports: {A: $left}", "loads: [{when: a > 1, node: A, Fy: 1}]"])
def test_only_a_template_may_vary_its_structure(entry):
    structure = f"{{nodes: {{A: [0, 0]}}, members: {{}}, {entry}}}"
    assert faults(STRUCTURES, structure)
    head = "id: a\ntopic: statics\ntitle: A\nstatement: A\nquestions: []\n"
    assert faults(TEMPLATES, f"{head}structure: {structure}") == []


def taken_by_readers(method):
    """Yield the place of each call of `Field.keyed` or `Field.word`, with the words that the source gives it."""
    for path in ROOT.glob("grader/**/*.py"):
        source = path.read_text(encoding="utf-8")
        if f".{method}(" not in source or {"schema", "editing", "notation", "web"} & {*path.relative_to(ROOT).parts}:
            continue
        module = importlib.import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
        for call in ast.walk(ast.parse(source)):
            if isinstance(call, ast.Call) and getattr(call.func, "attr", "") == method:
                words = set()
                table = call.args[0]
                for part in table.elts if isinstance(table, ast.Tuple | ast.List) else [ast.Starred(table)]:
                    with suppress(NameError):  # A local name stands for a row of a table that the schema reads too.
                        words.update(eval(f"[{ast.unparse(part)}]", vars(module)))
                yield f"{path.name}:{call.lineno}", words


@pytest.mark.parametrize(("method", "keyword"), [("keyed", "properties"), ("word", "enum")])
def test_the_schema_has_every_key_and_word_that_a_reader_takes(method, keyword):
    shapes = shapes_in([template_schema("en"), structure_schema("en")])
    known = [set(shape[keyword]) for shape in shapes if keyword in shape]
    taken = dict(taken_by_readers(method))
    assert sum(map(bool, taken.values())) > 10  # Fewer would mean that the search has stopped finding them.
    assert {place: words for place, words in taken.items() if not any(words <= each for each in known)} == {}


def test_every_key_method_kind_family_and_query_is_described():
    """Add `schema.MAPPING_KEY` to both schema.po files for each one that this lists."""
    lacking = []
    for shape in shapes_in([template_schema("en"), structure_schema("en")]):
        lacking += [key for key, inner in shape.items() if isinstance(inner, dict) and inner.get("description") == ""]
        lacking += [shape["enum"][at] for at, words in enumerate(shape.get("enumDescriptions", ())) if not words]
    lacking += [query["name"] for query in template_schema("en")["x-queries"] if not query["description"]]
    assert lacking == []


@pytest.mark.parametrize(
    ("name", "options", "key"), [("template", [], "params"), ("structure", ["--structure"], "ask")]
)
def test_a_visitor_and_the_command_get_the_same_schema_in_their_language(app, name, options, key):
    printed = CliRunner().invoke(main, ["problems", "schema", "--lang", "fr", *options]).output
    served = app.test_client().get(f"/schemas/{name}.json?lang=fr").json
    assert served == json.loads(printed)
    assert served["title"].startswith("Un ") and key in served["properties"]
    jsonschema_rs.meta.validate(served)
