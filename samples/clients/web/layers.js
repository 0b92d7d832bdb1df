/** @import { Place, Range, Source } from "./protocol.js" */
/** @import { Workspace } from "./workspace.js" */
import { h } from "./dom.js";

/** @param {unknown} value */
export function shown(value) {
  const line = JSON.stringify(value);
  return line.length > 32 ? JSON.stringify(value, null, 2) : line;
}

/**
 * Draws the places that set a key, the strongest first.
 * @param {string} key
 * @param {Source[]} sources
 * @param {Workspace} workspace
 * @param {(uri: string, range: Range) => unknown} open
 */
export function drawLayers(key, sources, workspace, open) {
  /** @param {Place} place */
  function link({ uri, range }) {
    const text = `${workspace.pathOf(uri)}:${range.start.line + 1}`;
    const mayOpen = workspace.folderOf(uri) && uri !== workspace.info.workspaceFile;
    return mayOpen ? h("button", { className: "link", onclick: () => open(uri, range) }, text) : text;
  }

  /** @param {...(Node | string)} content */
  const note = (...content) => h("div", { className: "note" }, ...content);

  return sources.toReversed().map(({ layer, block, outcome, value, uri, range, selector, via, reason, key: setKey }) =>
    h(
      "li",
      { className: outcome },
      h("div", { className: "layer" }, h("strong", {}, block ? `${layer} ${block}` : layer), h("span", { className: "outcome" }, outcome)),
      h("code", {}, setKey === key ? shown(value) : `${setKey}: ${shown(value)}`),
      uri !== undefined && range && note(link({ uri, range })),
      selector !== undefined && note(`for ${selector}`),
      via && note("a base named at ", link(via)),
      reason !== undefined && h("div", { className: "note reason" }, reason),
    ),
  );
}
