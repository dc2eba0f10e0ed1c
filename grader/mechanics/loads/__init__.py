"""The loads that a structure may carry, and all that the rest of the code needs to know of each.

Other modules call these operations, and do not ask what type a load has. The few that must, such as the drawing of a
load, match `Load` exhaustively, so that mypy points to each of them when a type is added.
"""

from typing import TypeAlias

from grader.mechanics.loads.base import COMPONENTS, AnyLoad, Effects, MemberLoad, Resultant
from grader.mechanics.loads.concentrated import NodeLoad, PointLoad
from grader.mechanics.loads.distributed import Distributed, LineLoad, PolynomialLoad
from grader.mechanics.loads.strains import Gradient, ImposedStrain, Misfit, Warming

Load: TypeAlias = NodeLoad | PointLoad | LineLoad | PolynomialLoad | Warming | Gradient | Misfit

__all__ = [
    "COMPONENTS",
    "AnyLoad",
    "Distributed",
    "Effects",
    "Gradient",
    "ImposedStrain",
    "LineLoad",
    "Load",
    "MemberLoad",
    "Misfit",
    "NodeLoad",
    "PointLoad",
    "PolynomialLoad",
    "Resultant",
    "Warming",
]
