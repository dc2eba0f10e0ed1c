"""A state of plane stress, as a tensor. Mohr's circle reaches the same results by geometry, and is checked by these."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import atan

from grader.mechanics.arithmetic import cleaned, difference, direction, inverse_angle, pi_like, sign, sqrt
from grader.mechanics.exact.number import Exact
from grader.mechanics.model import Num, Point

_ROUNDING_ERROR = 1e-13  # A float below this share of the components is zero.


@dataclass(frozen=True, eq=False)
class PlaneStress:
    """Tension is positive, and `txy` acts along +y on the face whose normal is +x. Angles are in radians, from x."""

    sx: Num
    sy: Num
    txy: Num

    @cached_property
    def _shifted_eigenvalues(self) -> tuple[Num, Num]:
        """Return the eigenvalues of the tensor less sy·I, larger first. The shift keeps a large mean stress out."""
        trace, determinant = difference(self.sx, self.sy), -self.txy * self.txy
        root = sqrt(trace * trace - 4 * determinant)
        return (trace + root) / 2, (trace - root) / 2

    def principal_stresses(self) -> tuple[Num, Num]:
        """Return the larger and the smaller principal stress in the plane."""
        larger, smaller = self._shifted_eigenvalues
        return self._cleaned(self.sy + larger), self._cleaned(self.sy + smaller)

    @property
    def is_isotropic(self) -> bool:
        """Say whether every direction of the plane is principal."""
        return not self.txy and not difference(self.sx, self.sy)

    def principal_angle(self) -> Num:
        """Return the direction of the larger principal stress, in (−π/2, π/2]. It is 0 if every one is principal."""
        if not self.txy:
            return pi_like(self.sx) / 2 if sign(difference(self.sx, self.sy)) < 0 else 0 * self.sx
        # Both (larger, txy) and (txy, −smaller) are its eigenvector. On floats, the one without cancellation is taken.
        larger, smaller = self._shifted_eigenvalues
        if isinstance(larger, Exact):
            return inverse_angle("atan", larger.letters.number(self.txy / larger))
        return atan(self.txy / larger if larger >= -smaller else -smaller / self.txy)

    def on_face(self, angle: Num) -> Point:
        """Return the normal stress on a face, and the shear stress a quarter-turn counter-clockwise from its normal."""
        cos, sin = direction(angle)
        along_x, along_y = self.sx * cos + self.txy * sin, self.txy * cos + self.sy * sin
        return self._cleaned(along_x * cos + along_y * sin), self._cleaned(along_y * cos - along_x * sin)

    def mean(self) -> Num:
        """Return the mean of the two principal stresses."""
        return self._cleaned(sum(self.principal_stresses()) / 2)

    def largest_shear(self) -> Num:
        """Return the largest shear stress in the plane."""
        larger, smaller = self._shifted_eigenvalues
        return (larger - smaller) / 2

    def von_mises(self) -> Num:
        sx, sy, txy = self.sx, self.sy, self.txy
        return sqrt(sx * sx - sx * sy + sy * sy + 3 * txy * txy)

    def tresca(self) -> Num:
        """Return the largest difference between two principal stresses, the third of which is zero."""
        larger, smaller = self.principal_stresses()
        if sign(self._determinant()) <= 0:
            return larger - smaller
        return larger if sign(self.sx) > 0 else -smaller

    def _determinant(self) -> Num:
        return difference(self.sx * self.sy, self.txy * self.txy)

    def _cleaned(self, value: Num) -> Num:
        if isinstance(value, Exact):
            return value
        return cleaned(value, _ROUNDING_ERROR * max(abs(float(each)) for each in (self.sx, self.sy, self.txy)))
