/** @import { Connection } from "./connection.js" */
/** @import { WorkspaceInfo } from "./protocol.js" */

/** @param {string} uri */
export const parentOf = (uri) => uri.slice(0, uri.lastIndexOf("/"));

/** @param {string} uri */
export const nameOf = (uri) => decode(uri.slice(uri.lastIndexOf("/") + 1));

/** @param {string} uri A folder's, which ends in a slash only at the root of a disk. */
export const bare = (uri) => uri.replace(/\/$/, "");

/** @param {string} path */
function decode(path) {
  try {
    return decodeURIComponent(path);
  } catch {
    // A name need not be UTF-8.
    return path;
  }
}

/** The open workspace as it is now, and the names by which its files are shown. */
export class Workspace {
  /**
   * @param {Connection} connection
   * @param {WorkspaceInfo} info
   */
  constructor(connection, info) {
    this.connection = connection;
    this.info = info;
    connection.on("wsd/workspace/didChange", (changed) => (this.info = changed));
  }

  /** @param {Connection} connection */
  static async open(connection) {
    await connection.opened;
    await connection.request("initialize", { capabilities: {} });
    connection.notify("initialized", {});
    await connection.request("wsd/subscribe", { topics: ["config", "workspace", "workingSets", "themes"] });
    return new Workspace(connection, await connection.request("wsd/workspace/info"));
  }

  /**
   * The deepest of the workspace's folders that holds a file.
   * @param {string} uri
   */
  folderOf(uri) {
    return this.info.folders.filter((folder) => uri.startsWith(`${bare(folder.uri)}/`)).sort((a, b) => b.uri.length - a.uri.length).at(0);
  }

  /**
   * A file's path from its folder, whose name comes first if there are several. Of a file elsewhere, only the end.
   * @param {string} uri
   */
  pathOf(uri) {
    const folder = this.folderOf(uri);
    if (!folder) {
      return `…/${nameOf(parentOf(uri))}/${nameOf(uri)}`;
    }
    const path = decode(uri.slice(bare(folder.uri).length + 1));
    return this.info.folders.length > 1 ? `${folder.name}/${path}` : path;
  }
}
