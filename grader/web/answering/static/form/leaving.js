// Holds back a form that leaves the page, such as the one that signs out, until the drafts are saved.

// A student whose connection is down can still leave. The browser's storage then keeps their edits.
const LONGEST_WAIT_MS = 4000;

/** @type {(hasUnsaved: () => boolean, save: () => Promise<void>) => void} */
export function saveBeforeForms(hasUnsaved, save) {
  let state = "idle";
  document.addEventListener("submit", async (event) => {
    const { target: form, submitter } = event;
    if (event.defaultPrevented || state === "sending" || !hasUnsaved() || !(form instanceof HTMLFormElement)) return;
    event.preventDefault();
    if (state === "saving") return;
    state = "saving";
    await Promise.race([save(), new Promise((resume) => setTimeout(resume, LONGEST_WAIT_MS))]);
    state = "sending";
    form.requestSubmit(submitter);
    state = "idle";
  });
}
