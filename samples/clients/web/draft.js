const LINE_END = /\r\n?|\n/g;

/** @param {string} text */
const countLineEnds = (text) => text.split("\n").length - 1;

/** A file's text while it is edited. A textarea turns every line end into `\n`, so the real ones are kept here, one for each line. */
export class Draft {
  /** The text as a textarea has it. */
  value;

  /** @type {string[]} */
  #ends;
  #usualEnd;
  #saved;

  /**
   * @param {string} text
   * @param {string} [eol] For a text that has no line end to go by.
   */
  constructor(text, eol = "\n") {
    this.value = text.replace(LINE_END, "\n");
    this.#ends = text.match(LINE_END) ?? [];
    const count = (/** @type {string} */ kind) => this.#ends.filter((end) => end === kind).length;
    this.#usualEnd = [...new Set(this.#ends)].sort((a, b) => count(b) - count(a))[0] ?? eol;
    this.#saved = { value: this.value, ends: this.#ends };
  }

  get isDirty() {
    return this.value !== this.#saved.value;
  }

  get lineCount() {
    return this.#ends.length + 1;
  }

  get lineEndName() {
    return this.#ends.some((end) => end !== this.#usualEnd) ? "Mixed line ends" : this.#usualEnd.replace("\r", "CR").replace("\n", "LF");
  }

  /** The text as the file is to have it. */
  get text() {
    let line = 0;
    return this.value.replace(/\n/g, (_, /** @type {number} */ offset) => {
      // An LF straight after a lone CR would join it, and an empty line would be lost.
      const wouldJoin = this.#ends[line] === "\n" && this.#ends[line - 1] === "\r" && this.value[offset - 1] === "\n";
      return (wouldJoin ? "\r" : "") + this.#ends[line++];
    });
  }

  /**
   * Takes on one edit. The lines around it keep their ends, and new ones get the file's most usual.
   * @param {string} value
   * @param {number} caret The end of what was put in. It tells which of several like lines was the one edited.
   */
  edit(value, caret) {
    const old = this.value;
    const shorter = Math.min(old.length, value.length);
    let [head, tail] = [0, 0];
    while (tail < Math.min(shorter, value.length - caret) && old[old.length - 1 - tail] === value[value.length - 1 - tail]) {
      tail++;
    }
    while (head < shorter - tail && old[head] === value[head]) {
      head++;
    }

    const first = countLineEnds(old.slice(0, head));
    const removed = countLineEnds(old.slice(head, old.length - tail));
    const added = Array(countLineEnds(value.slice(head, value.length - tail))).fill(this.#usualEnd);
    this.value = value;
    this.#ends = this.isDirty ? this.#ends.slice(0, first).concat(added, this.#ends.slice(first + removed)) : this.#saved.ends;
  }

  /**
   * Has the text written, and counts that text as saved. What is typed meanwhile stays unsaved.
   * @template T
   * @param {(text: string) => Promise<T>} write
   */
  async save(write) {
    const written = { value: this.value, ends: this.#ends };
    const result = await write(this.text);
    this.#saved = written;
    return result;
  }
}
