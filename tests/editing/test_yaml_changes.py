import pytest

from grader.exercises import library
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.messages import GraderError

TEXT = """\
# My beam
id: beam
Structure:
  nodes: {A: [0, 0], B: [6, 0]}  # in metres
  supports:
  loads:
    # The lorry
    - {node: B, Fy: -10}
    - member: AB
      qy: -2
statement: |
  Two lines
  of text.

questions: [{id: M, ask: M(AB, 3)}]
colour: blue
"""


@pytest.mark.parametrize(
    ("path", "value", "old", "new"),
    [
        (("structure", "nodes", "B", 0), "L + c", "B: [6, 0]", "B: [L + c, 0]"),
        (("structure", "nodes", "b"), [7.5, 0], "0]}  #", "0], b: [7.5, 0]}  #"),
        (("structure", "supports", "A"), "pin", "supports:\n", "supports:\n    A: pin\n"),
        (("structure", "loads", 1, "qy"), "-q", "qy: -2", "qy: -q"),
        (("structure", "loads", 2), {"node": "A", "M": 1}, "qy: -2\n", "qy: -2\n    - {node: A, M: 1}\n"),
        (("params", "L"), {"from": "4 m"}, "id: beam\n", "id: beam\nparams:\n  L: {from: 4 m}\n"),
        (("statement",), "Find: {L}", "|\n  Two lines\n  of text.", '"Find: {L}"'),
        (("questions", 0, "weight"), 2, "ask: M(AB, 3)}", 'ask: "M(AB, 3)", weight: 2}'),
    ],
)
def test_a_change_touches_its_own_entry_alone(path, value, old, new):
    assert old in TEXT
    assert Draft(TEXT).with_entry(path, value).text == TEXT.replace(old, new)


@pytest.mark.parametrize(
    ("path", "old", "new"),
    [
        (("structure", "loads", 0), "    - {node: B, Fy: -10}\n", ""),
        (("structure", "loads", 1, "member"), "member: AB\n      qy", "qy"),
        (("structure", "nodes", "A"), "A: [0, 0], ", ""),
        (("questions", 0), "[{id: M, ask: M(AB, 3)}]", "[]"),
        (("figure", "members"), "", ""),
    ],
)
def test_a_removal_touches_its_own_entry_alone(path, old, new):
    assert Draft(TEXT).without(path).text == TEXT.replace(old, new)


@pytest.mark.parametrize("typed", ["a, b", "x: y", "# no", "null", "", "«\u00a0é\u00a0»\nb", "[", "'", "- a", "\x85\t"])
@pytest.mark.parametrize("path", [("title",), ("questions", 0, "label")])
def test_whatever_is_typed_is_read_back_as_that_text(path, typed):
    assert Draft(TEXT).with_entry(path, typed).get(*path) == typed


def test_a_change_that_an_alias_would_repeat_elsewhere_is_refused():
    with pytest.raises(GraderError, match="anchor"):
        Draft("a: &both {x: 1}\nb: *both\n").with_entry(("a", "x"), 2)


def test_a_load_is_traced_to_its_entry_unless_a_family_or_a_loop_makes_it():
    draft = Draft("""\
id: a
topic: statics
title: A
family: simple-beam
params: {overhang: none}
structure:
  loads:
    - {when: L < 0 m, node: B, Fx: 1}
    - {for: {i: {from: 1, to: 2}}, node: B, Fx: $i}
    - {node: B, M: 3}
statement: A
questions: []
""")
    paths = [draft.path_of(Subject("load", str(index))) for index in range(5)]
    assert paths == [None, None, None, None, ("structure", "loads", 2)]


def test_every_built_in_template_can_be_drawn():
    faults = {id: str(fault) for id, template in library().items() if (fault := Draft(template.text).fault())}
    assert faults == {}
