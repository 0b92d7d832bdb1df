// vscode.window.tabGroups: one group, with a tab for each document that the editor has open.
const documents = require("./documents");
const { partial } = require("./unsupported");
const { EventEmitter, lazily, once } = require("./events");

/** @typedef {InstanceType<typeof documents.TextDocument>} TextDocument */

class TabInputText {
  /** @param {import("./uri").Uri} uri */
  constructor(uri) {
    this.uri = uri;
  }
}

/** @param {TextDocument} document */
const tabOf = (document) => ({
  label: document.uri.path.split("/").at(-1),
  input: new TabInputText(document.uri),
  group,
  isPinned: false,
  isPreview: false,

  get isActive() {
    return require("./editors").active()?.document === document;
  },

  get isDirty() {
    return document.isDirty;
  },
});

/** @type {{isActive: boolean, viewColumn: number, tabs: {isActive: boolean}[], activeTab: unknown}} */
const group = {
  isActive: true,
  viewColumn: 1,

  get tabs() {
    return documents.all().filter((document) => document.state.isInEditor).map(tabOf);
  },

  get activeTab() {
    return this.tabs.find((tab) => tab.isActive);
  },
};

const changed = new EventEmitter();

const follow = once(() => {
  documents.on("open")((/** @type {TextDocument} */ document) => document.state.isInEditor && changed.fire({ opened: [tabOf(document)], closed: [], changed: [] }));
  documents.on("close")((/** @type {TextDocument} */ document) => document.state.isInEditor && changed.fire({ opened: [], closed: [tabOf(document)], changed: [] }));
});

module.exports = { TabInputText, tabGroups: partial("vscode.window.tabGroups", { all: [group], activeTabGroup: group, onDidChangeTabs: lazily(changed, follow) }) };
