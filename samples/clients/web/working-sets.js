/** @import { WorkingSets } from "./protocol.js" */
/** @import { Workspace } from "./workspace.js" */
import { arrange, byId, h, say } from "./dom.js";

/**
 * Draws a switch for each working set, and keeps them up to date.
 * @param {Workspace} workspace
 */
export async function showWorkingSets(workspace) {
  const { connection } = workspace;
  const list = byId("sets");

  /** @type {Map<string, {row: HTMLElement, box: HTMLInputElement, detail: HTMLElement}>} */
  let switches = new Map();

  async function activate() {
    const names = [...switches].filter(([, { box }]) => box.checked).map(([name]) => name);
    try {
      // What this page looks at should not narrow the next editor that the user starts.
      await connection.request("wsd/workingSets/activate", { names, remember: false });
    } catch (error) {
      draw(known);
      throw error;
    }
  }

  /** @param {string} name */
  function makeSwitch(name) {
    const box = h("input", { type: "checkbox", role: "switch", ariaLabel: name, onchange: activate });
    const detail = h("span", { className: "detail" });
    return { box, detail, row: h("label", { className: "row" }, box, h("span", { className: "name" }, name), detail) };
  }

  /** @param {WorkingSets} info */
  function draw(info) {
    known = info;
    switches = new Map(
      info.sets.map(({ name, active, parts }) => {
        const shown = switches.get(name) ?? makeSwitch(name);
        shown.box.checked = active;
        say(shown.detail, parts.flatMap((part) => part.include).join(", "));
        return [name, shown];
      }),
    );
    arrange(list, [...switches.values()].map(({ row }) => row));
    const problems = info.problems.map(({ uri, range, message }) => `${workspace.pathOf(uri)}:${range.start.line + 1}: ${message}`);
    say(byId("sets-status"), problems.join("\n") || (switches.size > 0 ? "" : "None yet. They are named in .vscode/workingSets.json."));
  }

  let known = await connection.request("wsd/workingSets/list");
  draw(known);
  connection.on("wsd/workingSets/didChange", draw);
}
