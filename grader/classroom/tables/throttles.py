"""What the web processes must agree on to slow down the guessing of passwords."""

from sqlalchemy.orm import Mapped, mapped_column

from grader.classroom.tables.base import Row


class Throttle(Row):
    """Recent wrong passwords for one login, of which only a digest is kept."""

    __tablename__ = "throttles"

    digest: Mapped[str] = mapped_column(unique=True)
    rested_at: Mapped[float] = mapped_column(index=True)  # The Unix time at which they are all forgotten.
