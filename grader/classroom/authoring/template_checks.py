"""Tries text that nobody has verified yet. It may take any time, so it runs in a subprocess, under a limit."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from grader.classroom.authoring.process_pool import POOL
from grader.classroom.subprocesses import report_progress, run_in_subprocess
from grader.exercises import Signs, Variant, VerificationReport, load_template, solution_html, verify
from grader.exercises.editing.core.draft import Draft
from grader.exercises.generation.generation import generate_in_full
from grader.exercises.kinds import KINDS
from grader.exercises.templates.template import family_names
from grader.messages import GraderError, Message

PREVIEW_SECONDS = 20
VERIFY_SECONDS = 180
SEEDS = range(1, 33)  # These go twice through every combination of the sign settings.


class TemplatePreview(NamedTuple):
    variant: Variant
    solution_html: str
    warnings: list[Message]
    keys_html: dict[str, str]  # Each is under its question's id. The key of a drawing is a picture.


def preview_of(variant: Variant, warnings: list[Message], lang: str) -> TemplatePreview:
    keys = {each.id: KINDS[each.kind].revealed(variant, each, None, lang) for each in variant.questions}
    return TemplatePreview(variant, solution_html(variant, lang), warnings, keys)


def preview(text: str, seed: int, signs: Signs, lang: str, author_id: str) -> TemplatePreview:
    """Generate one variant of a draft, with its worked solution."""
    return POOL.run(author_id, partial(_solved, text, seed, signs, lang), PREVIEW_SECONDS)


def verified(source: str, on_seed: Callable[[], object]) -> VerificationReport:
    """Verify a template on every one of `SEEDS`, and call `on_seed` after each."""
    return run_in_subprocess(partial(_verified, source), VERIFY_SECONDS, on_seed, is_limited=True)


def line_of(fault: Message) -> int | None:
    """Return the line of the author's own text that a fault or one of its causes names. A family's do not count."""
    first_key, _, _ = str(fault.values.get("key")).partition(".")
    if "line" in fault.values and first_key not in family_names():
        own_line: int | None = fault.values["line"]
        return own_line
    for cause in fault.values.values():
        if isinstance(cause, Message) and (line := line_of(cause)):
            return line
    return None


def check_drawn(text: str) -> None:
    """Refuse a blank draft for its lack of a drawing, which its author must mend before its lack of questions."""
    draft = Draft(text)
    if not draft.items("questions") and draft.fault() is None and draft.solved is None:
        raise GraderError(Message("publish.nothing_drawn"))


def _solved(text: str, seed: int, signs: Signs, lang: str) -> TemplatePreview:
    generated = generate_in_full(load_template(text), seed, signs)
    return preview_of(generated.variant, generated.warnings, lang)


def _verified(source: str) -> VerificationReport:
    check_drawn(load_template(source).text)
    return verify(load_template(source), SEEDS, report_progress)
