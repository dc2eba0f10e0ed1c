"""What can be asked about the thing that a teacher points at."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from grader.exercises.editing.asking import plane_stress, shear_questions
from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.places import breaks
from grader.exercises.editing.asking.supplies import is_about_a_line, with_path, with_stiffnesses
from grader.exercises.editing.asking.trial import NO_METHOD, Outcome, Trial, within_reach
from grader.exercises.editing.asking.written import Entry, essence, method_of, questions_of
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.variants.question import Question
from grader.messages import GraderError
from grader.methods.core.signs import Signs

Candidates: TypeAlias = Iterator[tuple[str, Sequence[Entry]]]
"""Questions, under the name of their heading. Those that turn out to have no answer are not offered."""

_MOST_STRETCHES = 3
_MOST_REDUNDANTS = 3


class Offer(NamedTuple):
    heading: str
    entry: Entry
    question: Question
    adds_stiffness: bool
    is_asked: bool


def candidates(draft: Draft, subject: Subject | None) -> list[tuple[str, Entry]]:
    outline = Outline(draft)
    if subject is None:
        groups = [*plane_stress.offered(outline), *_of_structure(outline), *_of_section(outline)]
    else:
        is_there = subject.name in getattr(outline.structure, f"{subject.kind}s", ())
        can_be_asked = is_there and outline.degree is not None
        groups = list(_OF_SUBJECT[subject.kind](outline, subject.name)) if can_be_asked else []
    return [(heading, entry) for heading, entries in groups for entry in entries]


def offers(draft: Draft, subject: Subject | None, signs: Signs) -> list[Offer]:
    """Return the questions that have an answer, and that the draft's method can take."""
    found = candidates(draft, subject)
    if not found:
        return []
    entries = [entry for _, entry in found]
    asked = questions_of(draft)
    with suppress(GraderError):
        draft = with_path(draft) if any(map(is_about_a_line, entries)) else draft
    plain = Trial(draft, entries, NO_METHOD, signs).outcomes()
    outcomes = _with_stiffness_where_needed(draft, entries, plain, signs)
    posed = [entry for entry, outcome in zip(entries, outcomes, strict=True) if outcome.questions]
    if (solution := draft.get("solution")) and Trial(draft, asked, solution).method_fault is None:
        posed = within_reach(draft, posed, solution, asked)
    essences = set(map(essence, asked))
    return [
        Offer(heading, entry, outcome.questions[0], first.needs_stiffness, essence(entry) in essences)
        for (heading, entry), outcome, first in zip(found, outcomes, plain, strict=True)
        if entry in posed
    ]


def _with_stiffness_where_needed(
    draft: Draft, entries: Sequence[Entry], outcomes: Sequence[Outcome], signs: Signs
) -> list[Outcome]:
    needy = [entry for entry, outcome in zip(entries, outcomes, strict=True) if outcome.needs_stiffness]
    try:
        again = iter(Trial(with_stiffnesses(draft), needy, NO_METHOD, signs).outcomes() if needy else ())
    except GraderError:
        return list(outcomes)
    return [next(again) if outcome.needs_stiffness else outcome for outcome in outcomes]


def _of_support(outline: Outline, node: str) -> Candidates:
    reactions = list(ask.reactions_at(outline, node))
    yield "reactions", [*reactions, *ask.whole_reaction(outline, node)]
    if outline.path:
        upright = [each for each in reactions if not each["ask"].startswith("Rx")]
        when = {key: each[key] for each in reactions for key in each if key == "when"}
        yield "lines", [ask.influence_line(each["id"], each["ask"]) | when for each in upright]


def _of_node(outline: Outline, node: str) -> Candidates:
    if node in outline.structure.supports:
        yield "reactions", list(ask.reactions_at(outline, node))
    yield "movements", ask.movements_of(outline, node)
    moments = [ask.at_end(outline, "M", member, node) for member in outline.members_at[node]]
    yield "forces", _not_zero(outline, moments)
    if len(outline.members_at[node]) > 1:
        yield "drawings", [{"id": f"joint_{node}", "answer": "free-body", "joint": node}]


