"""What the forms of the step do."""

from __future__ import annotations

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.varying import optional, parameters
from grader.exercises.editing.varying.letters import checked_letter
from grader.exercises.editing.varying.panel import ties_of
from grader.exercises.editing.varying.proposal import proposed
from grader.exercises.editing.varying.ranges import quantity, read_values
from grader.exercises.editing.varying.sizes import Size, Sizes
from grader.exercises.editing.varying.soundness import require_sound
from grader.exercises.editing.varying.writing import with_entries
from grader.messages import GraderError, Message

_GONE = Message("vary.gone")


def propose(draft: Draft, request: Request) -> Change:
    after, letters = proposed(draft)
    if not letters:
        raise GraderError(Message("vary.nothing_to_propose"))
    return Change(after, request.selected, Message("vary.now_vary", letters=letters, count=len(letters)))


def give_letter(draft: Draft, request: Request) -> Change:
    size = _size(draft, request)
    with blamed_on("letter"):
        letter = checked_letter(draft, request.values.get("letter", ""))
    entries = size.entries(Linear.letter(letter), with_equals="equals" in request.values)
    entries["params", letter] = read_values(request.values, size.unit, draft.scope, positive=True)
    entries["drawn_with", letter] = quantity(size.value, size.unit)
    after = with_entries(draft, entries)
    require_sound(draft, after)
    return Change(after, request.selected, Message("vary.now_vary", letters=[letter], count=1))


def tie(draft: Draft, request: Request) -> Change:
    size = _size(draft, request)
    other = ties_of(draft, size).get(request.values.get("tie", ""))
    if other is None:
        raise Refusal("tie", _GONE)
    after = with_entries(draft, size.entries(other))
    require_sound(draft, after)
    return Change(after, request.selected, Message("vary.tied", size=size.label, sum=str(other)))


def change_range(draft: Draft, request: Request) -> Change:
    name = _parameter(draft, request, "range", "list", "fixed")
    unit, letter = parameters.unit_of(draft, name), request.values.get("letter", name).strip()
    is_size = draft.sample.params[name].free and parameters.drawn_value(draft, name) > 0
    after = parameters.with_values(draft, name, read_values(request.values, unit, draft.scope, positive=is_size))
    require_sound(draft, after)
    if letter != name:
        with blamed_on("letter"):
            after = parameters.with_name(after, name, checked_letter(draft, letter))
    return Change(after, request.selected, Message("vary.now_vary", letters=[letter], count=1))


def narrow(draft: Draft, request: Request) -> Change:
    name = _parameter(draft, request, "options")
    options = parameters.options_of(draft, name)
    kept = [option for rank, option in enumerate(options) if f"option{rank}" in request.values]
    if not kept:
        raise GraderError(Message("vary.option_needed"))
    after = parameters.with_options(draft, name, kept)
    require_sound(draft, after)
    return Change(after, request.selected, Message("vary.now_vary", letters=[name], count=1))


def take_off(draft: Draft, request: Request) -> Change:
    name = _parameter(draft, request, "range", "list")
    after = parameters.taken_off(draft, name)
    require_sound(draft, after)
    return Change(after, request.selected, Message("vary.now_fixed", letter=name))


def set_optional(draft: Draft, request: Request) -> Change:
    subject = Subject.from_id(request.values.get("subject", ""))
    if subject is None or subject.kind not in ("load", "support"):
        raise GraderError(_GONE)
    if "optional" in request.values:
        return Change(optional.made_optional(draft, subject), subject, Message("vary.now_optional"))
    return Change(optional.made_permanent(draft, subject), subject, Message("vary.now_permanent"))


def _size(draft: Draft, request: Request) -> Size:
    size = Sizes(draft).named(request.values.get("size", ""))
    if size is None:
        raise GraderError(_GONE)
    return size


def _parameter(draft: Draft, request: Request, *forms: parameters.Form) -> str:
    name = request.values.get("parameter", "")
    if name not in draft.template.params or parameters.form_of(draft, name) not in forms:
        raise GraderError(_GONE)
    return name


ACTIONS = {
    "propose": propose,
    "give_letter": give_letter,
    "tie": tie,
    "change_range": change_range,
    "narrow": narrow,
    "take_off": take_off,
    "set_optional": set_optional,
}
