"""The models of a cross-section, and of a state of plane stress."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from grader.notation import Tree, Unit
from grader.notation.dimension import NUMBER, STRESS
from grader.notation.walk import nodes, symbols_in
from grader.structures.cross_section import SectionQueries, read_actions
from grader.structures.fields import Field
from grader.structures.model import Model
from grader.structures.plane_stress import COMPONENTS, PlaneStressQueries, common_unit, read_plane_stress
from grader.structures.scope import Queries, Scope
from grader.structures.section_shapes import read_section
from grader.structures.signatures import QUERIES, functions_in
from grader.structures.units import SectionUnits
from grader.structures.values import Value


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
