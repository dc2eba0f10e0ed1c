"""Warnings about data that can be solved as written, and are probably not what their author meant."""

from __future__ import annotations

from grader.mechanics import Exact, Misfit, Piecewise
from grader.mechanics.arithmetic import cleaned
from grader.messages import GraderError, Message
from grader.structures.frame import Frame
from grader.structures.torsion import Written, written_for
from grader.structures.units import Units

_LARGEST_MISFIT = 0.02  # This share of the member's length is ten times the strain at which steel yields.
_MOST_MEMBERS_NAMED = 6


def large_misfits(frame: Frame, units: Units) -> list[Message]:
    """Warn of misfits so large that their unit was probably left out."""
    members = []
    for load in frame.loads:
        if isinstance(load, Misfit):
            ratio = load.misfit / frame.axes[load.member].length
            share = ratio.rational() if isinstance(ratio, Exact) else ratio
            if share is not None and abs(float(share)) > _LARGEST_MISFIT:
                members.append(load.member)
    if not members:
        return []
    percent = round(100 * _LARGEST_MISFIT)
    return [Message("strains.large_misfit", members=_listed(members), percent=percent, unit=units.length)]


def ignored_twists(model: Written, frame: Frame) -> list[Message]:
    """Warn of members that carry a torque and have G, but do not twist since nothing gives their J."""
    if not any(load.leaves_the_plane for load in frame.loads):
        return []
    without_J = [
        name
        for name, member in frame.structure.members.items()
        if member.GJ is None and not (member.bar or member.rigid) and "G" in written_for(model, name)
    ]
    try:
        members = [name for name in without_J if _is_loaded(frame.solution.diagram("Mt", name))]
    except GraderError:
        return []  # Whatever asks for a result reports why there is none.
    return [Message("torsion.no_torsion_constant", members=_listed(members))] if members else []


def _is_loaded(diagram: Piecewise) -> bool:
    return any(cleaned(each, diagram.noise) for piece in diagram.pieces for each in piece.coefficients)


def _listed(members: list[str]) -> str:
    names = list(dict.fromkeys(members))
    return ", ".join(names if len(names) <= _MOST_MEMBERS_NAMED else [*names[:_MOST_MEMBERS_NAMED], "…"])
