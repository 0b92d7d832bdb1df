/** @import { Match, Range } from "./protocol.js" */
/** @import { Workspace } from "./workspace.js" */
import { byId, counted, h, onKeys, say } from "./dom.js";
import { Listbox } from "./listbox.js";
import { reasonOf } from "./notices.js";
import { latest } from "./pacing.js";
import { nameOf } from "./workspace.js";

const MOST_MATCHES = 2000;

/** How many characters are shown before a match. More would push it out of a narrow list. */
const LEAD = 14;

/** Text search. The matches are drawn file by file, as they arrive. */
export class Search {
  #field = byId("search-pattern", HTMLInputElement);
  #switches = [...byId("search-switches").querySelectorAll("button")];
  #status = byId("search-status");
  #list = new Listbox(byId("search-matches"), this.#field);
  #workspace;
  #open;

  /**
   * @param {Workspace} workspace
   * @param {(uri: string, range: Range) => unknown} open
   */
  constructor(workspace, open) {
    this.#workspace = workspace;
    this.#open = open;
    this.#field.addEventListener("input", this.#run);
    onKeys(this.#field, { Enter: () => (this.#list.size > 0 ? this.#list.accept() : this.#run()) });
    workspace.connection.on("wsd/workingSets/didChange", this.#run);
    for (const button of this.#switches) {
      button.addEventListener("click", () => {
        button.ariaPressed = `${button.ariaPressed !== "true"}`;
        this.#run();
      });
    }
  }

  focus() {
    this.#field.focus();
    this.#field.select();
  }

  #run = latest(async (signal) => {
    const pattern = this.#field.value;
    this.#list.clear();
    this.#status.classList.remove("problem");
    say(this.#status, pattern && "Searching…");
    if (!pattern) {
      return;
    }

    let files = 0;
    const onPartial = (/** @type {{matches: Match[]}} */ { matches }) => {
      if (matches.length > 0) {
        files++;
        this.#addFile(matches);
      }
    };
    try {
      const switches = Object.fromEntries(this.#switches.map((button) => [button.name, button.ariaPressed === "true"]));
      const params = { pattern, maxResults: MOST_MATCHES, ...switches };
      const { truncated, skipped = [] } = await this.#workspace.connection.request("wsd/files/search", params, { signal, onPartial });
      const found = files === 0 ? "No results." : `${truncated ? "The first " : ""}${counted(this.#list.size, "result")} in ${counted(files, "file")}.`;
      say(this.#status, [found, ...skipped.map(({ uri, message }) => `${this.#workspace.pathOf(uri)}: ${message}`)].join("\n"));
    } catch (error) {
      say(this.#status, reasonOf(error));
      this.#status.classList.add("problem");
    }
  });

  /** @param {Match[]} matches Those of one file. */
  #addFile(matches) {
    const { uri } = matches[0];
    const path = this.#workspace.pathOf(uri);
    const group = this.#list.addGroup(path, [
      h("span", { className: "name" }, nameOf(uri)),
      h("span", { className: "detail" }, path.replace(/\/?[^/]*$/, "")),
      h("span", { className: "badge" }, `${matches.length}`),
    ]);
    for (const match of matches) {
      const content = [h("span", { className: "line" }, `${match.range.start.line + 1}`), excerptOf(match)];
      this.#list.add(content, () => this.#open(uri, match.range), group);
    }
  }
}

/** @param {Match} match */
function excerptOf({ line, lineOffset = 0, range: { start, end } }) {
  const from = start.character - lineOffset;
  const to = end.line === start.line ? end.character - lineOffset : line.length;
  const before = [...line.slice(0, from).trimStart()];
  const lead = before.length > LEAD ? `…${before.slice(-LEAD).join("")}` : before.join("");
  return h("span", { className: "name" }, lead, h("mark", {}, line.slice(from, to)), line.slice(to));
}
