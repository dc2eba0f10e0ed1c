// Shows a textarea's YAML in CodeMirror. The textarea still holds the text, and each follows the other.
import * as cm from "./codemirror.js";
import { descriptionAt, offersAt } from "./yaml-completion.js";
import { faultsIn } from "./yaml-faults.js";
import { Schema } from "./yaml-schema.js";
import { theme } from "./yaml-theme.js";
import { readYaml, valueUnder } from "./yaml-tree.js";

/** @import { Completion, CompletionContext } from "@codemirror/autocomplete" */
/** @import { Diagnostic } from "@codemirror/lint" */
/** @import { Offer } from "./yaml-completion.js" */
/** @import { FaultWords } from "./yaml-faults.js" */
/** @import { Shape } from "./yaml-schema.js" */
/** @typedef {{ line: number, message: string, text: string }} ServerFault It is true of that `text` alone. */
/**
 * @typedef {object} Words
 * @property {string} label
 * @property {FaultWords} faults
 * @property {Record<string, string>} kinds What a parameter, a node and a member are called.
 * @property {Record<string, string>} phrases CodeMirror's own, by their English.
 */

const CHECK_AFTER_MS = 400;
const serverAnswered = cm.StateEffect.define();

/**
 * Chromium would keep the colour of the replaced text in an inline style, which the content security policy refuses.
 * @type {(event: InputEvent, view: cm.EditorView) => boolean}
 */
