"""Puts the senses of a shape in words."""

from __future__ import annotations

from collections.abc import Mapping

from grader.exercises.kinds.deflected_shape.form import SketchForm, Tangent
from grader.exercises.kinds.deflected_shape.sketch import Sketch
from grader.messages import Message

NOTHING = 0.005
"""A value that is drawn at less than this share of the largest is read as zero."""


def tangent_words(tangent: Tangent) -> Message:
    if tangent.is_at_hinge:
        return Message("sketch.tangent_of", node=tangent.node, member=tangent.members[0])
    return Message("sketch.tangent_at", node=tangent.node)


def senses_in_words(form: SketchForm, senses: Mapping[str, float], lang: str) -> str:
    """Say which way the members bow, the nodes move and the tangents turn. What is not in `senses` is passed over."""
    sentences = []
    for member in form.members:
        if member.bow and member.bow in senses:
            side = Message(f"sketch.{member.side(senses[member.bow])}")
            sentences.append(Message("sketch.bows", member=member.name, side=side))
    nodes_by_ways: dict[tuple[str, ...], list[str]] = {}
    for node in form.nodes:
        axes = ((node.ux, "right", "left"), (node.uy, "up", "down"))
        if ways := tuple(plus if senses[name] > 0 else minus for name, plus, minus in axes if name in senses):
            nodes_by_ways.setdefault(ways, []).append(node.name)
    for ways, nodes in nodes_by_ways.items():
        in_words = [Message(f"sketch.{way}") for way in ways]
        sentences.append(Message("sketch.moves", nodes=nodes, count=len(nodes), ways=in_words))
    for way, sign in (("clockwise", -1), ("anticlockwise", 1)):
        places = [tangent_words(each) for each in form.tangents if senses.get(each.name, 0) * sign > 0]
        if places:
            sentences.append(Message("sketch.turns", places=places, way=Message(f"sketch.{way}")))
    return " ".join(sentence.text(lang) for sentence in sentences or [Message("sketch.nothing_moves")])


def sketch_in_words(sketch: Sketch, lang: str) -> str:
    sizes = sketch.sizes()
    rotations = {tangent.name for tangent in sketch.form.tangents}
    seen = {
        name: value
        for name, value in sketch.values.items()
        if abs(value) > NOTHING * (sizes.rotation if name in rotations else sizes.move)
    }
    return senses_in_words(sketch.form, seen, lang)
