// An examination's time left. It counts from the server's figure, so the computer's clock may be set to any time.
const box = document.getElementById("countdown");
const timer = box.querySelector("[role=timer]");
const warning = box.querySelector("[role=alert]");
const sinceReply = performance.now() - (performance.getEntriesByType("navigation")[0]?.responseStart ?? 0);
const end = Date.now() - sinceReply + 1000 * Number(box.dataset.seconds);
// Past the server's grace, by when the last draft has been saved and is being submitted.
const RELOAD_AFTER = 8000;

function clock(seconds) {
  const [hours, ...rest] = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  return [...(hours ? [hours] : []), ...rest.map((part) => String(part).padStart(2, "0"))].join(":");
}

function warn(text) {
  box.classList.replace("info", "warn");
  if (warning.textContent !== text) warning.textContent = text;
}

function tick() {
  const left = Math.max(0, Math.ceil((end - Date.now()) / 1000));
  timer.textContent = clock(left);
  if (left) {
    if (left <= 300) warn(box.dataset.soon);
    setTimeout(tick, 250);
    return;
  }
  warn(box.dataset.over);
  document.getElementById("answers")?.setAttribute("inert", "");
  setTimeout(() => location.replace(location.pathname), RELOAD_AFTER);
}

tick();
