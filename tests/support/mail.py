"""A real SMTP server on the loopback, and a site that is set to use it."""

import re
import socket
from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from grader.storage.settings import Settings

PUBLIC_URL = "https://grader.example.org"


class MailServer:
    """It keeps what it is sent in `inbox`, and answers an address of `refusals` with that reply."""

    def __init__(self, **options):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.options, self.inbox, self.refusals, self._running = options, [], {}, None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        self._running = Controller(self, "127.0.0.1", self.port, ready_timeout=60, server_hostname="mx", **self.options)
        self._running.start()

    def stop(self):
        if self._running:
            self._running.stop()
            self._running = None

    def settings(self, **more):
        values = {"HOST": "127.0.0.1", "PORT": str(self.port), "SECURITY": "none"}
        values |= {"SENDER": "Mécanique <grader@example.org>", **more}
        named = {f"GRADER_SMTP_{name}": value for name, value in values.items()}
        return Settings.from_environment({"GRADER_PUBLIC_URL": PUBLIC_URL, **named})

    def link(self):
        """The path of the link in the last email."""
        return re.search(rf"^{PUBLIC_URL}(/\S+)", self.inbox[-1].get_content(), re.MULTILINE)[1]

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        email = message_from_bytes(envelope.content, policy=policy.default)
        assert envelope.rcpt_tos == [email["To"]]
        self.inbox.append(email)
        return "250 OK"
