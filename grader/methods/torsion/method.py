"""A shaft in torsion: its torques by cuts, then its stresses and twists, or else its least diameter."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.torsion.data import ShaftData
from grader.methods.torsion.limits import write_least_diameter, write_verdict
from grader.methods.torsion.section_alone import asks_of_section, write_section_alone
from grader.methods.torsion.stresses import write_stresses
from grader.methods.torsion.torques import write_torques
from grader.methods.torsion.twists import write_twists

_OF_TWIST = {"twist", "rotx"}


def torsion(working: WorkedSolution, problem: Problem) -> None:
    """Write the torques, and then the stages that the questions and the options call for."""
    if asks_of_section(problem) or (problem.section_model and not problem.frame_model):
        write_section_alone(working, problem)
        return
    asked = {query.function for query in problem.asked}
    data = ShaftData(working, problem)
    if data.is_to_size and asked & {*_OF_TWIST, "torsion_stress", "torsion_constant"}:
        raise Unsuitable(Message("torsion.diameter_is_unknown"))
    torques = write_torques(data)
    if data.is_to_size:
        write_least_diameter(data, torques)
        return
    wants_stresses = "torsion_stress" in asked or "allowable" in problem.options
    wants_twists = bool(asked & _OF_TWIST) or "twist" in problem.options
    if problem.asks_steps:
        wants_stresses |= data.has_diameters
        wants_twists |= data.has_rigidities
    if wants_stresses or wants_twists or "torsion_constant" in asked:
        data.write_polar_moments()
    largest = write_stresses(data, torques) if wants_stresses else None
    twists = write_twists(data, torques) if wants_twists else []
    write_verdict(data, largest, twists)
