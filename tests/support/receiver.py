"""A webhook receiver on loopback, which checks every call with the `standardwebhooks` package."""

import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from standardwebhooks import Webhook

from grader.lms.webhooks import deliveries, endpoints

HANG = "hang"


class Receiver(ThreadingHTTPServer):
    """Answers with `status` and `headers`. With the status HANG it says nothing until `recover` drops the call."""

    def __init__(self, status=204):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/grades"
        self.status, self.headers, self.secret = status, {}, None
        self.calls, self.accepted = [], []
        self.released = threading.Event()

    def recover(self):
        self.status, self.headers = 204, {}
        self.released.set()

    def events(self, kind):
        verified = (Webhook(self.secret).verify(*call) for call in self.accepted)
        return [event["data"] for event in verified if event["type"] == kind]

    def grades(self):
        """The latest revision of each student's grade."""
        in_order = sorted(self.events("grade.updated"), key=lambda data: data["revision"])
        return {data["student_id"]: data["score"] for data in in_order}

    def listen_to(self, school):
        allow_loopback(school)
        webhook = endpoints.add(school.session, school.course, self.url)
        self.secret = webhook.secret
        return webhook

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.released.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver, status = self.server, self.server.status
        call = self.rfile.read(int(self.headers["Content-Length"])), dict(self.headers)
        receiver.calls.append(call)
        if status == HANG:
            receiver.released.wait(120)
            return
        if status < 300:
            receiver.accepted.append(call)
        self.send_response(status)
        for name, value in receiver.headers.items():
            self.send_header(name, value)
        self.end_headers()

    def log_message(self, *_):
        pass


def allow_loopback(school):
    settings = replace(school.database.settings, allowed_hosts=frozenset({"127.0.0.1"}))
    school.database.settings = school.session.info["settings"] = settings


def webhook_ids(school):
    """A new webhook with one delivery, for tests that run no jobs."""
    for earlier in endpoints.of_course(school.session, school.course.id):
        endpoints.remove(school.session, earlier)
    webhook = endpoints.add(school.session, school.course, "https://lms.invalid/grades")
    return {"webhook_id": webhook.id, "delivery_id": deliveries.send_test(school.session, webhook).id}
