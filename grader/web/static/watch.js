// While a job runs, its part of the page carries `data-watch`, and is read again. So are parts with `data-follows`.
for (let watched; (watched = document.querySelector("[data-watch]")); ) {
  await new Promise((resume) => setTimeout(resume, 1000));
  const reply = await fetch(watched.dataset.watch).catch(() => null);
  if (!reply || reply.status >= 500) continue;
  const page = new DOMParser().parseFromString(await reply.text().catch(() => ""), "text/html");
  if (!page.getElementById(watched.id)) break;
  for (const part of document.querySelectorAll("[data-watch], [data-follows]")) {
    const fresh = page.getElementById(part.id);
    if (!fresh.dataset.watch) delete part.dataset.watch;
    if (part.innerHTML !== fresh.innerHTML) part.replaceChildren(...fresh.childNodes);
  }
}
