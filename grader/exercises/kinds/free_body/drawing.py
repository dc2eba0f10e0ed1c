"""The figures of a free-body question: the body alone, the structure that it comes from, and a finished diagram."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from grader.exercises.kinds.free_body.body import Body, cut_name
from grader.exercises.kinds.free_body.form import FreeBodyForm, Spot, lines_offered
from grader.exercises.kinds.free_body.links import point_of
from grader.exercises.kinds.free_body.unknowns import Diagram, angle_of, vector_at
from grader.exercises.templates.phrases import worded
from grader.figures import Annotation, Arrow, Couple, CutLine, Figure, Highlight, Pole, SectionMark, draw_structure
from grader.figures.structures.body_alone import BodyAlone
from grader.figures.structures.cutting import FreeBody
from grader.mechanics import Structure
from grader.messages import LANGUAGES, Message
from grader.methods.core.problem import Problem

_WHOLE_SIZE = 0.8


def form_of(body: Body, problem: Problem) -> FreeBodyForm:
    isolated = body.isolated(problem.structure, problem.frame.loads)
    alone = _alone(body, isolated, problem)
    marks = list(_marks_on_whole(body, isolated))
    wholes = {}
    for lang in LANGUAGES:
        wholes[lang] = draw_structure(
            problem.structure, (), lang, problem.units, annotations=marks, omit=("axes", "dimensions"), size=_WHOLE_SIZE
        ).svg
    return FreeBodyForm(
        body={lang: alone.blank(lang).svg for lang in LANGUAGES},
        whole=wholes,
        places=list(_spots(problem.structure, isolated, alone)),
        lines=lines_offered(problem.structure, isolated),
    )


def draw_diagram(diagram: Diagram, body: Body, form: FreeBodyForm, problem: Problem, lang: str) -> Figure:
    """Draw the body with these unknowns. A name that comes again takes a prime."""
    isolated = body.isolated(problem.structure, problem.frame.loads)
    nodes = {cut_name(face): face.node for face in isolated.faces}
    arrows: list[Annotation] = []
    uses: Counter[tuple[str, str]] = Counter()
    for spot in form.places:
        node = nodes.get(spot.name, spot.name)
        for unknown in diagram.get(spot.name, ()):
            letter, subscript = symbol = spot.symbol(unknown)
            label = f"{letter}{'′' * uses[symbol]}_{{{subscript}}}"
            uses[symbol] += 1
            if unknown.angle is None:
                arrows.append(Couple(node, label, unknown.turn))
            else:
                vector = vector_at(unknown.angle)
                arrows.append(Arrow(node, (vector.real, vector.imag), label, stays_close=True))
    return _alone(body, isolated, problem).with_unknowns(arrows, lang)


def _alone(body: Body, isolated: FreeBody, problem: Problem) -> BodyAlone:
    sections = {label: face.node for face in isolated.faces if (label := body.cut_label(face.member))}
    return BodyAlone(isolated, problem.units, problem.labels, sections)


def _marks_on_whole(body: Body, isolated: FreeBody) -> Iterator[Annotation]:
    if body.joint:
        yield Pole(body.joint, "")
    elif body.members or (body.cuts and all(s is None for _, s in body.cuts)):  # Part of a beam cannot be highlighted.
        yield from (Highlight(name) for name in isolated.structure.members if name not in dict(body.cuts))
    yield from (SectionMark(name, s, body.cut_label(name)) for name, s in body.cuts if s is not None)
    if bars := tuple(name for name, s in body.cuts if s is None):
        yield CutLine(bars)


def _spots(structure: Structure, isolated: FreeBody, alone: BodyAlone) -> Iterator[Spot]:
    """Yield every node and cut end, from left to right."""
    part, faces = isolated.structure, {face.node: face for face in isolated.faces}
    taken = alone.taken_directions()
    parted = {node for name, member in structure.members.items() if name not in part.members for node in member.ends}
    for node in sorted(part.nodes, key=lambda node: [round(float(each), 9) for each in part.nodes[node]]):
        point = point_of(part, node)
        angles = [angle_of(direction.conjugate()) for direction in taken[node]]  # The page's y runs downward.
        coordinates = [point.real, point.imag]
        if face := faces.get(node):
            axis = angle_of(point - point_of(part, part.members[face.member].other_end(node)))
            words = worded(Message("free_body.at_cut", member=face.member))
            yield Spot(cut_name(face), coordinates, words, face.member, axis, angles, is_inner=True)
        else:
            words = worded(Message("free_body.at_node", node=node))
            yield Spot(node, coordinates, words, node, None, angles, is_inner=node in parted)
