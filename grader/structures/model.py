"""A structure file, read and ready to be asked."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from grader.mechanics import (
    Axis,
    Exact,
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
from grader.mechanics.exact.budget import Budget
from grader.mechanics.solver.redundants import MAX_REDUNDANTS
from grader.messages import GraderError, Message
from grader.notation import Tree, Unit, parse_unit
from grader.notation.dimension import NUMBER, STRESS
from grader.notation.walk import nodes, symbols_in
from grader.structures.convoy import read_convoy
from grader.structures.cross_section import SectionQueries, read_actions
from grader.structures.document import load_document
from grader.structures.doubtful_data import ignored_twists, large_misfits
from grader.structures.fields import Field, items_under
from grader.structures.frame import Frame
from grader.structures.frame_queries import FrameQueries
from grader.structures.geometry_queries import GeometryQueries
from grader.structures.loads import read_load
from grader.structures.members import read_members, with_trial_stiffnesses
from grader.structures.plane_stress import COMPONENTS, PlaneStressQueries, common_unit, read_plane_stress
from grader.structures.reader import Reader, name_in
from grader.structures.scope import Queries, Scope
from grader.structures.section_shapes import read_section
from grader.structures.signatures import MOVEMENTS, QUERIES, functions_in
from grader.structures.supports import read_support
from grader.structures.units import SectionUnits, read_units
from grader.structures.values import Scalar, Value, bare
from grader.structures.writing import force_text

if TYPE_CHECKING:
    import sympy

MAX_MEMBERS = 400
MAX_LETTERED_MEMBERS = 60
MAX_LETTERS = 16
MAX_LOADS = 1000
MAX_QUERIES = 2000

_RESERVED = ("pi", "π", "sqrt", "abs", "sin", "cos", "tan", "and", "or", "not", "if")
_MOST_MEMBERS_NAMED = 6  # A message names no more than these.
COMMON_KEYS = ("units", "symbols", "ask")
FRAME_KEYS = ("nodes", "members", "defaults", "supports", "loads", "convoy", "redundants")
SECTION_KEYS = ("section", "actions")
STRESS_KEYS = ("stress",)


class Result(NamedTuple):
    """The answer to a query. A formula is a string in Python syntax."""

    value: float | int | str
    unit: str


class Model(ABC):
    """A structure, a cross-section or a state of plane stress, with the file that describes it."""

    queries: Queries

    def __init__(self, root: Field, fields: Mapping[str, Field], scope: Scope) -> None:
        self.scope = scope
        self.units = scope.units
        self.fields = fields
        self._root = root
        self._reader = Reader(scope)
        self._asks = fields["ask"].named(MAX_QUERIES) if "ask" in fields else {}

    @abstractmethod
    def evaluate(self, tree: Tree) -> Value:
        """Return the value of an expression, which may hold queries."""

    @abstractmethod
    def usual_queries(self) -> list[str]:
        """Return the queries to answer for a file that asks nothing."""

    def check(self) -> None:  # noqa: B027
        """Raise an error for what is wrong whatever is asked, such as a mechanism."""

    @property
    def warnings(self) -> list[Message]:
        """Return what is probably not as the author meant it, although it may be solved."""
        return []

    @property
    def probable_causes(self) -> list[Message]:
        """Return the warnings that could explain a refusal."""
        return []

    @contextmanager
    def naming_probable_cause(self) -> Iterator[None]:
        """Add the model's first probable cause, if it has one, to the message of any refusal raised inside."""
        try:
            yield
        except GraderError as error:
            if self.probable_causes:
                code = "layout.also_check" if error.code == "invalid" else "layout.probable_cause"
                error.message = Message(code, problem=error.message, cause=self.probable_causes[0])
            raise

    def ask(self, query: str) -> Result:
        """Return the answer to one query."""
        with self.naming_probable_cause():
            return self._result(query)

    def to_sympy(self, query: str) -> sympy.Expr:
        """Return the value of one query as a SymPy expression, in which each letter is a positive symbol."""
        import sympy  # It is slow to import, and most uses of a model do not need it.

        from grader.mechanics.exact.to_sympy import to_sympy

        with self.naming_probable_cause():
            if self.scope.letters is None:
                number = self._result(query).value
                return sympy.Integer(number) if isinstance(number, int) else sympy.Float(float(number))
            value = self.evaluate(self.scope.parse(query))
            return to_sympy(self.scope.letters.number(self.scope.arithmetic.for_solver(value.number)))

    def _result(self, query: str) -> Result:
        value = self.evaluate(self.scope.parse(query))
        unit = "rad" if value.nature == "angle" else self.units.text(value.dimension)
        if isinstance(value.number, int):
            return Result(value.number, unit)
        number = self.scope.arithmetic.for_solver(value.number)
        if isinstance(number, Exact):
            return Result(str(number), unit)
        return Result(float(f"{number + 0.0:.14g}"), unit)  # Adding zero turns -0.0 into 0.0.

    def results(self) -> dict[str, Result]:
        """Return the answer to each query of the file's `ask`, by name."""
        results = {}
        with self.naming_probable_cause():
            self.check()
            asks = self._asks or {query: Field(query) for query in self.usual_queries()}
            for name, field in asks.items():
                with field.blamed():
                    results[name] = self._result(field.text())
        return results

    def to_document(self) -> dict[str, Any]:
        """Return the same file with bare numbers, so that it needs no named value."""
        return {**self._reader.with_bare_numbers(self._root), "units": self.units._asdict()}


