"""The operator's mail server, from the `GRADER_SMTP_` variables."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from email.headerregistry import Address
from email.utils import parseaddr

from grader.messages import GraderError, Message

NAMES = (
    "GRADER_SMTP_HOST",
    "GRADER_SMTP_PORT",
    "GRADER_SMTP_SECURITY",
    "GRADER_SMTP_USER",
    "GRADER_SMTP_PASSWORD",
    "GRADER_SMTP_SENDER",
)
_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_HOST_OR_IPV6 = re.compile(r"[\w-]{1,63}(\.[\w-]{1,63})*\.?|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*", re.ASCII)


@dataclass(frozen=True)
class SmtpSettings:
    host: str
    port: int
    security: str  # This is "starttls", "tls" or "none".
    sender_name: str
    sender_address: str
    user: str = ""
    password: str = field(default="", repr=False)

    @property
    def sender(self) -> Address:
        username, _, domain = self.sender_address.partition("@")
        return Address(self.sender_name, username, domain)


def read(text: Callable[[str], str]) -> SmtpSettings | None:
    """Return the checked settings, or None if there are none. `text` gives a variable's value."""
    host, port, security, user, password, sender = map(text, NAMES)
    given = next((name for name in NAMES if text(name)), None)
    if given is None:
        return None
    # A link in an email must not come from a request, whose Host header anyone can choose.
    for needed in ("GRADER_SMTP_HOST", "GRADER_SMTP_SENDER", "GRADER_PUBLIC_URL"):
        if not text(needed):
            raise GraderError(Message("mail.setting_needed", name=needed, given=given))
    if not _HOST_OR_IPV6.fullmatch(host):
        raise GraderError(Message("mail.bad_host"))
    security = security.lower() or "starttls"
    if security not in _USUAL_PORTS:
        raise GraderError(Message("mail.bad_security"))
    if port and not (re.fullmatch("[0-9]{1,5}", port) and 0 < int(port) < 2**16):
        raise GraderError(Message("mail.bad_port"))
    if bool(user) != bool(password) or not (user + password).isascii():
        raise GraderError(Message("mail.bad_login"))
    if user and security == "none":
        raise GraderError(Message("mail.login_in_clear"))
    name, address = parseaddr(sender)
    if not (sender.isprintable() and re.fullmatch(r"[\w.+-]+@[\w.-]+", address, re.ASCII)):
        raise GraderError(Message("mail.bad_sender"))
    return SmtpSettings(host, int(port or _USUAL_PORTS[security]), security, name, address, user, password)
