"""One plain description of a structure, and the solvers that `solver.py` times on it.

Each solver builds its own model from the description, solves it, and returns the reactions and the end forces.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from anastruct import SystemElements
from anastruct.fem.system_components.solver import det_linear_buckling

from grader.mechanics import FIXED, PIN, ROLLER, Analysis, LineLoad, Load, Member, NodeLoad, Structure, solve
from grader.mechanics.buckling.factor import buckling_factor

try:
    import openseespy.opensees as opensees
except (ImportError, RuntimeError):  # It raises RuntimeError where its compiled library does not load.
    opensees = None

SUPPORTS = {"fixed": FIXED, "pin": PIN, "roller": ROLLER}
HELD = {"fixed": (1, 1, 1), "pin": (1, 1, 0), "roller": (0, 1, 0)}  # Along x, along y, and in rotation.


@dataclass
class Description:
    """A truss if it has no EI, and otherwise a frame with rigid joints."""

    nodes: dict[str, tuple[float, float]]
    members: dict[str, tuple[str, str]]
    supports: dict[str, str]
    EA: float | None
    EI: float | None
    forces: dict[str, tuple[float, float]]
    line_loads: dict[str, float] = field(default_factory=dict)  # Upward, on members that run from left to right.


class Results(NamedTuple):
    reactions: list  # Rx and Ry at each support, and the couple too in a frame.
    end_forces: list  # For each member, N in a truss, and the six end forces in its own axes in a frame.


def with_grader(given: Description) -> Results:
    is_truss = given.EI is None
    members = {name: Member(*ends, given.EI, given.EA, bar=is_truss) for name, ends in given.members.items()}
    supports = {node: SUPPORTS[kind] for node, kind in given.supports.items()}
    loads: list[Load] = [NodeLoad(node, Fx, Fy) for node, (Fx, Fy) in given.forces.items()]
    loads += [LineLoad(name, "y", q, q) for name, q in given.line_loads.items()]
    solution = solve(Structure(given.nodes, members, supports), loads)

    directions = ("x", "y") if is_truss else ("x", "y", "rot")
    reactions = [[solution.reaction(node, direction) for direction in directions] for node in supports]
    end_forces = [solution.end_forces(name) for name in members]
    if is_truss:
        return Results(reactions, [N for _, (N, _, _) in end_forces])
    return Results(reactions, end_forces)


def with_opensees(given: Description) -> Results:
    is_truss = given.EI is None
    size = 2 if is_truss else 3
    opensees.wipe()
    opensees.model("basic", "-ndm", 2, "-ndf", size)
    nodes = {name: tag for tag, name in enumerate(given.nodes, 1)}
    members = {name: tag for tag, name in enumerate(given.members, 1)}
    for name, (x, y) in given.nodes.items():
        opensees.node(nodes[name], x, y)
    for name, kind in given.supports.items():
        opensees.fix(nodes[name], *HELD[kind][:size])
    if is_truss:
        opensees.uniaxialMaterial("Elastic", 1, 1.0)
        for name, (start, end) in given.members.items():
            opensees.element("Truss", members[name], nodes[start], nodes[end], given.EA, 1)
    else:
        opensees.geomTransf("Linear", 1)
        for name, (start, end) in given.members.items():
            opensees.element("elasticBeamColumn", members[name], nodes[start], nodes[end], given.EA, 1.0, given.EI, 1)

    opensees.timeSeries("Constant", 1)
    opensees.pattern("Plain", 1, 1)
    for name, (Fx, Fy) in given.forces.items():
        opensees.load(nodes[name], *(Fx, Fy, 0.0)[:size])
    for name, q in given.line_loads.items():
        opensees.eleLoad("-ele", members[name], "-type", "-beamUniform", q)

    opensees.system("BandSPD")  # On small structures this is faster than ProfileSPD, its default.
    opensees.numberer("Plain")
    opensees.constraints("Plain")
    opensees.integrator("LoadControl", 1.0)
    opensees.algorithm("Linear")
    opensees.analysis("Static")
    opensees.analyze(1)
    opensees.reactions()
    reactions = [opensees.nodeReaction(nodes[name]) for name in given.supports]
    response = "axialForce" if is_truss else "localForce"
    return Results(reactions, [opensees.eleResponse(tag, response) for tag in members.values()])


def with_numpy(given: Description) -> Results:
    """Use the textbook's method: one matrix for each member, added into a dense K, and `numpy.linalg.solve`."""
    is_truss = given.EI is None
    size = 2 if is_truss else 3
    dofs = {name: list(range(size * index, size * index + size)) for index, name in enumerate(given.nodes)}
    K, F = np.zeros((size * len(dofs), size * len(dofs))), np.zeros(size * len(dofs))
    for name, (Fx, Fy) in given.forces.items():
        F[dofs[name]] = (Fx, Fy, 0.0)[:size]

    elements = []
    for name, (start, end) in given.members.items():
        (x1, y1), (x2, y2) = given.nodes[start], given.nodes[end]
        L = math.hypot(x2 - x1, y2 - y1)
        cos, sin = (x2 - x1) / L, (y2 - y1) / L
        if is_truss:
            k, T = np.array([[given.EA / L]]), np.array([[-cos, -sin, cos, sin]])
        else:
            k, T = _beam_matrix(given.EA, given.EI, L), _rotation_matrix(cos, sin)
        own, kT, fixed_end = np.array(dofs[start] + dofs[end]), k @ T, 0.0
        K[own[:, None], own] += T.T @ kT
        if name in given.line_loads:
            fixed_end = -given.line_loads[name] * np.array([0, L / 2, L * L / 12, 0, L / 2, -L * L / 12])
            F[own] -= T.T @ fixed_end
        elements.append((own, kT, fixed_end))

    free = np.ones(len(F), dtype=bool)
    for name, kind in given.supports.items():
        free[dofs[name]] = [not held for held in HELD[kind][:size]]
    u = np.zeros(len(F))
    u[free] = np.linalg.solve(K[free][:, free], F[free])
    R = K @ u - F
    return Results([R[dofs[name]] for name in given.supports], [kT @ u[own] + fixed for own, kT, fixed in elements])


