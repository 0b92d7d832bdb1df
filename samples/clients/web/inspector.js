/** @import { Range } from "./protocol.js" */
/** @import { Workspace } from "./workspace.js" */
import { byId, h, say } from "./dom.js";
import { drawLayers, shown } from "./layers.js";
import { reasonOf } from "./notices.js";
import { latest } from "./pacing.js";

/** Shows why a setting is what it is for the open file, and changes it in one layer. */
export class Inspector {
  #key = byId("setting-key", HTMLInputElement);
  #value = byId("setting-value", HTMLInputElement);
  #target = byId("setting-target", HTMLSelectElement);
  #forLanguage = byId("setting-for-language", HTMLInputElement);
  #status = byId("setting-status");
  #drawn = "";
  #workspace;
  #open;

  /** @type {string | undefined} */
  #uri;

  /** @type {string | undefined} */
  #languageId;

  /**
   * @param {Workspace} workspace
   * @param {(uri: string, range: Range) => unknown} open
   */
  constructor(workspace, open) {
    this.#workspace = workspace;
    this.#open = open;
    workspace.connection.on("wsd/config/didChange", this.#inspect);
    workspace.connection.on("wsd/workspace/didChange", this.#inspect);

    // A line that is added above a key moves it, and changes no setting.
    workspace.connection.on("wsd/files/didChange", ({ changes }) => changes.some(({ uri }) => this.#drawn.includes(`"${uri}"`)) && this.#inspect());
    this.#key.addEventListener("focus", this.#suggestKeys);
    this.#key.addEventListener("input", () => {
      say(this.#status, "");
      this.#inspect();
    });
    byId("setting-unset").onclick = () => this.#update(undefined);
    byId("setting-form").onsubmit = (event) => {
      event.preventDefault();
      this.#update(parse(this.#value.value));
    };
    this.#inspect();
  }

  focus() {
    this.#key.focus();
    this.#key.select();
  }

  /** @param {string} uri */
  follow(uri) {
    this.#uri = uri;
    this.#inspect();
  }

  #suggestKeys = latest(async (signal) => {
    const { settings } = await this.#workspace.connection.request("wsd/config/list", { uri: this.#uri, all: true }, { signal });
    byId("setting-keys").replaceChildren(...Object.keys(settings).map((value) => h("option", { value })));
  });

  #inspect = latest(async (signal) => {
    const [key, uri] = [this.#key.value.trim(), this.#uri];
    byId("setting").hidden = !key;
    if (!key) {
      return;
    }

    const { value, sources, setting, languageId } = await this.#workspace.connection.request("wsd/config/inspect", { key, uri }, { signal });
    this.#languageId = languageId;
    this.#forLanguage.disabled = !languageId;
    say(byId("setting-language"), languageId ? `Only for ${languageId}` : "Only for the file’s language");
    say(byId("setting-description"), setting ? (setting.description ?? "") : "This is not a registered setting.");
    say(byId("setting-subject"), `For ${uri ? this.#workspace.pathOf(uri) : "the workspace"}`);
    say(byId("setting-effective"), value === undefined ? "not set" : shown(value));

    // Drawing them again would take the focus from a link.
    const drawn = JSON.stringify([key, sources]);
    if (drawn !== this.#drawn) {
      this.#drawn = drawn;
      byId("layers").replaceChildren(...drawLayers(key, sources, this.#workspace, this.#open));
    }
  });

  /** @param {unknown} value Undefined removes the key. */
  async #update(value) {
    const [key, target] = [this.#key.value.trim(), this.#target.value];
    const languageId = this.#forLanguage.checked ? this.#languageId : undefined;
    const uri = target === "memory" ? undefined : (this.#uri ?? this.#workspace.info.folders[0]?.uri);
    try {
      const { changed, uri: file, warnings = [] } = await this.#workspace.connection.request("wsd/config/update", { key, target, value, uri, languageId });
      const done = changed ? `${value === undefined ? "Unset" : "Set"} in ${file ? this.#workspace.pathOf(file) : "memory"}.` : "That layer says so already.";
      this.#status.classList.remove("problem");
      say(this.#status, [done, ...warnings].join("\n"));
    } catch (error) {
      this.#status.classList.add("problem");
      say(this.#status, reasonOf(error));
    }
  }
}

/**
 * As on wsd's command line, what is not JSON is text.
 * @param {string} text
 * @returns {unknown}
 */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
