"""`grader db`: the database's upkeep."""

import click

from grader.classroom.settings import Settings
from grader.cli.language import language_option, say


@click.group("db", help=say("service.db_help"))
def command() -> None:
    pass


@command.command(help=say("service.upgrade_help"))
@language_option
def upgrade(lang: str) -> None:
    from grader.classroom import schema
    from grader.classroom.database import Database

    schema.upgrade(Database(Settings.from_environment()).engine)
    click.echo(say("service.upgraded"))
