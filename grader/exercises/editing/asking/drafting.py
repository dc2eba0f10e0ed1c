"""Drafts a template's title and statement, and keeps them current until the teacher edits them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from grader.exercises.editing.asking.drafted_aims import aims, thing_to_find
from grader.exercises.editing.asking.drafted_data import data_sentences, element_sentences, sloping_loads
from grader.exercises.editing.asking.outline import Outline, support_sort
from grader.exercises.editing.asking.written import kind_of, method_of, questions_of
from grader.exercises.editing.core.draft import Draft
from grader.exercises.templates.phrases import Phrase, worded
from grader.mechanics import Gradient, Misfit, Warming
from grader.messages import LANGUAGES, GraderError, Message, catalogue


def drafted_title(draft: Draft) -> Phrase:
    shape = Outline(draft).shape
    if not shape:
        return worded(Message("drafting.untitled"))
    title = Message(f"drafting.shape_{shape}")
    name = method_of(draft)
    if (method := method_name(name)) and name.replace("-", "_") != shape:
        title = Message("drafting.title", structure=title, method=method)
    return worded(title)


def drafted_statement(draft: Draft) -> Phrase:
    """Return what the structure is, the data that the figure lacks, the method, and what is asked."""
    outline = Outline(draft)
    if not outline.form:
        return dict.fromkeys(LANGUAGES, "")
    sentences = [*_description(outline), *_deformations(outline)]
    with suppress(GraderError):  # A value that cannot be read is reported where it is written.
        sentences += sloping_loads(outline)
        sentences += data_sentences(draft)
    sentences += _instructions(outline)
    return {lang: " ".join(sentence.text(lang) for sentence in sentences) for lang in LANGUAGES}


DRAFTERS: Mapping[str, Callable[[Draft], Phrase]] = {"title": drafted_title, "statement": drafted_statement}


def redrafted(draft: Draft, key: str) -> Draft:
    """Return the draft with its "title" or its "statement" drafted again, whatever it was."""
    return _with_phrase(draft, key, DRAFTERS[key](draft))


def keep_drafted(before: Draft, after: Draft) -> Draft:
    """Draft again each text that is blank, or is still as it was drafted. Each language is looked at apart."""
    if not after.solved and (before.fault() or not before.solved):
        return after
    original = after
    for key, drafter in DRAFTERS.items():
        written = after.get(key)
        if _is_blank(written, key):
            after = _with_phrase(after, key, drafter(original))
        elif isinstance(written, Mapping) and not before.fault():
            earlier = drafter(before)
            untouched = [lang for lang in LANGUAGES if written.get(lang) == earlier[lang] == before.get(key, lang)]
            if untouched:
                phrase = drafter(original)
                after = _with_phrase(after, key, {**written, **{lang: phrase[lang] for lang in untouched}})
    return after


def _is_blank(written: object, key: str) -> bool:
    texts = written.values() if isinstance(written, Mapping) else [written]
    placeholders = worded(Message("drafting.untitled")).values() if key == "title" else ()
    return all(not text or text in placeholders for text in texts)


def _with_phrase(draft: Draft, key: str, phrase: Phrase) -> Draft:
    value = phrase if any(phrase.values()) else ""
    return draft if draft.get(key) == value else draft.with_entry((key,), value)


def method_name(method: str) -> Message | None:
    """Return what a teacher calls a method, or None for one that has no wording."""
    return _if_worded(f"drafting.method_{method.replace('-', '_')}")


def _if_worded(code: str) -> Message | None:
    return Message(code) if code in catalogue("drafting", "en") else None


def _description(outline: Outline) -> Iterator[Message]:
    """Yield what the structure is. Supports and hinges are named only if every variant has the same."""
    supports = outline.structure.supports
    if outline.shaft:
        held = [station.node for station in outline.shaft.stations if station.is_held]
        yield Message("drafting.fixed_shaft", nodes=held) if held and not outline.varies else Message("drafting.shaft")
        return
    if outline.is_loaded and supports and not outline.varies:
        nodes_by_sort: dict[str, list[str]] = {}
        for node, support in supports.items():
            nodes_by_sort.setdefault(support_sort(support), []).append(node)
        held_by = [
            Message(f"drafting.support_{sort}", nodes=nodes, count=len(nodes)) for sort, nodes in nodes_by_sort.items()
        ]
        if outline.has_forces:
            yield Message(f"drafting.held_{outline.noun}", supports=held_by)
        else:
            yield Message(f"drafting.unloaded_{outline.noun}", supports=held_by)
    else:
        yield Message(f"drafting.consider_{outline.form}")
    if outline.form == "truss":
        yield Message("drafting.pin_joints")
    if not outline.varies and (hinges := outline.hinges):
        yield Message("drafting.hinges", nodes=hinges, count=len(hinges))
    if outline.draft.frame and outline.draft.section:
        yield Message("drafting.beside")
    yield from element_sentences(outline)
    if not outline.varies and (rigid := [name for name, member in outline.structure.members.items() if member.rigid]):
        yield Message("rigid.drafted", members=rigid, count=len(rigid))
    if not outline.varies and outline.beams and outline.bars:
        yield Message("drafting.bars", bars=outline.bars, count=len(outline.bars))
    if not outline.varies and (moving := [node for node, support in supports.items() if support.move]):
        yield Message("drafting.settlement", nodes=moving, count=len(moving))
    sentences = {
        Warming: "strains.drafted_warming",
        Gradient: "strains.drafted_gradient",
        Misfit: "strains.drafted_misfit",
    }
    yield from (
        Message(code) for kind, code in sentences.items() if any(type(each) is kind for each in outline.strains)
    )


def _deformations(outline: Outline) -> Iterator[Message]:
    """Yield what the student must assume of the members, if a result may depend on how they deform."""
    model, questions = outline.draft.frame, questions_of(outline.draft)
    asks_deformation = any(
        kind_of(question) == "deflected-shape" or re.search(r"\b(u[xyz]|rot\w?|energy\w*)\(", str(question))
        for question in questions
    )
    if (
        model is None
        or outline.shaft
        or not (outline.degree or asks_deformation)
        or method_of(outline.draft) == "counting"
    ):
        return
    if outline.is_only_strained and not outline.degree:
        return
    unknowns = {missing.unknown for missing in model.missing_stiffnesses}
    yield from (Message(f"drafting.same_{stiffness}") for stiffness in ("EI", "EA") if stiffness in unknowns)
    beams = [beam for name in outline.beams if not (beam := outline.structure.members[name]).rigid]
    if outline.is_axial and all(beam.area for beam in beams):
        return
    if any(beam.EA or beam.GA or beam.GJ for beam in beams):
        yield Message("drafting.stated_deformations")
    elif beams and outline.strains:
        yield Message("strains.drafted_deformations")
    elif beams:
        yield Message("drafting.bending_and_bars" if outline.bars else "drafting.bending_only")


def _instructions(outline: Outline) -> Iterator[Message]:
    questions, method = questions_of(outline.draft), method_of(outline.draft)
    kinds = [kind_of(question) for question in questions]
    things = set(map(thing_to_find, questions))
    lines = sum("influence" in question for question in questions)
    if (lines or "ordinates" in things) and outline.path:
        yield Message("drafting.unit_load", start=outline.path[0], end=outline.path[-1])
    if how := _if_worded(f"drafting.by_{method.replace('-', '_')}"):
        yield how
    if method == "node-equilibrium" and (outline.varies or _has_pinned_end(outline)):
        yield Message("drafting.pinned_ends")
    if {"coefficients", "redundants"} & things and "redundants" not in kinds:
        yield Message("drafting.given_redundants")
    for kind in ("free-body", "redundants", "cut"):
        if kind in kinds:
            yield Message(f"drafting.first_{kind.replace('-', '_')}")
    if lines:
        yield Message("drafting.draw_lines", count=lines)
    if "mohr-circle" in kinds:
        yield Message("drafting.draw_circle")
    if method != "counting" and (wanted := aims(questions, outline)):
        yield Message("drafting.find", things=wanted)
    if forces := [f"`{force}`" for force in "NVM" if any(question.get("of") == force for question in questions)]:
        yield Message("drafting.draw_diagrams", forces=forces, count=len(forces))
    if "deflected-shape" in kinds:
        yield Message("drafting.sketch")


def _has_pinned_end(outline: Outline) -> bool:
    """Say whether a beam ends at a hinge, or is the only one on a support that lets it turn."""
    supports = outline.structure.supports
    turning = [node for node, support in supports.items() if "rot" not in support.restrained]
    members = outline.structure.members
    if any(members[name].hinges for name in outline.beams):
        return True
    spans = [members[name] for name in outline.beams if not _is_overhang(outline, name)]
    return any(sum(node in span.ends for span in spans) == 1 for node in turning)


def _is_overhang(outline: Outline, member: str) -> bool:
    ends = outline.structure.members[member].ends
    return any(len(outline.members_at[node]) == 1 and node not in outline.structure.supports for node in ends)
