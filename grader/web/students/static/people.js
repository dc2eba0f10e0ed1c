// Conveniences for the pages about people. Each page works without them.
import { part, parts } from "./dom.js";

for (const input of parts(document, "[data-browser-zone]", HTMLInputElement)) {
  input.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
}

for (const button of parts(document, "[data-print]", HTMLButtonElement)) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

for (const button of parts(document, "[data-copy]", HTMLButtonElement)) {
  const input = part(document, `#${CSS.escape(button.dataset.copy ?? "")}`, HTMLInputElement);
  input.addEventListener("focus", () => input.select());
  button.hidden = !navigator.clipboard; // Browsers offer it on HTTPS and loopback only.
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(input.value);
    button.textContent = button.dataset.copied ?? "";
  });
}