def _beam_matrix(EA: float, EI: float, L: float) -> np.ndarray:
    a, b, c, d = EA / L, 12 * EI / L**3, 6 * EI / L**2, 2 * EI / L
    return np.array(
        [
            [a, 0, 0, -a, 0, 0],
            [0, b, c, 0, -b, c],
            [0, c, 2 * d, 0, -c, d],
            [-a, 0, 0, a, 0, 0],
            [0, -b, -c, 0, b, -c],
            [0, c, d, 0, -c, 2 * d],
        ]
    )


def _rotation_matrix(cos: float, sin: float) -> np.ndarray:
    T = np.zeros((6, 6))
    T[:3, :3] = T[3:, 3:] = [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]
    return T


def with_anastruct(given: Description) -> Results:
    """Return the reactions alone. anaStruct works out its end forces as it solves, in signs of its own."""
    is_truss = given.EI is None
    system, elements = SystemElements(), {}
    for name, ends in given.members.items():
        points = [given.nodes[node] for node in ends]
        if is_truss:
            elements[name] = system.add_truss_element(points, EA=given.EA)
        else:
            elements[name] = system.add_element(points, EA=given.EA, EI=given.EI)
    add_support = {"fixed": system.add_support_fixed, "pin": system.add_support_hinged}
    supports = [system.find_node_id(given.nodes[node]) for node in given.supports]
    for node, kind in zip(supports, given.supports.values(), strict=True):
        add_support.get(kind, system.add_support_roll)(node)
    for name, (Fx, Fy) in given.forces.items():
        system.point_load(system.find_node_id(given.nodes[name]), Fx=Fx, Fy=Fy)
    for name, q in given.line_loads.items():
        system.q_load(q, elements[name])
    system.solve()
    found = [system.reaction_forces[node] for node in supports]
    return Results([(each.Fx, -each.Fy) if is_truss else (each.Fx, -each.Fy, each.Tz) for each in found], [])


def buckling_with_grader(given: Description) -> float:
    members = {name: Member(*ends, given.EI, given.EA) for name, ends in given.members.items()}
    analysis = Analysis(
        Structure(given.nodes, members, {node: SUPPORTS[kind] for node, kind in given.supports.items()})
    )
    loads = [NodeLoad(node, Fx, Fy) for node, (Fx, Fy) in given.forces.items()]
    return float(buckling_factor(analysis, analysis.solve(loads)))


def buckling_with_anastruct(given: Description) -> float:
    """Return the factor of a frame with fixed feet. Each member is cut into four elements, as anaStruct needs."""
    system = SystemElements()
    for ends in given.members.values():
        system.add_multiple_elements([given.nodes[node] for node in ends], n=4, EA=given.EA, EI=given.EI)
    for node in given.supports:
        system.add_support_fixed(system.find_node_id(given.nodes[node]))
    for node, (Fx, Fy) in given.forces.items():
        system.point_load(system.find_node_id(given.nodes[node]), Fx=Fx, Fy=Fy)
    return float(det_linear_buckling(system))
