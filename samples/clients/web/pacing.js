// Two ways to run a task that is asked for faster than it ends.

/**
 * For questions, of which only the last matters: each call aborts the one before.
 * @param {(signal: AbortSignal) => Promise<void>} task
 */
export function latest(task) {
  let running = new AbortController();
  return async () => {
    running.abort();
    const { signal } = (running = new AbortController());
    try {
      await task(signal);
    } catch (error) {
      if (!signal.aborted) {
        throw error;
      }
    }
  };
}

/** For following changes, where aborting would never let a task end while the changes keep coming. */
export class Queue {
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();

  /** @type {Map<() => Promise<void>, Promise<void>>} */
  #waiting = new Map();

  /**
   * Runs a task after those before it. One that is waiting already is not added again.
   * @param {() => Promise<void>} task
   */
  run(task) {
    let done = this.#waiting.get(task);
    if (!done) {
      const start = () => {
        this.#waiting.delete(task);
        return task();
      };
      // The next task handles this one's failure by starting. The caller gets a promise of its own, so that it is still reported.
      const ended = (this.#last = this.#last.then(start, start));
      done = ended.then(() => {});
      this.#waiting.set(task, done);
    }
    return done;
  }
}
