const { now } = require("./native");

/** @type {Map<number, Timer>} In the order in which they were set. */
const timers = new Map();
let lastId = 0;

class Timer {
  /** @param {(...args: any[]) => void} work @param {unknown} delay @param {unknown[]} args @param {boolean} repeats */
  constructor(work, delay, args, repeats) {
    if (typeof work !== "function") throw new TypeError("A timer needs a function.");
    this.id = ++lastId;
    this.work = () => work(...args);
    this.delay = Math.max(Number(delay) || 0, repeats ? 1 : 0);
    this.repeats = repeats;
    this.due = 0;
    this.refresh();
  }

  refresh() {
    this.due = now() + this.delay;
    timers.set(this.id, this);
    return this;
  }

  // No timer keeps a macro alive, so these have nothing to change.
  ref = () => this;
  unref = () => this;

  [Symbol.toPrimitive]() {
    return this.id;
  }
}

function next() {
  let first;
  for (const timer of timers.values()) if (!first || timer.due < first.due) first = timer;
  return first;
}

/** @type {(work: (...args: any[]) => void, delay?: number, ...args: unknown[]) => Timer} */
exports.setTimeout = (work, delay, ...args) => new Timer(work, delay, args, false);

/** @type {typeof exports.setTimeout} */
exports.setInterval = (work, delay, ...args) => new Timer(work, delay, args, true);

/** @type {(work: (...args: any[]) => void, ...args: unknown[]) => Timer} */
exports.setImmediate = (work, ...args) => new Timer(work, 0, args, false);

exports.clearTimeout = exports.clearInterval = exports.clearImmediate = (/** @type {unknown} */ timer) => void timers.delete(Number(timer));

/** Milliseconds, or -1 if there is no timer. */
exports.untilDue = () => (timers.size === 0 ? -1 : Math.max(0, Math.ceil((next()?.due ?? 0) - now())));

/** Runs one timer, so that promises have their turn before the next. @param {(error: unknown) => void} uncaught */
exports.runDue = (uncaught) => {
  const timer = next();
  if (!timer || timer.due > now()) return;
  if (timer.repeats) timer.refresh();
  else timers.delete(timer.id);
  try {
    timer.work();
  } catch (error) {
    uncaught(error);
  }
};
