"""Two ordinates at one place never share a name."""

import re

import pytest

from tests.exercises.forms import variant_of
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page, working_and_answers


@pytest.mark.parametrize("ask", ["uy(B)", "rot(B)"])
def test_members_that_meet_reversed_give_each_unit_ordinate_its_own_name(ask):
    beam = {
        "nodes": {"A": [0, 0], "B": [2, 0], "C": [6, 0]},
        "defaults": {"EI": 9000},
        "members": {"AB": ["A", "B"], "CB": ["C", "B"]},
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"node": "B", "Fy": -12}],
    }
    working, _ = working_and_answers(variant_of(beam, {"asked": ask}, solution="vereshchagin"), "en")
    names = re.findall(r"^\W*(m_B\S*) =", solution_text(on_the_page(working)), re.MULTILINE)
    assert len(names) == len(set(names)) == 2
