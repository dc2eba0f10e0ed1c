"""Every string that a user sees exists in French and in English."""

import ast
import fnmatch
import re
from functools import cache
from pathlib import Path
from string import Formatter
from typing import get_args, get_type_hints

import pytest
from jinja2 import Environment, nodes

from grader.classroom.accounts.models import SiteRole
from grader.classroom.assignments.assignment_settings import SETTING_NAMES
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Counts, Mode, Shown
from grader.classroom.authoring.models import VersionStatus
from grader.classroom.courses.models import CourseRole
from grader.classroom.grades.exports import Layout
from grader.classroom.grades.gradebook import State
from grader.classroom.grades.history import DECISIONS
from grader.classroom.grades.moodle import Identifier
from grader.classroom.practice.mastery import Trend
from grader.classroom.printing.models import PrintKind
from grader.classroom.reviewing.models import RegradeStatus
from grader.exercises import TOPICS, Signs
from grader.exercises.kinds.diagram.comparing import RULES
from grader.exercises.variants.conventions import ALONG_AXES, AXIAL, TURNING
from grader.messages import LANGUAGES, LOCALES, Message, catalogue
from grader.methods.equilibrium.section_forces import Kind as InternalForce
from grader.notation import Sense

DOMAINS = sorted(path.stem for path in (LOCALES / "en").glob("*.po"))
PACKAGE = Path(LOCALES).parent
WORDINGS = {code: wording for domain in DOMAINS for code, wording in catalogue(domain, "en").items()}
SIGN_SETTINGS = get_type_hints(Signs)

# The values that the star of a computed code can take, where the product lists them.
COMPUTED_FROM = {
    "assignments.about_*": Mode,
    "assignments.counts_*": Counts,
    "assignments.field_*": SETTING_NAMES,
    "assignments.hint_*": set(SETTING_NAMES) - {"mode"},  # Each mode has an `about_` text instead.
    "assignments.mode_*": Mode,
    "assignments.shown_*": Shown,
    "choices.force_*": get_args(InternalForce),
    "diagram.label_*": get_args(InternalForce),
    "exercises.hint_*": Sense,
    "exercises.page_*": LANGUAGES,
    "exercises.topic_*": [topic.replace("-", "_") for topic in TOPICS],
    "force.release_*": get_args(InternalForce),
    "gallery.status_*": VersionStatus,
    "history.decided_*": DECISIONS,
    "lti.make_*": CourseRole,
    "lti.role_*": CourseRole,
    "marks.change_*": ChangeKind,
    "marks.decide_*": DECISIONS,
    "marks.export_*": get_args(Layout),
    "marks.export_hint_*": set(get_args(Layout)) - {"moodle"},  # Its hint names the identifier.
    "marks.moodle_by_*": get_args(Identifier),
    "marks.moodle_second_*": get_args(Identifier),
    "marks.moodle_without_*": get_args(Identifier),
    "marks.state_*": set(get_args(State)) - {"automatic", "manual"},  # Those two show a score.
    "marks.status_*": RegradeStatus,
    "paper.file_*": PrintKind,
    "paper.in_*": LANGUAGES,
    "paper.kind_*": PrintKind,
    "paper.language_*": LANGUAGES,
    "practice.trend_*": Trend,
    "service.role_*": SiteRole,
    "signs.axial_*": get_args(SIGN_SETTINGS["axial"]),
    "signs.ends_*": get_args(SIGN_SETTINGS["end_moments"]),
    "signs.of_*": [*ALONG_AXES, *AXIAL, *TURNING],
    "signs.side_*": get_args(SIGN_SETTINGS["moment_side"]),
}


def placeholders(wording):
    forms = [wording] if isinstance(wording, str) else wording
    assert all(forms)
    return {name for form in forms for _, name, _, _ in Formatter().parse(form) if name} - {"count"}


@pytest.mark.parametrize("domain", DOMAINS)
def test_french_words_every_code_that_english_does(domain):
    assert catalogue(domain, "fr").keys() == catalogue(domain, "en").keys()


@pytest.mark.parametrize("lang", [lang for lang in LANGUAGES if lang != "en"])
def test_a_translation_takes_the_same_values_as_the_english(lang):
    translated = {code: wording for domain in DOMAINS for code, wording in catalogue(domain, lang).items()}
    assert [code for code, text in translated.items() if placeholders(text) != placeholders(WORDINGS[code])] == []


