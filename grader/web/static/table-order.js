// The order of a table's cells, and what a search finds.

/**
 * Returns a comparison of two cells' texts. Numbers go by size, words by the language, and empty cells last.
 * @type {(lang: string, sense: number) => (a: string, b: string) => number}
 */
export function cellOrder(lang, sense) {
  const words = new Intl.Collator(lang, { numeric: true, sensitivity: "base" });
  return (a, b) => {
    if (!a || !b) return Number(!a) - Number(!b);
    const difference = Number(a) - Number(b);
    return sense * (Number.isNaN(difference) ? words.compare(a, b) : difference);
  };
}

/** @param {string} text */
export const searchable = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Says whether a text, made `searchable`, holds every word of a query.
 * @type {(text: string, query: string) => boolean}
 */
export const matches = (text, query) =>
  searchable(query)
    .split(/\s+/)
    .every((word) => text.includes(word));
