"""`grader demo`: the service on loopback, with a sample course."""

import os

import click

from grader.cli.language import language_option, say
from grader.cli.serve import LOOPBACK, listen, port_option, run_service
from grader.storage.settings import DEFAULT_DATA_DIR, Settings


@click.command("demo", help=say("service.demo_help"))
@port_option
@language_option
def command(port: int, lang: str) -> None:
    from grader.classroom import sample
    from grader.jobs.kinds import GRADING_QUEUE, KINDS, in_queue
    from grader.jobs.running import run_due
    from grader.jobs.service import open_database

    # By default, samples stay out of the database that `grader serve` uses.
    settings = Settings.from_environment({"GRADER_DATA_DIR": str(DEFAULT_DATA_DIR / "demo"), **os.environ})
    # The port is taken first, so that a second demo cannot change the password of a running one.
    listener = listen(LOOPBACK, port)
    database = open_database(settings)
    with database.session() as session:
        demo = sample.install(session, lang)
    while run_due(database, in_queue(KINDS, GRADING_QUEUE)):  # The first page then has its marks.
        pass
    database.engine.dispose()
    accounts = {"teacher": sample.TEACHER, "students": ", ".join(sample.STUDENTS), "password": demo.password}
    run_service(
        settings, listener, lambda url: say("service.demo_ready", url=url, token=demo.teacher_token, **accounts)
    )
