"""The Wording step, without a browser."""

import pytest

from grader.exercises import generate, library, load_template, solution_html
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.wording.following import follow_names
from tests.support.editing import Author
from tests.support.pictures import file_of, in_base64, noise
from tests.support.school import TEMPLATE

PORTAL = """
id: portal
topic: statics
title: Portal
params:
  wind: {choose: [yes, no]}
drawn_with: {wind: no}
structure:
  nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 1]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: pin, D: roller}
  loads:
    - {member: BC, at: 2, Fy: -10}
statement:
  - A portal. # The opening.
  - {en: It is windy., fr: Il vente., when: wind == "yes"}
questions: [{id: RA, ask: Ry(A)}]
"""
BLANK = 'id: blank\ntopic: statics\ntitle: Blank\nstructure: {}\nstatement: ""\nquestions: []\n'


def author_of(text=TEMPLATE):
    return Author(text, "words")


def variant_of(author):
    return generate(load_template(author.text), 1)


def dimensions(reply):
    targets = [target for target in reply.sheet.targets if target.subject.kind == "dimension"]
    return {" ".join(target.label.text("en").split()): target.subject.name for target in targets}


def test_title_topic_and_level_are_written_and_an_empty_language_takes_the_other():
    author = author_of()
    author.act("title", en="", fr="Passerelle : n° 1")
    author.act("classify", topic="energy", level="3")
    template = load_template(author.text)
    assert (template.title("en"), template.topic, template.level) == ("Passerelle : n° 1", "energy", 3)
    assert author.try_to("title", en="x" * 121, fr="Titre").refused.control == "en"
    assert author.try_to("title", en="", fr="").refused


@pytest.mark.parametrize("text", ["a: b # c", "- {L}\n\n[x]", '"quoted\\', "null", "Données :\u00a0`q`", "*x &y !z"])
def test_whatever_is_typed_stays_the_statements_text(text):
    author = author_of()
    author.act("sentence", index=0, en=text, fr="Texte.")
    assert author.draft.get("statement") == {"en": text.replace("\u00a0", " "), "fr": "Texte."}


def test_the_statement_is_shown_with_the_drawn_values():
    panel = author_of().act("sentence", index=0, en="It spans {L}.", fr="<b>{P}</b>").panel
    assert " ".join(panel.statement.html["en"].split()) == "<p>It spans 8 m.</p>"
    assert panel.statement.html["fr"].startswith("<p>&lt;b&gt;50")
    assert list(panel.parameters) == ["L", "P"]


@pytest.mark.parametrize(("text", "cause"), [("Soit {Q}.", "{L} and {P}"), ("{L} m", "{L}"), ("$US", "$US")])
def test_a_text_with_a_fault_is_kept_and_the_fault_shows_at_its_box(text, cause):
    [sentence] = author_of().act("sentence", index=0, en="Fine.", fr=text).panel.statement.sentences
    assert sentence.texts["fr"] == text
    assert list(sentence.faults) == ["fr"] and cause in sentence.faults["fr"].text("en")


def test_a_list_is_edited_a_sentence_at_a_time():
    author = author_of(PORTAL)
    panel = author.act("sentence", index=1, en="A gale blows.", fr="Il vente.").panel
    assert author.text == PORTAL.replace("It is windy.", "A gale blows.")
    assert [each.is_kept for each in panel.statement.sentences] == [True, False]
    assert panel.conditions == ['wind == "yes"', 'wind == "no"']
    author.act("add_sentence")
    author.act("sentence", index=2, en="All is calm.", fr="")
    assert author.try_to("sentence_when", index=2, when="wind == no").refused.control == "when"
    author.act("sentence_when", index=2, when='wind == "no"')
    assert author.act("remove_sentence", index=0).panel.statement.html["fr"] == "<p>All is calm.</p>"
    assert author.try_to("remove_sentence", index=2).refused


def test_drafting_again_replaces_the_authors_statement():
    author = author_of()
    author.act("redraft_statement")
    assert "quarter" not in author.text and "reactions" in variant_of(author).statement("en")


def test_a_note_is_placed_by_the_heading_of_a_stage():
    author = author_of()
    [note] = author.act("add_note").panel.notes
    assert list(note.places) == ["before start", "before reactions", "after reactions", "after end"]
    assert "eactions”" in note.places["before reactions"].text("en")
    author.act("note", index=0, en="Mind {P}.", fr="")
    author.act("note_place", index=0, place="before reactions")
    assert author.draft.get("notes") == [{"en": "Mind {P}.", "before": "reactions"}]
    assert '</details><div class="authors-note"><p>Mind 50' in solution_html(variant_of(author), "fr")
    author.act("remove_note", index=0)
    assert author.text == TEMPLATE


