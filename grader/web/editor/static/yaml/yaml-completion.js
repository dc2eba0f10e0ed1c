// What may be typed at a place: the schema's keys and words, its queries, and the names that the draft declares.
import { ourSpelling, wordsOf } from "./yaml-schema.js";
import { readYaml, valueUnder } from "./yaml-tree.js";

/** @import { Place, Schema } from "./yaml-schema.js" */
/** @import { YamlNode } from "./yaml-tree.js" */
/** @typedef {{ label: string, type: "key" | "word" | "query" | NameKind, info?: string, detail?: string }} Offer */
/** @typedef {"param" | "node" | "member"} NameKind */

// This is put at the cursor, so that the parser finds a scalar there even if nothing is typed yet.
const CURSOR = "\ue000";
const NAME_BEFORE = /[\p{L}\p{N}_]*$/u;
const WORD_BEFORE = /[\p{L}\p{N}_-]*$/u;

/**
 * Returns the offers at a position, and where the text that they replace starts.
 * @type {(text: string, position: number, schema: Schema) => { from: number, offers: Offer[] }}
 */
export function offersAt(text, position, schema) {
  const [before, after] = [text.slice(0, position), text.slice(position)];
  const line = before.slice(before.lastIndexOf("\n") + 1);
  const offersWith = (/** @type {string} */ inserted) => {
    const { root } = readYaml(before + inserted + after);
    return new Reading(schema, root).offers(line);
  };
  // A word alone on its line may be the start of a key, or a value.
  const mayBeKey = /^ *(- +)*[\p{L}\p{N}_-]*$/u.test(line) && /^ *(\n|$)/.test(after);
  const keys = mayBeKey ? offersWith(`${CURSOR}: `) : [];
  const offers = [...keys, ...offersWith(CURSOR).filter(({ type }) => !keys.length || type === "word")];
  // A hyphen is part of a word such as `free-body`, but in an expression it is a minus sign.
  const typed = offers.some(({ type }) => type === "word") ? WORD_BEFORE : NAME_BEFORE;
  return { from: position - (line.match(typed)?.[0].length ?? 0), offers };
}

/**
 * Returns the description of the key or word at a position.
 * @type {(text: string, position: number, schema: Schema) => { from: number, to: number, words: string } | undefined}
 */
export function descriptionAt(text, position, schema) {
  const isAt = (/** @type {YamlNode} */ { from, to }) => from <= position && position <= to;
  for (const { node, fitting } of schema.places(readYaml(text).root)) {
    const key = fitting.length ? node.entries.find((entry) => isAt(entry.key))?.key : undefined;
    const words = key
      ? schema.descriptionOf(schema.under(fitting[0], node, key.text) ?? {})
      : isAt(node) && wordsOf(fitting).get(node.text);
    if (words) return { from: (key ?? node).from, to: (key ?? node).to, words };
  }
}

/** One reading of a text that holds the cursor's mark. */
class Reading {
  #schema;
  #places;
  #family;

  /**
   * @param {Schema} schema
   * @param {YamlNode | null} root
   */
  constructor(schema, root) {
    this.#schema = schema;
    this.#places = [...schema.places(root)];
    this.#family = schema.root["x-families"][valueUnder(root, "family")?.text.toLowerCase() ?? ""];
  }

  /** @type {(line: string) => Offer[]} `line` runs up to the cursor. */
  offers(line) {
    for (const place of this.#places) {
      if (place.node.text.includes(CURSOR)) return this.#values(place, line);
      if (place.fitting.length && place.node.entries.some(({ key }) => key.text.includes(CURSOR))) {
        return this.#keys(place);
      }
    }
    return [];
  }

  /** @type {(place: Place) => Offer[]} */
  #keys({ node, fitting: [shape] }) {
    const present = node.entries.map(({ key }) => key.text);
    /** @type {Offer[]} */
    const ours = this.#schema
      .keysOf(shape, node)
      .map((key) => ({ label: key, type: "key", info: this.#schema.descriptionOf(shape.properties[key]) }));
    // Where the author makes up the keys, an offer of `when` or `for` would only get in the way.
    const offers = shape.additionalProperties ? this.#names(shape["x-names"]) : ours;
    return offers.filter(({ label }) => !ourSpelling(label, present)).map((offer) => ({ ...offer, type: "key" }));
  }

  /** @type {(place: Place, line: string) => Offer[]} */
  #values({ fitting }, line) {
    const holds = fitting.find((shape) => shape["x-holds"])?.["x-holds"];
    const start = line.replace(NAME_BEFORE, "");
    if (start.endsWith("$")) return this.#names("param");
    if (holds === "sentence") return start.endsWith("{") ? this.#names("param") : [];
    if (holds === "node" || holds === "member") return this.#names(holds);
    if (!holds) return [...wordsOf(fitting)].map(([label, info]) => ({ label, info, type: "word" }));
    // A number is followed by its unit, which a parameter must not replace.
    if (/(?<![\p{L}_]\d*)\d *\p{L}*$/u.test(line)) return [];
    if (holds === "value") return this.#names("param");
    const places = start.split("(").length > start.split(")").length ? ["node", "member"] : [];
    return [...["param", ...places].flatMap((kind) => this.#names(kind)), ...this.#queries()];
  }

  /** @returns {Offer[]} */
  #queries() {
    /** @type {{ name: string, forms: string[], description: string }[]} */
    const queries = this.#schema.root["x-queries"];
    return queries.map(({ name, forms, description }) => ({
      label: name,
      type: "query",
      detail: forms.map((form) => `(${form})`).join(" "),
      info: description,
    }));
  }

  /** @type {(kind: string | undefined) => Offer[]} */
  #names(kind) {
    if (kind !== "param" && kind !== "node" && kind !== "member") return [];
    const declared = this.#places
      .filter(({ fitting }) => fitting[0]?.["x-declares"] === kind)
      .flatMap(({ node }) => node.entries.map(({ key }) => key.text))
      .filter((name) => /^[\p{L}\p{N}_']+$/u.test(name) && name !== "when" && name !== "for");
    return [...new Set([...declared, ...(this.#family?.[kind] ?? [])])].map((label) => ({ label, type: kind }));
  }
}
