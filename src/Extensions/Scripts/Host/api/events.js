// Disposables, events and cancellation.
const link = require("../link");

class Disposable {
  #undo;

  /** @param {(() => unknown) | undefined} undo */
  constructor(undo) {
    this.#undo = undo;
  }

  /** @param {{dispose(): unknown}[]} all */
  static from(...all) {
    return new Disposable(() => all.forEach((each) => each?.dispose()));
  }

  dispose() {
    const undo = this.#undo;
    this.#undo = undefined;
    return undo?.();
  }
}

/** @template T */
class EventEmitter {
  /** @type {Set<(data: T) => unknown>} */
  listeners = new Set();

  /** @param {(data: T) => unknown} listener @param {unknown} [self] @param {{dispose(): unknown}[]} [disposables] */
  event = (listener, self, disposables) => {
    const bound = listener.bind(self);
    this.listeners.add(bound);
    const subscription = new Disposable(() => this.listeners.delete(bound));
    disposables?.push(subscription);
    return subscription;
  };

  /** A listener that fails does not keep the others from hearing. @param {T} data */
  fire(data) {
    for (const listener of [...this.listeners]) {
      (async () => listener(data))().catch(link.report);
    }
  }

  dispose() {
    this.listeners.clear();
  }
}

class CancellationTokenSource {
  /** @type {EventEmitter<void>} */
  #cancelled = new EventEmitter();

  token = {
    isCancellationRequested: false,

    /** @type {EventEmitter<void>["event"]} */
    onCancellationRequested: (listener, self, disposables) => {
      if (this.token.isCancellationRequested) setTimeout(() => this.#fire());
      return this.#cancelled.event(listener, self, disposables);
    },
  };

  cancel() {
    this.token.isCancellationRequested = true;
    this.#fire();
  }

  dispose() {
    this.#cancelled.dispose();
  }

  #fire() {
    this.#cancelled.fire();
    this.#cancelled.dispose();
  }
}

class CancellationError extends Error {
  constructor() {
    super("Canceled");
    this.name = "Canceled";
  }
}

/**
 * An event that wsd is asked for only once somebody listens.
 * @template T @param {EventEmitter<T>} emitter @param {() => unknown} start @returns {EventEmitter<T>["event"]}
 */
const lazily = (emitter, start) => (listener, self, disposables) => {
  start();
  return emitter.event(listener, self, disposables);
};

/** @template T @param {() => T} make @returns {() => T} */
function once(make) {
  /** @type {[T] | undefined} */
  let made;
  return () => (made ??= [make()])[0];
}

module.exports = { Disposable, EventEmitter, CancellationTokenSource, CancellationError, lazily, once };
