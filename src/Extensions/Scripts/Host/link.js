// JSON-RPC with wsd, a message to a line. A call can also block, since parts of VS Code's API are synchronous.

/**
 * What differs between the engines.
 * @typedef {object} Runtime
 * @property {(line: string) => void} write
 * @property {() => string} read Waits for the next line.
 * @property {(code: string, filename: string) => unknown} evaluate Runs a script in the global scope, and gives its last value.
 * @property {(filename: string) => (id: string) => any} requireFor
 */

const REQUEST_FAILED = -32803;

/** @type {Runtime} */
let runtime;
let lastId = 0;

/** @type {Map<number, {answered: Promise<unknown>, settle: (message: any) => void}>} */
const awaited = new Map();

/** @type {Map<string, (params: any) => unknown>} */
const handlers = new Map();

/** @type {any[]} What came while a call was blocking. */
const backlog = [];

/** The mark tells messages from whatever else a script prints. @param {object} message */
function send(message) {
  runtime.write(`\x1e${JSON.stringify(message)}\n`);
}

/** @param {any} message @param {Error} origin Made where the call was, so that it has the caller's line. */
function resultOf(message, origin) {
  if (message.error) {
    throw Object.assign(origin, { message: message.error.message, code: message.error.data?.code });
  }
  return message.result;
}

/** @param {any} message */
async function dispatch({ id, method, params }) {
  try {
    const result = (await handlers.get(method)?.(params)) ?? null;
    if (id !== undefined) send({ id, result });
  } catch (error) {
    if (id === undefined) exports.report(error);
    else if (method.startsWith("wsd/")) send({ id, error: { code: REQUEST_FAILED, message: exports.describe(error).message, data: { code: /** @type {any} */ (error)?.code } } });
    else send({ id, result: { failure: exports.describe(error) } });
  }
}

function drain() {
  for (let message; (message = backlog.shift()); ) {
    if (message.method) dispatch(message);
    else awaited.get(message.id)?.settle(message);
  }
}

/** @param {Runtime} engine */
exports.connect = (engine) => {
  runtime = engine;
};

exports.runtime = () => runtime;

/** @param {string} line */
exports.receive = (line) => {
  backlog.push(JSON.parse(line));
  drain();
};

/** @param {string} method @param {(params: any) => unknown} handler */
exports.on = (method, handler) => {
  handlers.set(method, handler);
};

/** @param {string} method @param {object} params */
exports.notify = (method, params) => send({ method, params });

/** @param {string} method @param {object} [params] @returns {Promise<any>} */
exports.call = (method, params = {}) => {
  const id = ++lastId;
  const origin = new Error();
  let settle = (/** @type {any} */ message) => message;
  const answered = new Promise((resolve) => (settle = resolve));
  send({ id, method, params });
  awaited.set(id, { answered, settle });
  return answered.then((message) => {
    awaited.delete(id);
    return resultOf(message, origin);
  });
};

/** @param {string} method @param {object} [params] @returns {any} */
exports.callSync = (method, params = {}) => {
  const id = ++lastId;
  send({ id, method, params });
  for (;;) {
    const message = JSON.parse(runtime.read());
    if (message.id === id && !message.method) return resultOf(message, new Error());
    if (backlog.push(message) === 1) setTimeout(drain);
  }
};

/** Waits until wsd has taken in all that was sent. */
exports.flush = () => exports.call("script/flush");

/** Waits for the calls that nobody awaited, and for those that they lead to. */
exports.idle = async () => {
  do {
    await Promise.all([...awaited.values()].map((call) => call.answered));
    await exports.flush();
  } while (awaited.size > 0);
};

/** @param {any} error Anything can be thrown. */
exports.describe = (error) =>
  typeof error?.message === "string"
    ? { message: `${error.name ?? "Error"}: ${error.message}`, stack: String(error.stack ?? "") }
    : { message: require("./inspect").format(error), stack: "" };

/** Shows an error that ends nothing. @param {unknown} error */
exports.report = (error) => exports.notify("script/error", exports.describe(error));
