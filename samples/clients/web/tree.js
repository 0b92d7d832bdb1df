/** @import { Row } from "./outline.js" */
/** @import { Workspace } from "./workspace.js" */
import { arrange, byId, h, onKeys, say, uniqueId } from "./dom.js";
import { Outline } from "./outline.js";

const TYPING_PAUSE_MS = 700;

/** The file tree, after ARIA's tree pattern. The focus stays on the tree itself, so no update can take it away. */
export class Tree {
  #element = byId("tree");
  #outline;
  #open;

  /** @type {Map<string, HTMLElement>} */
  #items = new Map();
  #cursor = { key: "", index: 0 };
  #typed = { text: "", at: 0 };

  /** @type {string | undefined} */
  #openUri;

  /**
   * @param {Workspace} workspace
   * @param {(uri: string) => unknown} open
   */
  constructor(workspace, open) {
    this.#open = open;
    this.#outline = new Outline(workspace, () => this.#draw());
    this.#outline.start();
    const step = (/** @type {number} */ by) => () => this.#moveTo(this.#cursor.index + by);
    const withRow = (/** @type {(row: Row) => unknown} */ action) => () => this.#row && action(this.#row);
    onKeys(this.#element, {
      ArrowDown: step(1),
      ArrowUp: step(-1),
      PageDown: step(15),
      PageUp: step(-15),
      Home: step(-Infinity),
      End: step(Infinity),
      ArrowRight: withRow((row) => this.#descend(row)),
      ArrowLeft: withRow((row) => this.#ascend(row)),
      Enter: withRow((row) => this.#activate(row)),
      " ": withRow((row) => this.#activate(row)),
    });
    this.#element.addEventListener("keydown", (event) => this.#typeAhead(event));
  }

  focus() {
    this.#element.focus();
  }

  /** @param {string | undefined} uri The file that the editor shows. */
  markOpen(uri) {
    this.#openUri = uri;
    this.#draw();
  }

  get #row() {
    return this.#outline.rows.at(this.#cursor.index);
  }

  /** @param {Row} row */
  #activate(row) {
    if (row.type === "folder") {
      this.#outline.toggle(row);
    } else if (row.type === "more") {
      // The first of the new rows takes the place that this one had.
      const { index } = this.#cursor;
      this.#outline.extend(row)?.then(() => this.#cursor.key === row.key && this.#moveTo(index));
    } else if (row.type !== "problem") {
      this.#open(row.uri);
    }
  }

  /** @param {Row} row */
  #descend(row) {
    if (row.isExpanded === false) {
      this.#outline.toggle(row);
    } else if (this.#outline.rows[this.#cursor.index + 1]?.parent === row) {
      this.#moveTo(this.#cursor.index + 1);
    }
  }

  /** @param {Row} row */
  #ascend(row) {
    if (row.isExpanded) {
      this.#outline.toggle(row);
    } else if (row.parent) {
      this.#moveTo(this.#outline.rows.indexOf(row.parent));
    }
  }

  /** @param {KeyboardEvent} event */
  #typeAhead({ key, timeStamp, ctrlKey, metaKey, altKey }) {
    if (!/^\S$/u.test(key) || ctrlKey || metaKey || altKey) {
      return;
    }
    const before = timeStamp - this.#typed.at < TYPING_PAUSE_MS ? this.#typed.text : "";
    this.#typed = { text: before + key.toLowerCase(), at: timeStamp };
    const fitting = this.#outline.rows.flatMap((row, index) => (row.name.toLowerCase().startsWith(this.#typed.text) ? [index] : []));
    this.#moveTo(fitting.find((index) => index >= this.#cursor.index + (before ? 0 : 1)) ?? fitting[0] ?? this.#cursor.index);
  }

  /** @param {number} index */
  #moveTo(index) {
    this.#placeCursor(index);
    this.#items.get(this.#row?.key ?? "")?.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} wanted */
  #placeCursor(wanted) {
    const { rows } = this.#outline;
    const index = Math.max(0, Math.min(wanted, rows.length - 1));
    this.#items.get(this.#cursor.key)?.setAttribute("aria-selected", "false");
    this.#cursor = { key: rows[index]?.key ?? "", index };
    const item = this.#items.get(this.#cursor.key);
    item?.setAttribute("aria-selected", "true");
    this.#element.setAttribute("aria-activedescendant", item?.id ?? "");
  }

  #draw() {
    const { rows } = this.#outline;
    this.#items = new Map(rows.map((row) => [row.key, this.#itemFor(row)]));
    arrange(this.#element, [...this.#items.values()]);

    // If its row is gone, the cursor goes to the one that has taken its place.
    const index = rows.findIndex((row) => row.key === this.#cursor.key);
    this.#placeCursor(index < 0 ? this.#cursor.index : index);
  }

  /** @param {Row} row */
  #itemFor(row) {
    const item = this.#items.get(row.key) ?? h("div", { id: uniqueId(), role: "treeitem", ariaSelected: "false" }, h("span", { className: "name" }));
    say(item.children[0], row.name);
    item.style.setProperty("--level", `${row.level}`);
    return Object.assign(item, {
      className: `row ${row.type}`,
      title: row.name,
      ariaLevel: `${row.level}`,
      ariaPosInSet: `${row.position}`,
      ariaSetSize: `${row.siblings}`,
      ariaExpanded: row.isExpanded?.toString() ?? null,
      ariaCurrent: row.uri === this.#openUri ? "true" : null,
      onclick: () => {
        this.#moveTo(this.#outline.rows.indexOf(row));
        this.#activate(row);
      },
    });
  }
}
