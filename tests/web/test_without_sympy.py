"""No request of a student imports SymPy, which is slow to load and would stay in the worker's memory."""

import subprocess
import sys
from pathlib import Path

import pytest

from grader import GraderError, draw, library, load_template, read_model
from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Mode, StudentVariant
from grader.classroom.assignments.policy import default_policy
from grader.exercises import hints_html
from grader.jobs.service import open_database
from grader.storage.settings import Settings
from grader.web.app import create_app
from tests.support.school import School
from tests.support.walking import Caller

# The largest deflection lies at the root of a cubic. The formula makes the solution work every step in letters.
HALF_LOADED = """
id: half-loaded
topic: displacements
title: {en: Half loaded, fr: Chargée à moitié}
params:
  L: {from: 4 m, to: 8 m, step: 1 m}
  q: {from: 10 kN/m, to: 20 kN/m, step: 2 kN/m}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {nodes: [A, B], EI: 9000}}
  supports: {A: pin, B: roller}
  loads: [{member: AB, qy: -q, to: L/2}]
statement: {en: "{L}, {q}", fr: "{L}, {q}"}
questions:
  - {id: RA, ask: Ry(A), answer: formula}
  - {id: sag, ask: min(uy(AB))}
"""
SAG_IN_LETTERS = HALF_LOADED.replace("min(uy(AB))}", "min(uy(AB)), answer: formula}")


def answer_every_problem(folder):
    """Open, preview, submit and read the solution of each problem, whose variant is generated on that request."""
    database = open_database(Settings(folder))
    templates = [load_template(HALF_LOADED), *(each for each in library().values() if "answer: formula" in each.source)]
    with database.session() as session:
        school = School(database, session)
        work = assignments.create_assignment(session, school.course, "A", templates, default_policy(Mode.PRACTICE))
        ada = Caller(create_app(database, Settings()), school, school.ada.user)
        for problem in work.problems:
            page = ada.send("GET", f"/problems/{problem.id}", follow_redirects=True)
            [variant] = [row for row in school.rows(StudentVariant) if row.problem_id == problem.id]
            path = f"/variants/{variant.id}"
            questions = [each for each in variant.exercise.questions if each.kind in ("formula", "quantity")]
            answers = {f"answer.{each.id}": each.answer for each in questions}
            assert page.status_code == 200
            assert "<math" in ada.send("POST", f"{path}/previews", answers).text
            assert ada.send("POST", path, answers | {"nonce": "1"}).status_code < 400
            school.grade()
            assert school.rows()[-1].variant_id == variant.id and school.rows()[-1].marks[0]["verdict"] == "correct"
            assert ada.send("POST", f"{path}/hints", {"count": 99}).status_code < 400
            assert 'class="answers"' in ada.send("GET", path).text
            assert hints_html(variant.exercise, variant.question_ids, "en")
        assert "<math" in ada.send("GET", f"/courses/{school.course.id}/formula-sheet").text


def in_a_fresh_process(folder):
    answer_every_problem(folder)
    with pytest.raises(GraderError, match="no simple formula"):
        draw(load_template(SAG_IN_LETTERS), 1)
    beam = read_model(
        "symbols: {L: m, q: kN/m}\nnodes: {A: [0, 0], B: [L, 0]}\nmembers: {AB: [A, B]}\n"
        "supports: {A: pin, B: roller}\nloads: [{member: AB, qy: -q, to: L/2}]"
    )
    assert beam.ask("Ry(B)").value == "q*L/8"
    assert not {"sympy", "mpmath"} & sys.modules.keys()
    beam.ask("argmin(uy(AB))")
    assert "sympy" in sys.modules  # So the check above could have failed.


def test_a_students_requests_never_import_sympy(tmp_path):
    script = "import sys, pathlib, tests.web.test_without_sympy as t; t.in_a_fresh_process(pathlib.Path(sys.argv[1]))"
    root = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", script, tmp_path], cwd=root, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
