// While a job runs, its part of the page carries `data-watch`, and is read again. So are parts with `data-follows`.
import { parts } from "./dom.js";
import { pause, takeContent } from "./refreshing.js";

const watchedPart = () => parts(document, "[data-watch]", HTMLElement).at(0);

for (let watched = watchedPart(); watched; watched = watchedPart()) {
  await pause();
  const reply = await fetch(watched.dataset.watch ?? "").catch(() => null);
  if (!reply || reply.status >= 500) continue;
  const page = new DOMParser().parseFromString(await reply.text().catch(() => ""), "text/html");
  if (!page.getElementById(watched.id)) break;
  for (const shown of parts(document, "[data-watch], [data-follows]", HTMLElement)) {
    const fresh = page.getElementById(shown.id);
    if (!fresh?.dataset.watch) delete shown.dataset.watch;
    if (fresh) takeContent(shown, fresh);
  }
}
