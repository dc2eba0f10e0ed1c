// The steps of an LTI launch that happen in the browser.
import { part, parts } from "./dom.js";
import { keepProof, takeProof } from "./lti-proof.js";

for (const onward of parts(document, "[data-keep-proof]", HTMLAnchorElement)) {
  await keepProof(onward.dataset, onward.dataset.keepProof ?? "");
  location.replace(onward.href);
}

for (const form of parts(document, "[data-find-proof]", HTMLFormElement)) {
  const advice = part(document, "#advice", HTMLElement);
  advice.hidden = true;
  const proof = await takeProof(form.dataset);
  advice.hidden = Boolean(proof);
  if (proof) {
    part(form, "[name=proof]", HTMLInputElement).value = proof;
    form.submit();
  }
}

for (const form of parts(document, "[data-submit-at-once]", HTMLFormElement)) form.submit();

for (const button of parts(document, "[data-close-registration]", HTMLButtonElement)) {
  button.hidden = false;
  button.addEventListener("click", () => (opener ?? parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*"));
}

for (const form of parts(document, "[data-new-window]", HTMLFormElement)) {
  form.addEventListener("submit", (event) => openNewWindow(form, event));
}

/** @type {(form: HTMLFormElement, event: SubmitEvent) => Promise<void>} */
async function openNewWindow(form, event) {
  const opened = open(); // It opens now, while the click still counts; its address takes a request.
  if (!opened) return;
  event.preventDefault();
  const request = { method: "POST", body: new FormData(form), headers: { Accept: "application/json" } };
  /** @type {{ url?: string }} */
  const { url } = await fetch(form.action, request)
    .then((reply) => reply.json())
    .catch(() => ({}));
  if (url) {
    opened.opener = null;
    opened.location.href = url;
  } else {
    opened.close();
    form.submit();
  }
}
