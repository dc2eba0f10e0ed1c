"""What the operator sets, read from the environment."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from grader.messages import GraderError, Message

DEFAULT_DATA_DIR = Path("grader-data")


@dataclass(frozen=True)
class Settings:
    data_dir: Path = DEFAULT_DATA_DIR
    database_url: str | None = None
    broker_url: str | None = None
    public_url: str | None = None
    # Hosts that outgoing calls may reach although their addresses are private.
    allowed_hosts: frozenset[str] = frozenset()

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Settings:
        def url(name: str, *starts: str) -> str | None:
            value = environment.get(name, "").strip()
            if value and not value.startswith(starts):
                # The value is not repeated: it may hold a password.
                raise GraderError(Message("service.bad_setting", name=name, example=starts[0]))
            return value or None

        public_url = url("GRADER_PUBLIC_URL", "https://", "http://")
        hosts = environment.get("GRADER_WEBHOOK_ALLOW_HOSTS", "").lower().replace(",", " ").split()
        return cls(
            data_dir=Path(environment.get("GRADER_DATA_DIR") or DEFAULT_DATA_DIR).expanduser(),
            database_url=url("GRADER_DATABASE_URL", "postgresql://", "postgresql+psycopg://", "sqlite:///"),
            broker_url=url("GRADER_BROKER_URL", "redis://", "rediss://"),
            public_url=public_url and public_url.rstrip("/"),
            allowed_hosts=frozenset(host.strip("[].") for host in hosts),
        )
