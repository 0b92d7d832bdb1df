// What a script host does on either engine: it sets up the globals, runs and stops macros, and activates extensions.
const link = require("./link");
const { CancellationTokenSource } = require("./api/events");

const STOP_GRACE_MS = 1000;

/** @type {Map<string, Run>} */
const runs = new Map();

/** @param {any} module */
const defaultOf = (module) => (module?.__esModule && "default" in module ? module.default : module);

/** What `import()` gives: the module's members, and the module itself as `default`. @param {any} module */
const namespaceOf = (module) => (module?.__esModule ? module : { ...module, default: module });

class Run {
  source = new CancellationTokenSource();

  /** @type {{dispose(): unknown}[]} */
  disposables = [];

  /** @type {((error: unknown) => void) | undefined} Set until the macro has its result. */
  fail;

  /** @type {Promise<unknown>} */
  settled = Promise.resolve();

  /** @param {{runId: string, code: string, filename: string, uri?: string, isStartup: boolean, isRetained: boolean}} macro */
  async start({ runId, code, filename, uri, isStartup, isRetained }) {
    const load = link.runtime().requireFor(filename);
    const module = { exports: {} };
    Object.defineProperty(globalThis, "__wsdRun", {
      configurable: true,
      value: {
        require: load,
        module,
        exports: module.exports,
        macros: require("./api/macros").create(uri),
        __filename: filename,
        __dirname: filename.slice(0, Math.max(filename.lastIndexOf("/"), filename.lastIndexOf("\\"))),
        __cancellationToken: this.source.token,
        __disposables: this.disposables,
        __runId: runId,
        __startup: isStartup || undefined,
        __import: async (/** @type {string} */ id) => namespaceOf(load(id)),
        __default: defaultOf,
      },
    });

    const outcome = new Promise((resolve, reject) => {
      this.fail = reject;
      Promise.resolve(link.runtime().evaluate(code, filename)).then((value) => (isRetained ? link.flush() : link.idle()).then(() => resolve(value)), reject);
    });
    this.settled = outcome.catch(() => {}).then(() => (this.fail = undefined));
    return outcome;
  }

  async end() {
    for (const disposable of this.disposables.splice(0)) {
      try {
        await disposable.dispose();
      } catch (error) {
        link.report(error);
      }
    }
    await link.flush();
  }
}

link.on("script/run", async (macro) => {
  const run = new Run();
  let lives = false;
  runs.set(macro.runId, run);
  if (macro.editor) require("./api/editors").activate(macro.editor);
  try {
    const value = await run.start(macro);
    lives = macro.isRetained;
    return value === undefined ? {} : { value: require("./api/wire").plain(value), text: macro.wantsText ? require("./inspect").inspect(value) : undefined };
  } finally {
    if (!lives) {
      await run.end();
      runs.delete(macro.runId);
    }
  }
});

// Answers whether the macro has come to an end by itself.
link.on("script/stop", async ({ runId }) => {
  const run = runs.get(runId);
  run?.source.cancel();
  const hasEnded = await Promise.race([run?.settled.then(() => true) ?? true, new Promise((resolve) => setTimeout(resolve, STOP_GRACE_MS, false))]);
  await run?.end();
  runs.delete(runId);
  return hasEnded;
});

link.on("script/activate", (params) => require("./activation").activate(params));
link.on("script/deactivate", () => require("./activation").deactivateAll());
link.on("script/transpile", (params) => require("./typescript").transpile(params));

/** What nothing catches fails the macros that have no result yet, which may be waiting for it. @param {unknown} error */
exports.uncaught = (error) => {
  const waiting = [...runs.values()].filter((run) => run.fail);
  if (waiting.length === 0) link.report(error);
  for (const run of waiting) run.fail?.(error);
};

/** Defines a global that is loaded when it is first used. @param {string} name @param {() => unknown} load */
exports.lazyGlobal = (name, load) => {
  const set = (/** @type {unknown} */ value) => Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  Object.defineProperty(globalThis, name, { configurable: true, set, get: () => Reflect.get(set(load()), name) });
};

/** @param {link.Runtime} runtime */
exports.start = (runtime) => {
  link.connect(runtime);
  exports.lazyGlobal("vscode", () => require("./api/vscode"));
  exports.lazyGlobal("console", () => require("./console"));
};
