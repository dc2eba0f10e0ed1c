// Finds what the schema allows at each place of a document. It knows the keywords that grader's schemas use, and
// unlike a validator it takes keys and words in any letter case, as the server does.
import { valueUnder } from "./yaml-tree.js";

/** @import { YamlNode } from "./yaml-tree.js" */
/** @typedef {Record<string, any>} Shape A piece of JSON Schema. */
/**
 * @typedef {object} Place
 * @property {YamlNode} node
 * @property {Shape[]} allowed The forms that a value may take here.
 * @property {Shape[]} fitting Those of the node's own kind, the best first.
 */

/** @type {(text: string, words: string[]) => string | undefined} */
export const ourSpelling = (text, words) =>
  words.find((word) => word === text) ?? words.find((word) => word.toLowerCase() === text.toLowerCase());

/** @type {(shape: Shape) => YamlNode["kind"]} */
export function kindOf(shape) {
  const types = [shape.type].flat();
  if (types.includes("object")) return "object";
  return types.includes("array") ? "array" : "scalar";
}

/**
 * Returns the words that these forms list, each with its description.
 * @type {(shapes: Shape[]) => Map<string, string>}
 */
export function wordsOf(shapes) {
  const words = new Map();
  for (const shape of shapes) {
    for (const [index, word] of (shape.enum ?? []).entries()) {
      if (typeof word === "string") words.set(word, shape.enumDescriptions?.[index] ?? "");
    }
  }
  return words;
}

/** @type {(condition: Shape, node: YamlNode) => boolean} */
function holds(condition, node) {
  if (condition.not) return !holds(condition.not, node);
  if (condition.anyOf) return condition.anyOf.some((/** @type {Shape} */ each) => holds(each, node));
  return condition.required.every((/** @type {string} */ key) => {
    const [value, word] = [valueUnder(node, key), condition.properties?.[key].const];
    return word === undefined ? value !== undefined : value?.text.toLowerCase() === word;
  });
}

export class Schema {
  /** @param {Shape} root */
  constructor(root) {
    this.root = root;
  }

  /** @type {(shape: Shape) => Shape[]} */
  formsOf(shape) {
    if (shape.$ref) return this.formsOf(this.#resolved(shape));
    return shape.anyOf?.flatMap((/** @type {Shape} */ each) => this.formsOf(each)) ?? [shape];
  }

  /** @type {(shape: Shape) => string} */
  descriptionOf(shape) {
    return this.#resolved(shape).description ?? "";
  }

  /**
   * Returns the keys that a mapping may have, given those that it has.
   * @type {(shape: Shape, node: YamlNode) => string[]}
   */
  keysOf(shape, node) {
    /** @type {Shape[]} */
    const cases = (shape.allOf ?? []).filter((/** @type {Shape} */ each) => holds(each.if, node));
    return Object.keys(shape.properties ?? {}).filter((key) =>
      cases.every((each) => each.then.properties[key] ?? true),
    );
  }

  /**
   * Returns the shape of what stands under a key of a mapping, or nothing if the key is not allowed.
   * @type {(shape: Shape, node: YamlNode, key: string) => Shape | undefined}
   */
  under(shape, node, key) {
    if (key === "<<") return {};
    if (shape.additionalProperties) {
      return Object.hasOwn(shape.properties, key) ? shape.properties[key] : shape.additionalProperties;
    }
    const known = ourSpelling(key, this.keysOf(shape, node));
    if (known) return shape.properties[known];
    return key.includes("$") ? shape.patternProperties?.["\\$"] : undefined;
  }

  /**
   * Yields each node of which the schema says something, with what it says.
   * @param {YamlNode | null} node
   * @returns {Generator<Place>}
   */
  *places(node, shape = this.root) {
    const allowed = this.formsOf(shape);
    if (!node || allowed.some((form) => !form.type && !form.enum)) return;
    const unknownKeys = (/** @type {Shape} */ form) =>
      node.entries.filter(({ key }) => !this.under(form, node, key.text)).length;
    const fitting = allowed
      .filter((form) => kindOf(form) === node.kind)
      .sort((a, b) => unknownKeys(a) - unknownKeys(b));
    yield { node, allowed, fitting };
    if (!fitting.length) return;
    for (const item of node.items) yield* this.places(item, fitting[0].items);
    for (const { key, value } of node.entries) yield* this.places(value, this.under(fitting[0], node, key.text) ?? {});
  }

  /** @type {(shape: Shape) => Shape} */
  #resolved(shape) {
    return shape.$ref ? this.root.definitions[shape.$ref.split("/").at(-1)] : shape;
  }
}
