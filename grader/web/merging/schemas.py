"""What the API and the form take and give for duplicates and merges."""

from pydantic import BaseModel, Field


class LikelyPair(BaseModel):
    student_id: str
    other_id: str
    shared: list[str] = Field(description="What they have in common: `name`, `id_number` or `email`.")


class LikelyPairs(BaseModel):
    pairs: list[LikelyPair]


class KeptEntry(BaseModel):
    keep: str | None = Field(None, description="The id of the entry to keep, if the preview has `may_swap`.")


class MergeChoices(KeptEntry):
    counts: dict[str, str] = Field(
        default_factory=dict,
        description="For each assignment that `needs_choice`, by its id, the id of the entry whose work counts.",
    )


class Work(BaseModel):
    submissions: int
    score: float | None
    is_excused: bool


class AssignmentWork(BaseModel):
    assignment_id: str
    of_kept: Work | None
    of_dropped: Work | None
    needs_choice: bool


class MergePreview(BaseModel):
    kept_id: str
    dropped_id: str
    may_swap: bool
    details: dict[str, str | None] = Field(description="The name, identifiers and group that the student will have.")
    work: list[AssignmentWork]


class Merged(BaseModel):
    student_id: str = Field(description="The id of the entry that stays. The other no longer exists.")
