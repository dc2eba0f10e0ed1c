"""Makes the form and the key of a diagram or of an influence line, from a solved structure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from math import dist

from grader.exercises.kinds.diagram.form import Baseline, DiagramForm
from grader.exercises.kinds.diagram.key import Curves, DiagramKey, ForcedZero, largest_ordinate, tidied
from grader.exercises.kinds.diagram.measuring import ruler_of
from grader.exercises.kinds.kind import QuestionSource
from grader.exercises.templates.params import Rejected
from grader.exercises.variants.marked_sections import marked_sections, section_label
from grader.figures.floats.curves import NOISE, FloatPiece, float_pieces, value_at
from grader.mechanics import Num, Structure, polynomial, unit_force
from grader.messages import Message
from grader.notation import Dimension, QuantityForm, Tree
from grader.notation.dimension import FORCE, LENGTH, MOMENT
from grader.notation.tree import Call
from grader.structures.frame import Frame
from grader.structures.frame_queries import FrameQueries
from grader.structures.moving_loads import influence_line

SUBJECTS = ("N", "V", "M")
_LETTERS = {"N": "N", "V": "V", "M": "M", "Rx": "R", "Ry": "R", "Rm": "M", "ux": "u", "uy": "v", "rot": "θ"}


def pose_force_diagram(source: QuestionSource, frame: Frame) -> tuple[DiagramForm, DiagramKey]:
    """Return the form and the key of the diagram that the question's `of` names."""
    subject = source.options["of"].word(SUBJECTS)
    beams = [name for name, member in frame.structure.members.items() if not member.bar]
    if "members" in source.options:
        beams = list(dict.fromkeys(field.word(beams) for field in source.options["members"].items()))
    if not beams:
        raise source.field.fault(Message("diagram.needs_beams"))
    facing = -1 if subject == "M" and source.signs.moment_side == "tension" else 1
    baselines = []
    curves = {}
    for run in _straight_runs(frame, beams):
        baseline = _baseline_along(run, frame, facing)
        pieces: list[FloatPiece] = []
        for name, offset in zip(run, baseline.places, strict=False):
            pieces += _shifted(float_pieces(frame.solution.diagram(subject, name), source.signs.of(subject)), offset)
        baselines.append(baseline)
        curves[baseline.name] = pieces
    form = _form(source, subject, baselines, MOMENT if subject == "M" else FORCE)
    rules = _rules_of_zero_moment(frame.structure) if subject == "M" else {}
    return form, _key(source, form, curves, rules)


def pose_influence_line(source: QuestionSource, frame: Frame, effect: Tree) -> tuple[DiagramForm, DiagramKey]:
    """Return the form and the key of an effect's influence line."""
    queries = FrameQueries(source.solved.scope, frame)
    path, nodes = frame.path, frame.structure.nodes
    influence, unloaded = influence_line(queries, effect)
    places = (*(float(leg.offset) for leg in path.legs), float(path.length))
    first_x, _ = nodes[path.nodes[0]]
    last_x, _ = nodes[path.nodes[-1]]
    baseline = Baseline(path.nodes, places, along=(1.0 if first_x <= last_x else -1.0, 0.0), positive=(0.0, 1.0))
    form = _form(source, "influence", [baseline], unloaded.dimension / FORCE)._replace(symbol=_symbol(source, effect))
    rules = {node: "load_on_support" for node, support in frame.structure.supports.items() if "y" in support.hold}
    key = _key(source, form, {baseline.name: float_pieces(influence.line, source.signs.of_tree(effect))}, rules)
    lookalikes = [tidied({baseline.name: pieces}) for pieces in _diagrams_under_a_fixed_load(queries, effect)]
    return form, key._replace(lookalikes=[curves for curves in lookalikes if largest_ordinate(curves)])


def _symbol(source: QuestionSource, effect: Tree) -> tuple[str, str]:
    """Return the letter and the subscript of an effect, such as M and S. Any other ordinate is η."""
    query = source.solved.query(effect)
    if query is None or query.function not in _LETTERS:
        return "η", ""
    section = "" if query.s is None else section_label(source.solved, query.where, float(query.s))
    direction = query.function[1] if query.function in ("Rx", "Ry") else ""
    return _LETTERS[query.function], (section or query.where) + direction


