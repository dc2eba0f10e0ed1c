"""Finds the methods that suit a draft, and proposes the questions that lead through one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import isclose
from typing import Any, NamedTuple

from grader.exercises.editing.asking.methods import PROPOSALS, solution_for
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.routes import Stage
from grader.exercises.editing.asking.supplies import (
    is_about_a_line,
    with_areas,
    with_lines_prepared,
    with_path,
    with_stiffnesses,
    with_stiffnesses_for,
)
from grader.exercises.editing.asking.trial import Outcome, Trial, can_work, variants_of, within_reach
from grader.exercises.editing.asking.written import (
    Entry,
    essence,
    method_of,
    place_in_list,
    questions_of,
    with_free_id,
    with_questions,
)
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_changes import with_top_level
from grader.exercises.generation.posing import MAX_QUESTIONS
from grader.exercises.kinds import KINDS
from grader.exercises.kinds.quantity.key import QuantityKey
from grader.messages import GraderError, Message
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.notation import Quantity

_SPARE = 6  # A stage has this many more questions tried than it proposes.
_HARDEST = 3


class Proposed(NamedTuple):
    draft: Draft  # It has what the questions need, but not yet the questions.
    questions: list[Entry]


def suitable_methods(draft: Draft) -> list[str]:
    """Return the methods that can solve every variant, the usual one first."""
    with suppress(GraderError):
        draft = with_areas(draft)
    outline = Outline(draft)
    names = [name for name, proposal in PROPOSALS.items() if outline.form and proposal.suits(outline)]
    names.sort(key=lambda name: not PROPOSALS[name].is_usual(outline))
    with suppress(GraderError):
        draft = with_stiffnesses(with_path(draft) if outline.form == "truss" else draft) if names else draft
    # Other lengths and loads seldom change what suits a structure, and each variant costs a solution by each method.
    variants = variants_of(draft) if names and outline.varies else [draft]
    return [name for name in names if _solves(name, outline, variants)]


def _solves(name: str, outline: Outline, variants: Sequence[Draft]) -> bool:
    stages = [stage for stage in PROPOSALS[name].route(outline) if stage.entries]
    asks = [stage.entries[0].get("ask") or _ordinate(stage.entries[0], outline) for stage in stages]
    solution = solution_for(name, outline)
    return bool(stages) and all(can_work(variant, solution, _defined(variant, asks)) for variant in variants)


def _defined(variant: Draft, asks: Sequence[str | None]) -> Iterator[str]:
    """Yield the queries that mean something in this variant, which may lack a support or a redundant."""
    solved = variant.solved
    assert solved is not None
    for text in filter(None, asks):
        with suppress(GraderError):
            solved.scope.value(solved.scope.parse(text), solved.problem.queries)
            yield text


def _ordinate(entry: Entry, outline: Outline) -> str | None:
    return f"influence({entry['influence']}, {outline.path[0]})" if "influence" in entry else None


def proposed(draft: Draft, name: str) -> Proposed:
    """Return the method's questions that every variant can answer, less those that are zero or repeat another."""
    with suppress(GraderError):
        draft = with_areas(draft)
    outline = Outline(draft)
    solution = solution_for(name, outline)
    stages = [stage._replace(entries=stage.entries[: stage.most + _SPARE]) for stage in PROPOSALS[name].route(outline)]
    entries = [entry for stage in stages for entry in stage.entries]
    if any(map(is_about_a_line, entries)):
        draft = with_path(draft)
    draft = with_stiffnesses_for(draft, entries, solution)
    variants = variants_of(draft)
    for variant in variants:
        entries = within_reach(variant, entries, solution)
    rows = zip(*(Trial(variant, entries, solution).outcomes() for variant in variants), strict=True)
    outcomes = {essence(entry): row for entry, row in zip(entries, rows, strict=True)}
    chosen = _sound(variants, list(_worth_asking(stages, outcomes)), solution)
    return Proposed(with_lines_prepared(draft, chosen), chosen)


