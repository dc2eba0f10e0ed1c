// The faults that the schema alone shows. A missing key is left to the server, since it is usual while one types.
import { filled } from "./dom.js";
import { kindOf, ourSpelling, wordsOf } from "./yaml-schema.js";
import { readYaml } from "./yaml-tree.js";

/** @import { Place, Schema } from "./yaml-schema.js" */
/** @import { YamlNode } from "./yaml-tree.js" */
/** @typedef {{ from: number, to: number, message: string }} Fault */
/** @typedef {Record<"unknown" | "pair" | YamlNode["kind"], string>} FaultWords */

/** @type {(text: string, schema: Schema, words: FaultWords) => Fault[]} */
export function faultsIn(text, schema, words) {
  const { root, isSound } = readYaml(text);
  // What a parser makes of broken YAML is a guess, and its faults would mislead.
  return isSound ? [...schema.places(root)].flatMap((place) => faultsAt(place, schema, words)) : [];
}

/** @type {(place: Place, schema: Schema, words: FaultWords) => Fault[]} */
function faultsAt({ node, allowed, fitting }, schema, words) {
  /** @type {(at: YamlNode, message: string) => Fault} */
  const fault = ({ from, to }, message) => ({ from, to, message });
  /** @type {(at: YamlNode, choices: string[]) => Fault} */
  const unknown = (at, choices) => fault(at, filled(words.unknown, { text: at.text, choices: choices.join(", ") }));
  const [best] = fitting;
  const wrongKind = fault(node, allowed[0].maxItems === 2 ? words.pair : words[kindOf(allowed[0])]);
  if (!best) return [wrongKind];
  if (node.kind === "array") return best.maxItems === 2 && node.items.length > 2 ? [fault(node, words.pair)] : [];
  if (node.kind === "object") {
    const strays = node.entries.filter(({ key }) => !schema.under(best, node, key.text));
    return strays.map(({ key }) => unknown(key, schema.keysOf(best, node)));
  }
  const choices = [...wordsOf(fitting).keys()];
  const isFree = fitting.some((form) => !form.enum && new RegExp(form.pattern ?? "").test(node.text));
  if (isFree || ourSpelling(node.text, choices)) return [];
  return [choices.length ? unknown(node, choices) : wrongKind];
}
