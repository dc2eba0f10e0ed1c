// The look of the YAML editor. The page's style sheets do not reach into its shadow root, but their variables do.
import { EditorView, HighlightStyle, syntaxHighlighting, tags } from "./codemirror.js";

const FAULT = "#9d2626";

const colours = HighlightStyle.define([
  { tag: tags.propertyName, color: "var(--accent)", fontWeight: "600" },
  { tag: tags.string, color: "#17603a" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: [tags.punctuation, tags.labelName, tags.typeName], color: "#775000" },
]);

const layout = EditorView.theme({
  "&": { height: "100%", fontSize: ".875rem" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "ui-monospace, monospace", lineHeight: "1.375rem" },
  // The rest of a long line is set in, so that it is not taken for a key.
  ".cm-line": { paddingLeft: "calc(6px + 6ch)", textIndent: "-6ch" },
  ".cm-gutters": { backgroundColor: "var(--page)", color: "var(--muted)", border: "none" },
  ".cm-activeLineGutter": { backgroundColor: "var(--line)", color: "var(--ink)" },
  ".cm-foldPlaceholder": { padding: "0 .5rem", color: "var(--ink)" },
  // CodeMirror's own underline is a data: image, which the content security policy refuses.
  ".cm-lintRange-error": {
    backgroundImage: "none",
    backgroundColor: "#fcecec",
    textDecoration: `underline wavy ${FAULT}`,
    textDecorationSkipInk: "none",
  },
  ".cm-tooltip": { backgroundColor: "var(--paper)", border: "1px solid var(--edge)", borderRadius: "4px" },
  ".cm-tooltip-hover": { maxWidth: "min(30rem, 90vw)" },
  ".cm-description": { padding: ".25rem .5rem" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: ".2rem .5rem" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { backgroundColor: "var(--accent)" },
  ".cm-completionInfo": { whiteSpace: "normal" },
  ".cm-panels": { backgroundColor: "var(--page)", zIndex: "1" },
  ".cm-textfield, .cm-button, .cm-panel.cm-search label": { fontSize: ".85rem" },
  ".cm-button": { backgroundImage: "none", backgroundColor: "var(--paper)", borderRadius: "4px" },
  ".cm-panel.cm-search": { paddingRight: "1.75rem" },
  ".cm-panel.cm-search [name=close]": { padding: ".25rem .4rem" },
});

export const theme = [layout, syntaxHighlighting(colours)];
