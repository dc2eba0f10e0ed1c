"""The load benchmark drives the real pages, so a change to them can break it. Nothing is timed here."""

import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

from benchmarks.load import count_lost
from benchmarks.load_students import ChangedForm


def test_the_load_benchmark_opens_an_examination_and_has_its_submissions_graded():
    options = ["--embedded", "--students", "2", "--seconds", "1", "--rates", "2"]
    command = [sys.executable, "-m", "benchmarks.load", *options]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("errors: none") == 2
    assert "Accepted 2, with a changed answer 2, of which lost 0" in done.stdout
    assert "Graded 2, with a right answer not marked right 0" in done.stdout


def test_a_changed_form_is_lost_unless_a_graded_submission_of_its_own_has_its_answers():
    def graded(*answers):
        return [SimpleNamespace(variant_id="v", number=n, answers={"RA": text}) for n, text in enumerate(answers)]

    forms = [ChangedForm("v", {"RA": text}) for text in ("1 kN", "2 kN", "1 kN")]
    assert count_lost(forms, graded("1 kN", "2 kN", "1 kN")) == 0
    assert count_lost(forms, graded("1 kN", "2 kN", "2 kN")) == 1
    assert count_lost([ChangedForm("other", {"RA": "1 kN"})], graded("1 kN")) == 1
