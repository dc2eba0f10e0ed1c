"""The methods that the editor proposes, one row each. A new one also needs its name in `drafting.po`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from grader.exercises.editing.asking import (
    axial_routes,
    beam_routes,
    member_design,
    plane_stress,
    routes,
    shear_questions,
)
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.questions import leaves_the_plane
from grader.exercises.editing.asking.routes import Route
from grader.exercises.editing.asking.written import as_entry
from grader.notation.dimension import FORCE, MOMENT
from grader.notation.walk import symbols_in

Test: TypeAlias = Callable[[Outline], bool]


class Proposal(NamedTuple):
    """`suits` is a first, rough test. The method itself is then tried on the structure."""

    topic: str
    level: int
    suits: Test
    route: Callable[[Outline], Route]
    is_usual: Test = lambda outline: False
    solution: Callable[[Outline], Any] | None = None  # It is written for a method that has options.


def _determinate(outline: Outline) -> bool:
    return outline.degree == 0 and outline.is_loaded


def _indeterminate(outline: Outline) -> bool:
    return bool(outline.degree) and outline.is_loaded


def _in_its_plane(outline: Outline) -> bool:
    return _determinate(outline) and not leaves_the_plane(outline)


def _bends(outline: Outline) -> bool:
    return _determinate(outline) and bool(outline.beams)


def _is_loaded_beam(outline: Outline) -> bool:
    return outline.form == "beam" and outline.degree is not None and outline.is_loaded


def _is_truss(outline: Outline) -> bool:
    return outline.form == "truss"


def _simple_truss(outline: Outline) -> bool:
    return _determinate(outline) and _is_truss(outline)


def _crossed(outline: Outline) -> bool:
    return outline.degree == 0 and bool(outline.path)


def _crossed_beam(outline: Outline) -> bool:
    return _crossed(outline) and outline.form == "beam"


def _continuous_beam(outline: Outline) -> bool:
    return _indeterminate(outline) and outline.form == "beam"


def _crossed_continuous_beam(outline: Outline) -> bool:
    return bool(outline.degree) and outline.form == "beam" and bool(outline.path)


def _beam_under_convoy(outline: Outline) -> bool:
    return _crossed_beam(outline) and outline.frame.convoy is not None and bool(outline.frame.convoy.axles)


def _has_section(outline: Outline) -> bool:
    return outline.draft.section is not None


def _is_unsymmetrical(outline: Outline) -> bool:
    model = outline.draft.section
    return model is not None and bool(model.section.Iyz)


def _is_stressed(outline: Outline) -> bool:
    model = outline.draft.section
    return model is not None and bool(model.stress.N or model.stress.My or model.stress.Mz)


def _is_bent_rectangle(outline: Outline) -> bool:
    model = outline.draft.section
    if model is None or model.stress.N or model.stress.My or not model.stress.Mz:
        return False
    return list(as_entry(model.fields["section"].value)) == ["rectangle"] and not outline.degree


def _has_few_redundants(outline: Outline) -> bool:
    return _is_truss(outline) or (outline.degree or 0) <= 2


def _stresses(outline: Outline) -> Any:
    return ["force", "stresses"] if outline.degree else "stresses"


def _sizing(outline: Outline) -> Any:
    model = outline.draft.section
    assert model is not None
    written = str(as_entry(model.fields["actions"].value).get("mz")).strip()
    if "(" not in written and not symbols_in(model.scope.parse(written)):
        moment = f"{-float(model.stress.Mz):.10g} {model.units.text(MOMENT)}"
    else:
        moment = f"-({written})"
    allowable = "12 MPa" if model.units.force.endswith("N") else "1500 psi"  # These are timber's.
    return [{"method": "sizing", "find": "section", "moment": moment, "allowable": allowable}]


def _reciprocity(outline: Outline) -> Any:
    return [{"method": "reciprocity", "force": f"1 {outline.draft.scope.units.text(FORCE)}"}]


def _carries_forces(outline: Outline) -> bool:
    return not outline.is_only_strained


def _always(outline: Outline) -> bool:
    return True


# Of the methods that suit a structure, the first that is usual for it is preselected.
PROPOSALS = {
    "mohr-circle": Proposal(
        "plane-stress", 2, plane_stress.has_stress, plane_stress.route, _always, plane_stress.solution
    ),
    "torsion": Proposal("torsion-and-shear", 2, shear_questions.is_shaft, shear_questions.torsion, _always),
    "jourawski": Proposal("torsion-and-shear", 2, shear_questions.is_sheared, shear_questions.jourawski, _always),
    "stresses": Proposal("combined-loading", 2, _is_stressed, routes.stresses, _always, _stresses),
    "euler": Proposal("buckling", 2, member_design.can_buckle, member_design.euler, member_design.is_loaded_column),
    "axial-bar": Proposal("axial-loading", 1, axial_routes.is_axial_bar, axial_routes.axial_bar, _always),
    "rigid-beam": Proposal("axial-loading", 2, axial_routes.is_rigid_beam, axial_routes.rigid_beam, _always),
    "cuts": Proposal("statics", 1, _bends, routes.cuts, _carries_forces),
    "joints": Proposal("trusses", 1, _simple_truss, routes.joints, _carries_forces),
    "ritter": Proposal("trusses", 2, _simple_truss, routes.ritter, _carries_forces),
    "force": Proposal("force-method", 2, _indeterminate, routes.force_method, _has_few_redundants),
    "node-equilibrium": Proposal("displacement-method", 2, _indeterminate, routes.node_equilibrium, _always),
    "matrix": Proposal("displacement-method", 3, _indeterminate, routes.matrix),
    "three-moment": Proposal("force-method", 2, _continuous_beam, beam_routes.three_moments),
    "moment-distribution": Proposal("displacement-method", 2, _indeterminate, beam_routes.moment_distribution),
    "menabrea": Proposal("energy", 2, _indeterminate, routes.redundants),
    "reactions": Proposal("statics", 1, _in_its_plane, routes.reactions),
    "section-properties": Proposal("statics", 1, _has_section, routes.section_properties),
    "principal-axes": Proposal("cross-sections", 2, _is_unsymmetrical, routes.principal_axes),
    "kern": Proposal("combined-loading", 2, _has_section, routes.kern),
    "sizing": Proposal("combined-loading", 2, _is_bent_rectangle, routes.sizing, solution=_sizing),
    "rolled-section": Proposal(
        "combined-loading",
        2,
        member_design.needs_section,
        member_design.rolled_section,
        solution=member_design.rolled_section_options,
    ),
    "mohr": Proposal("displacements", 2, _determinate, routes.movements, lambda outline: outline.is_only_strained),
    "vereshchagin": Proposal("displacements", 2, _bends, routes.movements),
    "double-integration": Proposal("displacements", 2, _is_loaded_beam, routes.elastic_curve),
    "reciprocity": Proposal("displacements", 2, _bends, routes.one_movement, solution=_reciprocity),
    "strain-energy": Proposal("energy", 1, _determinate, routes.strain_energy),
    "castigliano": Proposal("energy", 2, _determinate, routes.movements),
    "castigliano-force": Proposal("energy", 3, _is_truss, routes.forces_from_movements),
    "influence-direct": Proposal("influence-lines", 2, _crossed, routes.influence_lines),
    "influence-kinematic": Proposal("influence-lines", 2, _crossed_beam, routes.influence_lines),
    "influence-maxwell": Proposal("influence-lines", 3, _crossed_beam, routes.influence_of_deflection),
    "muller-breslau": Proposal("influence-lines", 3, _crossed_continuous_beam, beam_routes.muller_breslau),
    "barre": Proposal("influence-lines", 2, _beam_under_convoy, beam_routes.barre),
    "envelope": Proposal("influence-lines", 2, _beam_under_convoy, beam_routes.envelopes),
    "counting": Proposal("trusses", 1, _is_truss, routes.counting),
}


def solution_for(name: str, outline: Outline) -> Any:
    """Return what the template's `solution` is to hold."""
    write = PROPOSALS[name].solution
    return write(outline) if write else name
