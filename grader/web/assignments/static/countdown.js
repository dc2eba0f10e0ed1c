// An examination's time left. It counts from the server's figure, so the computer's clock may be set to any time.
// The teacher may add time at any moment, so the server is asked again now and then, and before the form is locked.

const box = document.getElementById("countdown");
const timer = box.querySelector("[role=timer]");
const warning = box.querySelector("[role=alert]");
const form = document.getElementById("answers");
const wasRunning = "seconds" in box.dataset;
const sinceReply = performance.now() - (performance.getEntriesByType("navigation")[0]?.responseStart ?? 0);

const ASK_EVERY = 20_000;
const LAST_ASK = 3000; // The last request comes this long before the end.
// This is past the server's grace, by when the last draft has been saved and is being submitted.
const RELOAD_AFTER = 8000;
const LISTEN_FOR = 3_600_000; // A page that has closed listens this long for more time.

let end = Date.now() - sinceReply + 1000 * Number(box.dataset.seconds ?? 0);
let askedAt = Date.now();

function clock(seconds) {
  const [hours, ...rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  return [...(hours ? [hours] : []), ...rest.map((part) => String(part).padStart(2, "0"))].join(":");
}

function announce(text, isUrgent) {
  box.classList.toggle("warn", isUrgent);
  box.classList.toggle("info", !isUrgent);
  if (warning.textContent !== text) warning.textContent = text;
}

async function ask() {
  askedAt = Date.now();
  const options = { headers: { Accept: "application/json" }, signal: AbortSignal.timeout(ASK_EVERY) };
  const state = await fetch(box.dataset.clock, options)
    .then((reply) => reply.ok && reply.json())
    .catch(() => null);
  if (!state) return;
  if (state.phase === "to_start") {
    location.assign(state.overview);
  } else if (!wasRunning) {
    if (state.phase !== "closed") location.replace(location.pathname);
  } else if (state.seconds * 1000 < -RELOAD_AFTER) {
    location.replace(location.pathname);
  } else {
    const newEnd = Date.now() + 1000 * state.seconds;
    // A slow reply makes the end seem later than it is, which is no reason to move it.
    if (state.ends !== box.querySelector("[data-ends]").textContent || newEnd < end) {
      if (newEnd > end) announce(box.dataset.more, false);
      end = newEnd;
    }
    box.querySelector("[data-ends]").textContent = state.ends;
  }
}

function isTimeToAsk(now) {
  if (now - askedAt >= ASK_EVERY) return now < end + LISTEN_FOR;
  return wasRunning && [end - LAST_ASK, end + RELOAD_AFTER + 500].some((moment) => askedAt < moment && moment <= now);
}

function tick() {
  if (isTimeToAsk(Date.now())) ask();
  if (!wasRunning) return;
  const left = Math.max(0, Math.ceil((end - Date.now()) / 1000));
  timer.textContent = clock(left);
  form?.toggleAttribute("inert", !left);
  if (!left) announce(box.dataset.over, true);
  else if (left <= 300 && warning.textContent !== box.dataset.more) announce(box.dataset.soon, true);
  else if (left <= 60) announce(box.dataset.soon, true);
}

document.addEventListener("visibilitychange", () => document.hidden || ask());
setInterval(tick, 250);
tick();
