const link = require("../link");
const { CancellationTokenSource, Disposable } = require("./events");
const { withLazy } = require("./lazy");
const { partial } = require("./unsupported");

const SEPARATOR = -1;
const INVALID = 3;
let lastProgress = 0;

/** @param {number} type As LSP numbers them. */
const messenger = (type) => async (/** @type {unknown} */ message, /** @type {any[]} */ ...rest) => {
  const [options, given] = typeof rest[0] === "string" || rest[0]?.title ? [{}, rest] : [rest[0], rest.slice(1)];
  const items = given.filter((item) => item !== undefined && item !== null);
  const text = [message, options?.detail].filter((part) => part !== undefined).join("\n");
  return items[await link.call("script/message", { type, message: text, items: items.map((item) => item.title ?? item) })];
};

/** @param {any[] | Promise<any[]>} given @param {{title?: string, placeHolder?: string, canPickMany?: boolean}} [options] */
async function showQuickPick(given, { title, placeHolder, canPickMany = false } = {}) {
  const all = (await given).filter((item) => item.kind !== SEPARATOR);
  const items = all.map((item) => (typeof item === "string" ? { label: item } : { label: item.label, description: item.description, detail: item.detail, picked: item.picked }));

  /** @type {number[] | null} */
  const picked = await link.call("script/pick", { items, title: title ?? placeHolder, canPickMany });
  return canPickMany ? picked?.map((index) => all[index]) : all[picked?.[0] ?? -1];
}

/** Asks again while the answer is not valid. @param {{title?: string, prompt?: string, value?: string, placeHolder?: string, password?: boolean, validateInput?: (value: string) => any}} [options] */
async function showInputBox({ title, prompt, value, placeHolder, password, validateInput } = {}) {
  for (let problem; ; ) {
    const answer = await link.call("script/input", { prompt: prompt ?? title ?? placeHolder, value, password, problem });
    const verdict = answer === null ? undefined : await validateInput?.(answer);
    problem = typeof verdict === "string" ? verdict : verdict?.severity === INVALID ? verdict.message : undefined;
    if (!problem) return answer ?? undefined;
  }
}

/** @template T @param {{title?: string}} options @param {(progress: {report(step: {message?: string, increment?: number}): void}, token: unknown) => T} work */
async function withProgress({ title }, work) {
  const [id, source] = [++lastProgress, new CancellationTokenSource()];
  const stopping = /** @type {any} */ (globalThis).__wsdRun?.__cancellationToken.onCancellationRequested(() => source.cancel());
  let percentage = 0;
  link.notify("script/progress", { id, value: { kind: "begin", title: title ?? "" } });
  try {
    const report = (/** @type {{message?: string, increment?: number}} */ { message, increment }) =>
      link.notify("script/progress", { id, value: { kind: "report", message, percentage: increment === undefined ? undefined : Math.min(100, Math.round((percentage += increment))) } });
    return await work({ report }, source.token);
  } finally {
    stopping?.dispose();
    link.notify("script/progress", { id, value: { kind: "end" } });
  }
}

const window = {
  showErrorMessage: messenger(1),
  showWarningMessage: messenger(2),
  showInformationMessage: messenger(3),
  showQuickPick,
  showInputBox,
  withProgress,

  /** @param {string} text */
  setStatusBarMessage(text) {
    link.notify("script/output", { level: "info", text });
    return new Disposable(undefined);
  },

  /** @param {{placeHolder?: string}} [options] */
  showWorkspaceFolderPick: async (options) => (await showQuickPick(require("./folders").all().map((folder) => ({ label: folder.name, folder })), { placeHolder: options?.placeHolder }))?.folder,
};

exports.window = partial("vscode.window", withLazy(window, {
  createOutputChannel: () => require("./output").createOutputChannel,
  activeTextEditor: () => require("./editors").active(),
  visibleTextEditors: () => [require("./editors").active() ?? []].flat(),
  onDidChangeActiveTextEditor: () => require("./editors").onDidChangeActiveTextEditor,
  tabGroups: () => require("./tabs").tabGroups,
  showTextDocument: () => require("./editors").showTextDocument,
}));
