// Shows consecutive diagrams one at a time, under tabs that tell how each one stands.
import { markedText, onVerdict } from "./diagram-verdict.js";
import { part } from "./dom.js";

/** @type {Record<string, string | undefined>} */
const STATE_OF_VERDICT = { correct: "right", partial: "partial", incorrect: "wrong", invalid: "invalid" };

/** @type {(question: HTMLElement, tab: HTMLElement) => void} */
function followState(question, tab) {
  const field = part(question, "[data-structured]", HTMLInputElement);
  const loadedText = field.value;
  const show = () => {
    const verdict = question.querySelector("[data-verdict]")?.getAttribute("data-verdict") ?? "";
    const marked = markedText(question, loadedText) === field.value ? STATE_OF_VERDICT[verdict] : undefined;
    const state = marked ?? (field.value ? "drawn" : "blank");
    tab.dataset.state = state;
    part(tab, ".state", HTMLElement).textContent = tab.getAttribute(`data-${state}`);
  };
  for (const event of ["input", "restored"]) field.addEventListener(event, show);
  onVerdict(question, show);
  show();
}

/** @type {(question: HTMLElement) => HTMLElement} */
function tabListOf(question) {
  const { content } = part(question, "template[data-tabs]", HTMLTemplateElement);
  return document.importNode(part(content, "[role=tablist]", HTMLElement), true);
}

/** @param {HTMLElement[]} questions */
export function showAsTabs(questions) {
  const tabs = questions.map((question) => part(tabListOf(question), "[role=tab]", HTMLElement));
  const list = tabListOf(questions[0]);
  list.replaceChildren(...tabs);
  questions[0].before(list);

  /** @param {number} chosen */
  function open(chosen) {
    for (const [index, tab] of tabs.entries()) {
      tab.setAttribute("aria-selected", String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      questions[index].hidden = index !== chosen;
    }
  }

  for (const [index, question] of questions.entries()) {
    const tab = tabs[index];
    question.id ||= `${tab.id}-panel`;
    question.setAttribute("role", "tabpanel");
    question.setAttribute("aria-labelledby", tab.id);
    tab.setAttribute("aria-controls", question.id);
    tab.addEventListener("click", () => open(index));
    tab.addEventListener("keydown", (event) => {
      const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
      if (next === undefined || event.altKey) return;
      event.preventDefault();
      const chosen = (next + tabs.length) % tabs.length;
      open(chosen);
      tabs[chosen].focus();
    });
    followState(question, tab);
    // A clash with another window's drawing waits for the student's choice, so it must be seen.
    const notice = question.querySelector(".elsewhere");
    const openOnClash = () => notice?.querySelector("button") && open(index);
    if (notice) new MutationObserver(openOnClash).observe(notice, { childList: true });
  }
  // A page that is loaded with its verdicts opens on the first diagram that needs more work.
  const needsWork = tabs.findIndex((tab) => ["partial", "wrong", "invalid"].includes(tab.dataset.state ?? ""));
  open(Math.max(0, needsWork));
}
