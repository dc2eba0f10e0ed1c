"""A variant's keys, taken from a newer version of its template. What the student saw never changes."""

import json
from dataclasses import replace

from grader.exercises import Question, Template, Variant, generate
from grader.messages import LANGUAGES, GraderError, Message


def repaired(seen: Variant, template: Template) -> Variant:
    """Return the variant with the template's keys. Refuse if, from the same seed, it would ask anything else."""
    if seen.version == template.version:
        return seen
    try:
        generated = generate(template, seen.seed, seen.signs)
    except GraderError:
        raise GraderError(Message("marks.other_structure")) from None
    fresh = Variant.from_json(json.loads(json.dumps(generated.to_json())))  # It is compared as it would be stored.
    if fresh.structure != seen.structure:
        raise GraderError(Message("marks.other_structure"))
    if fresh.statements != seen.statements:
        raise GraderError(Message("marks.other_statement"))
    if _asked(fresh) != _asked(seen):
        raise GraderError(Message("marks.other_questions"))
    questions = tuple(replace(fresh.question(one.id), hints=one.hints) for one in seen.questions)
    return replace(seen, version=fresh.version, spec=fresh.spec, questions=questions, notes=fresh.notes)


def _asked(variant: Variant) -> dict[str, object]:
    return {question.id: _wording(question) for question in variant.questions}


def _wording(question: Question) -> object:
    return question.kind, question.labels, [question.options(lang) for lang in LANGUAGES]
