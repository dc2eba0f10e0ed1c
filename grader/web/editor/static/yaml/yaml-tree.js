// Reads YAML into mappings, lists and scalars that know their places, even while the text is unfinished.
import { yamlLanguage } from "./codemirror.js";

/** @import { SyntaxNode } from "@lezer/common" */
/** @typedef {{ key: YamlNode, value: YamlNode | null }} Entry */
/**
 * @typedef {object} YamlNode
 * @property {"object" | "array" | "scalar"} kind
 * @property {number} from
 * @property {number} to
 * @property {string} text A scalar's, without its quotes.
 * @property {Entry[]} entries
 * @property {YamlNode[]} items
 */

/**
 * Returns the document, and whether it is sound YAML throughout.
 * @param {string} text
 */
export function readYaml(text) {
  const tree = yamlLanguage.parser.parse(text.replaceAll("\u00a0", " "));
  // The server takes a tab for two spaces, which this parser cannot do.
  let isSound = !/^ *\t/m.test(text);
  tree.iterate({
    enter({ type }) {
      if (type.isError) isSound = false;
    },
  });
  return { root: lastValueIn(tree.topNode.getChild("Document"), text), isSound };
}

/** @type {(node: YamlNode | null | undefined, key: string) => YamlNode | null | undefined} */
export const valueUnder = (node, key) => node?.entries.find((entry) => entry.key.text.toLowerCase() === key)?.value;

/** @type {(parent: SyntaxNode | null, text: string) => YamlNode | null} */
function lastValueIn(parent, text) {
  for (let child = parent?.lastChild; child; child = child.prevSibling) {
    const value = read(child, text);
    if (value) return value;
  }
  return null;
}

/**
 * An alias gives null, as an empty value does, since its anchor is checked where it stands.
 * @type {(syntax: SyntaxNode, text: string) => YamlNode | null}
 */
function read(syntax, text) {
  const { from, to, name } = syntax;
  /** @type {YamlNode} */
  const scalar = { kind: "scalar", from, to, text: "", entries: [], items: [] };
  switch (name) {
    case "Literal":
      return ["~", "null"].includes(text.slice(from, to)) ? null : { ...scalar, text: text.slice(from, to) };
    case "QuotedLiteral":
      return { ...scalar, text: text.slice(from + 1, to - 1).trim() };
    case "BlockLiteral":
      return { ...scalar, text: text.slice(syntax.firstChild?.to, to).trim() };
    case "BlockMapping":
    case "FlowMapping":
      return { ...scalar, kind: "object", entries: readEntries(syntax, text) };
    case "BlockSequence":
    case "FlowSequence":
      return { ...scalar, kind: "array", items: readItems(syntax, text) };
    case "Anchored":
    case "Tagged":
      return lastValueIn(syntax, text);
    default:
      return null;
  }
}

/** @type {(mapping: SyntaxNode, text: string) => Entry[]} */
function readEntries(mapping, text) {
  /** @type {Entry[]} */
  const entries = [];
  for (const pair of mapping.getChildren("Pair")) {
    const [key, value] = [lastValueIn(pair.getChild("Key"), text), lastValueIn(pair, text)];
    const goesOn = mapping.name === "FlowMapping" && key && !value && rejoined(entries.at(-1)?.value, key);
    if (key && !goesOn) entries.push({ key, value });
  }
  return entries;
}

/** @type {(list: SyntaxNode, text: string) => YamlNode[]} */
function readItems(list, text) {
  /** @type {YamlNode[]} */
  const items = [];
  for (const child of list.getChildren("Item")) {
    const item = lastValueIn(child, text);
    if (item && !(list.name === "FlowSequence" && rejoined(items.at(-1), item))) items.push(item);
  }
  return items;
}

/**
 * Inside brackets, YAML ends `M(AB, 6)` at its comma. This joins the rest to it, as the server does.
 * @type {(start: YamlNode | null | undefined, rest: YamlNode) => boolean}
 */
function rejoined(start, rest) {
  if (!start || rest.kind !== "scalar" || start.text.split("(").length <= start.text.split(")").length) return false;
  start.text += `, ${rest.text}`;
  start.to = rest.to;
  return true;
}
