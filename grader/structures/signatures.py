"""Every query, with how it is written. In a form, `A` is a node's name and `AB` a member's."""

FRAME_QUERIES = {
    "Rx": ("A",),
    "Ry": ("A",),
    "Rm": ("A",),
    "Rz": ("A",),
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
    "argmax": ("diagram",),
    "argmin": ("diagram",),
    "length": ("AB",),
    "degree": ("",),
    "stable": ("",),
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
    "Iz": ("",),
    "Iy": ("",),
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
}

QUERIES = FRAME_QUERIES | SECTION_QUERIES

FUNCTIONS = {
    name: tuple({place for form in forms for place, part in enumerate(form.split(", ")) if part in ("A", "AB")})
    for name, forms in QUERIES.items()
} | {"max": (), "min": (), "if": (), "step": (0,)}
"""For the reader: which arguments of each function are names."""

MOVEMENTS = frozenset({"ux", "uy", "uz", "rot", "rotx", "roty"})
INTERNAL_FORCES = frozenset({"N", "V", "M", "Mt"})


def fits(name: str, count: int) -> bool:
    return any(count == (form.count(",") + 1 if form else 0) for form in QUERIES[name])


def usage(name: str) -> str:
    return ", ".join(f"{name}({form.replace('diagram', 'M(AB)')})" for form in QUERIES[name])
