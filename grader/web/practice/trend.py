"""The trend that a student is told of."""

from grader.classroom.practice.mastery import TopicMastery, Trend, share_right


def confirmed_trend(mastery: TopicMastery) -> Trend | None:
    """Return the trend, unless the very last problem belies it. Uneven results have none."""
    if mastery.trend in (None, Trend.STEADY):
        return mastery.trend
    latest = mastery.latest
    change = share_right(latest[-1:]) - share_right(latest[: len(latest) // 2])
    return mastery.trend if (change > 0 if mastery.trend is Trend.RISING else change < 0) else None
