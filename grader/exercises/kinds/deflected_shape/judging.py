"""Finds the rules that a sketch breaks. Every size is taken beside the sketch's own largest, so scale never matters."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.exercises.kinds.deflected_shape.key import SketchKey
from grader.exercises.kinds.deflected_shape.sketch import Sizes, Sketch
from grader.exercises.kinds.deflected_shape.wording import NOTHING, tangent_words
from grader.messages import Message

# A hand may stray by these shares of the sketch's largest displacement or rotation.
_SUPPORT_SLACK = 0.15
_TANGENT_SLACK = 0.2
_STRETCH_SLACK = 0.6


class Fault(NamedTuple):
    """A broken rule. `place` is the name of a value of the sketch, or `length(MEMBER)`."""

    rule: str
    place: str
    where: str | Message

    @property
    def message(self) -> Message:
        return Message(f"sketch.{self.rule}", where=self.where)


class Judgement(NamedTuple):
    score: float
    faults: list[Fault]  # The plainest come first, since they often cause the others.
    mistake: str | None  # This names a mistake in the whole sketch.


def judge(sketch: Sketch, key: SketchKey) -> Judgement:
    """Return the share of the senses that are right. Each restraint that is broken counts as one more wrong."""
    sizes = sketch.sizes()
    senses = list(_wrong_senses(sketch, key, sizes))
    restraints = list(_broken_restraints(sketch, key, sizes))
    score = (len(key.senses) - len(senses)) / (len(key.senses) + len(restraints))
    mistake = None
    if not sizes.move:
        mistake = "undeformed"
    elif not score and not any(_wrong_senses(_mirrored(sketch), key, sizes)):
        mistake = "mirror_image"
    return Judgement(score, restraints + senses, mistake)


def _mirrored(sketch: Sketch) -> Sketch:
    return sketch._replace(values={name: -value for name, value in sketch.values.items()})


def _broken_restraints(sketch: Sketch, key: SketchKey, sizes: Sizes) -> Iterator[Fault]:
    form = sketch.form
    for node in form.nodes:
        held = [complex(hold.x, hold.y) for hold in key.holds if hold.node == node.name]
        if any(abs((sketch.move(node.name) / along).real) > _SUPPORT_SLACK * sizes.move for along in held):
            yield Fault("support_moves", node.uy, node.name)
    for tangent in form.tangents:
        if tangent.name in key.fixed_tangents and abs(sketch.values[tangent.name]) > _TANGENT_SLACK * sizes.rotation:
            yield Fault("fixed_end_turns", tangent.name, tangent.node)
    for member in form.members:
        chord, parting = form.chord(member), sketch.move(member.end) - sketch.move(member.start)
        # An end may be drawn square to its member, as the theory has it, or on an arc, as a ruler has it.
        stretch = min(abs((parting / chord).real) * abs(chord), abs(abs(chord + parting) - abs(chord)))
        if member.name in key.rigid_members and stretch > _STRETCH_SLACK * sizes.move:
            yield Fault("member_stretches", f"length({member.name})", member.name)


def _wrong_senses(sketch: Sketch, key: SketchKey, sizes: Sizes) -> Iterator[Fault]:
    def faults(name: str | None, size: float, where: str | Message, *, absent: str, opposite: str) -> Iterator[Fault]:
        if name and name in key.senses:
            drawn = sketch.values[name] * key.senses[name]
            if drawn <= NOTHING * size:
                yield Fault(opposite if drawn < -NOTHING * size else absent, name, where)

    # The loaded members come first, since they bend the others.
    for member in sorted(sketch.form.members, key=lambda member: member.name in key.unloaded_members):
        opposite = "unloaded_member_bows" if member.name in key.unloaded_members else "bows_wrong_way"
        yield from faults(member.bow, sizes.move, member.name, absent="should_bow", opposite=opposite)
    for node in sketch.form.nodes:
        yield from faults(node.ux, sizes.move, node.name, absent="no_sway", opposite="sways_wrong_way")
        yield from faults(node.uy, sizes.move, node.name, absent="no_deflection", opposite="deflects_wrong_way")
    for tangent in sketch.form.tangents:
        where = tangent_words(tangent)
        yield from faults(tangent.name, sizes.rotation, where, absent="should_turn", opposite="turns_wrong_way")
