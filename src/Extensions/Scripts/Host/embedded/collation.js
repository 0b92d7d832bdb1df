// localeCompare without the system's Unicode tables, which wsd does not load. It orders Latin text as Node.js does in English.
const SIGNS = "\t\n\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

// Each letter, and then its forms with accents in their order.
const LETTERS = "aáàăâåäãąā cćčç dďđ eéèêěëėęē gğ iíìîïī lĺľł nńňñ oóòôöőõøō rŕř sśšş tť uúùûůüűū yýÿ zźžż".split(" ");

/** The weights of its letters, of their accents and of their cases. @param {string} text @param {boolean} numeric */
function levelsOf(text, numeric) {
  /** @type {[number[], number[], number[]]} */
  const levels = [[], [], []];
  for (const character of numeric ? text.replace(/\d+/g, (digits) => digits.padStart(32, "0")) : text) {
    const lower = character.toLowerCase();
    const family = LETTERS.find((forms) => forms.includes(lower)) ?? lower;
    levels[0].push(SIGNS.includes(lower) ? SIGNS.indexOf(lower) - SIGNS.length : Number(family.codePointAt(0)));
    levels[1].push(family.indexOf(lower));
    levels[2].push(lower === character ? 0 : 1);
  }
  return levels;
}

/** @param {number[]} a @param {number[]} b */
function compare(a, b) {
  const at = a.findIndex((weight, i) => weight !== b[i]);
  return Math.sign(at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at]);
}

/** @param {string} a @param {string} b @param {Intl.CollatorOptions} [options] */
exports.localeCompare = (a, b, { numeric = false, sensitivity = "variant" } = {}) => {
  const [left, right] = [levelsOf(a, numeric), levelsOf(b, numeric)];
  return { base: [0], accent: [0, 1], case: [0, 2], variant: [0, 1, 2] }[sensitivity].reduce((order, level) => order || compare(left[level], right[level]), 0);
};
