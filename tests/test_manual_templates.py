"""A teacher can copy the manual's templates, and finds each method and each template that it names."""

import re
from pathlib import Path

import pytest

from grader.exercises import library, load_template, verify
from grader.methods.catalogue import METHODS

DOCS = Path(__file__).parent.parent / "docs"
METHOD_PAGES = "\n".join(page.read_text(encoding="utf-8") for page in sorted((DOCS / "methods").glob("*.md")))
EXAMPLES = dict(re.findall(r"^```yaml\n# (\S+\.yaml)\n(.*?)^```", METHOD_PAGES, re.S | re.M))
TABLE = (DOCS / "what-to-set.md").read_text(encoding="utf-8").partition("\n## ")[0]


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_of_a_method_verifies_and_has_a_whole_solution(name):
    report = verify(load_template(EXAMPLES[name]), [1])
    assert (report.faults, report.warnings, report.unworked) == ([], [], [])


def test_the_table_of_subjects_leads_to_every_method():
    assert [name for name in METHODS if f"`{name}`" not in TABLE] == []


def test_every_template_that_is_offered_for_copying_is_built_in():
    last_cells = re.findall(r"\| ([^|]*) \|$", TABLE, re.M)
    offers = re.findall(r"^Templates to copy: (.*)", METHOD_PAGES, re.M)
    assert last_cells and offers
    assert set(re.findall(r"`(.*?)`", " ".join(last_cells + offers))) - set(library()) == set()
