"""How often one account may do a thing. Never by address, since a whole class shares one."""

import hmac
import math
import threading
from dataclasses import dataclass

from sqlalchemy import case, delete, select, update
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Throttle, User
from grader.messages import GraderError, Message
from grader.storage.database import writing
from grader.storage.rows import now


class TooOften(GraderError):
    code = "too_often"

    def __init__(self, wording: str, wait: float) -> None:
        self.seconds = max(1, math.ceil(wait))
        super().__init__(Message(wording, count=self.seconds))


@dataclass(frozen=True, eq=False)
class Rate:
    """Allows `burst` uses at once, then one every `seconds`.

    Each use puts off by `seconds` the time when all uses are forgotten. A refusal is not a use, so the wait is never
    longer than `seconds`.
    """

    burst: int
    seconds: float
    wording: str = "operations.too_often"

    @property
    def credit(self) -> float:
        """Return how far ahead that time may be, in seconds, for a use to be allowed."""
        return (self.burst - 1) * self.seconds


SIGN_IN = Rate(10, 30, "operations.too_many_passwords")


class RateLimiter:
    """Counts in this process's memory, which costs a request nothing. With several processes, each allows the rate."""

    def __init__(self) -> None:
        self._forgotten_at: dict[tuple[Rate, str], float] = {}
        self._next_purge = 0.0
        self._lock = threading.Lock()

    def spend(self, rate: Rate, user_id: str) -> None:
        """Count one use, or raise `TooOften`."""
        key = (rate, user_id)
        moment = now().timestamp()
        with self._lock:
            if moment > self._next_purge:
                self._forgotten_at = {key: time for key, time in self._forgotten_at.items() if time > moment}
                self._next_purge = moment + 60
            forgotten_at = max(self._forgotten_at.get(key, moment), moment)
            if forgotten_at - moment > rate.credit:
                raise TooOften(rate.wording, forgotten_at - moment - rate.credit)
            self._forgotten_at[key] = forgotten_at + rate.seconds


def sign_in(session: Session, login: str, password: str, sent_token: str) -> tuple[str, str]:
    """Return a new session's secret, and a device token for the browser to keep.

    Tries are counted in the database, for all processes, and alike for a login that does not exist. A browser with the
    account's device token has a count of its own, so a stranger's guesses do not shut it out.
    """
    user = accounts.find_user(session, login)
    device_token = _device_token(user) if user else ""
    is_known = bool(device_token) and hmac.compare_digest(device_token.encode(), sent_token.encode(errors="replace"))
    digest = credentials.digest(f"{is_known} {accounts.tidy_login(login)}")
    spend_try(session, SIGN_IN, digest)  # This comes first, so that guesses sent together all count.
    secret = accounts.sign_in(session, login, password)
    with writing(session):
        session.execute(delete(Throttle).filter_by(digest=digest))
    return secret, device_token


def _device_token(user: User) -> str:
    """Derive the token from the salted hash, so that it says nothing of the password, and lapses when that changes."""
    return hmac.new(user.password_hash.encode(), b"browser", "sha256").hexdigest() if user.password_hash else ""


def spend_try(session: Session, rate: Rate, digest: str) -> None:
    """Count one try at a secret, for all processes, or raise `TooOften`. `digest` says who is trying, and at what."""
    moment = now().timestamp()
    dialect = postgresql if session.get_bind().dialect.name == "postgresql" else sqlite
    first = dialect.insert(Throttle).values(digest=digest, rested_at=moment + rate.seconds)
    later = case((Throttle.rested_at > moment, Throttle.rested_at), else_=moment) + rate.seconds
    spend = first.on_conflict_do_update(
        index_elements=["digest"], set_={"rested_at": later}, where=Throttle.rested_at <= moment + rate.credit
    )
    with writing(session):
        if session.scalar(spend.returning(Throttle.id)) is None:
            rested_at = session.scalars(select(Throttle.rested_at).filter_by(digest=digest)).one()
            raise TooOften(rate.wording, rested_at - moment - rate.credit)
        forgotten = select(Throttle.id).where(Throttle.rested_at < moment).with_for_update(skip_locked=True)
        session.execute(delete(Throttle).where(Throttle.id.in_(forgotten)))


def give_back_try(session: Session, rate: Rate, digest: str) -> None:
    """Forget one try, which turned out to be right."""
    with writing(session):
        session.execute(update(Throttle).filter_by(digest=digest).values(rested_at=Throttle.rested_at - rate.seconds))
