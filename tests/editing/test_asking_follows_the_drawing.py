"""Questions, and the drafted title and statement, stay true when the drawing changes."""

import pytest

from grader.classroom.authoring import authoring
from grader.exercises.editing.asking.step import STEP
from grader.exercises.editing.core.draft import Draft
from grader.exercises.templates.phrases import worded
from grader.exercises.verification.verification import verify
from grader.messages import Message
from tests.support.asking import asks, fixed, keys, varied
from tests.support.editing import Author


def with_asks(text, *asked):
    entries = [{"id": f"q{n}", **({"ask": each} if isinstance(each, str) else each)} for n, each in enumerate(asked)]
    return Author(Draft(text).with_entry(("questions",), entries).text, "ask")


def redraw(author, *replacements):
    text = author.text
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    author.text = STEP.follow(author.draft, Draft(text)).text


SPLIT = (
    ("B: [6, 0]}", "B: [6, 0], C: [4, 0]}"),
    ("{AB: [A, B]}", "{AC: [A, C], CB: [C, B]}"),
    ("member: AB, at: 2", "member: AC, at: 2"),
)


def test_a_split_member_keeps_its_questions_and_their_keys():
    asked = ("M(AB, 2)", "M(AB, 5*length(AB)/6)", "V(AB, length(AB))", "max(M(AB))", "argmax(M(AB))", "Mend(AB, B)")
    author = with_asks(fixed("simple"), *asked, {"answer": "diagram", "of": "M", "members": ["AB"]})
    redraw(author, *SPLIT)
    # R_A = 8 kN and R_B = 4 kN.
    assert keys(author) == pytest.approx(
        {
            "M(AC, 2)": 16e3,
            "M(CB, length(CB)/2)": 4e3,
            "V(CB, length(CB))": -4e3,
            "max(M(AC), M(CB))": 16e3,
            "argmax(M(AC))": 2,
            "Mend(CB, B)": 0,
        }
    )
    assert author.draft.get("questions", 6, "members") == ["AC", "CB"]


def test_what_is_deleted_takes_its_questions_along():
    author = with_asks(fixed("overhang"), "Ry(A)", "M(BC, 0)", {"answer": "free-body", "joint": "C"}, "Ry(B) + N(BC)")
    redraw(author, (", C: [6 + 2, 0]", ""), (", BC: [B, C]", ""), (", {node: C, Fy: -12}", ""))
    assert keys(author) == pytest.approx({"Ry(A)": 30e3})
    assert len(asks(author)) == 1


def test_a_renamed_node_keeps_its_questions():
    author = with_asks(fixed("simple"), "Ry(B)", "M(AB, length(AB)/2)")
    redraw(author, ("B: [6", "Z: [6"), ("AB: [A, B]", "AZ: [A, Z]"), ("B: roller", "Z: roller"), ("r: AB", "r: AZ"))
    assert keys(author) == pytest.approx({"Ry(Z)": 4e3, "M(AZ, length(AZ)/2)": 12e3})


def test_a_place_under_a_load_stays_under_it():
    function = {"ask": "M(AB, x)", "answer": "formula", "x": {"from": "0", "to": "a"}}
    author = with_asks(varied("simple"), "M(AB, a)", function)
    redraw(author, ("at: a", "at: L - a"))
    assert asks(author)[0] == "M(AB, L - a)"
    assert author.draft.get("questions", 1, "x") == {"from": "0", "to": "L - a"}


def test_without_its_third_support_a_beam_gives_up_the_force_method():
    author = Author(fixed("continuous"), "ask")
    author.act("propose", method="force")
    redraw(author, (", C: roller", ""))
    assert (author.draft.get("solution"), asks(author)) == ("cuts", ["Ry(A)", "Ry(B)", "M"])
    assert verify(author.draft.template, [1]).faults == []


def test_no_question_is_lost_while_the_structure_is_a_mechanism():
    author = with_asks(fixed("simple"), "Ry(A)", "Ry(B)", "max(M(AB))")
    redraw(author, (", B: roller", ""))
    redraw(author, ("A: pin", "A: fixed"))
    assert asks(author) == ["Ry(A)", "max(M(AB))"]


def test_an_optional_support_is_asked_about_only_when_it_is_there():
    text = varied("propped").replace("params:\n", "params:\n  prop: {choose: [yes, no]}\n")
    author = with_asks(text.replace("with: {", "with: {prop: yes, "), "Ry(A)", "Ry(B)")
    redraw(author, ("B: roller", 'B: {when: prop == "yes", hold: [y]}'))
    assert author.draft.get("questions", 1, "when") == 'prop == "yes"'
    redraw(author, ("prop: yes, ", "prop: no, "))
    assert asks(author) == ["Ry(A)", "Ry(B)"]
    assert verify(author.draft.template, [1, 2, 3]).faults == []


def test_the_title_and_the_statement_are_drafted_in_both_languages():
    author = Author(fixed("overhang"), "ask")
    author.act("propose", method="cuts")
    assert author.draft.get("title", "en") == "Overhanging beam: internal forces by cuts"
    assert author.draft.get("statement", "fr") == (
        "La poutre, maintenue par une articulation en A et un appui simple en B, supporte les charges indiquées. "
        "On appliquera le principe fondamental de la statique, puis la méthode des coupures. "
        "Déterminer les réactions d’appui, la sollicitation demandée "
        "et le moment fléchissant maximal le long de AB (valeur et position). "
        "Tracer les diagrammes de `V` et `M`."
    )


def test_a_text_follows_the_drawing_until_the_teacher_edits_it():
    author = Author(fixed("simple"), "ask")
    author.act("toggle", subject="support:A", offer="RA")
    author.text = author.draft.with_entry(("statement", "fr"), "Mon énoncé.").text
    redraw(author, ("A: pin", "A: fixed"))
    assert author.draft.get("title", "fr") == "Poutre encastrée et appuyée"
    assert "a fixed support at A" in author.draft.get("statement", "en")
    assert "`EI` is the same throughout" in author.draft.get("statement", "en")
    assert author.draft.get("statement", "fr") == "Mon énoncé."


def test_the_title_of_a_blank_exercise_is_one_that_drafting_replaces():
    blank = Draft(authoring._BLANK.format(id="new", topic="statics"))
    assert blank.get("title") == worded(Message("drafting.untitled"))


def test_a_hinge_that_is_drawn_on_a_member_leaves_its_questions_in_place():
    author = with_asks(fixed("propped"), "Ry(B)", "M(AB, 5*length(AB)/6)", "X(1)")
    author.step = "draw"
    author.act("hinge", x=2, y=0)
    # The 4 m beyond the hinge are a simple span under 10 kN/m.
    assert keys(author) == pytest.approx({"Ry(B)": 20e3, "M(CB, 3*length(CB)/4)": 15e3})


def test_the_label_of_a_step_follows_the_names_of_its_nodes():
    author = Author(fixed("propped"), "ask")
    author.act("propose", method="node-equilibrium")
    redraw(
        author,
        ("B: [6", "Z: [6"),
        ("AB: [A, B]", "AZ: [A, Z]"),
        ("B: roller", "Z: roller"),
        ("r: AB", "r: AZ"),
        ('("M_AB', '("M_AZ'),
    )
    assert author.draft.get("questions", 0, "label", "en").endswith("`M_AZ^0` that node A, when held, exerts on AZ")
