"""The body that a template names, and what is left of the structure once it is isolated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from grader.exercises.kinds.kind import QuestionSource
from grader.exercises.variants.marked_sections import section_label
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.cutting import CutFace, FreeBody, cut_out
from grader.mechanics import Load, NodeLoad, Structure
from grader.mechanics.topology import Topology
from grader.messages import Message
from grader.notation.dimension import LENGTH
from grader.structures import Field
from grader.structures.reader import name_in

_STUB_SHARE = 0.4  # So much of a cut bar is kept, which leaves room for the arrows of two bars that meet further on.
_MAX_NAMED = 60


class Body(NamedTuple):
    """Some `members`, a `joint`, or the side of the `cuts` that holds the node `keep`. With none, it is the whole."""

    members: Sequence[str] = ()
    joint: str | None = None
    cuts: Sequence[tuple[str, float | None]] = ()  # Each has a member and the s of its cut, which a bar does not need.
    keep: str | None = None
    cut_labels: Sequence[str] = ()  # Each cut has the name that the figure gives its section, or an empty one.

    def to_json(self) -> dict[str, Any]:
        return self._asdict() | {
            "members": list(self.members),
            "cuts": [list(cut) for cut in self.cuts],
            "cut_labels": list(self.cut_labels),
        }

    def cut_label(self, member: str) -> str:
        return next((label for (name, _), label in zip(self.cuts, self.cut_labels, strict=False) if name == member), "")

    def label(self) -> Message:
        if self.members:
            return Message("free_body.label_members", members=list(self.members), count=len(self.members))
        if self.joint:
            return Message("free_body.label_joint", node=self.joint)
        if self.cuts:
            return Message("free_body.label_side", node=self.keep, members=[member for member, _ in self.cuts])
        return Message("free_body.label_whole")

    def isolated(self, structure: Structure, loads: Sequence[Load]) -> FreeBody:
        """Return the body with its own loads and supports."""
        if self.joint:
            joint = cut_out(structure, loads, self.joint, _cuts_around(structure, self.joint))
            return joint._replace(loads={key: load for key, load in joint.loads.items() if isinstance(load, NodeLoad)})
        if self.keep:
            return cut_out(structure, loads, self.keep, self._cut_places(structure, self.keep))
        return _members_alone(structure, loads, self.members or list(structure.members))

    def _cut_places(self, structure: Structure, keep: str) -> dict[str, float]:
        lengths = FloatStructure(structure).lengths
        kept = Topology(structure).joined_to(keep, dict(self.cuts))
        places = {}
        for name, s in self.cuts:
            share = _STUB_SHARE if structure.members[name].start in kept else 1 - _STUB_SHARE
            places[name] = share * lengths[name] if s is None else s
        return places


def cut_name(face: CutFace) -> str:
    """Return the name by which an answer knows a cut end."""
    return f"cut {face.member}"


def read_body(source: QuestionSource) -> Body:
    """Read a question's `members`, its `joint`, or its `cut` and `keep`."""
    options, structure = source.options, source.solved.problem.structure
    if len(options.keys() & {"members", "joint", "cut"}) > 1 or ("keep" in options and "cut" not in options):
        raise source.field.fault(Message("free_body.one_body"))
    if "members" in options:
        return _read_members(options["members"], structure)
    if "joint" in options:
        return Body(joint=name_in(options["joint"], structure.nodes, "node"))
    if "cut" not in options:
        return Body()
    keep = name_in(source.required("keep"), structure.nodes, "node")
    cuts = [_read_cut(field, source) for field in options["cut"].items(_MAX_NAMED)]
    kept = Topology(structure).joined_to(keep, dict(cuts))
    parts_it = all(len(kept.intersection(structure.members[name].ends)) == 1 for name, _ in cuts)
    if not cuts or not parts_it or len(dict(cuts)) < len(cuts):
        raise options["cut"].fault(Message("free_body.not_parted", node=keep))
    labels = ["" if s is None else section_label(source.solved, name, s) for name, s in cuts]
    return Body(cuts=cuts, keep=keep, cut_labels=labels)


def _read_members(field: Field, structure: Structure) -> Body:
    names = list(dict.fromkeys(name_in(item, structure.members, "member") for item in field.items(_MAX_NAMED)))
    part = _members_alone(structure, (), names).structure
    if not names or Topology(part).joined_to(next(iter(part.nodes))) != part.nodes.keys():
        raise field.fault(Message("free_body.not_one_piece"))
    return Body(members=names)


def _read_cut(field: Field, source: QuestionSource) -> tuple[str, float | None]:
    solved = source.solved
    frame = solved.problem.frame
    entry = field.keyed(("member", "at"), ["member"]) if isinstance(field.value, Mapping) else {"member": field}
    name = name_in(entry["member"], frame.structure.members, "member")
    if frame.structure.members[name].bar:
        return name, None
    if "at" not in entry:
        raise field.fault(Message("free_body.cut_where", member=name))
    s = float(solved.scope.number(entry["at"], LENGTH, solved.queries))
    if not 1e-6 < s / float(frame.axes[name].length) < 1 - 1e-6:
        raise entry["at"].fault(Message("free_body.cut_inside", member=name))
    return name, s


def _cuts_around(structure: Structure, node: str) -> dict[str, float]:
    whole = FloatStructure(structure)
    meeting = whole.members_at[node]
    stub = min(whole.lengths[name] for name in meeting) / 2
    return {name: stub if structure.members[name].start == node else whole.lengths[name] - stub for name in meeting}


def _members_alone(structure: Structure, loads: Sequence[Load], names: Sequence[str]) -> FreeBody:
    """Return these members with their nodes. A couple on a node to which they are all hinged does not reach them."""
    members = {name: member for name, member in structure.members.items() if name in names}
    ends = {node for member in members.values() for node in member.ends}
    rigid = {node for member in members.values() for node in member.ends if not member.is_hinged_at(node)}
    carried: dict[int, Load] = {}
    for index, load in enumerate(loads):
        if not isinstance(load, NodeLoad):
            if load.member in members:
                carried[index] = load
        elif load.node in rigid:
            carried[index] = load
        elif load.node in ends and (load.Fx or load.Fy):
            carried[index] = replace(load, M=0)
    nodes = {name: point for name, point in structure.nodes.items() if name in ends}
    supports = {node: support for node, support in structure.supports.items() if node in ends}
    return FreeBody(Structure(nodes, members, supports), carried, ())
