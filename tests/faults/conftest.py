"""One deployment for each file of tests. A test that stops a part of it starts that part again."""

import pytest

from tests.support.installation import ALLOW_LOOPBACK, installed
from tests.support.processes import eventually
from tests.support.servers import Redis, Site


@pytest.fixture(scope="module")
def broker(tmp_path_factory):
    with Redis(tmp_path_factory.mktemp("redis")) as server:
        yield server


@pytest.fixture(scope="module")
def deployment(tmp_path_factory, postgres, broker):
    addresses = {"GRADER_DATABASE_URL": postgres.new_database(), "GRADER_BROKER_URL": broker.url}
    return Site(tmp_path_factory.mktemp("site"), **addresses, **ALLOW_LOOPBACK)


@pytest.fixture(scope="module")
def service(deployment):
    with installed(deployment) as installation:
        yield installation


@pytest.fixture(scope="module")
def worker(deployment, service):
    """Already at work, so that no test takes a slow start for a fault."""
    with deployment.worker() as process:
        service.submit(service.new_variant())
        eventually(lambda: service.receiver.accepted, 180)
        service.assert_recovers()
        yield process
