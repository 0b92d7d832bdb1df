// One version of a text, by lines and positions.
const { Position, Range } = require("./ranges");

// VS Code's own idea of a word, where a language has none.
const WORD = /-?\d*\.\d\w*|[^\s`~!@#$%^&*()\-=+[{\]}\\|;:'",.<>/?]+/g;

class Text {
  /** @type {number[] | undefined} */
  #starts;

  /** @param {string} value */
  constructor(value) {
    this.value = value;
  }

  get starts() {
    return (this.#starts ??= [0, ...Array.from(this.value.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]);
  }

  /** @param {number} line */
  line(line) {
    return this.value.slice(this.starts[line], this.starts[line + 1]).replace(/\r?\n?$/, "");
  }

  /** The nearest position that there is. @param {Position} position */
  clamp({ line, character }) {
    const last = this.starts.length - 1;
    return line > last ? new Position(last, this.line(last).length) : new Position(line, Math.min(character, this.line(line).length));
  }

  /** @param {Position} position */
  offsetAt(position) {
    const { line, character } = this.clamp(position);
    return this.starts[line] + character;
  }

  /** @param {number} offset */
  positionAt(offset) {
    const { starts } = this;
    let line = 0;
    for (let high = starts.length - 1; line < high; ) {
      const middle = (line + high + 1) >> 1;
      if (starts[middle] <= offset) line = middle;
      else high = middle - 1;
    }
    return this.clamp(new Position(line, Math.max(0, Math.floor(offset) - starts[line])));
  }

  /** @param {Position} position @param {RegExp} [word] */
  wordAt(position, word = WORD) {
    const { line, character } = this.clamp(position);
    const found = [...this.line(line).matchAll(new RegExp(word, word.global ? word.flags : `${word.flags}g`))].find((match) => match[0] && match.index <= character && character <= match.index + match[0].length);
    return found && new Range(line, found.index, line, found.index + found[0].length);
  }

  /** The edits by offsets, in order. @param {{range: Range, newText: string}[]} edits */
  spansOf(edits) {
    const spans = edits.map(({ range, newText }) => ({ start: this.offsetAt(range.start), end: this.offsetAt(range.end), newText })).sort((a, b) => a.start - b.start || a.end - b.end);
    if (spans.some((span, i) => i > 0 && span.start < spans[i - 1].end)) throw new Error("Overlapping ranges are not allowed.");
    return spans;
  }

  /** @param {{range: Range, newText: string}[]} edits */
  edited(edits) {
    const spans = this.spansOf(edits);
    return spans.map((span, i) => this.value.slice(spans[i - 1]?.end ?? 0, span.start) + span.newText).join("") + this.value.slice(spans.at(-1)?.end ?? 0);
  }

  /** The one change that leads to another version. @param {string} next */
  changeTo(next) {
    const most = Math.min(this.value.length, next.length);
    const start = longest(most, (length) => next.startsWith(this.value.slice(0, length)));
    const tail = longest(most - start, (length) => next.endsWith(this.value.slice(this.value.length - length)));
    const end = this.value.length - tail;
    return { range: new Range(this.positionAt(start), this.positionAt(end)), rangeOffset: start, rangeLength: end - start, text: next.slice(start, next.length - tail) };
  }
}

/** By halving, which leaves the comparing to the engine's own code. @param {number} most @param {(length: number) => boolean} holds */
function longest(most, holds) {
  let length = 0;
  for (let high = most; length < high; ) {
    const middle = (length + high + 1) >> 1;
    if (holds(middle)) length = middle;
    else high = middle - 1;
  }
  return length;
}

module.exports = { Text };
