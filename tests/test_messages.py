"""Every string that a user sees exists in French and in English."""

import ast
import re
from pathlib import Path
from string import Formatter

import pytest

from grader.messages import LOCALES, Message, catalogue

DOMAINS = sorted(path.stem for path in (LOCALES / "en").glob("*.po"))
PACKAGE = Path(LOCALES).parent


def placeholders(wording):
    forms = [wording] if isinstance(wording, str) else wording
    assert all(forms)
    return {name for form in forms for _, name, _, _ in Formatter().parse(form) if name} - {"count"}


@pytest.mark.parametrize("domain", DOMAINS)
def test_both_languages_word_the_same_codes_with_the_same_values(domain):
    english, french = (
        {code: placeholders(text) for code, text in catalogue(domain, lang).items()} for lang in ("en", "fr")
    )
    assert english == french


def test_every_code_in_the_source_is_worded():
    known, used = {code for domain in DOMAINS for code in catalogue(domain, "en")}, set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args and re.search(r"\b(Message|say)$", ast.unparse(node.func)):
                first = node.args[0]
                options = [first.body, first.orelse] if isinstance(first, ast.IfExp) else [first]
                used |= {option.value for option in options if isinstance(option, ast.Constant)}
    assert len(used) > 100
    assert {code for code in used if code.partition(".")[0] in DOMAINS} - known == set()


def test_a_stored_message_can_be_read_later_in_another_language():
    way = Message("mechanics.vertically")
    stored = Message("mechanics.nodes_move", nodes=["A", "B"], way=way, count=2).to_json()
    assert Message.from_json(stored).text("fr") == "les nœuds A et B peuvent se déplacer verticalement"
