// Opens the formula sheet over the problem, so that neither loses its place.
import { part, parts } from "./dom.js";

/**
 * Returns the sheet, or else the notice that says why it cannot be had.
 * @type {(address: string, offline: string) => Promise<Element>}
 */
async function fetchSheet(address, offline) {
  const notice = Object.assign(document.createElement("p"), { className: "notice warn", textContent: offline });
  notice.role = "alert";
  try {
    const reply = await fetch(address, { headers: { Accept: "application/json" }, signal: AbortSignal.timeout(20000) });
    if (reply.ok) {
      return part(new DOMParser().parseFromString(await reply.text(), "text/html"), ".formula-sheet", HTMLElement);
    }
    notice.textContent = (await reply.json()).detail;
  } catch {
    // The notice already says that the sheet could not be fetched.
  }
  return notice;
}

for (const dialog of parts(document, ".sheet-dialog", HTMLDialogElement)) {
  const body = part(dialog, "[data-sheet]", HTMLElement);
  let scrolled = 0;

  for (const link of parts(document, "[data-formula-sheet]", HTMLAnchorElement)) {
    link.addEventListener("click", async (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      dialog.showModal();
      // It is asked for each time, since an examination may have begun to withhold it.
      body.replaceChildren(await fetchSheet(link.href, dialog.dataset.offline ?? ""));
      body.scrollTop = scrolled;
    });
  }

  body.addEventListener("scroll", () => {
    if (dialog.open && body.firstChild) scrolled = body.scrollTop;
  });
  dialog.addEventListener("close", () => body.replaceChildren());
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog) dialog.close(); // Only the backdrop is not covered by a child.
  });
  // The contents scroll the sheet, and leave the problem's address and history alone.
  body.addEventListener("click", (event) => {
    if (!(event.target instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    body.querySelector(event.target.hash)?.scrollIntoView();
  });
}