class SectionModel(Model):
    """A cross-section. Its actions may be the answers to queries on a `beam`.

    Its numbers are always in `units`. A template may give it `own_units`, in which it is shown.
    """

    own_units: SectionUnits | None = None

    def __init__(self, root: Field, fields: Mapping[str, Field], scope: Scope, beam: Queries | None = None) -> None:
        super().__init__(root, fields, scope)
        self._reader.queries = beam
        self.section = read_section(self._reader, fields["section"])
        self.stress = read_actions(self._reader, fields.get("actions"), self.section)
        self.queries = SectionQueries(scope, self.stress)

    def evaluate(self, tree: Tree) -> Value:
        return self.scope.value(tree, self.queries)

    def usual_queries(self) -> list[str]:
        queries = ["area()", "zc()", "yc()", "Iz()", "Iy()", "Iyz()"]
        if self.stress.N or self.stress.My or self.stress.Mz:
            queries += ["sigma_max()", "sigma_min()"]
        return queries


class PlaneStressModel(Model):
    """A state of plane stress. Its `entries` may be the answers to queries on what stands `beside` it.

    Its numbers are always in `units`, and it is shown in `unit`.
    """

    compression_is_positive = False  # A course's signs may set this, which numbers the principal stresses.

    def __init__(self, root: Field, fields: Mapping[str, Field], scope: Scope, beside: Queries | None = None) -> None:
        super().__init__(root, fields, scope)
        self._reader.queries = beside
        self.stress = read_plane_stress(self._reader, fields["stress"])
        self.queries = PlaneStressQueries(scope, self.stress)
        self.entries = {key: scope.parse(field.text()) for key, field in fields["stress"].keyed(COMPONENTS).items()}
        self.unit = common_unit(self.written_units()) or self.units.stress

    @cached_property
    def given_entries(self) -> set[str]:
        """Return the entries that are data. The others are to be worked out, from a query or by a formula."""

        def is_datum(tree: Tree) -> bool:
            values = (self.scope.names[name] for name in symbols_in(tree))
            are_stresses = all(isinstance(value, Value) and value.dimension in (STRESS, NUMBER) for value in values)
            has_lengths = any(isinstance(node, Unit) and node.dimension != STRESS for node in nodes(tree))
            return are_stresses and not has_lengths and functions_in(tree).isdisjoint(QUERIES)

        return {key for key, tree in self.entries.items() if is_datum(tree)}

    def written_units(self) -> list[str]:
        """Return the units of stress that stand in the entries."""
        parts = (node for tree in self.entries.values() for node in nodes(tree))
        return [node.text for node in parts if isinstance(node, Unit) and node.dimension == STRESS]

    def evaluate(self, tree: Tree) -> Value:
        return self.scope.value(tree, self.queries)

    def usual_queries(self) -> list[str]:
        if self.scope.letters is not None:  # The others may depend on which letter is the largest.
            return ["sigma_1()", "sigma_2()", "tau_max()", "von_mises()"]
        return ["sigma_1()", "sigma_2()", "principal_angle()", "tau_max()", "von_mises()", "tresca()"]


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


def read_model(
    document: Any, scope: Scope | None = None, guesses: Sequence[int] = (), budget: Budget | None = None
) -> FrameModel | SectionModel | PlaneStressModel:
    """Read a structure file from its text or bytes, or from its content as a mapping.

    A template brings a `scope` of its own. `guesses` settle, in turn, the signs that the file's letters leave open.
    Several readings may share one `budget`.
    """
    if isinstance(document, str | bytes):
        document = load_document(document)
    root = document if isinstance(document, Field) else Field(document)
    model, keys, required = _sort_of_file({key.lower() for key in root.named()})
    if scope is None:
        fields = root.keyed((*keys, *COMMON_KEYS), required)
        scope = _read_scope(fields)
        if scope.letters is not None:
            scope.letters.ordering.guesses = list(guesses)
            scope.letters.budget = budget or Budget()
            # A template is worked on students' requests, which must not import SymPy. A file on its own never is.
            scope.letters.solves_cubics = True
    else:
        fields = root.keyed((*keys, "units"), required)
    return model(root, fields, scope)


def _sort_of_file(
    written: set[str],
) -> tuple[type[FrameModel | SectionModel | PlaneStressModel], Sequence[str], Sequence[str]]:
    """Return the model for a file that has these keys, with the keys that it allows and those that it needs."""
    if "section" in written:
        return SectionModel, SECTION_KEYS, ["section"]
    if "stress" in written and written.isdisjoint(("nodes", "members")):
        return PlaneStressModel, STRESS_KEYS, STRESS_KEYS
    return FrameModel, FRAME_KEYS, ["nodes", "members"]


def _read_scope(fields: Mapping[str, Field]) -> Scope:
    """Return the scope of a file that stands alone: its units, and its letters if it declares any."""
    plain = Scope(read_units(fields.get("units")))
    declared = fields["symbols"].named(MAX_LETTERS) if "symbols" in fields else {}
    symbols = {}
    for name, entry in declared.items():
        check_letter(entry, name)
        with entry.blamed():
            unit = plain.unit(parse_unit("" if entry.value is None else entry.text()))
        is_pure_number = unit.dimension == NUMBER and unit.nature != "angle"
        symbols[name] = bare(1) if is_pure_number else unit
    return Scope.lettered(plain.units, symbols) if symbols else plain


def check_letter(field: Field, name: str) -> None:
    """Refuse a name that cannot be a letter in a formula."""
    if not re.fullmatch(r"[^\W\d_]\w*", name) or name in _RESERVED:
        raise field.fault(Message("structures.bad_letter", name=name))
