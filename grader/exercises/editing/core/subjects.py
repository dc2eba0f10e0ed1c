"""What a teacher can point at in the editor."""

from __future__ import annotations

from typing import NamedTuple


class Subject(NamedTuple):
    """A `node`, `support` or `member` has its own name. A `load` has its index in the drawn structure's `loads`.

    A step may offer further kinds, such as a dimension.
    """

    kind: str
    name: str

    @property
    def id(self) -> str:
        return f"{self.kind}:{self.name}"

    @classmethod
    def from_id(cls, id: str) -> Subject | None:
        kind, _, name = id.partition(":")
        return cls(kind, name) if name else None
