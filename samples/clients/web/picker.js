import { byId, h, marked, onKeys, say } from "./dom.js";
import { Listbox } from "./listbox.js";
import { reasonOf } from "./notices.js";
import { latest } from "./pacing.js";

/**
 * @typedef {object} Choice
 * @property {string} label
 * @property {string} [detail]
 * @property {string} [keys] A shortcut that does the same.
 * @property {{label?: Set<number>, detail?: Set<number>}} [marks] The offsets to highlight.
 * @property {() => unknown} run
 *
 * @typedef {object} Menu
 * @property {string} title
 * @property {(query: string, signal: AbortSignal) => Choice[] | Promise<Choice[]>} find
 */

/** The dialog in which one types and chooses. What there is to choose from is the menu's business. */
export class Picker {
  #dialog = byId("picker", HTMLDialogElement);
  #field = byId("picker-query", HTMLInputElement);
  #status = byId("picker-status");
  #list = new Listbox(byId("picker-choices"), this.#field);
  #filled = Promise.resolve();

  /** @type {Menu | undefined} */
  #menu;

  constructor() {
    this.#field.addEventListener("input", () => (this.#filled = this.#fill()));
    this.#dialog.addEventListener("click", (event) => event.target === this.#dialog && this.#dialog.close());
    onKeys(this.#field, { Enter: () => this.#accept() });
  }

  /** @param {Menu} menu */
  show(menu) {
    this.#menu = menu;
    this.#dialog.ariaLabel = this.#field.ariaLabel = this.#field.placeholder = menu.title;
    this.#field.value = "";
    this.#list.clear();
    if (!this.#dialog.open) {
      this.#dialog.showModal();
    }
    this.#filled = this.#fill();
  }

  /** A quick typist presses Enter before the answer has come, and means that answer, not the one still on show. */
  async #accept() {
    const filled = this.#filled;
    await filled;
    if (filled === this.#filled && this.#dialog.open) {
      this.#list.accept();
    }
  }

  #fill = latest(async (signal) => {
    try {
      const choices = (await this.#menu?.find(this.#field.value, signal)) ?? [];
      signal.throwIfAborted();
      this.#list.clear();
      choices.forEach((choice) => this.#offer(choice));
      say(this.#status, choices.length > 0 ? "" : this.#field.value ? "Nothing matches." : "Type to look.");
    } catch (error) {
      say(this.#status, reasonOf(error));
      this.#list.clear();
    }
  });

  /** @param {Choice} choice */
  #offer({ label, detail = "", keys, marks = {}, run }) {
    const content = [
      h("span", { className: "name" }, ...marked(label, (offset) => marks.label?.has(offset) ?? false)),
      h("span", { className: "detail" }, ...marked(detail, (offset) => marks.detail?.has(offset) ?? false)),
      keys !== undefined && h("kbd", {}, keys),
    ];
    this.#list.add(content, () => {
      this.#dialog.close();
      run();
    });
  }
}
