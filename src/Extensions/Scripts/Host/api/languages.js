// Providers, which wsd serves to the editor over LSP.
const link = require("../link");
const { CancellationTokenSource, Disposable } = require("./events");
const { withLazy } = require("./lazy");
const { partial } = require("./unsupported");

/** @type {Set<{kind: string, selector: unknown, provider: any, options: any[]}>} */
const providers = new Set();

/** @type {Map<number, CancellationTokenSource>} */
const asked = new Map();

/** 10 for an exact match, 5 for a wildcard's, 0 for none. @param {any} selector @param {{uri: import("./uri").Uri, languageId: string}} document @returns {number} */
function match(selector, document) {
  if (Array.isArray(selector)) return Math.max(0, ...selector.map((each) => match(each, document)));
  const { language, scheme, pattern, notebookType } = typeof selector === "string" ? /** @type {any} */ ({ language: selector }) : selector;
  const scoreOf = (/** @type {string} */ wanted, /** @type {string} */ actual) => (wanted === actual ? 10 : wanted === "*" ? 5 : 0);
  const scores = [language && scoreOf(language, document.languageId), scheme && scoreOf(scheme, document.uri.scheme), pattern && (require("./finding").matches(pattern, document.uri) ? 10 : 0)];
  return notebookType || scores.includes(0) ? 0 : Math.max(0, ...scores.filter(Boolean));
}

function announce() {
  const filtersOf = (/** @type {any} */ selector) => [selector].flat().map((filter) => (typeof filter === "string" ? { language: filter } : { ...filter, pattern: filter.pattern?.pattern ? `**/${filter.pattern.pattern}` : filter.pattern }));
  link.notify("script/provides", { providers: Array.from(providers, ({ kind, selector }) => ({ kind, filters: filtersOf(selector) })) });
}

/** @param {string} kind */
const registrar = (kind) => (/** @type {unknown} */ selector, /** @type {any} */ provider, /** @type {any[]} */ ...options) => {
  const entry = { kind, selector, provider, options };
  const refreshing = provider.onDidChangeCodeLenses?.(announce);
  providers.add(entry);
  announce();
  return new Disposable(() => {
    refreshing?.dispose();
    providers.delete(entry);
    announce();
  });
};

link.on("script/abandon", ({ ticket }) => asked.get(ticket)?.cancel());

// The best match comes first, and of equals the latest. One that fails costs only its own part.
link.on("script/provide", async ({ ticket, kind, uri, params }) => {
  const [document, source] = [require("./documents").get(uri), new CancellationTokenSource()];
  const fitting = [...providers].reverse().filter((entry) => entry.kind === kind).map((entry) => ({ ...entry, score: match(entry.selector, document) })).filter((entry) => entry.score > 0);
  fitting.sort((a, b) => b.score - a.score).splice(kind === "formatting" ? 1 : Infinity);
  asked.set(ticket, source);
  const answers = await Promise.all(fitting.map(({ provider, options }) => require("./features")[kind](provider, document, params, source.token, options).catch(link.report)));
  asked.delete(ticket);
  return answers.flatMap((answer) => answer ?? []);
});

const languages = {
  match,
  registerHoverProvider: registrar("hover"),
  registerCompletionItemProvider: registrar("completion"),
  registerCodeActionsProvider: registrar("codeAction"),
  registerCodeLensProvider: registrar("codeLens"),
  registerDocumentFormattingEditProvider: registrar("formatting"),
  registerDocumentRangeFormattingEditProvider: registrar("formatting"),

  /** @returns {Promise<string[]>} */
  getLanguages: () => link.call("script/languages"),
};

exports.languages = partial("vscode.languages", withLazy(languages, {
  createDiagnosticCollection: () => require("./diagnostics").createDiagnosticCollection,
  getDiagnostics: () => require("./diagnostics").getDiagnostics,
}));
