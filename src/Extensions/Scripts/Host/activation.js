// Starts and ends the extensions of this process.
const link = require("./link");
const { createContext } = require("./api/context");
const { exportsHere, extensions } = require("./api/extensions");
const { beLenient } = require("./api/unsupported");

/** @type {(() => unknown)[][]} What ends each, in the order that they were started. */
const endings = [];

/** @param {{id: string, folder: string, main: string}} extension */
exports.activate = async ({ id, folder, main }) => {
  beLenient();
  const started = performance.now();
  const module = link.runtime().requireFor(main)(main);
  const context = createContext(id, folder, { extension: extensions.getExtension(id) });
  const dispose = () => Promise.all(context.subscriptions.splice(0).map((subscription) => attempt(() => subscription?.dispose())));
  const ending = [dispose];
  endings.push(ending);

  // As in VS Code, a module without `activate` is its own API.
  exportsHere.set(id, typeof module.activate === "function" ? await module.activate(context) : module);
  ending.unshift(() => module.deactivate?.());
  const milliseconds = performance.now() - started;
  await link.flush();
  return { milliseconds };
};

/** Dependents first. */
exports.deactivateAll = async () => {
  for (const step of endings.splice(0).reverse().flat()) await attempt(step);
  await link.flush();
};

/** @param {() => unknown} work */
async function attempt(work) {
  try {
    await work();
  } catch (error) {
    link.report(error);
  }
}
