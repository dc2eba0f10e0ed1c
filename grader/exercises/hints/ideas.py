"""The idea behind each stage of a solution. Its words, in `hints.po`, hold for any structure, so they give no key."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.core.blocks import Words

_HEADINGS_BY_IDEA = {
    "reactions": ("methods.reactions",),
    "resultant": ("rigid.resultants",),
    "axial_forces": ("axial.reaction", "axial.forces"),
    "axial_walls": ("axial.equilibrium", "axial.compatibility"),
    "axial_stress": ("axial.stresses",),
    "axial_law": ("axial.law", "axial.elongations"),
    "axial_movements": ("axial.movements",),
    "rigid_equilibrium": ("axial.body", "axial.body_reactions"),
    "rigid_position": ("axial.position", "axial.rod_forces", "axial.body_movements"),
    "cuts": (
        "statics.laws",
        "statics.values",
        "statics.diagrams",
        "force.diagrams",
        "displacements.diagram",
        "displacements.real_forces",
        "sections.beam_moment",
    ),
    "joints": ("trusses.joint", "trusses.zero_bars", "trusses.last_joint", "displacements.bars"),
    "ritter": ("trusses.cut", "trusses.force_in", "trusses.check_by"),
    "count": ("trusses.count", "trusses.stability"),
    "properties": ("sections.properties", "sections.second_moments"),
    "principal_axes": ("composed.principal_axes",),
    "actions": ("sections.actions", "sections.moments"),
    "stresses": ("sections.stresses",),
    "neutral_axis": ("sections.neutral_axis",),
    "kern": ("sections.kern",),
    "shaft_equilibrium": ("torsion.equilibrium",),
    "shaft_compatibility": ("torsion.released", "torsion.compatibility"),
    "torques": ("torsion.cuts",),
    "polar_moment": ("torsion.polar_moments",),
    "torsion_stress": ("torsion.stresses",),
    "twist": ("torsion.twists",),
    "shaft_sizing": ("torsion.strength", "torsion.stiffness", "torsion.least_diameter", "torsion.verdict"),
    "jourawski": ("jourawski.formula", "jourawski.stresses", "jourawski.largest"),
    "stress_state": ("mohr_circle.state",),
    "mohr_circle": ("mohr_circle.circle", "mohr_circle.principal", "mohr_circle.shear"),
    "double_angle": ("mohr_circle.directions", "mohr_circle.face"),
    "criteria": ("mohr_circle.criteria", "mohr_circle.safety"),
    "sizing": ("sections.sizing", "sections.allowable_moment", "sections.largest", "sections.strength"),
    "effective_length": ("buckling.effective_length",),
    "euler": ("buckling.critical_load", "buckling.bars", "buckling.critical_bar"),
    "buckling_limits": ("buckling.validity", "buckling.safety"),
    "handbook": ("selection.moment",),
    "selection": ("selection.strength", "selection.stiffness", "selection.choice", "selection.check"),
    "influence_line": ("influence.line_of",),
    "influence_deflection": ("influence.deflected_shape",),
    "influence_loads": ("influence.fixed_loads",),
    "movable_load": ("influence.movable_load",),
    "convoy": ("influence.convoy",),
    "unit_load": ("displacements.unit_state", "displacements.mohr", "displacements.table", "force.displacement"),
    "areas": ("displacements.areas",),
    "reciprocity": ("displacements.two_states", "displacements.betti", "displacements.test_movements"),
    "integration": ("curve.integration", "curve.constants", "curve.result"),
    "unknown_reactions": ("curve.unknown_reactions", "curve.moments", "curve.constants_and_reactions"),
    "energy": ("energy.by_member", "energy.whole", "energy.clapeyron"),
    "castigliano": ("energy.variable_load", "energy.castigliano"),
    "energy_in_movements": ("energy.lengthening", "energy.derivatives", "energy.forces"),
    "menabrea": ("energy.redundants", "energy.forces_in_redundants", "energy.menabrea", "energy.other_forces"),
    "degree": ("force.degree",),
    "released": ("force.released",),
    "strains": ("strains.in_released", "strains.mohr"),
    "no_forces": ("strains.no_forces",),
    "states": ("force.loaded_state", "strains.loaded_state", "force.unit_states"),
    "coefficients": ("force.coefficients",),
    "compatibility": ("force.compatibility",),
    "superposition": ("force.superposition", "force.final_bar_forces", "force.diagrams_alone"),
    "unknowns": ("stiffness.unknowns",),
    "fixed_end": ("stiffness.fixed_end", "distribution.fixed_end"),
    "stiffness": ("stiffness.equilibrium", "stiffness.assembly", "stiffness.member_matrices"),
    "support_moments": ("continuous.support_moments",),
    "span_rotations": ("continuous.rotations",),
    "three_moments": ("continuous.equations",),
    "span_forces": ("continuous.shears", "continuous.in_spans"),
    "distribution_factors": ("distribution.factors",),
    "distribution": ("distribution.cycles",),
    "convoy_resultant": ("barre.resultant",),
    "barre": ("barre.candidates", "barre.worst"),
    "support_shear": ("barre.shear",),
    "envelope": ("envelope.sections", "envelope.of_M", "envelope.of_V"),
    "solving": ("stiffness.solving",),
    "recovery": ("stiffness.recovery", "stiffness.internal_forces", "distribution.end_forces"),
}
_IDEAS = {code: idea for idea, codes in _HEADINGS_BY_IDEA.items() for code in codes}
# These headings tell that a force is zero, or which bars to cut.
_TELLING = ("trusses.zero_bars", "trusses.cut")

PREPARED_BY = {
    "ritter": ("trusses.cut",),
    "axial_walls": ("axial.equilibrium",),
    "rigid_position": ("axial.body",),
    "shaft_compatibility": ("torsion.released",),
    "unit_load": ("displacements.unit_state",),
    "areas": ("displacements.unit_state",),
    "strains": ("displacements.unit_state", "force.released"),
    "reciprocity": ("displacements.two_states",),
    "castigliano": ("energy.variable_load",),
    "unknown_reactions": ("curve.unknown_reactions",),
    "menabrea": ("energy.redundants",),
    "three_moments": ("continuous.support_moments",),
    **dict.fromkeys(("states", "coefficients", "compatibility", "superposition"), ("force.released",)),
    **dict.fromkeys(("fixed_end", "stiffness", "solving"), ("stiffness.unknowns",)),
}
"""The headings of the earlier stages whose set-up figure serves each idea."""


def code_of(heading: Words) -> str:
    return heading.code if isinstance(heading, Message) else heading


def idea_of(heading: Words) -> str:
    return _IDEAS.get(code_of(heading), "general")


def title_of(heading: Words, *, shows_working: bool) -> Words:
    """Return the stage's name, or its method's where the name would tell something."""
    idea = idea_of(heading)
    if code_of(heading) in _TELLING or (idea == "joints" and not shows_working):
        return Message(f"hints.title_{idea}")
    if isinstance(heading, Message) and "count" in heading.values and not shows_working:
        return Message(heading.code, **{**heading.values, "count": 2})  # A singular would tell the degree.
    return heading
