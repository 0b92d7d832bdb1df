// Listeners that have a say before the editor saves.
const link = require("../link");
const documents = require("./documents");
const { EventEmitter, lazily, once } = require("./events");

const MOST_FAILURES = 3;

/** @type {EventEmitter<object>} */
const willSave = new EventEmitter();

/** @type {WeakMap<object, number>} */
const failures = new WeakMap();

/** @param {(event: object) => unknown} listener @param {object} event @param {number} deadline @returns {Promise<any[]>} */
async function editsOf(listener, event, deadline) {
  /** @type {unknown[]} */
  const awaited = [];
  let isOver = false;
  const waitUntil = (/** @type {unknown} */ work) => {
    if (isOver) throw new Error("waitUntil must be called before the listener returns.");
    awaited.push(work);
  };
  const returned = listener({ ...event, waitUntil });
  isOver = true;

  let timer;
  const late = new Promise((_, reject) => (timer = setTimeout(reject, deadline - Date.now(), new Error("A will-save listener ran out of time."))));
  try {
    // As in VS Code, only what is given to waitUntil holds the save up.
    Promise.resolve(returned).catch(link.report);
    const results = /** @type {unknown[]} */ (await Promise.race([Promise.all(awaited), late]));
    return results.filter(Array.isArray).flat().filter((edit) => edit?.range);
  } finally {
    clearTimeout(timer);
  }
}

link.on("script/willSave", async ({ uri, reason, milliseconds }) => {
  const [event, deadline, edits] = [{ document: documents.get(uri), reason }, Date.now() + milliseconds, /** @type {any[]} */ ([])];
  for (const listener of [...willSave.listeners]) {
    try {
      if (Date.now() < deadline) edits.push(...(await editsOf(listener, event, deadline)));
    } catch (error) {
      link.report(error);
      if (failures.set(listener, (failures.get(listener) ?? 0) + 1).get(listener) === MOST_FAILURES) {
        willSave.listeners.delete(listener);
        link.notify("script/output", { level: "warning", text: `A will-save listener has failed ${MOST_FAILURES} times, and is dropped.` });
      }
    }
  }
  return edits.map(({ range: { start, end }, newText }) => ({ range: { start, end }, newText }));
});

exports.onWillSaveTextDocument = lazily(willSave, once(() => link.callSync("script/listen", { to: "willSave" })));
