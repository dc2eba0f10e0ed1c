"""A teacher points at something to ask about it, and sets each question in the list."""

import pytest

from grader.exercises import Signs
from grader.exercises.editing.asking.drafting import redrafted
from grader.exercises.editing.asking.offers import offers
from grader.exercises.editing.asking.supplies import with_lines_prepared, with_stiffnesses
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.verification.verification import verify
from tests.support.asking import asks, fixed, keys, varied
from tests.support.editing import Author


def offered(author, subject):
    panel = author.select(subject).panel
    return {button.offer: button for heading in panel.headings for button in heading.buttons}


def asking(text, *presses):
    author = Author(text, "ask")
    for subject, offer in presses:
        author.act("toggle", subject=subject, offer=offer)
    return author


def test_a_support_offers_only_the_reactions_that_it_has():
    author = Author(fixed("propped"), "ask", "fr")
    assert [offer for offer in offered(author, "support:A") if "line" not in offer] == ["RA", "HA", "MRA"]
    assert offered(author, "support:B")["RB"].shown.label == "Réaction verticale en B"


def test_a_second_press_takes_the_question_back():
    author = asking(fixed("propped"), ("support:B", "RB"))
    assert keys(author) == pytest.approx({"Ry(B)": 3 * 10e3 * 6 / 8})
    assert offered(author, "support:B")["RB"].is_asked
    author.act("toggle", subject="support:B", offer="RB")
    assert asks(author) == []


@pytest.mark.parametrize(
    ("structure", "subject"),
    [("simple", "member:AB"), ("truss", "member:DB"), ("post", "")],
)
def test_all_that_is_offered_can_be_asked_and_published(structure, subject):
    draft = Draft(varied(structure))
    entries = [offer.entry for offer in offers(draft, Subject.from_id(subject), Signs())]
    assert len(entries) >= 2
    draft = with_stiffnesses(with_lines_prepared(draft, entries)).with_entry(("questions",), entries)
    assert verify(redrafted(draft, "statement").template, [1]).faults == []


def test_a_displacement_adds_the_stiffnesses_that_it_needs_and_says_so():
    author = Author(fixed("simple"), "ask")
    assert offered(author, "member:AB")["v_mid_AB"].adds_stiffness
    reply = author.act("toggle", subject="member:AB", offer="v_mid_AB")
    assert "I = 2000" in "".join(reply.said.text("en").replace("\u202f", "").replace(",", ""))
    EI = 210e9 * 2000e-8
    assert keys(author)["uy(AB, length(AB)/2)"] == pytest.approx(-12e3 * 2 * (3 * 6**2 - 4 * 2**2) / (48 * EI))


def test_the_place_of_a_peak_is_not_offered_where_the_moment_is_level():
    text = fixed("simple").replace("Fy: -12}", "Fy: -12}, {member: AB, at: 4, Fy: -12}")
    presses = offered(Author(text, "ask"), "member:AB")
    assert "Mmax_AB" in presses and "xmax_AB" not in presses


@pytest.mark.parametrize(
    ("typed", "written"),
    [("1,5", "length(AB)/4"), ("200 cm", "a"), ("6", "length(AB)"), ("0", "0"), ("L/3 + a", "L/3 + a")],
)
def test_a_typed_place_is_written_so_that_it_follows_the_lengths(typed, written):
    author = Author(varied("simple").replace("to: 8 m", "to: 7 m"), "ask")
    author.act("ask_at", member="AB", what="M", place=typed)
    assert asks(author) == [f"M(AB, {written})"]


@pytest.mark.parametrize("typed", ["", "7", "-1", "3 kN", "x", "1), Ry(A", "2\n- {id: a}", "1/0", "$a", "9" * 200])
def test_a_bad_place_is_refused_at_its_box(typed):
    author = Author(fixed("simple"), "ask")
    assert author.try_to("ask_at", member="AB", what="M", place=typed).refused.control == "place"
    assert author.text == fixed("simple")


def test_a_place_that_some_variants_lack_is_refused():
    refused = Author(varied("simple"), "ask").try_to("ask_at", member="AB", what="M", place="3*a").refused
    assert refused.message.code == "asking.in_other_variants"


def test_a_function_is_offered_in_numbers_without_letters_and_may_be_so_asked_with_them():
    assert "kN" in offered(Author(fixed("simple"), "ask"), "member:AB")["V1_AB"].shown.key
    author = asking(varied("simple"), ("member:AB", "V1_AB"))
    [row] = author.act("settings", question="V1_AB", numbers="on").panel.rows
    assert row.settings["numbers"] == "on"
    assert "kN" in row.shown[0].key
    [row] = author.act("settings", question="V1_AB").panel.rows
    assert "kN" not in row.shown[0].key


def test_settings_are_written_as_a_template_writes_them():
    author = asking(varied("simple"), ("support:B", "RB"))
    labels = {"label_en": "Prop: #1 <b>", "label_fr": "Appui à {L}"}
    [row] = author.act("settings", question="RB", weight="1,5", tolerance="2", formula="on", **labels).panel.rows
    label = {"en": "Prop: #1 <b>", "fr": "Appui à {L}"}
    written = {"id": "RB", "ask": "Ry(B)", "weight": "1.5", "tolerance": "2%", "answer": "formula", "label": label}
    assert author.draft.items("questions") == [written]
    assert row.shown[0].label == "Prop: #1 &lt;b&gt;"
    author.act("settings", question="RB", weight="", tolerance="", label_en="", label_fr="")
    assert author.draft.items("questions") == [{"id": "RB", "ask": "Ry(B)"}]


@pytest.mark.parametrize(
    ("control", "typed"),
    [
        ("weight", "0"),
        ("weight", "two"),
        ("tolerance", "2 m"),
        ("tolerance", "0"),
        ("tolerance", "%"),
        ("label_fr", "{nothing}"),
        ("label_en", "$5 or $x"),
        ("formula", "on"),
    ],
)
def test_a_bad_setting_is_refused_at_its_control(control, typed):
    author = asking(fixed("simple"), ("support:B", "RB"))
    assert author.try_to("settings", question="RB", **{control: typed}).refused.control == control


def test_hand_written_questions_are_listed_and_keep_their_text_when_moved():
    loop = "  # Both supports.\n  - for: {end: [A, B]}\n    id: R$end\n    ask: Ry($end)  # Upward.\n"
    hidden = "  - {when: L > 7 m, id: M, ask: max(M(AB))}\n"
    slip = "  - {id: M, when: L <= 7 m, ask: Ry(Z)}\n"
    first = "  - {id: h, ask: degree()}\n"
    head = varied("simple").replace("questions: []\n", "questions:\n")
    author = Author(head + first + loop + hidden + slip, "ask")
    rows = author.act("").panel.rows
    assert [(row.name, len(row.shown), bool(row.fault)) for row in rows] == [
        ("h", 1, False),
        ("R$end", 2, False),
        ("M", 0, False),
        ("M 2", 0, True),
    ]
    author.act("move", question="R$end", way="up")
    author.act("remove", question="M 2")
    assert author.text.endswith("questions:\n" + loop + first + hidden)


def test_a_mechanism_offers_nothing_and_says_why():
    author = Author(fixed("simple").replace("A: pin", "A: roller"), "ask")
    panel = author.select("member:AB").panel
    assert (panel.obstacle, panel.methods, panel.headings) == ("mechanism", [], [])