function typeOverSelection({ inputType, data }, view) {
  if (inputType !== "insertText" || !data || view.composing || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class YamlEditor {
  #view;
  #holder;
  #schema;
  #words;
  /** @type {ServerFault | null} */
  #serverFault = null;

  /**
   * @param {HTMLElement} host
   * @param {HTMLTextAreaElement} holder
   * @param {Shape} schema
   * @param {Words} words
   */
  constructor(host, holder, schema, words) {
    this.#holder = holder;
    this.#schema = new Schema(schema);
    this.#words = words;
    // In a shadow root CodeMirror builds its style sheets by script, which the content security policy allows.
    const root = host.attachShadow({ mode: "open" });
    this.#view = new cm.EditorView({ doc: holder.value, root, parent: root, extensions: this.#extensions() });
    this.#foldPicture();
    holder.addEventListener("input", () => this.#followHolder());
  }

  /** @param {number} number */
  selectLine(number) {
    const { from, to } = this.#line(number);
    this.placeCursor(from, to);
  }

  /** @type {(anchor: number, head: number) => void} */
  placeCursor(anchor, head) {
    const effects = cm.EditorView.scrollIntoView(anchor, { y: "center" });
    this.#view.dispatch({ selection: { anchor, head }, effects });
    this.#view.focus();
  }

  /** @param {ServerFault | null} fault */
  showServerFault(fault) {
    this.#serverFault = fault;
    this.#view.dispatch({ effects: serverAnswered.of(null) });
    cm.forceLinting(this.#view);
  }

  search() {
    cm.openSearchPanel(this.#view);
  }

  #extensions() {
    return [
      theme,
      cm.yamlLanguage,
      cm.lineNumbers(),
      cm.highlightActiveLineGutter(),
      cm.foldGutter(),
      cm.history(),
      cm.indentOnInput(),
      cm.bracketMatching(),
      cm.closeBrackets(),
      cm.EditorState.languageData.of(() => [{ closeBrackets: { brackets: ["(", "[", "{"], before: ")]}," } }]),
      cm.search({ top: true }),
      cm.autocompletion({ override: [(context) => this.#complete(context)], icons: false }),
      cm.hoverTooltip((_, position) => this.#describe(position)),
      cm.linter(() => this.#faults(), {
        delay: CHECK_AFTER_MS,
        needsRefresh: ({ transactions }) =>
          transactions.some(({ effects }) => effects.some((e) => e.is(serverAnswered))),
      }),
      // Tab is left unbound, so that it leads out of the editor as it does out of any control.
      ...[
        cm.closeBracketsKeymap,
        cm.defaultKeymap,
        cm.searchKeymap,
        cm.historyKeymap,
        cm.foldKeymap,
        cm.lintKeymap,
      ].map((keys) => cm.keymap.of(keys)),
      cm.EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      cm.EditorView.lineWrapping,
      cm.EditorState.phrases.of(this.#words.phrases),
      cm.EditorView.contentAttributes.of({ "aria-label": this.#words.label, tabindex: "0" }),
      cm.EditorView.updateListener.of(({ docChanged }) => docChanged && this.#tellHolder()),
    ];
  }

  get #text() {
    return this.#view.state.doc.toString();
  }

  /** @param {number} number */
  #line(number) {
    const { doc } = this.#view.state;
    return doc.line(Math.max(1, Math.min(number, doc.lines)));
  }

  #tellHolder() {
    if (this.#holder.value === this.#text) return;
    this.#holder.value = this.#text;
    this.#holder.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // Only what differs is replaced, so that the cursor and the folds stay where they are.
  #followHolder() {
    const [old, fresh] = [this.#text, this.#holder.value];
    if (old === fresh) return;
    const shorter = Math.min(old.length, fresh.length);
    let [from, kept] = [0, 0];
    while (from < shorter && old[from] === fresh[from]) from++;
    while (from + kept < shorter && old.at(-1 - kept) === fresh.at(-1 - kept)) kept++;
    const changes = { from, to: old.length - kept, insert: fresh.slice(from, fresh.length - kept) };
    this.#view.dispatch({ changes, annotations: cm.isolateHistory.of("full") });
    this.#foldPicture();
  }

  #foldPicture() {
    const data = valueUnder(valueUnder(readYaml(this.#text).root, "picture"), "data");
    if (data) this.#view.dispatch({ effects: cm.foldEffect.of({ from: data.from, to: data.to }) });
  }

  /** @returns {Diagnostic[]} */
  #faults() {
    const faults = faultsIn(this.#text, this.#schema, this.#words.faults);
    if (this.#serverFault?.text === this.#text) {
      const { from, to, text } = this.#line(this.#serverFault.line);
      const isShown = faults.some((fault) => fault.from <= to && fault.to >= from);
      if (!isShown) faults.push({ from: to - text.trimStart().length, to, message: this.#serverFault.message });
    }
    return faults.map((fault) => ({ ...fault, severity: "error" }));
  }

  /** @param {CompletionContext} context */
  #complete(context) {
    const { from, offers } = offersAt(this.#text, context.pos, this.#schema);
    // With nothing typed, a list that opened by itself would take the Enter that was meant to end the line.
    if (from === context.pos && !context.explicit && !context.matchBefore(/[($]/)) return null;
    const typed = context.state.sliceDoc(from, context.pos);
    if (!context.explicit && offers.some(({ label, type }) => label === typed && type !== "key")) return null;
    return { from, options: offers.map((offer) => this.#completion(offer)) };
  }

  /** @type {(offer: Offer) => Completion} */
  #completion({ label, type, info, detail = this.#words.kinds[type] }) {
    /** @type {Completion["apply"]} */
    const apply = (view, _, from, to) => {
      const next = view.state.sliceDoc(to, to + 1);
      const [ending, closing] = type === "key" ? [": ", ""] : ["(", ")"];
      const isBare = (type !== "key" && type !== "query") || next === ending[0];
      const insert = isBare ? label : label + ending + closing;
      const anchor = from + (isBare || detail === "()" ? insert : label + ending).length;
      view.dispatch({ changes: { from, to, insert }, selection: { anchor }, userEvent: "input.complete" });
      if (type === "query" && !isBare && detail !== "()") cm.startCompletion(view);
    };
    // The draft's own names are few, and likelier than a query.
    return { label, info: info || undefined, detail, apply, boost: type in this.#words.kinds ? 1 : 0 };
  }

  /** @param {number} position */
  #describe(position) {
    const found = descriptionAt(this.#text, position, this.#schema);
    if (!found) return null;
    const dom = Object.assign(document.createElement("div"), { className: "cm-description", textContent: found.words });
    return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) };
  }
}
