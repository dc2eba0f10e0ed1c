// The editor's tab that shows variants side by side, and the links from a finding to where it is mended.
import { part, parts } from "./dom.js";
import { poster } from "./editor-calls.js";
import { paced } from "./editor-pacing.js";
import { retrying } from "./editor-retrying.js";

const byId = (/** @type {string} */ id) => part(document, `#${id}`, HTMLElement);
const text = part(document, "#text", HTMLTextAreaElement);
const post = poster(part(document, "#editor [name=csrf]", HTMLInputElement).value);
const [comparison, variants, trouble] = [byId("comparison"), byId("variants"), byId("comparison-trouble")];
const allSolutions = byId("all-solutions");
const showing = paced(showVariants, 300);
let seed = new URLSearchParams(location.search).get("seed") ?? "1";
let shown = { text: "", seed: "", next: "1" };

const isOpen = () => byId("tab-publish").getAttribute("aria-selected") === "true";
const solutions = () => parts(variants, "details.worked", HTMLDetailsElement);
const areSolutionsOpen = () => solutions().length > 0 && solutions().every((fold) => fold.open);

async function showVariants() {
  const asked = { text: text.value, seed };
  if (!isOpen() || (asked.text === shown.text && asked.seed === shown.seed)) return;
  comparison.setAttribute("aria-busy", "true");
  const reply = await retrying(() => post(comparison.dataset.address ?? "", asked)).catch((refusal) => {
    trouble.textContent = refusal?.detail ?? comparison.dataset.offline;
  });
  const wereOpen = areSolutionsOpen();
  trouble.hidden = Boolean(reply);
  variants.innerHTML = reply?.html ?? ""; // Variants of an earlier text would mislead.
  shown = reply ? { ...asked, next: String(reply.next) } : { text: "", seed: "", next: "1" };
  openSolutions(wereOpen);
  comparison.setAttribute("aria-busy", "false");
}

/** @param {boolean} isWanted */
function openSolutions(isWanted) {
  for (const fold of solutions()) fold.open = isWanted;
  nameSolutionsButton();
}

function nameSolutionsButton() {
  allSolutions.textContent = allSolutions.dataset[areSolutionsOpen() ? "close" : "open"] ?? "";
}

/** @param {string} first */
function showFrom(first) {
  seed = first;
  return showing.now();
}

allSolutions.addEventListener("click", () => openSolutions(!areSolutionsOpen()));
variants.addEventListener("toggle", nameSolutionsButton, true);
byId("other-variants").addEventListener("click", () => showFrom(shown.next));
byId("step-publish").addEventListener("stepopened", () => showing.now());

byId("step-publish").addEventListener("click", async (event) => {
  const { openStep, variant } = event.target instanceof HTMLElement ? event.target.dataset : {};
  if (openStep || variant) event.preventDefault();
  if (openStep) {
    byId(`tab-${openStep}`).click();
    byId(`tab-${openStep}`).focus();
  } else if (variant) {
    await showFrom(variant);
    byId("comparison-title").focus();
  }
});

text.addEventListener("input", () => {
  byId("unpublished").hidden = !byId("versions").children.length;
  showing.soon();
});

comparison.hidden = false;
showing.now();
