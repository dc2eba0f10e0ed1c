"""Clapeyron's three-moment equation: the support moments that make the beam's slope continuous."""

from __future__ import annotations

from collections.abc import Mapping

from grader.figures import Figure, draw_structure, released_structure
from grader.mechanics import Force
from grader.messages import Message
from grader.methods.continuous_beams.beam import ContinuousBeam
from grader.methods.continuous_beams.end_rotations import SpanEnd
from grader.methods.continuous_beams.span_forces import SpanForces, loads_on
from grader.methods.core.expressions import ZERO, Term, total, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.scalars import sense_of
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.supports import given_settlement
from grader.methods.influence.track import LEFT, RIGHT, Track
from grader.methods.influence.track_loads import TrackLoads, loads_along
from grader.notation.dimension import MOMENT, NUMBER


def by_three_moments(working: WorkedSolution, problem: Problem) -> None:
    """Write the support moments, and from them the shear forces, the reactions and the diagrams."""
    try:
        track = Track(problem)
    except Unsuitable:
        raise Unsuitable(Message("continuous.level_beam_only")) from None
    beam = ContinuousBeam(working, problem, track)
    working.heading(Message("continuous.support_moments"))
    loads = loads_along(working, problem, track)
    moments = _write_support_moments(working, problem, beam, loads)

    working.heading(Message("continuous.rotations"))
    rotations = _write_rotations(working, problem, beam, loads)

    working.heading(Message("continuous.equations"))
    working.note(Message("continuous.equations_intro"))
    if beam.fixed:
        working.note(Message("continuous.fixed_end"))
    beam.write_reduced_lengths()
    working.solve(*beam.equations(moments, lambda node, side: rotations.get((node, side), ZERO), beam.EI()))

    forces = SpanForces(working, problem, beam, loads, moments)
    working.heading(Message("continuous.shears"))
    working.note(Message("continuous.shears_intro"))
    forces.write_shears()
    working.note(Message("continuous.reactions_intro"))
    forces.write_reactions()
    _answer_forces(working, forces)
    forces.conclude()


def _answer_forces(working: WorkedSolution, forces: SpanForces) -> None:
    """Give the forces that are asked a stage of their own, unless earlier steps are all that they need."""
    start, step_count = len(working.blocks), len(working.steps)
    working.heading(Message("continuous.in_spans"))
    working.note(Message("continuous.in_spans_intro"))
    forces.answer_asked()
    if len(working.steps) == step_count:
        del working.blocks[start:]


def _write_support_moments(
    working: WorkedSolution, problem: Problem, beam: ContinuousBeam, loads: TrackLoads
) -> Mapping[str, Term]:
    """Name the unknown moments, and write those that statics gives over the end supports."""
    places = beam.track.places
    moments: dict[str, Term] = {node: working.unknown(f"M_{node}", MOMENT, kind="M") for node in beam.redundant}
    working.note(Message("continuous.unknowns", moments=[f"`M_{node}`" for node in beam.redundant]))
    working.set_up_figure(lambda lang, signs: _draw_hinged(problem, beam, lang, signs), Message("continuous.hinged"))
    for node in beam.supports[1:-1]:
        if not loads.at(places[node]).C.is_zero:
            working.note(Message("continuous.couple_on_support", node=node))
    first, last = beam.supports[0], beam.supports[-1]
    beyond = {
        first: -loads.left_of(places[first], RIGHT).moment_about(places[first]),
        last: loads.right_of(places[last], LEFT).moment_about(places[last]),
    }
    for node, moment in beyond.items():
        if node in moments:
            continue
        if moment.is_zero:
            working.note(Message("continuous.no_end_moment", node=node))
            moments[node] = ZERO
        else:
            working.note(Message("continuous.end_moment", node=node))
            moment = with_mistake(moment, ZERO, Message("mistakes.overhang_moment_lost"))
            moments[node] = working.step(f"M_{node}", moment, MOMENT, kind="M")
    return moments


def _draw_hinged(problem: Problem, beam: ContinuousBeam, lang: str, _: Signs) -> Figure:
    """Draw the beam with a hinge and a pair of couples for each unknown moment."""
    releases, labels = [], []
    for node in beam.redundant:
        section = beam.track.section_beside(node, LEFT) or beam.track.section_beside(node, RIGHT)
        assert section is not None
        member, s = section
        releases.append(Force("M", member, s))
        labels.append(f"M_{node}" if sense_of(problem.frame.axes[member].cos) > 0 else f"−M_{node}")
    structure, annotations = released_structure(problem.structure, releases, labels)
    return draw_structure(
        structure,
        problem.frame.loads,
        lang,
        problem.units,
        labels=problem.labels,
        annotations=annotations,
        omit=["axes", "dimensions"],
    )


def _write_rotations(
    working: WorkedSolution, problem: Problem, beam: ContinuousBeam, loads: TrackLoads
) -> dict[tuple[str, int], Term]:
    """Return the slope on each side of each support, while every span rests on simple supports."""
    shares = {}
    for span in beam.spans:
        for node, end in ((span.left, LEFT), (span.right, RIGHT)):
            if node in beam.redundant:
                span_end = SpanEnd(span, end, beam.L(span), beam.EI(span))
                shares[node, -end] = span, list(span_end.rotations(loads_on(span, beam, loads)))
    laws = dict.fromkeys(rotation.law for _, of_end in shares.values() for rotation in of_end)
    if problem.missing_stiffnesses:
        working.note(Message("stiffness.cancels"))
    working.note(Message("continuous.rotations_intro" if laws else "continuous.no_span_loads"))
    for law in laws:
        working.note(law)
    if laws:
        working.note(Message("continuous.here"))
    unit = None if problem.missing_stiffnesses else "rad"
    rotations: dict[tuple[str, int], Term] = dict.fromkeys(shares, ZERO)
    for (node, side), (span, of_end) in shares.items():
        if of_end:
            angle = total(rotation.angle for rotation in of_end)
            rotations[node, side] = working.step(f"Ω_{span.end_name(node)}^0", angle, NUMBER, kind="rot", unit=unit)

    chords = _write_chord_rotations(working, problem, beam)
    for key, (span, _) in shares.items():
        rotations[key] += chords[span.name]
    for node in beam.fixed:
        rotations[node, LEFT if node == beam.supports[0] else RIGHT] = _movement(working, problem, node, "rot")
    return rotations


def _write_chord_rotations(working: WorkedSolution, problem: Problem, beam: ContinuousBeam) -> dict[str, Term]:
    """Return the angle by which the settlements turn each span as a whole."""
    settlements = {node: _movement(working, problem, node, "y") for node in beam.supports}
    if not all(each.is_zero for each in settlements.values()):
        working.note(Message("continuous.settlements"))
    chords = {}
    for span in beam.spans:
        chord = (settlements[span.right] - settlements[span.left]) / beam.L(span)
        chords[span.name] = (
            chord if chord.is_zero else working.step(f"ψ_{span.name}", chord, NUMBER, kind="rot", unit="rad")
        )
    return chords


def _movement(working: WorkedSolution, problem: Problem, node: str, direction: str) -> Term:
    support = problem.structure.supports[node]
    return given_settlement(working, node, support, direction) if support.move.get(direction) else ZERO
