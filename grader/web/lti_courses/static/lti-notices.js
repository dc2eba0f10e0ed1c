// A teacher's launch starts a reading of the LMS. What it finds, such as a reset, appears without a reload.
import { part } from "./dom.js";
import { pause, takeContent } from "./refreshing.js";

const MAX_TRIES = 30;
const shown = part(document, "#lms-notices", HTMLElement);

for (let tries = 0; tries < MAX_TRIES; tries++) {
  await pause();
  const text = await fetch(shown.dataset.notices ?? "")
    .then((reply) => reply.text())
    .catch(() => "");
  const fresh = new DOMParser().parseFromString(text, "text/html").getElementById(shown.id);
  if (!fresh) continue;
  takeContent(shown, fresh);
  if (!fresh.dataset.notices) break;
}
