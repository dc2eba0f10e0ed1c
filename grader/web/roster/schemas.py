"""The forms of a class list's import. Each carries the list to the next, so an abandoned import stores nothing."""

from pydantic import Base64Bytes, BaseModel


class UploadForm(BaseModel):
    file: bytes


class EncodingForm(BaseModel):
    content: Base64Bytes
    encoding: str | None = None


class ConfirmationForm(BaseModel):
    people: str  # This is the list as the preview wrote it, in CSV.
    leave_out: list[int] = []
    without_groups: bool = False
