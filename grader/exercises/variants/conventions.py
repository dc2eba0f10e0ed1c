"""The sign conventions of the results that an exercise asks for, and of the data that it gives."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from grader.exercises.variants.question import Question
from grader.exercises.variants.spec import VariantSpec
from grader.exercises.variants.subject import Subject
from grader.messages import Message
from grader.methods.core.signs import Signs
from grader.structures.loads import LOAD_TYPES

_INFLUENCE = re.compile(r"\b(?:influence|convoy_m..|uniform_m..) *\(")
_YES = ("true", "yes")
ALONG_AXES = {"reactions": {"Rx", "Ry", "Rz", "Rmx", "Rmy"}, "displacements": {"ux", "uy", "uz", "rotx", "roty"}}
AXIAL = {"axial_forces": {"N"}, "stresses": {"sigma", "sigma_max", "sigma_min", "axial_stress"}}
TURNING = {"end_moments": {"Mend"}, "reaction_moments": {"Rm"}, "rotations": {"rot"}}
# The solution reaches these through the internal forces, so it needs their conventions too.
_FOUND_FROM_MOMENTS = {"ux", "uy", "rot", "Mend", "Delta", "delta", "X"}
_LOAD_SIZES = {key for load_type in LOAD_TYPES for key in load_type.sizes}


def conventions_of(
    structure: Mapping[str, Any], spec: VariantSpec, questions: Sequence[Question], signs: Signs
) -> Iterator[Message]:
    """Yield a sentence for each convention. `structure` is the variant's structure file."""
    results = _results(structure, questions)
    loads = structure.get("loads", ())
    if loads and all(load.keys() & _LOAD_SIZES == {"Mx"} for load in loads) and _is_level(structure):
        yield Message("torsion.signs")
        yield from [Message("torsion.twist_sign")] if "twist" in results else []
        results -= {"Rmx", "rotx"}
    elif "Mt" in results or "twist" in results:
        yield Message("torsion.torque_sign")
    if what := _named(ALONG_AXES, results):
        leaves_the_plane = any(load.keys() & {"Fz", "qz", "Mx", "My"} for load in loads)
        yield Message("signs.axes_in_space" if leaves_the_plane else "signs.axes", what=what)
    if "section" in structure:
        is_only_sheared = structure.get("actions", {}).keys() <= {"Vy", "Mt"}
        yield Message("signs.section_directions" if is_only_sheared else "signs.section_axes")
    if spec.cross_section is not None:
        has_signed_moments = "actions" in spec.cross_section.named() and any("step" in text for text in spec.asks)
        yield Message("signs.section_axes" if has_signed_moments else "signs.section_directions")
    if "Iyz" in results:
        yield Message("composed.product_convention")
    has_plane_stress = "stress" in structure or spec.stress is not None
    if what := _named(AXIAL, results | {"sigma"} if has_plane_stress else results):
        yield Message(f"signs.axial_{signs.axial}", what=what)
    if has_plane_stress:
        yield from _of_plane_stress(results)
    if "V" in results:
        if any("M" in load for load in loads):  # An applied couple is often named M.
            yield Message("signs.shear_plus_in_words" if signs.shear == "dM/dx" else "signs.shear_minus_in_words")
        else:
            yield Message("signs.shear_plus" if signs.shear == "dM/dx" else "signs.shear_minus")
    elif "M" in results:
        yield Message("signs.bending")
    is_of_influence = any(_INFLUENCE.search(text) for text in spec.asks)
    if is_of_influence:
        yield Message("signs.influence_side")
    if "M" in results and (not is_of_influence or any("()" in text for text in spec.asks)):  # `M()` is a whole diagram.
        yield Message(f"signs.side_{signs.moment_side}")
    if what := _named(TURNING, results):
        yield Message(f"signs.ends_{signs.end_moments}", what=what)


def _is_level(structure: Mapping[str, Any]) -> bool:
    return len({y for _, y in structure["nodes"].values()}) == 1


def _of_plane_stress(results: set[str]) -> Iterator[Message]:
    yield Message("mohr_circle.sign_of_shear")
    if results & {"stress_angle", "sigma_n", "tau_n"}:
        yield Message("mohr_circle.sign_of_angles")
    if "tau_n" in results:
        yield Message("mohr_circle.sign_on_face")


def _named(groups: Mapping[str, set[str]], results: set[str]) -> list[Message]:
    return [Message(f"signs.of_{name}") for name, kinds in groups.items() if kinds & results]


def _results(structure: Mapping[str, Any], questions: Sequence[Question]) -> set[str]:
    results = {"N"} if structure.get("actions", {}).get("N") else set()
    for question in questions:
        if question.subject is None:
            return _possible_results(structure)
        results.update(Subject.from_json(question.subject).results)
    if _has_beams(structure) and not _only_stretches(structure) and results & _FOUND_FROM_MOMENTS:
        results |= {"V", "M"} if "Mend" in results else {"M"}
    return results


def _has_beams(structure: Mapping[str, Any]) -> bool:
    defaults, members = structure.get("defaults", {}), structure.get("members", {}).values()
    entries = [defaults | (member if isinstance(member, dict) else {}) for member in members]
    return any(entry.get("type") != "bar" and str(entry.get("rigid")).lower() not in _YES for entry in entries)


def _only_stretches(structure: Mapping[str, Any]) -> bool:
    """Say whether the structure is a level or upright bar with loads along it and no others."""
    points, loads = structure.get("nodes", {}).values(), structure.get("loads", ())
    for force, across in (("Fx", 1), ("Fy", 0)):
        if loads and len({point[across] for point in points}) == 1:
            keys = {force, "node", "member", "at", "dT", "misfit", "label", "hide_value"}
            return all(load.keys() <= keys and not isinstance(load.get("dT"), dict) for load in loads)
    return False


def _possible_results(structure: Mapping[str, Any]) -> set[str]:
    """Return all that a variant may ask for, if it was stored before questions had a subject."""
    results = {"N", "sigma"} if "section" in structure else {"N", "sigma", "Ry", "uy"}
    if _has_beams(structure):
        results |= {"V", "M", "Mend", "Rm", "rot"}
    return results
