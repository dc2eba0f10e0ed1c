// A teacher's launch starts a reading of the LMS. What it finds, such as a reset, appears without a reload.
const MAX_TRIES = 30;
const shown = document.getElementById("lms-notices");

for (let tries = 0; tries < MAX_TRIES; tries++) {
  await new Promise((resume) => setTimeout(resume, 1000));
  const text = await fetch(shown.dataset.notices)
    .then((reply) => reply.text())
    .catch(() => "");
  const fresh = new DOMParser().parseFromString(text, "text/html").getElementById(shown.id);
  if (!fresh) continue;
  if (shown.innerHTML !== fresh.innerHTML) shown.replaceChildren(...fresh.childNodes);
  if (!fresh.dataset.notices) break;
}
