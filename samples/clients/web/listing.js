/** @import { Connection } from "./connection.js" */
/** @import { Entry } from "./protocol.js" */
import { reasonOf } from "./notices.js";
import { Queue } from "./pacing.js";

const PAGE = 200;

/** As much of a folder as has been asked for. */
export class Listing {
  /** @type {Entry[]} */
  entries = [];
  total = 0;

  /** Why the folder cannot be listed. */
  problem = "";

  #wanted = PAGE;
  #queue = new Queue();
  #connection;
  #onChange;

  /**
   * @param {Connection} connection
   * @param {string} uri
   * @param {() => void} onChange
   */
  constructor(connection, uri, onChange) {
    this.uri = uri;
    this.#connection = connection;
    this.#onChange = onChange;
  }

  refresh() {
    return this.#queue.run(this.#load);
  }

  extend() {
    this.#wanted += PAGE;
    return this.refresh();
  }

  /** Starts from the top each time, since a change may have moved every entry to another page. */
  #load = async () => {
    try {
      /** @type {Map<string, Entry>} */
      const entries = new Map();
      let offset = 0;
      do {
        const page = await this.#connection.request("wsd/files/list", { uri: this.uri, offset, maxResults: this.#wanted - offset });
        page.entries.forEach((entry) => entries.set(entry.uri, entry));
        this.total = page.total;
        offset = page.nextOffset ?? Infinity;
      } while (offset < this.#wanted);
      [this.entries, this.problem] = [[...entries.values()], ""];
    } catch (error) {
      [this.entries, this.total, this.problem] = [[], 0, reasonOf(error)];
    }
    this.#onChange();
  };
}
