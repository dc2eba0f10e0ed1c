"""The model of a structure with its loads."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from functools import cached_property

from grader.mechanics import (
    Axis,
    Force,
    Load,
    Member,
    Point,
    Structure,
    Support,
    axis_between,
    check_redundants,
    layout_warnings,
)
from grader.mechanics.solver.redundants import MAX_REDUNDANTS
from grader.messages import GraderError, Message
from grader.notation import Tree
from grader.structures.convoy import read_convoy
from grader.structures.doubtful_data import ignored_twists, large_misfits
from grader.structures.fields import Field, items_under
from grader.structures.frame import Frame
from grader.structures.frame_queries import FrameQueries
from grader.structures.geometry_queries import GeometryQueries
from grader.structures.loads import read_load
from grader.structures.members import read_members, with_trial_stiffnesses
from grader.structures.model import Model
from grader.structures.reader import name_in
from grader.structures.scope import Scope
from grader.structures.signatures import MOVEMENTS, functions_in
from grader.structures.supports import read_support
from grader.structures.values import Scalar, Value
from grader.structures.writing import force_text

MAX_MEMBERS = 400
MAX_LETTERED_MEMBERS = 60
MAX_LOADS = 1000
_MOST_MEMBERS_NAMED = 6  # A message names no more than these.


class FrameModel(Model):
    """A structure. `stated` is as it is written; in `frame`, trial values stand in for the missing stiffnesses."""

    queries: FrameQueries

    def __init__(self, root: Field, fields: Mapping[str, Field], scope: Scope) -> None:
        super().__init__(root, fields, scope)
        reader = self._reader
        limit = MAX_LETTERED_MEMBERS if scope.letters else MAX_MEMBERS
        member_fields = fields["members"].named(limit)
        if not member_fields:
            raise fields["members"].fault(Message("structures.no_members"))
        points = {name: reader.point(field) for name, field in fields["nodes"].named(2 * limit).items()}
        members, self.missing_stiffnesses = read_members(reader, member_fields, fields.get("defaults"), points)
        axes = _axes(points, members, member_fields)
        geometry = GeometryQueries(scope, points, axes)
        reader.queries = geometry  # From here on, a value may use a member's length.
        self.stated = Structure(points, members, self._read_supports(points))
        self.load_fields: list[Field] = []  # For each of the frame's loads, this has the entry that gave it.
        with self.naming_probable_cause():
            loads = self._read_loads(axes)
            convoy = read_convoy(reader, fields["convoy"], self.stated) if "convoy" in fields else None
            frame = Frame(self.stated, loads, convoy, self._read_redundants(geometry))
        self._span = max((axis.length for axis in axes.values()), key=float)
        self.frame = self._with_trial(frame, 0)
        self.queries = FrameQueries(scope, self.frame)

    def _read_supports(self, points: Mapping[str, Point]) -> dict[str, Support]:
        supports = {}
        if "supports" in self.fields:
            for name, field in self.fields["supports"].named().items():
                node = name_in(field._replace(value=name), points, "node")
                supports[node] = read_support(self._reader, field)
        return supports

    def _read_loads(self, axes: Mapping[str, Axis]) -> tuple[Load, ...]:
        loads = []
        for field in items_under(self.fields, "loads", MAX_LOADS):
            for load in read_load(self._reader, field, self.stated, axes):
                loads.append(load)
                self.load_fields.append(field)
        return tuple(loads)

    def _read_redundants(self, geometry: GeometryQueries) -> tuple[Force, ...] | None:
        if "redundants" not in self.fields:
            return None
        redundants = []
        for field in self.fields["redundants"].items(MAX_REDUNDANTS):
            with field.blamed():
                force = geometry.force(self.scope.parse(field.text()))
            self._reader.read_as[field.path] = force_text(force)
            redundants.append(force)
        return tuple(redundants)

    @cached_property
    def probable_causes(self) -> list[Message]:
        return layout_warnings(self.stated)

    @cached_property
    def warnings(self) -> list[Message]:
        return [*self.probable_causes, *large_misfits(self.frame, self.units), *ignored_twists(self, self.frame)]

    def check(self) -> None:
        analysis = self.frame.analysis
        if self.frame.chosen_redundants is not None:
            check_redundants(analysis, self.frame.chosen_redundants)

    def _with_trial(self, frame: Frame, trial: int) -> Frame:
        if not self.missing_stiffnesses:
            return frame
        structure = with_trial_stiffnesses(self.stated, frame.loads, self.missing_stiffnesses, self._span, trial)
        without_EA = frozenset(each.member for each in self.missing_stiffnesses if each.stiffness == "EA")
        return replace(frame, structure=structure, with_trial_EA=without_EA)

    @cached_property
    def other_trial(self) -> FrameModel:
        """Return the same model with other trial stiffnesses. A result that differs in it cannot be given."""
        other = copy(self)
        other.frame = self._with_trial(self.frame, 1)
        other.queries = FrameQueries(self.scope, other.frame)
        return other

    def evaluate(self, tree: Tree) -> Value:
        if self.missing_stiffnesses and "buckling_factor" in functions_in(tree):
            self._require_data_for_buckling()
        value = self.scope.value(tree, self.queries)
        if self.missing_stiffnesses and self._may_need_stiffness(tree):
            self.require_same(value.number, self.scope.value(tree, self.other_trial.queries).number)
        return value

    def _require_data_for_buckling(self) -> None:
        """Refuse a missing EI, or any N that is not known: a member that holds in both trials might buckle first."""
        if any(each.stiffness == "EI" for each in self.missing_stiffnesses):
            raise self._needs_stiffness()
        if self.frame.analysis.degree:
            for name in self.stated.members:
                first, second = (model.frame.solution.at("N", name, 0) for model in (self, self.other_trial))
                self.require_same(first, second)

    def require_same(self, first: Scalar, second: Scalar) -> None:
        """Refuse a result whose values under the two trials differ, and name the stiffnesses that it needs."""
        is_same = abs(first - float(second)) <= 1e-8 * abs(first) if isinstance(first, float) else first == second
        if not is_same:
            raise self._needs_stiffness()

    def _needs_stiffness(self) -> GraderError:
        keys = sorted({missing.unknown.split()[0] for missing in self.missing_stiffnesses})
        members = list(dict.fromkeys(missing.member for missing in self.missing_stiffnesses))
        if len(members) > _MOST_MEMBERS_NAMED:
            members = [*members[:_MOST_MEMBERS_NAMED], "…"]
        return GraderError(Message("structures.needs_stiffness", figures=keys, members=", ".join(members)))

    def _may_need_stiffness(self, tree: Tree) -> bool:
        calls = functions_in(tree)
        if calls & {"elongation", "twist", "buckling_factor"}:
            return True
        if any(name in MOVEMENTS or name.lower() == "delta" or name.startswith("energy") for name in calls):
            return True
        return bool(calls - {"stable", "length", "degree"}) and self.frame.analysis.degree > 0

    def usual_queries(self) -> list[str]:
        queries = ["degree()"]
        for node, support in self.stated.supports.items():
            ways = {*support.hold, *support.spring}
            if support.axis != (1, 0):
                ways |= {"x", "y"}
            for reaction, way in (("Rx", "x"), ("Ry", "y"), ("Rm", "rot")):
                if way in ways:
                    queries.append(f"{reaction}({node})")
        return queries + [f"N({name})" for name, member in self.stated.members.items() if member.bar]


def _axes(points: Mapping[str, Point], members: Mapping[str, Member], fields: Mapping[str, Field]) -> dict[str, Axis]:
    axes = {}
    for name, member in members.items():
        with fields[name].blamed():
            axis = axis_between(points[member.start], points[member.end])
            if axis is None:
                raise GraderError(Message("mechanics.no_length", member=name))
        axes[name] = axis
    return axes
