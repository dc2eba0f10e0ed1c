"""Changes the drawn values, and the book's answers at those values."""

from __future__ import annotations

from grader.exercises.editing.checking.drawn_check import as_written, drawn_check, drawn_values, written_checks
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on, without_line
from grader.exercises.generation.pinned_variants import build_pinned, pinned_sample
from grader.exercises.templates.param_definitions import definitions_of
from grader.exercises.templates.pinning import PinnedSampler, pinned
from grader.exercises.verification.book.agreement import compare
from grader.exercises.verification.book.checks import MAX_CHECKS, MAX_SOURCE, problems_of, read_check
from grader.exercises.verification.book.parameters import varying
from grader.messages import GraderError, Message
from grader.structures import Field
from grader.structures.fields import not_one_of


def set_value(draft: Draft, request: Request) -> Change:
    """Hold one parameter at what is typed, and the others as they are. An empty box releases it."""
    name, typed = request.values.get("parameter", ""), request.values.get("value", "").strip()
    with blamed_on("value"):
        after = _drawn_with(draft, _values_with(draft, name, typed))
        if fault := after.fault():
            raise fault
    # A check that does not agree yet is still being entered, so it follows a number that is put right.
    if found := drawn_check(draft):
        index, check = found
        if (not check.answers or any(problems_of(draft.template, check))) and not drawn_check(after):
            after = after.with_entry(("checks", index, "set"), drawn_values(after, only_used=True))
    return Change(after, said=Message("book.redrawn"))


def _values_with(draft: Draft, name: str, typed: str) -> dict[str, str]:
    values, definitions = drawn_values(draft), definitions_of(draft.template)
    if name not in definitions:
        raise GraderError(not_one_of(name, definitions))
    if not typed:
        return {other: text for other, text in values.items() if other != name}
    if isinstance(draft.scope.names[name], str):  # A word of a group, such as a section's name, brings the rest of it.
        entry = definitions[name][0].entry
        values = {
            other: text for other, text in values.items() if other == name or definitions[other][0].entry != entry
        }
    held = pinned(draft.template, {other: Field(text) for other, text in (values | {name: typed}).items()})
    sample = pinned_sample(held)
    if name not in sample.params:
        raise GraderError(not_one_of(name, sample.params))
    sampler, value = PinnedSampler(held, sample.scope.units), sample.scope.names[name]
    is_admitted = any(sampler.admits(each, value, sample.scope) for each in definitions[name])
    if isinstance(value, str) and not is_admitted:
        raise GraderError(sampler.never_drawn(name, sample))
    if is_admitted and len(definitions[name]) == 1 and definitions[name][0].bounds is None:
        return {other: text for other, text in values.items() if other != name}  # The template gives it that value.
    return values | {name: as_written(sample.params[name])}


def _drawn_with(draft: Draft, values: dict[str, str]) -> Draft:
    """Return the draft with these values drawn. Entries are changed one by one, which keeps their comments."""
    written = draft.get("drawn_with")
    if not values:
        return draft if written is None else draft.without(("drawn_with",))
    if not isinstance(written, dict) or not written:
        return draft.with_entry(("drawn_with",), values)
    for name, text in values.items():
        if written.get(name) != text:
            draft = draft.with_entry(("drawn_with", name), text)
    for name in written.keys() - values.keys():
        draft = draft.without(("drawn_with", name))
    return draft


def set_answer(draft: Draft, request: Request) -> Change:
    """An answer that cannot be read is recorded too, so that its check fails until it is mended."""
    question_id, typed = request.values.get("question", ""), request.values.get("answer", "").strip()
    said = None
    if typed:
        with blamed_on("answer"):
            variant = build_pinned(draft.drawn.template, draft.sample).variant
            questions = {question.id: question for question in variant.questions}
            if question_id not in questions:
                raise GraderError(not_one_of(question_id, questions))
        try:
            said = compare(variant, questions[question_id], typed, request.lang).message
        except GraderError as error:
            said = without_line(error)
    return Change(_with_check_entry(draft, ("answers", question_id), typed), said=said)


def set_source(draft: Draft, request: Request) -> Change:
    typed = " ".join(request.values.get("source", "").split())
    if len(typed) > MAX_SOURCE:
        raise Refusal("source", Message("exercises.text_too_long", limit=MAX_SOURCE))
    return Change(_with_check_entry(draft, ("source",), typed))


def _with_check_entry(draft: Draft, path: tuple[str, ...], text: str) -> Draft:
    """Write or remove an entry of the check at the drawn values. A check exists while it has anything in it."""
    found = drawn_check(draft)
    if found is None and not text:
        return draft
    if found is None:
        index = len(written_checks(draft))
        if index >= MAX_CHECKS:
            raise GraderError(Message("book.too_many_checks", limit=MAX_CHECKS))
        values = drawn_values(draft, only_used=True)
        draft = draft.with_item(("checks",), {"set": values} if values else {"answers": {}})
    else:
        index, _ = found
    if text:
        return draft.with_entry(("checks", index, *path), text)
    if draft.get("checks", index, *path) is not None:
        draft = draft.without(("checks", index, *path))
    is_empty = not draft.get("checks", index, "answers") and not draft.get("checks", index, "source")
    return _without_check(draft, index) if is_empty else draft


def load_check(draft: Draft, request: Request) -> Change:
    """Draw a check's values. Any that it lacks keep theirs, and are added to it."""
    index = _index(draft, request)
    check = read_check(written_checks(draft)[index])
    definitions = definitions_of(draft.template)
    values = {name: field.text() for name, field in check.values.items() if name in definitions}
    entries = {definitions[name][0].entry for name in values}
    others = varying(draft.template, draft.sample)
    kept = {
        name: text
        for name, text in drawn_values(draft).items()
        if name in others and definitions[name][0].entry not in entries
    }
    after = _drawn_with(draft, kept | values)
    if after.drawn.stale:
        raise GraderError(after.drawn.stale[0].values["cause"])
    if drawn_check(after) is None:
        after = after.with_entry(("checks", index, "set"), drawn_values(after, only_used=True))
    return Change(after, said=Message("book.redrawn"))


def remove_check(draft: Draft, request: Request) -> Change:
    return Change(_without_check(draft, _index(draft, request)), said=Message("book.removed"))


def _without_check(draft: Draft, index: int) -> Draft:
    return draft.without(("checks", index) if len(draft.items("checks")) > 1 else ("checks",))


def _index(draft: Draft, request: Request) -> int:
    typed = request.values.get("index", "")
    if typed not in map(str, range(len(written_checks(draft)))):
        raise GraderError(Message("book.no_such_check"))
    return int(typed)
