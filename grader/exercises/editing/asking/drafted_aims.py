"""Words what a drafted statement tells the student to find, so that it promises no more than the questions ask."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.questions import reactions_at
from grader.exercises.editing.asking.written import Entry
from grader.messages import Message

# A question is about the first of these that its `ask` matches.
_THINGS_TO_FIND = {
    "support_couples": r"\bRm[xy]\(",
    "twists": r"\btwist\(",
    "shear_stresses": r"\b(torsion_stress|tau|tau_above|tau_below|tau_max)\(",
    "first_moments": r"first_moment\(",
    "polar_moments": r"torsion_constant\(",
    "ordinates": r"influence\(",
    "coefficients": r"\b[Dd]elta\(",
    "redundants": r"\bX\(",
    "degree": r"degree\(",
    "fixed_end": r"step\(.M_\w+\^0",
    "end_moments": r"Mend\(",
    "reactions": r"\bR([xyzm]|m[xy]|_angle|_slope)?\(",
    "forces": r"\b(N|V|M|Mt)\(",
    "movements": r"\bu[xyz]\(",
    "elongations": r"elongation\(",
    "rotations": r"\brot[xy]?\(",
    "energy": r"energy\w*\(",
    "properties": r"\b(area|[zy]c|[IiW][zy]|Iyz|I[12]|principal_angle)\(",
    "components": r"\b(sigma_[xy]|tau_xy)\(",
    "circle": r"circle_\w+\(",
    "principal_stresses": r"sigma_[12]\(",
    "principal_direction": r"stress_angle\(",
    "shear_in_plane": r"tau_in_plane\(",
    "on_face": r"\b(sigma|tau)_n\(",
    "equivalent": r"(von_mises|tresca)\(",
    "safety_factor": r"step\(s_(VM|T)\)",
    "stresses": r"axial_stress\(|sigma\w*\(",
    "neutral_axis": r"neutral_\w+\(",
    "kern": r"kern\(",
    "critical_load": r"step\((L_cr|P_cr|lambda|sigma_cr)",
    "buckling_safety": r"buckling_factor\(|step\(s\)",
    "rolled_section": r"step\(W_min\)|step\(sigma_max\)",
    "sizes": r"step\([bh]\)",
}
# The words for these only send the student to the questions, so a run of them is said once.
_AS_ASKED = {
    f"drafting.find_{thing}"
    for thing in (
        *("reactions", "forces", "end_moments", "fixed_end", "redundants", "coefficients", "ordinates"),
        *("movements", "rotations", "elongations", "twists"),
        *("properties", "first_moments", "stresses", "shear_stresses", "kern"),
    )
}
_MOST_AS_ASKED = 2
_PEAK = re.compile(r"(arg)?(?P<extreme>max|min)\((?P<diagrams>(?:(?:abs\()?M\(\w*\)\)?,?)+)\)")


def thing_to_find(question: Entry) -> str | None:
    return next((thing for thing, pattern in _THINGS_TO_FIND.items() if re.search(pattern, _ask(question))), None)


def aims(questions: Sequence[Entry], outline: Outline) -> list[Message]:
    """Return the words for each sort of result that is asked, in the order of the questions."""
    found = []
    for question in questions:
        if peak := _PEAK.fullmatch(_ask(question)):
            found.append(_of_peak(peak, [_ask(each) for each in questions]))
        elif thing := thing_to_find(question):
            alike = [each for each in questions if thing_to_find(each) == thing and not _PEAK.fullmatch(_ask(each))]
            found.append(_of_thing(thing, alike, outline))
    found = list(dict.fromkeys(found))
    named = [each for each in found if each.code not in _AS_ASKED]
    if len(found) - len(named) <= _MOST_AS_ASKED:
        return found
    return [*named, Message("drafting.find_the_rest" if named else "drafting.find_as_asked")]


def _ask(question: Entry) -> str:
    return str(question.get("ask", "")).replace(" ", "")


def _of_thing(thing: str, questions: Sequence[Entry], outline: Outline) -> Message:
    asks = set(map(_ask, questions))
    count = len(asks) + sum("for" in question for question in questions)
    if thing == "reactions" and count > 1 and _are_all_reactions(asks, outline):
        return Message("drafting.find_all_reactions")
    thing = "bar_forces" if thing == "forces" and outline.form == "truss" else thing
    return Message(f"drafting.find_{thing}", count=count)


def _are_all_reactions(asks: Collection[str], outline: Outline) -> bool:
    """One that is zero need not be asked. In a mechanism, that cannot be known."""
    every = [each["ask"] for node in outline.structure.supports for each in reactions_at(outline, node)]
    return all(ask in asks or (outline.degree is not None and abs(outline.value(ask)) < 1e-9) for ask in every)


def _of_peak(peak: re.Match[str], asks: Collection[str]) -> Message:
    members = re.findall(r"M\((\w+)\)", peak["diagrams"])
    where = Message("queries.along", members=members) if members else Message("queries.everywhere")
    moment = Message(f"drafting.peak_{'abs' if 'abs(' in peak[0] else peak['extreme']}", where=where)
    value = peak[0].removeprefix("arg")
    if f"arg{value}" not in asks:
        return moment
    return Message("drafting.peak_and_place" if value in asks else "drafting.peak_place", moment=moment)