def _worth_asking(stages: Sequence[Stage], outcomes: dict[str, tuple[Outcome, ...]]) -> Iterator[Entry]:
    earlier: list[list[Quantity]] = []
    for stage in stages:
        room = stage.most
        for entry in stage.entries:
            row = outcomes.get(essence(entry))
            if not room or row is None or any(outcome.fault for outcome in row):
                continue
            questions = [question for outcome in row for question in outcome.questions]
            keys = [QuantityKey.from_json(each.key).value for each in questions if each.kind == "quantity"]
            if keys and not stage.keeps_all:
                if not any(key.value for key in keys) or any(_have_same_sizes(keys, other) for other in earlier):
                    continue
                earlier.append(keys)
            room -= 1
            yield entry


def _have_same_sizes(first: Sequence[Quantity], second: Sequence[Quantity]) -> bool:
    return len(first) == len(second) and all(
        one.dimension == other.dimension and isclose(abs(float(one.value)), abs(float(other.value)), rel_tol=1e-9)
        for one, other in zip(first, second, strict=True)
    )


def _sound(variants: Sequence[Draft], entries: Sequence[Entry], solution: Any) -> list[Entry]:
    """Keep the questions that the solution works out, and that work by hand gets right in some variant.

    They are posed again, since a method's steps depend on what else is asked.
    """
    trials = [Trial(variant, entries, solution) for variant in variants]
    rows = [trial.outcomes() for trial in trials]
    by_hand = [trial.solved.working.by_hand() for trial in trials]
    kept = []
    for index, entry in enumerate(entries):
        is_fair = any(
            KINDS[question.kind].passes_by_hand(question, trial.solved, values)
            for trial, row, values in zip(trials, rows, by_hand, strict=True)
            for question in row[index].questions
        )
        if is_fair and not any(row[index].fault for row in rows) and _is_worked(trials[0], index):
            kept.append(entry)
    return kept


def _is_worked(trial: Trial, index: int) -> bool:
    solved = trial.solved.completed
    return all(KINDS[each.kind].is_worked(each.source(solved, DEFAULT_SIGNS)) for each in trial.written[index])


def with_proposal(draft: Draft, name: str) -> tuple[Draft, int]:
    """Return the draft set for this method, and how many questions were proposed.

    What was proposed for its former method gives way. The teacher's own questions, and those they changed, stay.
    """
    prepared, questions = proposed(draft, name)
    if not questions:
        raise GraderError(Message("asking.nothing_to_propose"))
    written = questions_of(draft)
    former = _former_proposal(draft)
    kept = [index for index, entry in enumerate(written) if {**entry, "id": ""} not in former]
    taken = [written[index] for index in kept]
    items: list[int | Entry] = []
    for question in questions:
        same = next((index for index in kept if essence(written[index]) == essence(question)), None)
        if same is None:
            taken.append(with_free_id(question, taken))
        items.append(taken[-1] if same is None else same)
    for index in kept:
        if index not in items:
            listed = [written[item] if isinstance(item, int) else item for item in items]
            items.insert(place_in_list(written[index], listed), index)
    if len(items) > MAX_QUESTIONS:
        raise GraderError(Message("asking.too_many", limit=MAX_QUESTIONS))
    return with_method(with_questions(prepared, items), name), len(questions)


def _former_proposal(draft: Draft) -> list[Entry]:
    name = method_of(draft)
    with suppress(GraderError):
        if name in PROPOSALS and draft.items("questions") and PROPOSALS[name].suits(Outline(draft)):
            # Its steps go even if they would not be proposed today, since another method does not have them.
            route = PROPOSALS[name].route(Outline(draft))
            steps = [entry for stage in route for entry in stage.entries if "step(" in str(entry)]
            return [question | {"id": ""} for question in (*steps, *proposed(draft, name).questions)]
    return []


def with_method(draft: Draft, name: str) -> Draft:
    outline, proposal = Outline(draft), PROPOSALS[name]
    level = min(_HARDEST, proposal.level + ((outline.degree or 0) > 2))
    entries = {"topic": proposal.topic, "level": str(level), "solution": solution_for(name, outline)}
    if outline.draft.frame and outline.degree is None:
        entries["mechanisms"] = "allowed"
    return Draft(with_top_level(draft.text, entries))
