// An examination's time left. It counts from the server's figure, so the computer's clock may be set to any time.
// The teacher may add time at any moment, so the server is asked again now and then, and before the form is locked.
import { part } from "./dom.js";
import { ASK_EVERY, clockText, correctedEnd, isTimeToAsk, RELOAD_AFTER, secondsLeft, warningAt } from "./time-left.js";

/**
 * The server's reply has `seconds`, and the deadline in words as `ends`, only if the work has an end.
 * @typedef {{ phase: string, overview: string, seconds?: number, ends?: string }} ServerClock
 */

const box = part(document, "#countdown", HTMLElement);
const timer = part(box, "[role=timer]", HTMLElement);
const warning = part(box, "[role=alert]", HTMLElement);
const deadline = part(box, "[data-ends]", HTMLElement);
const form = document.getElementById("answers");
const wasRunning = "seconds" in box.dataset;
const [navigation] = performance.getEntriesByType("navigation");
const repliedAt = navigation instanceof PerformanceResourceTiming ? navigation.responseStart : 0;

let end = Date.now() - (performance.now() - repliedAt) + 1000 * Number(box.dataset.seconds ?? 0);
let askedAt = Date.now();

/** @param {"more" | "soon" | "over"} news */
function announce(news) {
  box.classList.toggle("warn", news !== "more");
  box.classList.toggle("info", news === "more");
  const text = box.dataset[news] ?? "";
  if (warning.textContent !== text) warning.textContent = text;
}

async function ask() {
  askedAt = Date.now();
  const options = { headers: { Accept: "application/json" }, signal: AbortSignal.timeout(ASK_EVERY) };
  /** @type {ServerClock | null} */
  const state = await fetch(box.dataset.clock ?? "", options)
    .then((reply) => (reply.ok ? reply.json() : null))
    .catch(() => null);
  if (!state) return;
  if (state.phase === "to_start") {
    location.assign(state.overview);
  } else if (!wasRunning) {
    if (state.phase !== "closed") location.replace(location.pathname);
  } else if (state.seconds === undefined || state.seconds * 1000 < -RELOAD_AFTER) {
    location.replace(location.pathname);
  } else {
    const newEnd = correctedEnd(end, Date.now() + 1000 * state.seconds, state.ends !== deadline.textContent);
    if (newEnd > end) announce("more");
    end = newEnd;
    deadline.textContent = state.ends ?? "";
  }
}

function tick() {
  if (isTimeToAsk({ now: Date.now(), askedAt, end, wasRunning })) ask();
  if (!wasRunning) return;
  const left = secondsLeft(end, Date.now());
  timer.textContent = clockText(left);
  form?.toggleAttribute("inert", !left);
  const due = warningAt(left, warning.textContent === box.dataset.more);
  if (due) announce(due);
}

document.addEventListener("visibilitychange", () => document.hidden || ask());
setInterval(tick, 250);
tick();