def _of_member(outline: Outline, member: str) -> Candidates:
    if outline.shaft:
        yield "ends", [ask.at_end(outline, "Mt", member, node) for node in outline.structure.members[member].ends]
        yield "torsion", shear_questions.of_shaft_member(member)
        return
    yield from _of_bar(outline, member) if member in outline.bars else _of_beam(outline, member)
    if outline.structure.members[member].area is not None:
        yield "stresses", _not_zero(outline, [ask.axial_stress(member)])
    if member in outline.bars or outline.structure.members[member].EA:
        yield "movements", _not_zero(outline, [ask.elongation(member)])
    if len(outline.structure.members) > 1:
        yield "energy", _not_zero(outline, [ask.energy(outline, member)])


def _of_bar(outline: Outline, bar: str) -> Candidates:
    yield "forces", [ask.bar_force(bar), ask.bar_state(bar)]
    if method_of(outline.draft) in ("", "ritter"):
        yield "choices", [ask.own_cut(bar)]
    if outline.path:
        yield "lines", [ask.influence_line(bar, f"N({bar})")]


def _of_beam(outline: Outline, member: str) -> Candidates:
    for extreme, sign in (("max", 1), ("min", -1)):
        if sign * outline.value(f"{extreme}(M({member}))") > 0:
            yield "peaks", ask.peak(extreme, member)
    ends = outline.structure.members[member].ends
    forces = ["M", "V", *(force for force in ("N", "Mt") if outline.value(f"max(abs({force}({member})))"))]
    yield "ends", [ask.at_end(outline, force, member, node) for force in forces for node in ends]
    if outline.degree:
        yield "ends", _not_zero(outline, [ask.end_moment(outline, member, node) for node in ends])
    yield "middle", _not_zero(outline, [ask.at_middle(query, member) for query in ("M", "uy", "ux")])
    stretches = list(pairwise(breaks(outline.draft, member)))[:_MOST_STRETCHES]
    for force in ("M", "V"):
        for number, (start, end) in enumerate(stretches, 1):
            function = ask.quantity(f"{force}{number}_{member}", f"{force}({member}, x)")
            yield "functions", [function | {"answer": "formula", "x": {"from": start, "to": end}}]
    is_alone = len(outline.beams) == 1
    for force in "NVM":
        own = {} if is_alone else {"id": f"{force}_{member}", "members": [member]}
        yield "drawings", [ask.diagram(force) | own]
    if len(outline.structure.members) > 1:
        yield "drawings", [{"id": f"body_{member}", "answer": "free-body", "members": [member]}]


def _of_structure(outline: Outline) -> Candidates:
    if outline.degree is None:
        return
    if outline.shaft:
        yield "torsion", shear_questions.of_whole_shaft()
        return
    yield "whole", [ask.quantity("degree", "degree()")]
    yield "whole", _not_zero(outline, [ask.largest_moment(), ask.energy(outline)])
    if outline.value("min(N())") < 0 and not outline.value("max(abs(M()))"):
        yield "whole", _not_zero(outline, [ask.quantity("buckling", "buckling_factor()")])
    yield "drawings", [*map(ask.diagram, "NVM"), ask.of_kind("deflected-shape"), ask.of_kind("free-body")]
    if outline.degree and method_of(outline.draft) in ("", "force"):
        degree = min(outline.degree, _MOST_REDUNDANTS)
        yield "choices", [ask.of_kind("redundants")]
        yield "redundants", [*ask.coefficients(degree), *ask.redundants(degree)]
    for node in outline.structure.supports:
        yield from (group for group in _of_support(outline, node) if group[0] == "lines")


def _of_section(outline: Outline) -> Candidates:
    if (model := outline.draft.section) is None:
        return
    properties = ["area", "zc", "yc", "Iz", "Iy", "Iyz", "iz", "iy", "Wz", "Wy"]
    properties += ["I1", "I2", "principal_angle"] if model.section.Iyz else []
    yield "properties", _not_zero(outline, ask.of_section(*properties))
    if model.stress.N or model.stress.My or model.stress.Mz:
        yield "stresses", ask.of_section("sigma_max", "sigma_min", "neutral_y", "neutral_z", "neutral_angle")
    if model.stress.Vy:
        yield "stresses", shear_questions.shear_stresses()
    yield "kern", ask.kern()


def _not_zero(outline: Outline, entries: Sequence[Entry]) -> list[Entry]:
    return [entry for entry in entries if outline.value(entry["ask"])]


_OF_SUBJECT: dict[str, Callable[[Outline, str], Candidates]] = {
    "support": _of_support,
    "node": _of_node,
    "member": _of_member,
}
SUBJECT_KINDS = tuple(_OF_SUBJECT)
