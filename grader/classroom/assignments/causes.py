"""Why grades are worked out again. An assignment keeps the cause until it has reached every student."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from grader.messages import Message


class ChangeKind(StrEnum):
    AUTOMATIC = "automatic"
    MANUAL = "manual"
    EXCUSED = "excused"
    REGRADE = "regrade"
    MERGE = "merge"
    ANSWERS = "answers"
    SETTINGS = "settings"
    EXTENSION = "extension"
    GROUP = "group"
    QUESTION = "question"
    PAPER = "paper"


@dataclass(frozen=True)
class Cause:
    """Why a grade is worked out again. A student's own answers have no author."""

    kind: ChangeKind
    explanation: Message | None = None
    author: str = ""
    reason: str = ""
    reason_shown: bool = False

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "explanation": self.explanation.to_json() if self.explanation else {},
            "author": self.author,
            "reason": self.reason,
            "reason_shown": self.reason_shown,
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Cause:
        explanation = Message.from_json(data["explanation"]) if data["explanation"] else None
        return cls(ChangeKind(data["kind"]), explanation, data["author"], data["reason"], data["reason_shown"])
