// Places in a text. Their fields are LSP's, so they travel as they are.

class Position {
  /** @param {number} line @param {number} character */
  constructor(line, character) {
    if (!(line >= 0 && character >= 0)) throw new Error("A position's line and character must not be negative.");
    this.line = line;
    this.character = character;
  }

  /** @param {Position} other */
  compareTo(other) {
    return Math.sign(this.line - other.line || this.character - other.character);
  }

  /** @param {Position} other */
  isBefore(other) {
    return this.compareTo(other) < 0;
  }

  /** @param {Position} other */
  isBeforeOrEqual(other) {
    return this.compareTo(other) <= 0;
  }

  /** @param {Position} other */
  isAfter(other) {
    return this.compareTo(other) > 0;
  }

  /** @param {Position} other */
  isAfterOrEqual(other) {
    return this.compareTo(other) >= 0;
  }

  /** @param {Position} other */
  isEqual(other) {
    return this.compareTo(other) === 0;
  }

  /** @param {number | {lineDelta?: number, characterDelta?: number}} [lines] @param {number} [characters] */
  translate(lines, characters) {
    const { lineDelta = 0, characterDelta = 0 } = typeof lines === "object" ? lines : { lineDelta: lines, characterDelta: characters };
    return new Position(this.line + lineDelta, this.character + characterDelta);
  }

  /** @param {number | {line?: number, character?: number}} [line] @param {number} [character] */
  with(line, character) {
    const change = typeof line === "object" ? line : { line, character };
    return new Position(change.line ?? this.line, change.character ?? this.character);
  }
}

/** Two positions, or the four numbers of them. @param {any[]} ends @returns {Position[]} */
const endsOf = (ends) => (typeof ends[0] === "number" ? [new Position(ends[0], ends[1]), new Position(ends[2], ends[3])] : ends.slice(0, 2).map((end) => new Position(end?.line, end?.character)));

class Range {
  /** @param {any[]} ends */
  constructor(...ends) {
    const [a, b] = endsOf(ends);
    this.start = a.isBefore(b) ? a : b;
    this.end = a.isBefore(b) ? b : a;
  }

  get isEmpty() {
    return this.start.isEqual(this.end);
  }

  get isSingleLine() {
    return this.start.line === this.end.line;
  }

  /** @param {Position | Range} other @returns {boolean} */
  contains(other) {
    return "start" in other ? this.contains(other.start) && this.contains(other.end) : this.start.isBeforeOrEqual(other) && this.end.isAfterOrEqual(other);
  }

  /** @param {Range} other */
  isEqual(other) {
    return this.start.isEqual(other.start) && this.end.isEqual(other.end);
  }

  /** @param {Range} other */
  intersection(other) {
    const [start, end] = [this.start.isAfter(other.start) ? this.start : other.start, this.end.isBefore(other.end) ? this.end : other.end];
    return start.isAfter(end) ? undefined : new Range(start, end);
  }

  /** @param {Range} other */
  union(other) {
    return new Range(this.start.isBefore(other.start) ? this.start : other.start, this.end.isAfter(other.end) ? this.end : other.end);
  }

  /** @param {Position | {start?: Position, end?: Position}} [start] @param {Position} [end] */
  with(start, end) {
    const change = !start || "line" in start ? { start, end } : start;
    return new Range(change.start ?? this.start, change.end ?? this.end);
  }
}

class Selection extends Range {
  /** @param {any[]} ends */
  constructor(...ends) {
    super(...ends);
    this.anchor = endsOf(ends)[0];
    this.active = endsOf(ends)[1];
  }

  get isReversed() {
    return this.anchor.isAfter(this.active);
  }
}

/** A plain range, from a position, a selection, or anything of their shape. @param {any} place */
const rangeOf = (place) => ("start" in place ? new Range(place.start, place.end) : new Range(place, place));

class Location {
  /** @param {import("./uri").Uri} uri @param {Position | Range} place */
  constructor(uri, place) {
    this.uri = uri;
    this.range = rangeOf(place);
  }
}

module.exports = { Position, Range, Selection, Location, rangeOf };
