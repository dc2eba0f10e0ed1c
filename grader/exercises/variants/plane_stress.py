"""A variant's state of plane stress: the unit that it is shown in, and the names that it shares with a section."""

from __future__ import annotations

from grader.exercises.variants.spec import VariantSpec
from grader.messages import GraderError, Message
from grader.notation.dimension import STRESS
from grader.notation.tree import Call
from grader.notation.walk import symbols_in
from grader.structures import PlaneStressModel, SectionModel, Value
from grader.structures.plane_stress import common_unit
from grader.structures.signatures import SHARED_QUERIES


def shown_unit(model: PlaneStressModel, section: SectionModel | None, spec: VariantSpec) -> str:
    """Return the unit in which all the entries are written, or else the one in which the problem gives its stresses."""
    written = model.written_units()
    for name in set().union(*map(symbols_in, model.entries.values())):
        value, unit = model.scope.names[name], spec.params[name].unit if name in spec.params else None
        if isinstance(value, Value) and value.dimension == STRESS and unit:
            written.append(unit)
    own = section.own_units if section else None
    usual = (own.units if own else model.units).stress
    # A pressure in kPa may well give a stress in MPa, so only data that the figure shows decide.
    return (common_unit(written) if model.given_entries == model.entries.keys() else None) or usual


def as_meant(call: Call, section: SectionModel | None) -> Call:
    """Return a call, in a problem that holds a stress, with a shared name replaced by the stress's own.

    It is refused if the section has a result of that name that is worth asking too.
    """
    own_name = SHARED_QUERIES.get(call.function)
    if own_name is None:
        return call
    if section is not None and (section.stress.Vy if call.function == "tau_max" else section.section.Iyz):
        raise GraderError(Message("mohr_circle.ambiguous", name=call.function, own=own_name))
    return Call(own_name, call.arguments)
