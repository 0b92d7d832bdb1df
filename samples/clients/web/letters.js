/**
 * Finds the offsets in a text of the letters that were typed. The server ranks files but does not say which letters it matched.
 * Each word is looked for whole and then letter by letter, first in the preferred part and then in all of the text.
 * @param {string} query
 * @param {string} text
 * @param {number} [preferred] Where the part starts that matters most, such as a path's last name.
 * @returns {number[] | undefined} Undefined if some word is not there.
 */
export function lettersOf(query, text, preferred = 0) {
  const folded = fold(text);
  const found = [];
  for (const word of fold(query).split(/\s+/)) {
    const offsets = whole(word, folded, preferred) ?? scattered(word, folded, preferred) ?? whole(word, folded, 0) ?? scattered(word, folded, 0);
    if (!offsets) {
      return undefined;
    }
    found.push(...offsets);
  }
  return found;
}

/**
 * Lower case, but for the few letters that would change their length, and so the offsets.
 * @param {string} text
 */
const fold = (text) => text.replace(/\p{Lu}/gu, (letter) => (letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter));

/** @typedef {(word: string, text: string, from: number) => number[] | undefined} Finder */

/** @type {Finder} */
function whole(word, text, from) {
  const start = text.indexOf(word, from);
  return start < 0 ? undefined : Array.from({ length: word.length }, (_, index) => start + index);
}

/** @type {Finder} */
function scattered(word, text, from) {
  const offsets = [];
  for (const letter of word) {
    const found = whole(letter, text, from);
    if (!found) {
      return undefined;
    }
    offsets.push(...found);
    from = found[0] + letter.length;
  }
  return offsets;
}
