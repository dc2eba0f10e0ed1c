"""The questions on a shaft in torsion, and on the shear stresses in a beam's section."""

from __future__ import annotations

from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.routes import Route, Stage
from grader.exercises.editing.asking.written import Entry, as_entry


def is_shaft(outline: Outline) -> bool:
    return outline.shaft is not None


def is_sheared(outline: Outline) -> bool:
    model = outline.draft.section
    return model is not None and bool(model.stress.Vy) and not outline.degree


def of_shaft_member(member: str) -> list[Entry]:
    queries = {"J": "torsion_constant", "tau": "torsion_stress", "twist": "twist"}
    return [ask.quantity(f"{letters}_{member}", f"{query}({member})") for letters, query in queries.items()]


def of_whole_shaft() -> list[Entry]:
    return [ask.quantity("Mt_max", "max(abs(Mt()))"), ask.quantity("tau_max", "torsion_stress()")]


def torsion(outline: Outline) -> Route:
    assert outline.shaft is not None
    stations, parts = outline.shaft
    members = list(dict.fromkeys(part.member for part in parts))
    held = [station.node for station in stations if station.is_held]
    yield Stage([ask.quantity(f"M{node}", f"Rmx({node})") for node in reversed(held)] if held[1:] else [])
    yield Stage([ask.quantity(f"Mt_{member}", f"Mt({member}, 0)") for member in members], 3)
    constants, stresses, twists = zip(*map(of_shaft_member, members), strict=True)
    yield Stage([each for each in constants if outline.value(each["ask"])], 2)
    yield Stage([each for each in stresses if outline.value(each["ask"])], 3)
    rotations = [each for node in outline.points for each in ask.movements_of(outline, node)]
    yield Stage(sorted(rotations, key=lambda each: -abs(outline.value(each["ask"]))), 1)
    yield Stage([each for each in twists if outline.value(each["ask"])], 1)


def shear_stresses() -> list[Entry]:
    return [ask.quantity("Q", "first_moment(0)"), *ask.of_section("tau_max")]


def jourawski(outline: Outline) -> Route:
    model = outline.draft.section
    assert model is not None
    force = str(as_entry(model.fields["actions"].value).get("vy")).removeprefix("-")
    yield Stage([ask.quantity("V", force)] if outline.draft.frame and force.endswith(")") else [])
    is_midway = abs(float(model.section.reach(0, 1) / model.section.reach(0, -1)) - 1) < 1e-9
    yield Stage(ask.of_section("Iz") if is_midway else ask.of_section("yc", "Iz"))
    yield Stage(shear_stresses())
