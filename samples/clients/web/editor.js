/** @import { Range } from "./protocol.js" */
/** @import { Workspace } from "./workspace.js" */
import { arrange, byId, h, say } from "./dom.js";
import { OpenFile } from "./open-file.js";
import { TextPane } from "./text-pane.js";
import { nameOf } from "./workspace.js";

/** @typedef {{file: OpenFile, pane: TextPane, tab: HTMLElement}} Tab */

/** Shows one file. Others keep a tab for as long as they have unsaved text. */
export class Editor {
  /** @type {Map<string, Tab>} */
  #tabs = new Map();

  /** @type {Tab | undefined} */
  #current;

  /** The file asked for last, which may be still on its way. */
  #wanted = "";
  #workspace;
  #onShow;

  /**
   * @param {Workspace} workspace
   * @param {(uri: string) => void} onShow
   */
  constructor(workspace, onShow) {
    this.#workspace = workspace;
    this.#onShow = onShow;
    const files = () => [...this.#tabs.values()].map(({ file }) => file);
    const refreshAll = () => files().forEach((file) => file.refresh());

    // An open file is followed even when the working sets hide it.
    workspace.connection.watch({ scope: "all" }, ({ changes, reset }) => {
      const touched = new Set(changes.map(({ uri }) => uri));
      files().forEach((file) => (reset || touched.has(file.uri) || touched.has(file.realUri)) && file.refresh());
    });
    workspace.connection.on("wsd/config/didChange", refreshAll);
    addEventListener("beforeunload", (event) => files().some((file) => file.isDirty) && event.preventDefault());
    byId("save").onclick = () => this.save();
    byId("revert").onclick = () => this.revert();
    byId("overwrite").onclick = () => this.#current?.file.overwrite().then(() => this.focus());
  }

  /** The file on show. */
  get uri() {
    return this.#current?.file.uri;
  }

  /**
   * @param {string} uri
   * @param {Range} [range]
   */
  async open(uri, range) {
    this.#wanted = uri;
    const isOpen = this.#tabs.has(uri);
    const tab = this.#tabs.get(uri) ?? this.#add(uri);
    // Unsaved text must stay within reach when the connection is lost, so a file that has some is shown without asking.
    if (!isOpen || !tab.file.isDirty) {
      await tab.file.refresh();
    }
    if (this.#wanted === uri) {
      this.#current = tab;
      this.#draw();
      this.#onShow(uri);
      this.focus(range);
    }
  }

  /** @param {Range} [range] */
  focus(range) {
    if (this.#current?.file.draft) {
      this.#current.pane.focus(range);
    } else {
      byId("editor").focus();
    }
  }

  async save() {
    const file = this.#current?.file;
    await file?.save();
    if (file && file === this.#current?.file && (file.isInConflict || file.isOrphan)) {
      byId("warning").focus();
    }
  }

  async revert() {
    await this.#current?.file.revert();
    this.focus();
  }

  /** @param {string} uri */
  #add(uri) {
    const path = this.#workspace.pathOf(uri);
    const file = new OpenFile(this.#workspace.connection, uri, () => this.#draw());
    const pane = new TextPane(file, `Text of ${path}`);
    const added = { file, pane, tab: h("button", { className: "tab", title: path, onclick: () => this.open(uri) }, nameOf(uri)) };
    this.#tabs.set(uri, added);
    return added;
  }

  #draw() {
    const current = this.#current;
    const shown = [...this.#tabs.values()].filter((each) => each === current || each.file.isDirty);
    for (const [uri, each] of this.#tabs) {
      if (!shown.includes(each) && uri !== this.#wanted) {
        this.#tabs.delete(uri);
      }
      each.tab.ariaCurrent = `${each === current}`;
      each.tab.ariaLabel = `${nameOf(uri)}${each.file.isDirty ? ", unsaved" : ""}`;
      each.tab.classList.toggle("dirty", each.file.isDirty);
      each.pane.element.hidden = each !== current || !each.file.draft;
    }
    arrange(byId("tabs"), shown.map(({ tab }) => tab));
    arrange(byId("panes"), shown.map(({ pane }) => pane.element));
    if (current) {
      current.pane.draw();
      this.#drawState(current.file);
      drawWarning(current.file);
    }
  }

  /** @param {OpenFile} file */
  #drawState({ uri, draft, disk, base, options, isDirty }) {
    byId("welcome").hidden = true;
    byId("editor-bar").hidden = false;
    byId("save", HTMLButtonElement).disabled = !isDirty;
    say(byId("path"), this.#workspace.pathOf(uri).replaceAll("/", " › "));
    say(byId("no-text"), draft ? "" : (disk.problem ?? ""));
    const indentation = options?.insertSpaces ? `Spaces: ${options.indentSize}` : `Tab size: ${options?.tabSize}`;
    const facts = draft ? [indentation, base.encoding, draft.lineEndName, options?.languageId] : [];
    byId("facts").replaceChildren(...facts.map((fact) => h("span", {}, fact)));
  }
}

/** @param {OpenFile} file */
function drawWarning({ disk, isInConflict, isOrphan, isDirty }) {
  const message =
    isInConflict ? `This file has changed on disk since you began to edit it. Your text is not saved. ${disk.problem ?? ""}`
    : isOrphan ? "This file has been deleted. Its text is kept here."
    : disk.readOnly ? "This file is read-only."
    : "";
  byId("warning").hidden = !message;
  say(byId("warning-text"), message);
  byId("revert").hidden = !isDirty;
  say(byId("revert"), isOrphan ? "Discard my text" : "Discard my text and reload");
  byId("overwrite").hidden = !isInConflict && !isOrphan;
  say(byId("overwrite"), isOrphan ? "Save it again" : "Overwrite the file");
  byId("theirs").hidden = !isInConflict || disk.text === undefined;
  say(byId("theirs-text"), isInConflict ? (disk.text ?? "") : "");
}
