/** @import { Entry } from "./protocol.js" */
/** @import { Workspace } from "./workspace.js" */
import { Listing } from "./listing.js";
import { bare, parentOf } from "./workspace.js";

/**
 * @typedef {object} Row
 * @property {string} key The same after any update. A URI is not enough, since workspace folders can lie within each other.
 * @property {Entry["type"] | "more" | "problem"} type
 * @property {string} name
 * @property {string} uri For `more` and `problem`, the folder's.
 * @property {number} position Among its siblings, from one.
 * @property {number} siblings
 * @property {number} level
 * @property {Row} [parent]
 * @property {boolean} [isExpanded]
 */

/** The rows of the file tree, kept true to the disk. Only folders that are on show are listed. */
export class Outline {
  /** @type {Row[]} */
  rows = [];

  /** @type {Map<string, Listing>} */
  #listings = new Map();

  /** Outlives the listings, so a folder that was hidden for a while comes back as it was. @type {Set<string>} */
  #expanded = new Set();
  #workspace;
  #onChange;

  /**
   * @param {Workspace} workspace
   * @param {() => void} onChange
   */
  constructor(workspace, onChange) {
    this.#workspace = workspace;
    this.#onChange = onChange;
  }

  start() {
    const { connection, info } = this.#workspace;
    const refreshAll = () => this.#listings.forEach((listing) => listing.refresh());
    connection.on("wsd/workspace/didChange", () => this.#update());

    // Many keys can bring in another files.exclude, and listing what is on show costs little.
    connection.on("wsd/config/didChange", refreshAll);

    // The watch goes first, so no change falls between it and a listing. A change of working sets comes as a reset.
    connection.watch({}, ({ changes, reset }) => {
      const touched = new Set(changes.flatMap(({ uri }) => [uri, parentOf(uri)]));
      this.#listings.forEach((listing) => (reset || touched.has(bare(listing.uri))) && listing.refresh());
    });
    info.folders.forEach(({ uri }) => this.#expanded.add(keyOf(uri, undefined)));
    this.#update();
  }

  /** @param {Row} row */
  toggle(row) {
    if (!this.#expanded.delete(row.key)) {
      this.#expanded.add(row.key);
    }
    this.#update();
  }

  /** @param {Row} row One of type `more`. */
  extend(row) {
    return this.#listings.get(row.uri)?.extend();
  }

  #update() {
    const { folders } = this.#workspace.info;
    const before = this.#listings;
    this.#listings = new Map();
    this.rows = [];

    /** @type {(entries: Pick<Row, "type" | "name" | "uri">[], siblings: number, parent?: Row) => void} */
    const add = (entries, siblings, parent) =>
      entries.forEach(({ type, name, uri }, index) => {
        const key = keyOf(uri, parent);
        const isExpanded = type === "folder" ? this.#expanded.has(key) : undefined;
        const row = { key, type, name, uri, parent, isExpanded, siblings, position: index + 1, level: (parent?.level ?? 0) + 1 };
        this.rows.push(row);
        if (isExpanded) {
          addContent(uri, row);
        }
      });

    /** @type {(uri: string, parent?: Row) => void} */
    const addContent = (uri, parent) => {
      const listing = this.#listings.get(uri) ?? before.get(uri) ?? this.#list(uri);
      this.#listings.set(uri, listing);
      const { entries, total, problem } = listing;
      if (problem) {
        add([{ type: "problem", name: problem, uri }], 1, parent);
      } else if (total > entries.length) {
        add([...entries, { type: "more", name: `Show more (${(total - entries.length).toLocaleString("en")} left)`, uri }], total, parent);
      } else {
        add(entries, total, parent);
      }
    };

    if (folders.length === 1) {
      addContent(folders[0].uri);
    } else {
      add(folders.map((folder) => ({ ...folder, type: "folder" })), folders.length);
    }
    this.#onChange();
  }

  /** @param {string} uri */
  #list(uri) {
    const listing = new Listing(this.#workspace.connection, uri, () => this.#update());
    listing.refresh();
    return listing;
  }
}

/** @type {(uri: string, parent: Row | undefined) => string} */
const keyOf = (uri, parent) => `${parent?.key ?? ""} ${uri}`;
