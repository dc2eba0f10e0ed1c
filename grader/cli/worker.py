"""`grader worker`: grades in the background, through Celery."""

import os

import click

from grader.classroom.settings import Settings
from grader.cli.language import language_option, say
from grader.messages import GraderError, Message


@click.command("worker", help=say("service.worker_help"))
@click.option(
    "--processes", type=click.IntRange(1, 256), default=min(os.cpu_count() or 1, 4), help=say("service.processes")
)
@language_option
def command(processes: int, lang: str) -> None:
    from grader.jobs.service import open_database
    from grader.jobs.worker import run_worker

    settings = Settings.from_environment()
    if settings.broker_url is None:
        raise GraderError(Message("service.no_broker"))
    database = open_database(settings)
    click.echo(say("service.working", count=processes))
    raise SystemExit(run_worker(database, settings.broker_url, processes))
