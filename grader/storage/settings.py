"""What the operator sets, read from the environment."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from grader.messages import GraderError, Message
from grader.storage import smtp_settings

DEFAULT_DATA_DIR = Path("grader-data")
NAMES = (
    "GRADER_DATA_DIR",
    "GRADER_DATABASE_URL",
    "GRADER_DATABASE_TIMEOUT",
    "GRADER_BROKER_URL",
    "GRADER_PUBLIC_URL",
    "GRADER_WEBHOOK_ALLOW_HOSTS",
    "GRADER_TRUSTED_PROXIES",
    "GRADER_METRICS_TOKEN",
    "GRADER_LOG_LEVEL",
    *smtp_settings.NAMES,
)
_SHORTEST_TOKEN = 16
_LONGEST_TIMEOUT = 86400
_CERTIFICATE_CHOICES = ("required", "optional", "none", "CERT_REQUIRED", "CERT_OPTIONAL", "CERT_NONE")


@dataclass(frozen=True)
class Settings:
    data_dir: Path = DEFAULT_DATA_DIR
    database_url: str | None = None
    broker_url: str | None = None
    public_url: str | None = None
    # Outgoing calls may reach these hosts although their addresses are private.
    allowed_hosts: frozenset[str] = frozenset()
    trusted_proxies: tuple[IPv4Network | IPv6Network, ...] = ()
    metrics_token: str | None = None
    log_level: str = "warning"
    database_timeout: int = 30  # This is in seconds.
    smtp: smtp_settings.SmtpSettings | None = None

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Settings:
        """Read and check the `GRADER_` variables. One that is empty counts as unset."""

        def text(name: str) -> str:
            return environment.get(name, "").strip()

        def items(name: str) -> list[str]:
            return text(name).replace(",", " ").split()

        def url(name: str, *starts: str) -> str | None:
            if text(name) and not text(name).startswith(starts):
                # The value is not repeated: it may hold a password.
                raise GraderError(Message("service.bad_setting", name=name, example=starts[0]))
            return text(name) or None

        _check_spelling(environment)
        public_url = url("GRADER_PUBLIC_URL", "https://", "http://")
        broker_url = url("GRADER_BROKER_URL", "redis://", "rediss://")
        if broker_url:
            _check_broker(broker_url)
        timeout = text("GRADER_DATABASE_TIMEOUT")
        return cls(
            data_dir=Path(environment.get("GRADER_DATA_DIR") or DEFAULT_DATA_DIR).expanduser(),
            database_url=url("GRADER_DATABASE_URL", "postgresql://", "postgresql+psycopg://", "sqlite:///"),
            broker_url=broker_url,
            public_url=_site(public_url) if public_url else None,
            allowed_hosts=frozenset(host.lower().strip("[].") for host in items("GRADER_WEBHOOK_ALLOW_HOSTS")),
            trusted_proxies=tuple(_network(proxy) for proxy in items("GRADER_TRUSTED_PROXIES")),
            metrics_token=_token(text("GRADER_METRICS_TOKEN")),
            log_level=_level(text("GRADER_LOG_LEVEL").lower() or cls.log_level),
            database_timeout=_timeout(timeout) if timeout else cls.database_timeout,
            smtp=smtp_settings.read(text),
        )


def _check_spelling(environment: Mapping[str, str]) -> None:
    """A misspelt database setting would silently start an empty site. Names unlike ours may be another program's."""
    prefix = "GRADER_"
    known = [name.removeprefix(prefix) for name in NAMES]
    for name in environment:
        if name.startswith(prefix) and name not in NAMES:
            close = get_close_matches(name.removeprefix(prefix), known, n=1, cutoff=0.8)
            if close:
                raise GraderError(Message("operations.misspelt_setting", name=name, known=prefix + close[0]))


def _check_broker(url: str) -> None:
    if not _has_host(url):
        raise GraderError(Message("service.bad_setting", name="GRADER_BROKER_URL", example="redis://host:6379/"))
    options = dict(parse_qsl(urlsplit(url).query))
    if options.get("ssl_cert_reqs", "required") not in _CERTIFICATE_CHOICES:
        raise GraderError(Message("operations.bad_certificate_choice"))


def _timeout(text: str) -> int:
    if not (re.fullmatch("[0-9]{1,5}", text) and 1 <= int(text) <= _LONGEST_TIMEOUT):
        raise GraderError(Message("operations.bad_timeout", most=_LONGEST_TIMEOUT))
    return int(text)


def _has_host(url: str) -> bool:
    try:
        parts = urlsplit(url)
        return bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def _site(url: str) -> str:
    if not (_has_host(url) and re.fullmatch(r"https?://[^\s/?#@]+/*", url)):
        raise GraderError(Message("operations.bad_public_url"))
    return url.rstrip("/")


def _network(text: str) -> IPv4Network | IPv6Network:
    try:
        return ip_network(text, strict=False)
    except ValueError:
        raise GraderError(Message("operations.bad_proxy", value=text)) from None


def _token(text: str) -> str | None:
    if text and not re.fullmatch(f"[!-~]{{{_SHORTEST_TOKEN},}}", text):
        raise GraderError(Message("operations.short_token", least=_SHORTEST_TOKEN))
    return text or None


def _level(text: str) -> str:
    if text not in ("info", "warning", "error"):
        raise GraderError(Message("operations.bad_log_level"))
    return text
