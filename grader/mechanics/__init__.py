"""Solves structures and sections, on floats or on exact numbers. It knows no text, units or language."""

from grader.mechanics.errors import MechanismError, Motion, RedundantsError
from grader.mechanics.exact.errors import OrderError
from grader.mechanics.exact.number import Exact, Letters
from grader.mechanics.geometry import Axis, axis_between
from grader.mechanics.layout import layout_warnings
from grader.mechanics.loads import (
    Gradient,
    ImposedStrain,
    LineLoad,
    Load,
    Misfit,
    NodeLoad,
    PointLoad,
    PolynomialLoad,
    Warming,
)
from grader.mechanics.model import FIXED, PIN, ROLLER, Axle, Convoy, Force, Member, Num, Point, Structure, Support
from grader.mechanics.moving_loads.convoy import worst_moment, worst_placement
from grader.mechanics.moving_loads.crossing import Placement
from grader.mechanics.moving_loads.influence import Coverage, InfluenceLine, Path, unit_force, worst_coverage
from grader.mechanics.piecewise import Extreme, Piece, Piecewise
from grader.mechanics.plane_stress import PlaneStress
from grader.mechanics.sections.composed import Composed, Part, Rolled, Sector
from grader.mechanics.sections.shapes import Polygon, Ring, Section
from grader.mechanics.sections.shear import Layers
from grader.mechanics.sections.stress import Stress
from grader.mechanics.solver.analysis import Analysis, solve
from grader.mechanics.solver.energy import MemberWork, Work, mohr, strain_energy
from grader.mechanics.solver.redundants import ForceMethod, check_redundants, usual_redundants
from grader.mechanics.solver.solution import Solution

__all__ = [
    "FIXED",
    "PIN",
    "ROLLER",
    "Analysis",
    "Axis",
    "Axle",
    "Composed",
    "Convoy",
    "Coverage",
    "Exact",
    "Extreme",
    "Force",
    "ForceMethod",
    "Gradient",
    "ImposedStrain",
    "InfluenceLine",
    "Layers",
    "Letters",
    "LineLoad",
    "Load",
    "MechanismError",
    "Member",
    "MemberWork",
    "Misfit",
    "Motion",
    "NodeLoad",
    "Num",
    "OrderError",
    "Part",
    "Path",
    "Piece",
    "Piecewise",
    "Placement",
    "PlaneStress",
    "Point",
    "PointLoad",
    "Polygon",
    "PolynomialLoad",
    "RedundantsError",
    "Ring",
    "Rolled",
    "Section",
    "Sector",
    "Solution",
    "Stress",
    "Structure",
    "Support",
    "Warming",
    "Work",
    "axis_between",
    "check_redundants",
    "layout_warnings",
    "mohr",
    "solve",
    "strain_energy",
    "unit_force",
    "usual_redundants",
    "worst_coverage",
    "worst_moment",
    "worst_placement",
]
