// Shows the panel that the server rendered for a step, and sends its forms as actions.
// The page's side of it is in editor/templates/_controls.html.
import { parts } from "./dom.js";
import { Typing } from "./editor-typing.js";
import { Idiomorph } from "./idiomorph.js";

/** @import { Refusal, Session } from "./editor-session.js" */

const CONTROLS = "input:not([type=hidden]), select, textarea, button, summary";

/**
 * Tells a form from the others, before and after the panel is rendered again.
 * @param {HTMLFormElement} form
 */
const keyOf = (form) =>
  [form.dataset.action, ...parts(form, "[type=hidden]", HTMLInputElement).map(({ value }) => value)].join(" ");

/** @param {Element} control */
function placeOf(control) {
  const form = control.closest("form");
  return `${form ? keyOf(form) : ""} ${control.getAttribute("name") ?? control.textContent}`;
}

/**
 * @param {unknown} element
 * @returns {element is HTMLInputElement | HTMLTextAreaElement}
 */
export function isBox(element) {
  if (element instanceof HTMLInputElement) return ["text", "number"].includes(element.type);
  return element instanceof HTMLTextAreaElement;
}

/** @param {ParentNode} parent */
const boxesIn = (parent) => [...parent.querySelectorAll("input, textarea")].filter(isBox);

/**
 * @param {HTMLElement} panel
 * @param {HTMLElement} underSheet What the panel marks with `data-under-sheet` is shown here.
 * @param {Session} session
 */
export function listenToPanel(panel, underSheet, session) {
  const typing = new Typing();
  session.selected = typing.selected;
  /** @type {WeakMap<object, [string, string][]>} What a form's boxes held, by the values that it sent. */
  const sentBoxes = new WeakMap();
  /** @type {{ form: HTMLFormElement, refusal: Refusal } | null} */
  let refused = null;
  let onItsWay = "";
  let isFirstRendering = true;

  /** @param {ParentNode} parent */
  const unsentIn = (parent) => boxesIn(parent).filter((box) => typing.valueAt(placeOf(box)) !== undefined);

  /** @type {(form: HTMLFormElement, submitter?: HTMLElement | null) => Promise<void>} */
  async function send(form, submitter) {
    const values = Object.fromEntries([...new FormData(form, submitter)].map(([name, value]) => [name, String(value)]));
    const call = JSON.stringify([form.dataset.action, values]);
    // Enter in a box both changes it and submits its form, which is one action.
    if ("onChange" in form.dataset && call === onItsWay) return;
    onItsWay = call;
    if (refused?.form === form) refused = null;
    sentBoxes.set(
      values,
      boxesIn(form).map((box) => [placeOf(box), box.value]),
    );
    const reply = await session.act(form.dataset.action ?? "", values);
    if (onItsWay === call) onItsWay = "";
    if (!reply?.refused) return;
    refused = { form, refusal: reply.refused };
    showRefusal(form, reply.refused);
  }

  /** @type {(form: HTMLFormElement, refusal: Refusal) => void} */
  function showRefusal(form, { control, message }) {
    panel.querySelector("#refusal")?.remove();
    for (const earlier of panel.querySelectorAll("[aria-invalid]")) earlier.removeAttribute("aria-invalid");
    const error = Object.assign(document.createElement("p"), { id: "refusal", className: "field-error" });
    error.setAttribute("role", "alert");
    error.textContent = message;
    const shown = parts(panel, "form", HTMLFormElement).find((each) => keyOf(each) === keyOf(form));
    const box = shown?.elements.namedItem(control);
    if (!(box instanceof HTMLElement)) return shown ? shown.append(error) : panel.prepend(error);
    box.setAttribute("aria-invalid", "true");
    box.setAttribute("aria-describedby", error.id);
    (box.closest("label") ?? box).after(error);
  }

  /** @param {string} html */
  function render(html) {
    const focused = panel.contains(document.activeElement) ? document.activeElement : null;
    const folds = new Map(parts(panel, "details[id]", HTMLDetailsElement).map((fold) => [fold.id, fold.open]));
    const fresh = Object.assign(document.createElement("template"), { innerHTML: html }).content;
    underSheet.replaceChildren(...fresh.querySelectorAll("[data-under-sheet]"));
    for (const fold of parts(fresh, "details[id]", HTMLDetailsElement)) fold.open = folds.get(fold.id) ?? fold.open;
    const place = focused && placeOf(focused);
    const ignoreActiveValue = typing.valueAt(place ?? "") !== undefined;
    // Only what differs is changed, so that a button is not replaced under the finger, nor a box while it is typed in.
    Idiomorph.morph(panel, [...fresh.childNodes], { morphStyle: "innerHTML", ignoreActiveValue });
    if (focused && !panel.contains(focused)) {
      (parts(panel, CONTROLS, HTMLElement).find((control) => placeOf(control) === place) ?? panel).focus();
    }
  }

  // What was typed and has not been taken is put back, with the reason if it was refused.
  function restoreTyping() {
    const unsent = unsentIn(panel);
    for (const box of unsent) box.value = typing.valueAt(placeOf(box)) ?? "";
    if (refused && unsent.some((box) => box.form === refused?.form)) showRefusal(refused.form, refused.refusal);
    else refused = null;
    // A reload came before the box was left, which is when its form would have been sent.
    if (isFirstRendering) for (const { form } of unsent) if (form && "onChange" in form.dataset) send(form);
    isFirstRendering = false;
  }

  panel.addEventListener("submit", (event) => {
    if (!(event.target instanceof HTMLFormElement && event.target.dataset.action)) return;
    event.preventDefault();
    send(event.target, event.submitter);
  });
  panel.addEventListener("input", ({ target }) => {
    if (!isBox(target)) return;
    typing.note(placeOf(target), target.value);
    if (target.value === target.defaultValue && !onItsWay) typing.forget([[placeOf(target), target.value]]);
  });
  panel.addEventListener("change", ({ target }) => {
    const form = target instanceof Element ? target.closest("form") : null;
    if (form && "onChange" in form.dataset) send(form);
  });
  panel.addEventListener("click", ({ target }) => {
    const id = target instanceof Element ? target.closest("[data-select]")?.getAttribute("data-select") : null;
    if (typeof id === "string") session.select(id);
  });
  session.onReply((reply, values) => {
    if (reply.refused) return; // A refused form stays as it was typed.
    typing.forget(sentBoxes.get(values) ?? []);
    typing.turnTo(session.step, reply.selected);
    render(reply.panel);
    restoreTyping();
  });
}
