"""The entry point for a WSGI server with several processes: `grader.web.wsgi:application()`."""

from flask import Flask

from grader import logs
from grader.classroom.settings import Settings
from grader.jobs.service import open_database
from grader.messages import GraderError, Message
from grader.web.app import create_app


def application() -> Flask:
    try:
        settings = Settings.from_environment()
        if settings.broker_url is None:  # Nothing would grade.
            raise GraderError(Message("operations.needs_broker"))
        logs.configure(settings.log_level)
        database = open_database(settings)
    except GraderError as error:
        raise SystemExit("\n".join(map(error.message.text, ("en", "fr")))) from None
    database.engine.dispose()  # The server may fork next, and processes cannot share a connection.
    return create_app(database, settings)
