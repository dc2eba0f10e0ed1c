"""Keeps the questions and the method true when the drawing changes."""

from __future__ import annotations

import re
from collections.abc import Hashable, Mapping
from typing import Any

from grader.exercises.editing.asking.counterparts import Counterparts, Gone
from grader.exercises.editing.asking.member_design import with_safety_in_both_planes
from grader.exercises.editing.asking.methods import PROPOSALS, solution_for
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.proposing import suitable_methods, with_method
from grader.exercises.editing.asking.questions import labels_with_names
from grader.exercises.editing.asking.retargeting import retargeted
from grader.exercises.editing.asking.supplies import is_about_a_line, with_path
from grader.exercises.editing.asking.trial import Trial, faults_in_any, variants_of
from grader.exercises.editing.asking.written import Entry, kind_of, method_of, questions_of, with_questions
from grader.exercises.editing.core.draft import Draft

_DRAWING = ("structure", "cross_section", "stress", "params")
_STEP_OF_METHOD = re.compile(r"\b(step|[Dd]elta|X)\(")
_SECTIONS = ("figure", "sections")


def follow_drawing(before: Draft, after: Draft) -> Draft:
    if all(before.get(key) == after.get(key) for key in _DRAWING) or before.fault():
        return after
    counterparts = Counterparts(before, after)
    after = _with_sections_followed(before, after, counterparts)
    items = [_followed(index, item, before, counterparts) for index, item in enumerate(after.items("questions"))]
    after = _with_options_followed(before, with_questions(after, [item for item in items if item is not None]))
    after = _with_labels_followed(before, after)
    after = with_safety_in_both_planes(counterparts.old, Outline(after))
    if any(map(is_about_a_line, questions_of(after))):
        after = with_path(after)  # A path is lost with any of its nodes.
    old, new = counterparts.old, Outline(after)
    if after.items("questions") and _can_be_solved(new) and _pattern(old) != _pattern(new):
        return _without_unanswerable(before, _with_a_method_that_suits(after))
    return after


def _followed(index: int, item: Any, before: Draft, counterparts: Counterparts) -> int | Entry | None:
    # One that the action itself has written is already about the new drawing.
    if not isinstance(item, Mapping) or item not in before.items("questions"):
        return index
    try:
        changed = retargeted(item, counterparts)
    except Gone:
        return None
    return index if changed == item else changed


def _with_sections_followed(before: Draft, after: Draft, counterparts: Counterparts) -> Draft:
    for index, item in reversed(list(enumerate(after.items(*_SECTIONS)))):
        if isinstance(item, Mapping) and item in before.items(*_SECTIONS):
            try:
                changed = retargeted(item, counterparts)
                after = after if changed == item else after.with_entry((*_SECTIONS, index), changed)
            except Gone:
                after = after.without((*_SECTIONS, index))
    return after


def _with_labels_followed(before: Draft, after: Draft) -> Draft:
    """Word a method's steps again, since their nodes may have other names."""
    steps = [(index, each) for index, each in enumerate(questions_of(after)) if "step(" in str(each.get("ask"))]
    if steps:
        old, new = labels_with_names(Outline(before)), labels_with_names(Outline(after))
        for index, question in steps:
            if question.get("label") in old.values() and str(question["ask"]) in new:
                after = after.with_entry(("questions", index, "label"), new[question["ask"]])
    return after


def _with_options_followed(before: Draft, after: Draft) -> Draft:
    """Write a method's options again, if they were drawn from the draft and the teacher has left them."""
    name = method_of(after)
    if name not in PROPOSALS or PROPOSALS[name].solution is None:
        return after
    old, new = Outline(before), Outline(after)
    if PROPOSALS[name].suits(old) and PROPOSALS[name].suits(new) and after.get("solution") == solution_for(name, old):
        return after.with_entry(("solution",), solution_for(name, new))
    return after


def _can_be_solved(outline: Outline) -> bool:
    """A structure is often a mechanism, or bare, between two actions. Nothing is given up for that."""
    if outline.draft.frame is None:
        return outline.form in ("section", "stress")
    return outline.degree is not None and (outline.is_loaded or outline.frame.convoy is not None)


def _pattern(outline: Outline) -> Hashable:
    """Return what decides the methods and the steps that a draft has: all but its numbers."""
    draft, structure = outline.draft, outline.structure
    members = [(name, member.ends, member.bar, member.hinges) for name, member in structure.members.items()]
    supports = [(node, sorted(support.restrained)) for node, support in structure.supports.items()]
    loads = [load.pattern() for load in outline.frame.loads] if draft.frame else []
    conditions = re.findall(r"'when': [^,}]*", repr(draft.get("structure")))
    stress = draft.section and draft.section.stress
    actions = stress and [bool(action) for action in (stress.N, stress.My, stress.Mz)]
    return repr((members, supports, loads, conditions, actions, outline.degree, bool(draft.plane_stress)))


def _with_a_method_that_suits(draft: Draft) -> Draft:
    solution, questions = draft.get("solution"), draft.items("questions")
    if not solution or not any(Trial(each, questions, solution).method_fault for each in variants_of(draft)):
        return draft
    methods = suitable_methods(draft)
    if method_of(draft) in methods:
        return draft  # A question is at fault, and the list of questions says so.
    return with_method(draft, methods[0]) if methods else draft.without(("solution",))


def _without_unanswerable(before: Draft, after: Draft) -> Draft:
    """Drop the questions that the change has left without an answer. A slip of the teacher's own is kept to mend."""
    questions = questions_of(after)
    faults = faults_in_any(variants_of(after), questions, after.get("solution"))
    kept: list[int | Entry] = []
    for index, (question, fault) in enumerate(zip(questions, faults, strict=True)):
        can_be_mended = fault is not None and fault.code in ("structures.needs_stiffness", "exercises.letters_needed")
        if fault is None or can_be_mended or not _was_sound(question, before):
            kept.append(index)
    return with_questions(after, kept)


def _was_sound(question: Entry, before: Draft) -> bool:
    if _STEP_OF_METHOD.search(str(question)) or kind_of(question) in ("redundants", "cut", "free-body"):
        return True
    if question not in questions_of(before):
        return True
    return before.solved is not None and Trial(before, [question], None).outcomes()[0].fault is None
