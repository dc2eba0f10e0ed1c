// Works out typed arithmetic, so that it can be plotted while it is typed.

const UNIT = /[*×·/.]?(?!e[-+]?\d)[a-zµ]+(?:\^-?\d)?/gi;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[-+*/^()]/gi;
const UNFINISHED = /[-+*/^(]+$/;

/**
 * Units are passed over, and so is an operator that still awaits its number. A function gives NaN.
 * @param {string} text It has decimal points, and hyphens for minus signs.
 */
export function evaluated(text) {
  if (/[a-z√]\(|√/i.test(text)) return Number.NaN;
  /** @type {string[]} */
  const tokens = text.replace(UNIT, " ").replace(/[×·]/g, "*").replace(UNFINISHED, "").match(TOKEN) ?? [];
  const take = (/** @type {string} */ sign) => tokens[0] === sign && tokens.shift();

  /** @returns {number} */
  function factor() {
    if (take("-")) return -factor();
    if (take("+")) return factor();
    const isBracketed = take("(");
    const base = isBracketed ? sum() : Number(tokens.shift());
    if (isBracketed) take(")");
    return take("^") ? base ** factor() : base;
  }

  function product() {
    let value = factor();
    while (["*", "/", "("].includes(tokens[0])) {
      const divides = !take("*") && take("/");
      value = divides ? value / factor() : value * factor();
    }
    return value;
  }

  function sum() {
    let value = product();
    while (["+", "-"].includes(tokens[0])) value += product();
    return value;
  }

  return sum();
}
