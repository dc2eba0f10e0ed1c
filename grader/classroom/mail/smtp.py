"""Hands one email to the operator's server."""

import smtplib
import ssl
from contextlib import closing, suppress
from email.errors import MessageError
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import format_datetime, make_msgid

from grader.messages import GraderError, Message
from grader.storage.rows import now
from grader.storage.smtp_settings import SmtpSettings

TIMEOUT_SECONDS = 20


class NotSent(GraderError):
    """The server did not take the email. If `is_final`, another try would not help."""

    def __init__(self, message: Message, *, is_final: bool = False) -> None:
        super().__init__(message)
        self.is_final = is_final


def send(server: SmtpSettings, address: str, subject: str, body: str) -> None:
    """Send a plain text, or raise `NotSent`. No fault quotes the server, which might quote the link."""
    email = EmailMessage()
    email["From"] = server.sender
    email["To"] = _recipient(address)
    email["Subject"] = subject
    email["Date"] = format_datetime(now())
    email["Message-ID"] = make_msgid(domain=server.sender.domain)
    email["Auto-Submitted"] = "auto-generated"
    email.set_content(body, cte="quoted-printable")
    try:
        _deliver(server, email, address)
    except smtplib.SMTPRecipientsRefused as refusal:
        [(status, _)] = refusal.recipients.values()
        is_final = status >= 500
        fault = Message("mail.recipient_refused" if is_final else "mail.server_refused", status=status)
        raise NotSent(fault, is_final=is_final) from None
    except smtplib.SMTPAuthenticationError:
        raise NotSent(Message("mail.login_refused")) from None
    except smtplib.SMTPResponseException as refusal:
        raise NotSent(Message("mail.server_refused", status=refusal.smtp_code)) from None
    except smtplib.SMTPNotSupportedError:
        raise NotSent(Message("mail.not_supported")) from None
    except ssl.SSLError:
        raise NotSent(Message("mail.not_secure")) from None
    except OSError:
        raise NotSent(Message("mail.unreachable")) from None


def _recipient(address: str) -> Address:
    """Refuse an address that a mail server would read as another one, or that needs more than ASCII."""
    with suppress(ValueError, MessageError, IndexError, AttributeError):
        parsed = Address(addr_spec=address)
        if parsed.addr_spec == address and address.isascii() and "=?" not in address:
            return parsed
    raise NotSent(Message("mail.unusable_address"), is_final=True)


def _deliver(server: SmtpSettings, email: EmailMessage, address: str) -> None:
    checking = ssl.create_default_context()  # Left to itself, smtplib checks no certificate.
    connection: smtplib.SMTP
    if server.security == "tls":
        connection = smtplib.SMTP_SSL(server.host, server.port, timeout=TIMEOUT_SECONDS, context=checking)
    else:
        connection = smtplib.SMTP(server.host, server.port, timeout=TIMEOUT_SECONDS)
    with closing(connection):
        if server.security == "starttls":
            connection.starttls(context=checking)
        if server.user:
            connection.login(server.user, server.password)
        connection.send_message(email, server.sender_address, [address])
        with suppress(OSError):  # The email has been taken, however the server says goodbye.
            connection.quit()
