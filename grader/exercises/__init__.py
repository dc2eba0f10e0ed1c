"""From a template to a variant, and from a student's answers to marks."""

from grader.exercises.generation.evenness import generate_even, usual_work
from grader.exercises.generation.generation import generate
from grader.exercises.hints.hint import hints_html
from grader.exercises.kinds import KINDS
from grader.exercises.kinds.decisions import NO_DECISION, as_decided, decision_in, depends_on
from grader.exercises.marking.marking import fingerprint, mark, mark_only, precision_note, preview
from grader.exercises.reasoning.naming import mistake_name
from grader.exercises.rendering.diagram_sheet import diagram_sheet
from grader.exercises.rendering.feedback import feedback_html
from grader.exercises.rendering.solution import MATH_FONT, STYLESHEET, solution_html, solution_stages
from grader.exercises.templates.library import library
from grader.exercises.templates.template import TOPICS, Template, load_template, topic_name
from grader.exercises.variants.marks import Mark, Marks, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.exercises.verification.verification import VerificationReport, verify
from grader.methods.core.signs import Signs

__all__ = [
    "KINDS",
    "MATH_FONT",
    "NO_DECISION",
    "STYLESHEET",
    "TOPICS",
    "Mark",
    "Marks",
    "Preview",
    "Question",
    "Rules",
    "Signs",
    "Template",
    "Variant",
    "VerificationReport",
    "as_decided",
    "decision_in",
    "depends_on",
    "diagram_sheet",
    "feedback_html",
    "fingerprint",
    "generate",
    "generate_even",
    "hints_html",
    "library",
    "load_template",
    "mark",
    "mark_only",
    "mistake_name",
    "precision_note",
    "preview",
    "solution_html",
    "solution_stages",
    "topic_name",
    "usual_work",
    "verify",
]
