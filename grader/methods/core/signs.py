"""A course's sign settings. Methods work in the solver's signs, and these are applied when a value is shown."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any, Literal

from grader.notation import Tree
from grader.notation.tree import Binary, Call, Unary

NORMAL_PLANE_STRESSES = ("sigma_x", "sigma_y", "sigma_n", "sigma_1", "sigma_2", "circle_centre")
_SETTING_OF = {
    **dict.fromkeys(NORMAL_PLANE_STRESSES, "axial"),
    "V": "shear",
    **dict.fromkeys(("N", "axial_stress", "sigma", "sigma_max", "sigma_min"), "axial"),
    **dict.fromkeys(("Mend", "Rm", "rot"), "end_moments"),
}
_SAME_SIGN_AS_ARGUMENT = ("max", "min", "influence", "convoy_max", "convoy_min", "uniform_max", "uniform_min")


@dataclass(frozen=True)
class Signs:
    """A course's sign conventions. The defaults are the solver's own."""

    shear: Literal["dM/dx", "-dM/dx"] = "dM/dx"  # The shear force equals this.
    axial: Literal["tension", "compression"] = "tension"  # This counts as positive, for N and for σ.
    moment_side: Literal["tension", "compression"] = "tension"  # M is drawn on this side.
    end_moments: Literal["counterclockwise", "clockwise"] = "counterclockwise"  # Support moments and rotations follow.

    def of(self, kind: str | None) -> int:
        """Return the factor from the solver's sign to the course's, for a kind of query such as "V"."""
        setting = _SETTING_OF.get(kind or "")
        if setting is None or getattr(self, setting) == getattr(DEFAULT_SIGNS, setting):
            return 1
        return -1

    def of_tree(self, tree: Tree) -> int:
        """Return that factor for an expression in queries. A sum changes sign only if all its terms do."""
        match tree:
            case Call(name, (first, *_)) if name in _SAME_SIGN_AS_ARGUMENT:
                return self.of_tree(first)
            case Call(name, _):
                return self.of(name)
            case Unary(_, operand):
                return self.of_tree(operand)
            case Binary("*" | "/", left, right):
                return self.of_tree(left) * self.of_tree(right)
            case Binary("+" | "-", left, right):
                return max(self.of_tree(left), self.of_tree(right))
        return 1

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Signs:
        return cls(**data)


DEFAULT_SIGNS = Signs()
