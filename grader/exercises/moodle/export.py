"""A Moodle XML file: one category, and one cloze question for each variant."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.exercises.generation.evenness import generate_even
from grader.exercises.marking.marking import precision_note
from grader.exercises.moodle.cloze import gaps_html, markable
from grader.exercises.moodle.texts import MoodleText, with_files
from grader.exercises.rendering.solution import solution_stages
from grader.exercises.templates.template import load_template
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.messages import GraderError, Message
from grader.methods.core.signs import DEFAULT_SIGNS, Signs

MAX_VARIANTS = 50
USUAL_VARIANTS = 20
_MOST_REPEATS = 25  # After so many repeats in a row, a template is taken to have no other variant.
# Moodle strips from a name whatever looks like a tag, so its angle brackets become their full-width forms.
_NO_TAGS = str.maketrans("<>", "\uff1c\uff1e")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class MoodleExport(NamedTuple):
    xml: bytes
    variants: int  # There are fewer than were asked for if the template has no more variants.
    left_out: list[str]  # These are the ids of the questions that Moodle cannot mark.


def export(source: str, count: int, lang: str, first_seed: int = 1, signs: Signs = DEFAULT_SIGNS) -> MoodleExport:
    """Return different, even variants of the template with this source. Refuse one in which Moodle can mark nothing."""
    check_count(count)
    quiz = Element("quiz")
    category = SubElement(quiz, "question", type="category")
    # A single slash would start a subcategory.
    _add_text(category, "category", load_template(source).title(lang).replace("/", "//").translate(_NO_TAGS))
    unmarked: dict[str, None] = {}
    for variant in itertools.islice(different_variants(source, first_seed, signs), count):
        quiz.append(_question(variant, lang))
        unmarked |= dict.fromkeys(question.id for question in left_out(variant))
    indent(quiz)
    return MoodleExport(tostring(quiz, encoding="UTF-8", xml_declaration=True), len(quiz) - 1, list(unmarked))


class Coverage(NamedTuple):
    left_out: Sequence[Question] = ()
    can_export: bool = True


def coverage(source: str, signs: Signs) -> Coverage:
    """Say, from one variant, which questions Moodle cannot mark, and whether there is any that it can."""
    variant = next(different_variants(source, 1, signs))
    unmarked = left_out(variant)
    return Coverage(unmarked, len(unmarked) < len(variant.questions))


def check_count(count: int) -> None:
    if not 1 <= count <= MAX_VARIANTS:
        raise GraderError(Message("sharing.bad_count", limit=MAX_VARIANTS))


def left_out(variant: Variant) -> list[Question]:
    marked = {question.id for question in markable(variant)}
    return [question for question in variant.questions if question.id not in marked]


def different_variants(source: str, first_seed: int, signs: Signs) -> Iterator[Variant]:
    """Yield even variants, since Moodle will deal them out for marks."""
    template, seeds = load_template(source), itertools.count(first_seed)
    seen: set[str] = set()
    repeats = 0
    while repeats < _MOST_REPEATS:
        variant = generate_even(template, seeds, signs).variant
        if variant.appearance in seen:
            repeats += 1
        else:
            repeats = 0
            seen.add(variant.appearance)
            yield variant


def _question(variant: Variant, lang: str) -> Element:
    question = Element("question", type="cloze")
    name = Message("sharing.question_name", title=variant.titles, seed=variant.seed).text(lang)
    _add_text(question, "name", name.translate(_NO_TAGS))
    _add_html(question, "questiontext", _question_text(variant, lang))
    _add_html(question, "generalfeedback", with_files("".join(solution_stages(variant, lang))))
    return question


def _question_text(variant: Variant, lang: str) -> MoodleText:
    questions = markable(variant)
    if not questions:
        raise GraderError(Message("sharing.nothing_to_mark"))
    notes = variant.conventions(lang)
    if precision := precision_note(variant):
        # Our marking widens its tolerance for rounding in the working. Moodle does not, so one more figure is needed.
        notes.append(Message("exercises.precision", count=precision.values["count"] + 1).text(lang))
    parts = [
        variant.statement_html(lang),
        f"<p>{variant.figure_svg(lang)}</p>",
        _list(f"<small>{escape(note)}</small>" for note in notes),
    ]
    # The statement may speak of these, and their labels may give values that other questions need.
    if unmarked := left_out(variant):
        parts.append(f"<p>{escape(Message('sharing.on_paper').text(lang))}</p>")
        parts.append(_list(question.label_html(lang) for question in unmarked))
        parts.append(f"<p>{escape(Message('sharing.to_answer').text(lang))}</p>")
    text = with_files("".join(parts))
    return text._replace(html=text.html + gaps_html(questions, lang))


def _list(items: Iterable[str]) -> str:
    listed = "".join(f"<li>{item}</li>" for item in items)
    return f"<ul>{listed}</ul>" if listed else ""


def _add_text(parent: Element, tag: str, text: str) -> Element:
    element = SubElement(parent, tag)
    SubElement(element, "text").text = _NOT_IN_XML.sub(" ", text)
    return element


def _add_html(parent: Element, tag: str, text: MoodleText) -> None:
    element = _add_text(parent, tag, text.html)
    element.set("format", "html")
    for name, content in text.files.items():
        SubElement(element, "file", name=name, path="/", encoding="base64").text = content
