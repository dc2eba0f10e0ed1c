"""Builds and checks the variant that one sample of a template's parameters gives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.exercises.generation.fairness import unfairness
from grader.exercises.generation.posing import WrittenQuestion, pose, read_questions
from grader.exercises.generation.requirements import require_of_structure
from grader.exercises.generation.subjects import with_subjects
from grader.exercises.kinds.decisions import bound
from grader.exercises.rendering.illustration import illustrate
from grader.exercises.rendering.solution import notes_without_stage
from grader.exercises.templates.expansion import Expander
from grader.exercises.templates.merging import merged
from grader.exercises.templates.params import SampledParams
from grader.exercises.templates.picture import picture_of
from grader.exercises.templates.plane_stress import with_stress_placed
from grader.exercises.templates.section_units import requirements_with_units, with_section_units
from grader.exercises.templates.template import Template
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.spec import VariantSpec
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.wording.notes import read_notes
from grader.exercises.variants.wording.statement import statement
from grader.figures import Figure
from grader.mechanics import MechanismError
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.agreement import disagreement, imbalance
from grader.methods.core.query import queries_in
from grader.methods.core.signs import Signs
from grader.methods.sections.scale import SectionScale
from grader.structures import Field

_LABELS_NAMED = 3


class ExpandedTemplate(NamedTuple):
    """What a template says for one sample of its parameters."""

    spec: VariantSpec
    statement: Field
    questions: list[WrittenQuestion]
    notes: Field | None = None


class Generated(NamedTuple):
    """A variant, with what it was made from and what its author should hear of."""

    variant: Variant
    solved: SolvedProblem
    expanded: ExpandedTemplate
    figures: Mapping[str, list[Figure]]
    flaw: Message | None  # This tells of labels that collide, or of a key that work by hand may miss.
    faults: tuple[Message, ...] = ()  # Earlier samples failed for these causes, other than the template's `require`.
    units_fault: Message | None = None  # This says why the units that the structure's parts set cannot be used.
    remarks: tuple[Message, ...] = ()  # These say why no student would get its pinned values.

    @property
    def warnings(self) -> list[Message]:
        """Return all that the author should hear of when looking at this variant."""
        return [
            *filter(None, [self.units_fault]),
            *self.remarks,
            *self.variant.warnings,
            *notes_without_stage(self.variant),
        ]


def expand_template(template: Template, sample: SampledParams) -> ExpandedTemplate:
    """Return what the template says for these parameters."""
    expander, scope = Expander(), sample.scope
    parts = {
        key: expander.expand(field, scope)
        for key, field in template.fields.items()
        if key in ("cross_section", "stress", "figure", "solution", "statement", "notes", "questions")
    }
    structure = merged([expander.expand(field, scope) for field in template.structures])
    parts, section_units = with_section_units(structure, parts, sample)
    structure, stress = with_stress_placed(structure, parts)
    questions = read_questions(parts["questions"])
    asks = []
    for question in questions:
        for text in question.asks():
            with question.ask_field.blamed():
                scope.parse(text)
            asks.append(text)
    spec = VariantSpec(
        units=scope.units,
        params=sample.params,
        structure=structure,
        cross_section=parts.get("cross_section"),
        figure=parts.get("figure"),
        solution=parts.get("solution"),
        asks=tuple(asks),
        curves=tuple(sorted({curve for question in questions for curve in question.curves()})),
        section_units=section_units,
        stress=stress,
    )
    return ExpandedTemplate(spec, parts["statement"], questions, parts.get("notes"))


def build(
    template: Template, seed: int, signs: Signs, sample: SampledParams, requirements: Sequence[Field]
) -> Generated:
    """Return the variant that has these parameters, or raise Rejected if its structure fails the `requirements`."""
    expanded = expand_template(template, sample)
    expanded = expanded._replace(spec=expanded.spec.under(signs))
    solved = SolvedProblem(expanded.spec, sample.scope)
    _check_structure(template, solved)
    require_of_structure(requirements_with_units(requirements, sample.scope, expanded.spec.section_units), solved)
    _check_solution(solved, expanded.questions)
    asks = {written.id: written.asks() for written in expanded.questions}
    questions = bound([pose(written, solved, signs) for written in expanded.questions], asks, solved)
    questions = with_subjects(questions, expanded.questions, solved)
    figures = {lang: illustrate(solved, lang, questions) for lang in LANGUAGES}
    variant = Variant(
        id=template.id,
        version=template.version,
        seed=seed,
        signs=signs,
        titles=template.titles,
        statements=statement(expanded.statement, solved),
        figures={lang: "".join(figure.svg for figure in figures[lang]) for lang in LANGUAGES},
        descriptions={lang: " ".join(figure.description for figure in figures[lang]) for lang in LANGUAGES},
        structure=solved.model.to_document(),
        spec=expanded.spec.to_json(),
        questions=questions,
        notes=read_notes(expanded.notes, solved),
        picture=picture_of(template),
    )
    flaw = _collision(_deciding_figures(solved, questions, figures)) or unfairness(solved, questions)
    return Generated(variant.worked_as(solved), solved, expanded, figures, flaw)


def _check_structure(template: Template, solved: SolvedProblem) -> None:
    """Refuse a structure that cannot be solved. A mechanism passes if the template allows one."""
    setting = template.fields.get("mechanisms")
    allows_mechanisms = setting is not None and setting.word(("allowed", "refused")) == "allowed"
    try:
        with solved.model.naming_probable_cause():
            solved.model.check()
    except MechanismError as error:
        if not allows_mechanisms:
            raise solved.spec.structure.fault(error.message) from None


def _check_solution(solved: SolvedProblem, questions: Sequence[WrittenQuestion]) -> None:
    """Refuse a problem unless every query has an answer, equilibrium holds, and the hand methods match the solver."""
    with solved.model.naming_probable_cause():
        for question in questions:
            # A query that cannot be answered is blamed on its own line, before any method trips on it.
            with question.ask_field.blamed():
                _evaluate_queries(solved, question)
        if fault := imbalance(solved.problem) or disagreement(solved.working, solved.problem):
            raise GraderError(fault)


def _evaluate_queries(solved: SolvedProblem, question: WrittenQuestion) -> None:
    for text in question.asks():
        for call in queries_in(solved.scope.parse(text)):
            if call.function != "step":
                solved.evaluate(call)


def _deciding_figures(
    solved: SolvedProblem, questions: Sequence[Question], figures: Mapping[str, list[Figure]]
) -> Mapping[str, list[Figure]]:
    """Return the figures whose labels must not collide.

    A section's unit that the template does not state is left out of them, so that it changes no seed's variant.
    """
    own = solved.spec.section_units
    if own is None or own.are_stated or solved.section is None:
        return figures
    plain = SolvedProblem(solved.spec._replace(section_units=None), solved.scope)
    if plain.section is None or SectionScale.of(plain.section).unit == own.units.length:
        return figures
    return {lang: illustrate(plain, lang, questions) for lang in LANGUAGES}


def _collision(figures: Mapping[str, list[Figure]]) -> Message | None:
    labels: list[str] = []
    for in_one_language in figures.values():
        for figure in in_one_language:
            labels += figure.colliding_labels
    return Message("exercises.collision", labels=labels[:_LABELS_NAMED]) if labels else None
