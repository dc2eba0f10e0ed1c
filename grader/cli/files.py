"""Reads the files that a command is given."""

import sys
from pathlib import Path

from grader.messages import GraderError, Message
from grader.structures.document import MAX_BYTES


def read_file(name: str) -> bytes:
    """`-` is standard input. Stops one byte past the limit, which is enough for the reader to refuse the file."""
    if name == "-":
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    try:
        with Path(name).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise GraderError(Message("cli.no_file", path=name)) from None
    except OSError:
        raise GraderError(Message("cli.cannot_read", path=name)) from None