def python_codes(node):
    """Return the codes that a Python expression can give, with a star for each computed part."""
    match node:
        case ast.Constant(str(code)):
            return {code}
        case ast.IfExp():
            return python_codes(node.body) | python_codes(node.orelse)
        case ast.JoinedStr(parts):
            return {"".join(part.value if isinstance(part, ast.Constant) else "*" for part in parts)}
    return set()


def jinja_codes(node):
    """Return the codes that a Jinja expression can give, with a star for each computed part."""
    match node:
        case nodes.Const(value=str(code)):
            return {code}
        case nodes.CondExpr():
            return jinja_codes(node.expr1) | jinja_codes(node.expr2)
        case nodes.Concat(nodes=parts):
            return {"".join(part.value if isinstance(part, nodes.Const) else "*" for part in parts)}
    raise AssertionError(f"The code on line {node.lineno} cannot be checked: {node}")


@cache
def codes_in_python():
    """Return the codes given to `Message` or `say`, and the f-strings elsewhere that have the form of a code."""
    used = set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args and re.search(r"\b(Message|say)$", ast.unparse(node.func)):
                used |= python_codes(node.args[0])
            elif isinstance(node, ast.JoinedStr):
                used |= {code for code in python_codes(node) if re.fullmatch(r"\w+\.[\w.*]+", code)}
    return {code for code in used if code.partition(".")[0] in DOMAINS}


@cache
def calls_in_templates():
    """Return each call of `t` in the pages' templates."""
    calls = []
    for path in PACKAGE.rglob("*.html"):
        for call in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
            if isinstance(call.node, nodes.Name) and call.node.name == "t":
                calls.append(call)
    return calls


def codes_in_templates():
    return {code for call in calls_in_templates() for code in jinja_codes(call.args[0])}


@pytest.mark.parametrize("find_codes", [codes_in_python, codes_in_templates])
def test_every_code_in_the_source_is_worded_and_every_computed_one_fits_some_wording(find_codes):
    used = find_codes()
    computed = {code for code in used if "*" in code}
    assert len(used) > 500 and len(computed) > 20  # Fewer would mean that the search has stopped finding them.
    assert used - computed - WORDINGS.keys() == set()
    assert [pattern for pattern in computed if not fnmatch.filter(WORDINGS, pattern)] == []


@pytest.mark.parametrize("pattern", COMPUTED_FROM)
def test_a_code_computed_from_a_closed_list_is_worded_for_every_value(pattern):
    assert pattern in codes_in_python() | codes_in_templates()
    assert {pattern.replace("*", value) for value in COMPUTED_FROM[pattern]} - WORDINGS.keys() == set()


@pytest.mark.parametrize("subject", [*get_args(InternalForce), "influence"])
def test_every_rule_of_a_diagram_is_worded_for_its_subject_or_for_all(subject):
    unworded = [rule for rule in RULES if not {f"diagram.{rule}_{subject}", f"diagram.{rule}"} & WORDINGS.keys()]
    assert unworded == []


def test_a_template_gives_each_wording_the_values_that_it_needs():
    lacking = {}
    for call in calls_in_templates():
        given = {keyword.key for keyword in call.kwargs}
        for code in jinja_codes(call.args[0]) & WORDINGS.keys():
            needed = placeholders(WORDINGS[code])
            if not isinstance(WORDINGS[code], str):
                needed.add("count")
            if needed - given and call.dyn_kwargs is None:
                lacking[code] = needed - given
    assert lacking == {}


def test_a_stored_message_can_be_read_later_in_another_language():
    way = Message("mechanics.vertically")
    stored = Message("mechanics.nodes_move", nodes=["A", "B"], way=way, count=2).to_json()
    assert Message.from_json(stored).text("fr") == "les nœuds A et B peuvent se déplacer verticalement"


@pytest.mark.parametrize(
    ("count", "english", "french"),
    [
        (0, "figures", "chiffre "),
        (1, "figure.", "chiffre "),
        (2, "figures", "chiffres"),
        (10**6, "figures", "chiffres"),
    ],
)
def test_zero_is_plural_in_english_and_singular_in_french(count, english, french):
    message = Message("notation.figures", count=count)
    assert english in message.text("en")
    assert french in message.text("fr")


def test_no_message_has_two_texts():
    for path in Path(__file__).parent.parent.glob("grader/locales/*/*.po"):
        assert not re.search(r"^msgstr .*\nmsgstr ", path.read_text(encoding="utf-8"), re.MULTILINE), path
