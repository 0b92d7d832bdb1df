const { withLazy } = require("./lazy");
const { partial } = require("./unsupported");

const folders = () => require("./folders");
const documents = () => require("./documents");

const workspace = {
  notebookDocuments: [],

  async saveAll() {
    const dirty = documents().all().filter((document) => !document.isUntitled && document.isDirty);
    return (await Promise.all(dirty.map((document) => document.save()))).every(Boolean);
  },

  /** @param {import("./uri").Uri} uri */
  save: async (uri) => ((await documents().known.get(`${uri}`)?.save()) ? uri : undefined),
};

exports.workspace = partial("vscode.workspace", withLazy(workspace, {
  name: () => folders().current().name || undefined,
  isTrusted: () => folders().current().trusted,
  workspaceFile: (file = folders().current().workspaceFile) => file && require("./uri").Uri.parse(file),
  workspaceFolders: () => (folders().all().length > 0 ? folders().all() : undefined),
  rootPath: () => folders().all()[0]?.uri.fsPath,
  getWorkspaceFolder: () => folders().getWorkspaceFolder,
  asRelativePath: () => folders().asRelativePath,
  onDidChangeWorkspaceFolders: () => folders().onDidChangeWorkspaceFolders,
  getConfiguration: () => require("./configuration").getConfiguration,
  onDidChangeConfiguration: () => require("./configuration").onDidChangeConfiguration,
  fs: () => require("./files").fs,
  registerFileSystemProvider: () => require("./providers").registerFileSystemProvider,
  findFiles: () => require("./finding").findFiles,
  createFileSystemWatcher: () => require("./finding").createFileSystemWatcher,
  applyEdit: () => require("./edits").applyEdit,
  textDocuments: () => documents().all(),
  openTextDocument: () => documents().openTextDocument,
  onDidOpenTextDocument: () => documents().on("open"),
  onDidChangeTextDocument: () => documents().on("change"),
  onDidCloseTextDocument: () => documents().on("close"),
  onDidSaveTextDocument: () => documents().on("save"),
  onWillSaveTextDocument: () => require("./saving").onWillSaveTextDocument,
}));
