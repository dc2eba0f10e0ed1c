"""`grader serve`: the service."""

import logging
import signal
import socket
from collections.abc import Callable

import click

from grader.classroom.settings import Settings
from grader.cli.language import language_option, say
from grader.messages import GraderError, Message

LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8000
port_option = click.option("--port", type=click.IntRange(0, 65535), default=DEFAULT_PORT, help=say("service.port"))


@click.command("serve", help=say("service.serve_help"))
@click.option("--host", default=LOOPBACK, help=say("service.host"))
@port_option
@language_option
def command(host: str, port: int, lang: str) -> None:
    settings = Settings.from_environment()
    listener = listen(host, port)  # First, so that a second start cannot spoil the link of a running one.
    secret = _setup_secret(settings)

    def greeting(url: str) -> str:
        lines = [say("service.serving", url=url)]
        if secret:
            site = settings.public_url or url.replace("//0.0.0.0:", f"//{LOOPBACK}:").replace("//[::]:", "//[::1]:")
            lines.append(say("people.setup_link", url=f"{site}/setup/{secret}"))
        return "\n".join(lines)

    run_service(settings, listener, greeting)


def _setup_secret(settings: Settings) -> str | None:
    from grader.classroom import administration
    from grader.jobs.service import open_database

    database = open_database(settings)
    with database.session() as session:
        secret = administration.setup_link(session)
    database.engine.dispose()
    return secret


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = (error.strerror or "").partition(" (")[0]
        raise GraderError(Message("service.cannot_listen", host=host, port=port, cause=cause)) from None


def run_service(settings: Settings, listener: socket.socket, greeting: Callable[[str], str]) -> None:
    """Serves until interrupted. `greeting` words what is printed once the service can be reached at a URL."""
    import waitress

    from grader.jobs.service import jobs_running, open_database
    from grader.web.app import create_app

    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(name)s %(message)s")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # It warns whenever a request has to wait.
    database = open_database(settings)
    app = create_app(database, settings)
    # The application's own, lower limit gives the clear message; this one bounds what is ever buffered.
    ceiling = 16 * app.config["MAX_CONTENT_LENGTH"]
    server = waitress.create_server(
        app, sockets=[listener], threads=8, connection_limit=500, ident="grader", max_request_body_size=ceiling
    )
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    host, port = listener.getsockname()[:2]
    with jobs_running(database, settings):
        click.echo(greeting(f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"))
        server.run()
    database.engine.dispose()
