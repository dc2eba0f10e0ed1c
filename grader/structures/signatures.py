"""Every query, with how it is written. In a form, `A` and `B` are nodes' names and `AB` a member's."""

from grader.messages import GraderError, Message
from grader.notation import Tree
from grader.notation.tree import Call
from grader.notation.walk import nodes

FRAME_QUERIES = {
    "Rx": ("A",),
    "Ry": ("A",),
    "Rm": ("A",),
    "Rz": ("A",),
    "Rmx": ("A",),
    "Rmy": ("A",),
    "R": ("A",),
    "R_angle": ("A",),
    "R_slope": ("A",),
    "ux": ("A", "AB, s"),
    "uy": ("A", "AB, s"),
    "uz": ("A", "AB, s"),
    "rot": ("A", "AB, s"),
    "rotx": ("A",),
    "roty": ("A",),
    "N": ("AB", "AB, s"),
    "V": ("AB", "AB, s"),
    "M": ("AB", "AB, s"),
    "Mt": ("AB", "AB, s"),
    "Mend": ("AB, A",),
    "axial_stress": ("AB", "AB, s"),
    "elongation": ("AB",),
    "twist": ("AB", "A, B"),
    "torsion_stress": ("", "AB"),
    "torsion_constant": ("AB",),
    "argmax": ("diagram",),
    "argmin": ("diagram",),
    "length": ("AB",),
    "degree": ("",),
    "stable": ("",),
    "buckling_factor": ("",),
    "energy": ("", "AB"),
    "energy_N": ("", "AB"),
    "energy_V": ("", "AB"),
    "energy_M": ("", "AB"),
    "energy_Mt": ("", "AB"),
    "influence": ("Q, A", "Q, AB, s"),
    "convoy_max": ("Q",),
    "convoy_min": ("Q",),
    "uniform_max": ("Q",),
    "uniform_min": ("Q",),
    "Delta": ("i",),
    "delta": ("i, j",),
    "X": ("i",),
}

SECTION_QUERIES = {
    "area": ("",),
    "zc": ("",),
    "yc": ("",),
    "Iz": ("", "y0"),
    "Iy": ("", "z0"),
    "Iyz": ("",),
    "iz": ("",),
    "iy": ("",),
    "sigma": ("z, y",),
    "sigma_max": ("",),
    "sigma_min": ("",),
    "neutral_y": ("",),
    "neutral_z": ("",),
    "neutral_angle": ("",),
    "kern": ("angle",),
    "I1": ("",),
    "I2": ("",),
    "principal_angle": ("",),
    "Wz": ("",),
    "Wy": ("",),
    "J": ("",),
    "tau": ("y",),
    "tau_above": ("y",),
    "tau_below": ("y",),
    "first_moment": ("y",),
    "tau_max": ("",),
    "tau_torsion": ("",),
}

STRESS_QUERIES = {
    "sigma_x": ("",),
    "sigma_y": ("",),
    "tau_xy": ("",),
    "circle_centre": ("",),
    "circle_radius": ("",),
    "sigma_1": ("",),
    "sigma_2": ("",),
    "stress_angle": ("",),
    "tau_in_plane": ("",),
    "sigma_n": ("angle",),
    "tau_n": ("angle",),
    "von_mises": ("",),
    "tresca": ("",),
}

SHARED_QUERIES = {"principal_angle": "stress_angle", "tau_max": "tau_in_plane"}
"""A section and a state of plane stress both answer to these names. Each maps to the stress's own name for it."""

QUERIES = FRAME_QUERIES | SECTION_QUERIES | STRESS_QUERIES

RESULTANTS = ("R", "R_angle", "R_slope")
"""The size and the direction of a support's whole force."""
MOVEMENTS = frozenset({"ux", "uy", "uz", "rot", "rotx", "roty"})
INTERNAL_FORCES = frozenset({"N", "V", "M", "Mt"})
DIAGRAMS = INTERNAL_FORCES | {"ux", "uy", "uz", "rot"}
"""The results that can be read all along a member."""
EXTREMES = ("max", "min", "argmax", "argmin")


def _parameters(form: str) -> list[str]:
    return form.split(", ") if form else []


def _name_positions(forms: tuple[str, ...]) -> tuple[int, ...]:
    positions = set()
    for form in forms:
        for position, parameter in enumerate(_parameters(form)):
            if parameter in ("A", "B", "AB"):
                positions.add(position)
    return tuple(sorted(positions))


FUNCTIONS = {name: _name_positions(forms) for name, forms in QUERIES.items()}
"""The functions that the parser accepts, each with the positions of the arguments that are names and not values."""
FUNCTIONS |= {"max": (), "min": (), "if": (), "step": (0,)}


def takes_arguments(name: str, count: int) -> bool:
    """Say whether the query has a form with so many arguments."""
    return any(len(_parameters(form)) == count for form in QUERIES[name])


def wrong_arguments(name: str) -> GraderError:
    """Return the error that shows how a query is written."""
    usage = ", ".join(f"{name}({form.replace('diagram', 'M(AB)')})" for form in QUERIES[name])
    return GraderError(Message("structures.wrong_arguments", name=name, usage=usage))


def functions_in(tree: Tree) -> set[str]:
    """Return the name of every query and function that an expression calls."""
    return {node.function for node in nodes(tree) if isinstance(node, Call)}
