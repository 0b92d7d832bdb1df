/** @import { Menu } from "./picker.js" */
/** @import { Workspace } from "./workspace.js" */
import { lettersOf } from "./letters.js";

const MOST_FILES = 50;

/**
 * @param {Workspace} workspace
 * @param {(uri: string) => unknown} open
 * @returns {Menu}
 */
export const fileMenu = (workspace, open) => ({
  title: "Go to file",
  async find(query, signal) {
    const { uris } = await workspace.connection.request("wsd/files/fuzzy", { query, maxResults: MOST_FILES }, { signal });
    return uris.map((uri) => {
      const path = workspace.pathOf(uri);
      const nameStart = path.lastIndexOf("/") + 1;
      const letters = lettersOf(query, path, nameStart) ?? [];
      return {
        label: path.slice(nameStart),
        detail: path.slice(0, Math.max(0, nameStart - 1)),
        marks: { label: new Set(letters.map((offset) => offset - nameStart)), detail: new Set(letters) },
        run: () => open(uri),
      };
    });
  },
});
