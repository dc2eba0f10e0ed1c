"""The words by which feedback points at a load."""

from __future__ import annotations

from grader.mechanics import ImposedStrain, LineLoad, Load, Misfit, NodeLoad, PointLoad, PolynomialLoad
from grader.messages import Message


def load_in_words(load: Load) -> Message:
    """Return a few words such as "the couple at B". They give none of the load's figures."""
    if isinstance(load, ImposedStrain):
        return Message("strains.the_misfit" if isinstance(load, Misfit) else "strains.the_warming", member=load.member)
    is_couple = all(name.startswith("M") for name in load.sizes())
    if isinstance(load, NodeLoad):
        return Message("mistakes.couple_at_node" if is_couple else "mistakes.load_at_node", node=load.node)
    if isinstance(load, PointLoad):
        return Message("mistakes.couple_on_member" if is_couple else "mistakes.force_on_member", member=load.member)
    return Message(
        "mistakes.spread_on_member" if isinstance(load, LineLoad | PolynomialLoad) else "mistakes.load_on_member",
        member=load.member,
    )
