"""Reads a variant with all that answering it needs in one query, since queries are most of a request's cost."""

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session, contains_eager, joinedload, undefer
from sqlalchemy.orm.attributes import set_committed_value

from grader.classroom.policy import remember_sitting
from grader.classroom.tables import Problem, Sitting, Submission, Variant

_OWN_SITTING = (Sitting.assignment_id == Problem.assignment_id) & (Sitting.member_id == Variant.member_id)
_SITTING = select(Sitting).select_from(Variant).join(Variant.problem).outerjoin(Sitting, _OWN_SITTING)
_WHOLE = _SITTING.add_columns(Variant).options(
    undefer(Variant.content), contains_eager(Variant.problem), joinedload(Variant.member, innerjoin=True)
)
_VARIANT = _WHOLE.where(Variant.id == bindparam("id"))
_SUBMISSION = (
    _WHOLE.add_columns(Submission)
    .join(Submission, Submission.variant_id == Variant.id)
    .where(Submission.id == bindparam("id"))
    .execution_options(populate_existing=True)
)
_CHANGING = (Variant.drafts, Variant.draft_languages, Variant.drafted_at, Variant.standing, Variant.score)
_WORK = _SITTING.add_columns(*_CHANGING).where(Variant.id == bindparam("id")).execution_options(populate_existing=True)


def variant(session: Session, variant_id: str) -> Variant | None:
    row = session.execute(_VARIANT, {"id": variant_id}).first()
    if row is None:
        return None
    remember_sitting(session, row.Variant, row.Sitting)
    return row.Variant


def submission(session: Session, submission_id: str) -> Submission | None:
    """It and all that it hangs from are as they now stand, whatever the session had read before."""
    row = session.execute(_SUBMISSION, {"id": submission_id}).first()
    if row is None:
        return None
    set_committed_value(row.Submission, "variant", row.Variant)
    remember_sitting(session, row.Variant, row.Sitting)
    return row.Submission


def reread_work(session: Session, variant: Variant) -> None:
    """Brings its drafts, its marks and its owner's sitting up to date."""
    sitting, *values = session.execute(_WORK, {"id": variant.id}).one()
    remember_sitting(session, variant, sitting)
    for column, value in zip(_CHANGING, values, strict=True):
        set_committed_value(variant, column.key, value)
