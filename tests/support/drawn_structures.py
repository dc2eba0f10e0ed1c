"""Structures as a teacher draws them, in plain numbers, each with a reaction asked."""

_OUTLINE = (
    "id: drawn\ntopic: statics\ntitle: Drawn\nstructure:\n{}\nstatement: Find the reaction.\nquestions:\n  - {}\n"
)


def drawn(nodes, members, supports, loads, *more, question="{id: RA, ask: Ry(A)}"):
    """`members` names each by its two nodes, such as "AB BC". A lower-case `h` after one hinges its second end."""
    entries = [
        f"{name[:2]}: {{nodes: [{name[0]}, {name[1]}], hinges: [{name[1]}]}}"
        if name[2:]
        else f"{name}: [{name[0]}, {name[1]}]"
        for name in members.split()
    ]
    lines = [*more, f"nodes: {{{nodes}}}", f"members: {{{', '.join(entries)}}}", f"supports: {{{supports}}}", "loads:"]
    lines += [f"  - {{{load}}}" for load in loads]
    return _OUTLINE.format("\n".join(f"  {line}" for line in lines), question)


_BARS = "defaults: {type: bar}"

STRUCTURES = {
    "simple": drawn("A: [0, 0], B: [6, 0]", "AB", "A: pin, B: roller", ["member: AB, at: 2, Fy: -10"]),
    "overhang": drawn(
        "A: [0, 0], B: [6, 0], C: [8, 0]", "AB BC", "A: pin, B: roller", ["member: AB, qy: -5", "node: C, Fy: -12"]
    ),
    "gerber": drawn(
        "A: [0, 0], B: [5, 0], C: [6.5, 0], D: [10.5, 0]",
        "AB BCh CD",
        "A: pin, B: roller, D: roller",
        ["member: AB, qy: [-4, -10], from: 1, to: 4", "member: CD, at: 2, Fy: -20", "node: D, M: 15"],
    ),
    "two spans": drawn(
        "A: [0, 0], B: [5, 0], C: [10, 0]",
        "AB CB",
        "A: pin, B: roller, C: roller",
        ["member: AB, at: 2, Fy: -10", "member: CB, at: 2, Fy: -10"],
    ),
    "pratt": drawn(
        "A: [0, 0], B: [3, 0], C: [6, 0], D: [9, 0], E: [12, 0], F: [3, 4], G: [6, 4], H: [9, 4]",
        "AB BC CD DE AF FG GH HE BF CG DH FC HC",
        "A: pin, E: roller",
        ["node: B, Fy: -20", "node: C, Fy: -30", "node: D, Fy: -20"],
        _BARS,
    ),
    "warren": drawn(
        "A: [0, 0], B: [4, 0], C: [8, 0], D: [2, 3.464], E: [6, 3.464]",
        "AB BC AD DB BE EC DE",
        "A: pin, C: roller",
        ["node: B, Fy: -20", "node: D, Fx: 8.66, Fy: -5"],
        _BARS,
    ),
    "roof": drawn(
        "A: [0, 0], B: [2, 0], C: [6, 0], D: [10, 0], E: [12, 0], F: [2, 1.3333], G: [6, 4], H: [10, 1.3333]",
        "AB BC CD DE AF FG GH HE BF CG DH FC HC",
        "A: pin, E: roller",
        ["node: F, Fy: -8", "node: G, Fy: -8", "node: H, Fy: -8"],
        _BARS,
    ),
    "portal": drawn(
        "A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]",
        "AB BC CD",
        "A: fixed, D: pin",
        ["member: BC, qy: -12", "member: CD, at: 1.5, Fx: -10"],
        "defaults: {EI: 20000}",
    ),
    "gable": drawn(
        "A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4], E: [8, 0]",
        "AB BCh CD DE",
        "A: pin, E: pin",
        ["member: BC, qy: -6, per: projection", "member: CD, at: 2.5, Fx: -6, Fy: -8"],
    ),
    "corner in feet": drawn(
        "A: [0, 0], B: [0, 12], C: [10, 12]",
        "AB BC",
        "A: fixed",
        ["member: BC, qy: [0, -150]", "node: C, Fx: 500, Fy: -1000"],
        "units: {length: ft, force: lb}",
    ),
    "ramp in millimetres": drawn(
        "A: [0, 0], B: [2000, 1000], C: [3500, 1000]",
        "AB BC",
        "A: pin, C: roller",
        ["member: AB, at: 1000, Fy: -2500", "member: BC, qy: -2, from: 500"],
        "units: {length: mm, force: N}",
    ),
}