def _diagrams_under_a_fixed_load(queries: FrameQueries, effect: Tree) -> Iterator[list[FloatPiece]]:
    """Yield the diagrams along the path when the unit load stays at the effect's section."""
    match effect:
        case Call("V" | "M" as force, (member, place)):
            analysis = queries.frame.analysis
            solution = analysis.solve(unit_force(analysis, *queries.section(member, place)), settled=False)
            for subject in dict.fromkeys((force, "M")):
                pieces: list[FloatPiece] = []
                for leg in queries.frame.path.legs:
                    on_leg = float_pieces(solution.diagram(subject, leg.member))
                    pieces += _shifted(on_leg if leg.forward else _from_far_end(on_leg, leg.length), leg.offset)
                yield pieces


def _shifted(pieces: Iterable[FloatPiece], offset: Num) -> list[FloatPiece]:
    return [FloatPiece(offset + piece.start, offset + piece.end, piece.coefficients) for piece in pieces]


def _from_far_end(pieces: Sequence[FloatPiece], length: Num) -> list[FloatPiece]:
    """Return a member's curve with its places measured from the member's second node."""
    mirrored = []
    for start, end, coefficients in reversed(pieces):
        mirrored.append(FloatPiece(length - end, length - start, polynomial.mirrored(coefficients, end - start)))
    return mirrored


def _straight_runs(frame: Frame, names: Sequence[str]) -> list[list[str]]:
    """Group the members that follow each other in one straight line, and so share a baseline."""
    members = frame.structure.members
    following = {}
    for first in names:
        for second in names:
            are_joined = members[first].end == members[second].start
            if are_joined and dist(_direction(frame, first), _direction(frame, second)) < 1e-9:
                following[first] = second
    runs = [[name] for name in names if name not in following.values()]
    for run in runs:
        while run[-1] in following:
            run.append(following[run[-1]])
    return runs


def _direction(frame: Frame, member: str) -> tuple[float, float]:
    axis = frame.axes[member]
    return float(axis.cos), float(axis.sin)


def _baseline_along(run: Sequence[str], frame: Frame, facing: int) -> Baseline:
    """Return a run's baseline. Positive values lie along the members' normal if `facing` is 1, and opposite if −1."""
    members = frame.structure.members
    nodes = (members[run[0]].start, *(members[name].end for name in run))
    places = tuple(accumulate((float(frame.axes[name].length) for name in run), initial=0.0))
    cos, sin = _direction(frame, run[0])
    return Baseline(nodes, places, along=(cos, sin), positive=(-sin * facing, cos * facing))


def _rules_of_zero_moment(structure: Structure) -> dict[str, str]:
    """Return, for each node at which the moment is usually zero, the rule that says so."""
    rules = {}
    for node in structure.nodes:
        meeting = [member for member in structure.members.values() if node in member.ends]
        if any(node in member.hinges for member in meeting):
            rules[node] = "moment_at_hinge"
        elif len(meeting) == 1:
            rules[node] = "moment_at_pin" if node in structure.supports else "moment_at_free_end"
    return rules


def _form(source: QuestionSource, subject: str, baselines: Sequence[Baseline], dimension: Dimension) -> DiagramForm:
    units = source.solved.scope.units
    places = QuantityForm(dimension=LENGTH, unit=units.text(LENGTH) or None)
    values = QuantityForm(dimension=dimension, unit=units.text(dimension) or None)
    structure, sections = source.solved.problem.frame.structure, list(marked_sections(source.solved))
    measured = tuple(baseline._replace(ruler=ruler_of(baseline, structure, sections)) for baseline in baselines)
    return DiagramForm(subject, measured, places, values)


def _key(source: QuestionSource, form: DiagramForm, curves: Curves, rules: Mapping[str, str]) -> DiagramKey:
    """Return the key. A node's rule is kept only where it holds, since a couple may act at a free end."""
    curves = tidied(curves)
    size = largest_ordinate(curves)
    if not size:
        raise Rejected(source.field.fault(Message("diagram.nothing_to_draw")).message)
    zeros: dict[str, list[ForcedZero]] = {baseline.name: [] for baseline in form.baselines}
    for baseline in form.baselines:
        curve = curves[baseline.name]
        for node, place in zip(baseline.nodes, baseline.places, strict=True):
            if node in rules and all(abs(value_at(curve, place, side)) < NOISE * size for side in (1, -1)):
                zeros[baseline.name].append(ForcedZero(place, rules[node]))
    return DiagramKey(curves, zeros)
