"""Normal stress on a cross-section under N, My and Mz. Points are measured from the centroid."""

from __future__ import annotations

from grader.mechanics.arithmetic import difference
from grader.mechanics.model import Num
from grader.mechanics.sections.shapes import Section
from grader.messages import GraderError, Message


class Stress:
    """σ = mean + gz·z + gy·y, positive in tension. The shear force and the torque add nothing to it."""

    def __init__(self, section: Section, N: Num = 0, My: Num = 0, Mz: Num = 0, Vy: Num = 0, Mt: Num = 0) -> None:
        self.Vy, self.Mt = Vy, Mt
        self.section, self.N, self.My, self.Mz = section, N, My, Mz
        self.mean = N / section.area
        self.gz, self.gy = section.gradient(My, Mz)

    def at(self, z: Num, y: Num) -> Num:
        return difference(self.mean, -difference(self.gz * z, -self.gy * y))

    def maximum(self) -> Num:
        return difference(self.mean, -self.section.reach(self.gz, self.gy))

    def minimum(self) -> Num:
        return difference(self.mean, self.section.reach(-self.gz, -self.gy))

    def neutral(self, axis: str) -> Num:
        """Return the place at which the neutral axis cuts the axis "y" or "z"."""
        slope = self.gy if axis == "y" else self.gz
        if not slope:
            raise GraderError(Message("mechanics.neutral_axis_parallel", axis=axis))
        return 0 - self.mean / slope