def test_a_blank_draft_can_be_worded():
    author = author_of(BLANK)
    author.act("sentence", index=0, en="Soon.", fr="")
    assert list(author.act("add_note").panel.notes[0].places) == ["before start", "after end"]


def test_a_picture_needs_a_description_and_stays_last_in_the_file():
    author, file = author_of(), in_base64(file_of(noise(60, 40), "JPEG", comment="private"))
    assert author.try_to("picture", file=file, en="", fr="").refused.control == "en"
    assert author.try_to("picture", file=in_base64(b"GIF89a"), en="A bridge").refused.control == "file"
    author.act("picture", file=file, en="A bridge", fr="")
    author.act("add_note")
    author.act("describe_picture", en="A bridge", fr="Un pont")
    assert author.text.splitlines()[-1].startswith("  data: /9j/") and file not in author.text
    assert 'alt="Un pont"' in variant_of(author).statement_html("fr")
    author.act("remove_picture")
    assert "picture" not in author.text


def test_a_load_and_a_member_are_labelled_and_cleared_without_a_trace():
    author = author_of()
    assert author.try_to("label_load", load=0, hide_value="on").refused.control == "en"
    author.act("label_load", load=0, en="truck", fr="camion", hide_value="on")
    assert ">camion<" in variant_of(author).figure_svg("fr")
    assert ">IPE 200<" in author.act("label_member", member="AB", label="IPE 200").sheet.figure.svg
    assert author.try_to("label_member", member="AB", label="$x").refused.control == "label"
    author.act("label_load", load=0, en="", fr="", hide_value="on")
    author.act("label_member", member="AB", label="")
    assert author.text == TEMPLATE


@pytest.mark.parametrize(
    ("name", "entry"),
    [
        ("Dimension of 4 m, between B and C", {"between": ["B", "C"], "along": "x", "part": "2"}),
        ("Dimension of 3 m, between D and C", ["D", "C"]),
        ("Dimension of 1 m, between A and D", {"between": ["A", "D"], "along": "y"}),
    ],
)
def test_one_dimension_is_left_out_and_brought_back(name, entry):
    author = author_of(PORTAL)
    index = dimensions(author.act(""))[name]
    reply = author.act("omit_dimension", index=index)
    assert author.draft.get("figure", "omit_dimensions") == [entry]
    assert [each for each in dimensions(reply) if "left out" in each] == [f"{name}, left out"]
    author.act("restore_dimension", index=index)
    assert author.text == PORTAL


def test_bringing_back_one_link_keeps_the_others_of_its_entry_out():
    reply = author_of(PORTAL + "figure: {omit_dimensions: [[B, C]]}\n").act("restore_dimension", index=0)
    assert [each for each in dimensions(reply) if "left out" in each] == ["Dimension of 4 m, between B and C, left out"]


def test_labels_and_omissions_follow_a_renamed_node_and_go_with_a_removed_one():
    figure = "figure: {members: {CD: post}, omit_dimensions: [[D, C]]}\n"
    before = Draft(PORTAL + figure)
    renamed = follow_names(before, Draft(PORTAL.replace("D", "E") + figure))
    assert renamed.get("figure") == {"members": {"CE": "post"}, "omit_dimensions": [["E", "C"]]}
    shorter = PORTAL.replace(", D: [6, 1]", "").replace(", CD: [C, D]", "").replace("D: roller", "C: roller")
    assert follow_names(before, Draft(shorter + figure)).get("figure") is None


@pytest.mark.parametrize("name", list(library())[::12])
def test_sending_a_built_in_statement_back_as_it_is_changes_nothing(name):
    author = author_of(library()[name].text)
    last = len(sentences := author.act("").panel.statement.sentences) - 1
    assert not any(sentence.faults for sentence in sentences)
    assert author.act("sentence", index=last, **sentences[last].texts).text == library()[name].text


@pytest.mark.parametrize("written", ["Old.", "{en: Old.}", "{en: Old., fr: Old.}"])
def test_a_text_in_one_language_stays_in_one(written):
    text = BLANK.replace("Blank", written).replace('""', written) + f"notes: [{written}]\n"
    author = author_of(text)
    panel = author.act("").panel
    boxes = {"title": panel.heading.titles, "sentence": panel.statement.sentences[0].texts}
    for action, texts in (boxes | {"note": panel.notes[0].sentence.texts}).items():
        assert texts == {"en": "Old.", "fr": ""}
        author.act(action, index=0, **(texts | {"en": "New."}))
    assert "Old." not in author.text and author.draft.template.title("fr") == "New."
