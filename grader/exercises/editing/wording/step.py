"""The step's panel and actions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import Sheet, Target, sheet_of
from grader.exercises.editing.core.step import Request, Step
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.wording import dimensions, heading, labels, notes, picture, statement
from grader.exercises.editing.wording.following import follow_names
from grader.exercises.editing.wording.reminder import note_changes, reminder_of
from grader.exercises.editing.wording.sentences import conditions, insertable
from grader.messages import LANGUAGES, Message, language_name


class Panel(NamedTuple):
    languages: dict[str, str]  # Each has its own name. The author's comes first.
    heading: heading.Heading
    statement: statement.Statement
    reminder: Message | None
    notes: Sequence[notes.Note]
    picture: picture.PictureState
    parameters: dict[str, str]
    conditions: Sequence[str]
    has_structure: bool
    # One of these at most is selected.
    load: labels.LoadLabel | None
    member: labels.MemberLabel | None
    dimension: dimensions.DimensionState | None


def _panel(draft: Draft, request: Request) -> Panel:
    lang, selected = request.lang, request.selected or Subject("", "")
    return Panel(
        languages={each: language_name(each) for each in (lang, *LANGUAGES)},
        heading=heading.heading_of(draft, lang),
        statement=statement.statement_of(draft, lang),
        reminder=reminder_of(draft),
        notes=notes.notes_of(draft, lang),
        picture=picture.picture_state(draft, lang),
        parameters=insertable(draft, lang),
        conditions=list(conditions(draft)),
        has_structure=draft.frame is not None,
        load=labels.load_label(draft, selected, lang) if selected.kind == "load" else None,
        member=labels.member_label(draft, selected) if selected.kind == "member" else None,
        dimension=dimensions.dimension_state(draft, selected, lang) if selected.kind == "dimension" else None,
    )


def _sheet(draft: Draft, request: Request) -> Sheet:
    annotations = dimensions.annotations_on_sheet(draft, request.lang)
    return sheet_of(draft, request.lang, request.window, annotations=annotations)


def _targets(draft: Draft, request: Request, sheet: Sheet) -> list[Target]:
    labelled = [target for target in sheet.targets if target.subject.kind in ("load", "member")]
    return [*labelled, *dimensions.dimension_targets(draft, sheet, request.lang)]


STEP = Step(
    panel=_panel,
    actions={
        "title": heading.set_title,
        "redraft_title": heading.redraft_title,
        "classify": heading.classify,
        "sentence": statement.set_sentence,
        "sentence_when": statement.set_sentence_condition,
        "add_sentence": statement.add_sentence,
        "remove_sentence": statement.remove_sentence,
        "redraft_statement": statement.redraft_statement,
        "keep_statement": statement.keep_statement,
        "add_note": notes.add_note,
        "note": notes.set_note,
        "note_place": notes.place_note,
        "note_when": notes.set_note_condition,
        "remove_note": notes.remove_note,
        "picture": picture.set_picture,
        "describe_picture": picture.describe_picture,
        "remove_picture": picture.remove_picture,
        "label_load": labels.label_load,
        "label_member": labels.label_member,
        "omit_dimension": dimensions.omit_dimension,
        "restore_dimension": dimensions.restore_dimension,
    },
    sheet=_sheet,
    targets=_targets,
    follow=lambda before, after: note_changes(before, follow_names(before, after)),
)
