// Which problems the gallery's filters let through.

/** @type {(text: string) => string} */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * An empty filter takes everything. Each word must be somewhere in the title, whatever its case and accents.
 * @param {{ topic?: string, level?: string, title?: string }} problem
 * @param {{ topic: string, level: string, words: string }} wanted
 */
export function matches({ topic, level, title = "" }, wanted) {
  if (wanted.topic && wanted.topic !== topic) return false;
  if (wanted.level && wanted.level !== level) return false;
  const words = folded(wanted.words).split(/\s+/);
  return words.every((word) => folded(title).includes(word));
}
