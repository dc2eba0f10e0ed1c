"""Our Moodle XML, read back by the rules of Moodle's importer."""

import html
import re
from base64 import b64encode
from io import BytesIO
from xml.etree.ElementTree import fromstring

import pytest
from click.testing import CliRunner
from PIL import Image

from grader.cli import main
from grader.exercises.moodle.export import export
from grader.messages import GraderError
from tests.support.moodle_import import read_quiz
from tests.support.school import TEMPLATE

SPAN = TEMPLATE.partition("questions:")[0] + "questions:\n"
DIAGRAM = "  - {id: M, answer: diagram, of: M}\n"


def only_question(text, lang="en"):
    _, [question] = read_quiz(export(text, 1, lang).xml)
    return question


def test_each_variant_is_a_different_question_whose_keys_follow_from_its_own_statement():
    text = TEMPLATE.replace("{choose: [50 kN]}", "{choose: [20 kN, 36 kN, 50 kN]}").replace("sur deux", "1/2 sur deux")
    made = export(text, 5, "fr")
    category, questions = read_quiz(made.xml)
    assert (category, made.variants, made.left_out) == (["Poutre 1/2 sur deux appuis"], 3, [])
    loads = [int(re.search(r"reçoit (\d+)", question.text)[1]) for question in questions]
    assert sorted(loads) == [20, 36, 50]
    for load, question in zip(loads, questions, strict=True):
        for gap, key in zip(question.gaps, (3 * load / 4, load / 4), strict=True):  # By the lever rule.
            assert [gap.accepts(key * factor) for factor in (0.989, 0.99, 1.01, 1.011, -1)] == [0, 1, 1, 0, 0]
        assert "{#1} kN" in question.text and "<math" in question.feedback
        assert "4 chiffres significatifs" in question.text
        assert "<svg" not in question.text + question.feedback and question.files["generalfeedback"]
        [figure] = question.files["questiontext"].values()
        assert f"{load}" in "".join(fromstring(figure).itertext())


def test_a_gap_keeps_its_questions_unit_tolerance_figures_sign_and_share_of_the_marks():
    question = only_question(
        SPAN
        + """
  - {id: a, ask: Ry(A), unit: N, tolerance: 2 kN, weight: 0.5}
  - {id: b, ask: Ry(B), significant_figures: 2, tolerance: 0.1%, weight: 2}
  - {id: c, ask: "V(AB, 3)", magnitude: true}
  - {id: d, ask: Rx(A)}
"""
    )
    in_newtons, rounded, unsigned, zero = question.gaps
    assert [gap.weight for gap in question.gaps] == [1, 4, 2, 2]
    assert "{#1} N" in question.text and [in_newtons.accepts(one) for one in (37.5, 39500, 39501)] == [0, 1, 0]
    assert [rounded.accepts(one) for one in (12, 13, 14)] == [1, 1, 0]
    assert unsigned.accepts(12.5) and unsigned.accepts(-12.5)
    assert zero.accepts(0) and not zero.accepts(1)


def test_a_second_right_value_has_its_own_margin_and_either_sign_where_the_first_has():
    question = only_question(
        SPAN
        + """
  - {id: a, ask: Ry(B), also: Ry(A), unit: N, tolerance: 1%}
  - {id: b, ask: Ry(A), also: Ry(B), tolerance: 1%, magnitude: true}
"""
    )
    larger, smaller = question.gaps
    assert [larger.accepts(one) for one in (12500, 37800, 37900, -37500)] == [1, 1, 0, 0]
    assert [smaller.accepts(one) for one in (-37.5, 12.6, -12.6, 12.8)] == [1, 1, 1, 0]


def test_an_authors_words_stay_words_in_the_statement_and_in_the_options():
    options = [r"=a} ~b #c \}", "%50%x < y &", r"{1:SA:=z} $$ é\ "]
    pairs = zip(options, ("< 0", "> 0", "== 0"), strict=True)
    listed = "".join(f"      - {{text: '{text}', if: 'Ry(A) {test}'}}\n" for text, test in pairs)
    text = SPAN.replace("The beam", r"Not {1:SA:=this} nor {#1} <b> ]]> \(x\). The beam")
    question = only_question(f"{text}  - id: sign\n    label: Which?\n    options:\n{listed}")
    [gap] = question.gaps
    assert [(is_right, html.unescape(shown)) for is_right, shown in gap.answers] == [
        (False, options[0]),
        (True, options[1]),
        (False, options[2].strip()),
    ]
    assert "<b>" not in question.text and r"\(" not in question.text
    assert r"Not {1:SA:=this} nor {#1} <b> ]]> \(x\)." in html.unescape(question.text)


def test_the_authors_picture_is_attached_and_their_note_is_in_the_feedback():
    photo = BytesIO()
    Image.new("RGB", (40, 30), "teal").save(photo, "PNG")
    picture = f"picture: {{data: {b64encode(photo.getvalue()).decode()}, description: A bridge}}\n"
    question = only_question(TEMPLATE + picture + "notes: [{before: start, en: Mind the lever., fr: Un levier.}]\n")
    [attached] = (content for name, content in question.files["questiontext"].items() if not name.endswith(".svg"))
    assert Image.open(BytesIO(attached)).size == (40, 30)
    assert 'alt="A bridge"' in question.text and "data:" not in question.text
    assert "Mind the lever." in question.feedback and "Mind the lever." not in question.text


def test_what_moodle_cannot_mark_is_left_out_and_an_exercise_with_nothing_else_is_refused():
    made = export(TEMPLATE + DIAGRAM, 1, "en")
    _, [question] = read_quiz(made.xml)
    assert (made.left_out, len(question.gaps), "not marked here" in question.text) == (["M"], 2, True)
    with pytest.raises(GraderError, match="can mark none"):
        export(SPAN + DIAGRAM, 1, "en")


def test_the_command_writes_the_file_and_tells_what_it_left_out(tmp_path):
    (tmp_path / "span.yaml").write_text(TEMPLATE + DIAGRAM, encoding="utf-8")
    arguments = [str(tmp_path / "span.yaml"), "--moodle-xml", "--count", "2", "--lang", "en"]
    result = CliRunner().invoke(main, ["problems", "export", *arguments])
    _, [question] = read_quiz(result.stdout_bytes)
    assert question.gaps[0].accepts(37.5)
    assert "cannot mark them: M." in result.stderr and "Variants in the file: 1." in result.stderr


def test_a_name_has_nothing_that_moodle_would_strip_as_a_tag():
    [category], [question] = read_quiz(export(TEMPLATE.replace("sur deux", "<6-12> sur deux"), 1, "fr").xml)
    assert all("6-12" in name and "<" not in name for name in (category, question.name))
