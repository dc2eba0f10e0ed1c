// The rules of an examination's countdown. Moments and delays are in milliseconds, unless they are named as seconds.

export const ASK_EVERY = 20_000;
// This is past the server's grace, by when the last draft has been saved and is being submitted.
export const RELOAD_AFTER = 8000;
const LAST_ASK = 3000; // The last request comes this long before the end.
const LISTEN_FOR = 3_600_000; // A page that has closed listens this long for more time.

/** @type {(end: number, now: number) => number} */
export const secondsLeft = (end, now) => Math.max(0, Math.ceil((end - now) / 1000));

/** @param {number} seconds */
export function clockText(seconds) {
  const [hours, ...rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  return [...(hours ? [hours] : []), ...rest.map((part) => String(part).padStart(2, "0"))].join(":");
}

/**
 * Names the warning that is due. The news of added time stays until the last minute.
 * @type {(seconds: number, tellsOfMoreTime: boolean) => "over" | "soon" | null}
 */
export function warningAt(seconds, tellsOfMoreTime) {
  if (!seconds) return "over";
  return seconds <= (tellsOfMoreTime ? 60 : 300) ? "soon" : null;
}

/** @type {(clock: { now: number, askedAt: number, end: number, wasRunning: boolean }) => boolean} */
export function isTimeToAsk({ now, askedAt, end, wasRunning }) {
  if (now - askedAt >= ASK_EVERY) return now < end + LISTEN_FOR;
  return wasRunning && [end - LAST_ASK, end + RELOAD_AFTER + 500].some((moment) => askedAt < moment && moment <= now);
}

/**
 * A slow reply makes the end seem later than it is, so it moves later only if the deadline itself has changed.
 * @type {(end: number, reportedEnd: number, hasDeadlineChanged: boolean) => number}
 */
export const correctedEnd = (end, reportedEnd, hasDeadlineChanged) =>
  hasDeadlineChanged ? reportedEnd : Math.min(end, reportedEnd);
