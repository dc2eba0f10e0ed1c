"""A quiet site hurries each verdict, and a busy one is spared. The delays are read, not timed."""

import threading

import pytest
from redis import Redis

from grader.jobs.broker import CELERY_QUEUE, BrokerNotifier
from grader.web.app import create_app
from tests.support.clients import Visitor
from tests.support.processes import free_port


@pytest.fixture
def delay_of(monkeypatch):
    """Tells a notifier of a job, and returns how long its message would have been held back."""
    delays, timers, real_timer = [], [], threading.Timer

    def at_once(delay, send):
        delays.append(delay)
        timers.append(real_timer(0, send))
        return timers[-1]

    def notify(notifier):
        notifier()
        timers[-1].join()
        return delays[-1]

    monkeypatch.setattr(threading, "Timer", at_once)
    monkeypatch.setattr("grader.jobs.broker._SPACING_SECONDS", 1000)
    monkeypatch.setattr("grader.jobs.broker._AFTER_FAILURE_SECONDS", 5000)
    return notify


def test_messages_go_at_once_until_jobs_are_many_and_again_after_a_quiet_spell(redis, delay_of, clock):
    notifier, client = BrokerNotifier(redis.url), Redis.from_url(redis.url)
    assert [delay_of(notifier) for _ in range(10)] == [0] * 10
    assert delay_of(notifier) > 500
    clock.advance(seconds=4)
    assert delay_of(notifier) == 0
    assert client.llen(CELERY_QUEUE) == 12


def test_a_broker_that_has_failed_is_left_alone_even_by_a_quiet_site(delay_of):
    notifier = BrokerNotifier(f"redis://127.0.0.1:{free_port()}/0")
    assert delay_of(notifier) == 0
    assert delay_of(notifier) > 4000


def test_the_page_is_told_to_ask_early_only_while_submissions_are_few(school, database, clock):
    ada = Visitor(create_app(database, database.settings), school, school.ada.user)

    def suggested_wait(number):
        form = {"answer.RA": f"{number} kN", "nonce": number}
        return ada.post(f"/variants/{school.variant.id}", form, headers={"Accept": "application/json"}).json["wait_ms"]

    assert [suggested_wait(number) for number in range(12)] == [15] * 10 + [350] * 2
    clock.advance(seconds=4)
    assert suggested_wait(12) == 15
