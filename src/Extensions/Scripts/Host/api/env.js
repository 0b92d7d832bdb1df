const link = require("../link");
const { EventEmitter, once } = require("./events");
const { partial } = require("./unsupported");
const { Uri } = require("./uri");

const sessionId = once(() => crypto.randomUUID());

/** The version of VS Code whose API this is a part of. */
exports.version = "1.139.1";

exports.env = partial("vscode.env", {
  appName: "wsd",
  appHost: "desktop",
  uriScheme: "wsd",
  language: "en",
  uiKind: 1,
  isTelemetryEnabled: false,

  /** As in VS Code with telemetry turned off, its sender is never called. */
  createTelemetryLogger: () => ({ isUsageEnabled: false, isErrorsEnabled: false, onDidChangeEnableStates: new EventEmitter().event, logUsage() {}, logError() {}, dispose() {} }),

  get sessionId() {
    return sessionId();
  },

  /** @returns {string | undefined} */
  get remoteName() {
    return link.callSync("wsd/workspace/info").remoteName;
  },

  /** @param {Uri | string} uri @returns {Promise<boolean>} */
  openExternal: (uri) => link.call("script/show", { uri: uri instanceof Uri ? uri.toString(true) : uri, external: true }),
});

exports.l10n = partial("vscode.l10n", {
  bundle: undefined,
  uri: undefined,

  /** @param {string | {message: string, args?: any}} message @param {any[]} args */
  t(message, ...args) {
    const [text, values] = typeof message === "string" ? [message, typeof args[0] === "object" && args.length === 1 ? args[0] : args] : [message.message, message.args];
    return text.replace(/\{([^}]+)\}/g, (found, name) => String(values?.[name] ?? found));
  },
});
