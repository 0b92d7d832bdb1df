/** @import { Connection } from "./connection.js" */
/** @import { EditorOptions } from "./protocol.js" */
import { Refusal } from "./connection.js";
import { Draft } from "./draft.js";
import { reasonOf } from "./notices.js";
import { Queue } from "./pacing.js";

/** A textarea lays out all of its text, and grows slow beyond this. */
const MOST_MIB = 2;

/**
 * What was last seen on the disk: text, or why there is none.
 * @typedef {{text?: string, encoding?: string, etag?: string, readOnly?: boolean, isDeleted?: boolean, problem?: string}} DiskState
 */

/** A file, the user's draft of it, and how the two stand to each other. Only `revert` ever drops unsaved text. */
export class OpenFile {
  /** Absent if there is no text to show. @type {Draft | undefined} */
  draft;

  /** @type {DiskState} */
  disk = {};

  /** @type {EditorOptions | undefined} */
  options;

  /** The version that the draft started from. @type {DiskState} */
  base = {};

  /** Reads and writes take turns, so an older read cannot undo what a save has learnt. */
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

    /** The name under which the changes of a link's target are told. */
    this.realUri = uri;
    this.#connection = connection;
    this.#onChange = onChange;
  }

  get isDirty() {
    return this.draft?.isDirty ?? false;
  }

  get isInConflict() {
    return this.isDirty && !this.disk.isDeleted && this.disk.etag !== this.base.etag;
  }

  /** Whether the file has been deleted under its draft. */
  get isOrphan() {
    return this.draft !== undefined && this.disk.isDeleted === true;
  }

  /**
   * @param {string} value
   * @param {number} caret
   */
  edit(value, caret) {
    const wasInConflict = this.isInConflict;
    this.draft?.edit(value, caret);
    this.#onChange();
    // With every edit undone, there is nothing to hold the newer version back for.
    if (wasInConflict && !this.isDirty) {
      this.refresh();
    }
  }

  /** Looks at the disk and the settings. A clean draft follows them. */
  refresh() {
    return this.#queue.run(this.#refresh);
  }

  revert() {
    return this.#queue.run(async () => {
      this.disk = await this.#read();
      this.#adopt();
      this.#onChange();
    });
  }

  /** Writes only over the version that the draft started from. */
  save() {
    return this.#queue.run(async () => (this.isDirty ? this.#write(this.base) : undefined));
  }

  /** Writes over the version that the user has been shown, or makes the file again. A still newer one is a conflict anew. */
  overwrite() {
    const seen = this.disk;
    return this.#queue.run(() => this.#write(seen));
  }

  #refresh = async () => {
    this.disk = await this.#read();
    const { etag, text, isDeleted } = this.disk;
    const isNew = etag === undefined || etag !== this.base.etag;
    // The draft of a deleted file stays, since it may be the last copy.
    if (!this.draft || (isNew && !isDeleted && (!this.isDirty || text === this.draft.text))) {
      this.#adopt();
    }
    this.#onChange();
  };

  #adopt() {
    this.base = this.disk;
    this.draft = this.disk.text === undefined ? undefined : new Draft(this.disk.text, this.options?.eol);
  }

  /** @returns {Promise<DiskState>} */
  async #read() {
    const { uri } = this;
    try {
      const [{ type, size, readOnly }, real, options] = await Promise.all([
        this.#connection.request("wsd/files/stat", { uri, withEtag: false }),
        this.#connection.request("wsd/files/realpath", { uri }),
        this.#connection.request("wsd/editor/options", { uri }),
      ]);
      [this.realUri, this.options] = [real.uri, options];
      if (type !== "file") {
        return { problem: "This is not a regular file." };
      }
      if (size > MOST_MIB * 2 ** 20) {
        return { problem: `This file is too large to show: it has ${(size / 2 ** 20).toFixed(1)} MiB, and the limit is ${MOST_MIB}.` };
      }
      const { text, encoding, etag } = await this.#connection.request("wsd/files/read", { uri });
      return text === undefined ? { etag, problem: "This file is binary, or not in the encoding that is set for it." } : { text, encoding, etag, readOnly };
    } catch (error) {
      if (Refusal.is(error, "Disconnected")) {
        throw error;
      }
      return Refusal.is(error, "FileNotFound") ? { isDeleted: true, problem: "This file has been deleted." } : { problem: reasonOf(error) };
    }
  }

  /** @param {DiskState} over */
  async #write(over) {
    const { encoding } = this.base;
    // A text file keeps its encoding by itself.
    const params = { uri: this.uri, etag: over.etag, encoding: over.text === undefined ? encoding : undefined };
    try {
      await this.draft?.save(async (text) => {
        const { etag } = await this.#connection.request(over.isDeleted ? "wsd/files/create" : "wsd/files/write", { ...params, text });
        this.disk = this.base = { text, encoding, etag };
      });
      this.#onChange();
    } catch (error) {
      if (Refusal.is(error, "Conflict", "AlreadyExists")) {
        await this.#refresh();
        if (this.isInConflict || this.isOrphan || !this.isDirty) {
          return;
        }
      }
      throw error;
    }
  }
}
