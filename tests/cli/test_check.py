import json
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.cli import main

RIGHT = {"expected": "13 kN", "answer": "13\u00a0000 N", "lang": "fr", "id": "ignored"}
FORMULA = {"expected": "3*q*L/8", "answer": "-3ql/8", "symbols": ["q", "L"]}


def run(*arguments, stdin=None, locale="C"):
    return CliRunner().invoke(main, ["check", *arguments], input=stdin, env={"LC_ALL": locale}, catch_exceptions=False)


def batch(*cases, **options):
    lines = [case if isinstance(case, str) else json.dumps(case) for case in cases]
    result = run("--batch", "-", stdin="\n".join(lines), **options)
    return result.exit_code, [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    ("arguments", "status", "output"),
    [
        (["13 kN", "13 000 N"], 0, "Correct.\nRead as: 13 kN\n"),
        (["-18 kN", "-18,1 kN", "--lang", "fr"], 0, "C’est juste.\nLu comme\u00a0: −18,1 kN\n"),
        (["-18 kN", "-18.1 kN", "--tolerance", "50 N"], 1, "Not correct.\nRead as: −18.1 kN\n"),
        (["-q*L/2", "qL/2 ↓", "--symbols", "q,L"], 0, "Correct.\nRead as: −q·L/2\n"),
        (["-q*L/2", "-ql/2", "--symbols", "q,L"], 0, "Correct.\nRead as: −q·L/2\n"),
        (["13 kN", "13"], 3, "The unit is missing: a force is expected, for example in kN.\n"),
    ],
)
def test_one_answer_gets_a_verdict_and_an_exit_status(arguments, status, output):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (status, output)


def test_the_examples_in_the_docs_print_what_they_show():
    page = (Path(__file__).parents[2] / "docs" / "answers.md").read_text(encoding="utf-8")
    examples = re.findall(r"^\$ (?:echo '(.*)' \| )?grader check (.*)\n((?:[^$`].*\n)+)", page, re.MULTILINE)
    assert len(examples) == page.count("\n$ ")
    for stdin, arguments, output in examples:
        assert run(*shlex.split(arguments), stdin=stdin).stdout == output


def test_a_batch_gives_one_line_for_each_answer():
    status, lines = batch(RIGHT, "", FORMULA)
    assert status == 0
    assert lines[0] == {"verdict": "correct", "reason": None, "read_as": "13 kN", "message": "C’est juste."}
    assert [(line["verdict"], line["reason"]) for line in lines[1:]] == [("incorrect", "sign")]
    assert json.loads(run("13 kN", "13 000 N", "--json", "--lang", "fr").stdout) == lines[0]


def test_a_batch_is_read_in_english_whatever_the_terminal():
    _, lines = batch({"expected": "1234 N", "answer": "1,234 kN"}, locale="fr_FR.UTF-8")
    assert lines[0]["reason"] == "ambiguous"


def test_json_numbers_nulls_and_regional_tags_are_understood():
    _, lines = batch({"expected": 0.5, "answer": 0.5, "tolerance": None, "lang": "FR-ca"}, RIGHT | {"answer": None})
    assert [(line["read_as"], line["reason"]) for line in lines] == [("0,5", None), (None, "empty")]


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("13 kN", "A JSON object is expected"),
        ("[" * 100_000, "A JSON object is expected"),
        ({"answer": "1"}, "“expected” must be given"),
        ({"expected": "1", "answer": ["1"]}, "“answer” must be given"),
        ({"expected": "13 kNx", "answer": "1"}, "In “expected”: “kNx” is not a known unit"),
        ({"expected": "1", "answer": "1", "tolerance": "-1%"}, "In “tolerance”"),
        ({"expected": "1 kN", "answer": "1 kN", "tolerance": "1 m"}, "The tolerance is a length"),
        ({"expected": "1", "answer": "1", "lang": "de"}, "“lang” must be"),
        (FORMULA | {"symbols": ["q", "L+"]}, "“symbols” must be"),
        (FORMULA | {"expected": "q+" * 60_000}, "too long"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_faulty_line_is_named_and_the_rest_are_checked(case, words):
    status, (fault, after) = batch(case, RIGHT)
    assert (status, after["verdict"]) == (2, "correct")
    assert fault["error"]["message"].startswith("Line 1: ")
    assert words in fault["error"]["message"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_batch_may_be_saved_in_any_usual_encoding(encoding, tmp_path):
    data = (2 * (json.dumps(RIGHT, ensure_ascii=False) + "\r\n")).encode(encoding)
    (tmp_path / "answers.jsonl").write_bytes(data)
    for result in (run("--batch", str(tmp_path / "answers.jsonl")), run("--batch", "-", stdin=data)):
        assert [json.loads(line)["verdict"] for line in result.stdout.splitlines()] == ["correct"] * 2


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["13", "kN", "13", "kN"], "each in quotes"), ([], "--batch"), (["--batch", "no-such-file"], "cannot be read")],
)
def test_a_wrong_command_line_is_explained(arguments, words):
    result = run(*arguments)
    assert result.exit_code == 2
    assert words in result.stderr
