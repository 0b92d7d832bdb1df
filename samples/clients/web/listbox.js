import { h, onKeys, uniqueId } from "./dom.js";

/** A list to choose from while the focus stays in the field that fills it, as in ARIA's combobox. */
export class Listbox {
  #list;
  #field;
  #index = -1;

  /** @type {{element: HTMLElement, run: () => unknown}[]} */
  #options = [];

  /**
   * @param {HTMLElement} list
   * @param {HTMLInputElement} field
   */
  constructor(list, field) {
    this.#list = list;
    this.#field = field;
    const step = (/** @type {number} */ by) => this.#select((this.#index + by + this.size) % this.size);
    const leap = (/** @type {number} */ by) => this.#select(Math.max(0, Math.min(this.#index + by, this.size - 1)));
    onKeys(field, { ArrowDown: () => step(1), ArrowUp: () => step(-1), PageDown: () => leap(10), PageUp: () => leap(-10) });
  }

  get size() {
    return this.#options.length;
  }

  clear() {
    this.#options = [];
    this.#index = -1;
    this.#list.replaceChildren();
    this.#field.removeAttribute("aria-activedescendant");
    this.#field.ariaExpanded = "false";
  }

  /**
   * @param {(Node | string | false | undefined)[]} content
   * @param {() => unknown} run
   * @param {HTMLElement} [group] One that `addGroup` gave.
   */
  add(content, run, group = this.#list) {
    const index = this.size;
    const element = h("div", { id: uniqueId(), role: "option", className: "row", ariaSelected: "false" }, ...content);
    element.addEventListener("click", () => {
      this.#select(index);
      run();
    });
    this.#options.push({ element, run });
    group.append(element);
    if (index === 0) {
      this.#field.ariaExpanded = "true";
      this.#select(0);
    }
  }

  /**
   * @param {string} label
   * @param {Node[]} heading
   */
  addGroup(label, heading) {
    return this.#list.appendChild(h("div", { role: "group", ariaLabel: label }, h("div", { className: "row heading", ariaHidden: "true" }, ...heading)));
  }

  accept() {
    this.#options[this.#index]?.run();
  }

  /** @param {number} index */
  #select(index) {
    const chosen = this.#options[index]?.element;
    if (chosen) {
      this.#options[this.#index]?.element.setAttribute("aria-selected", "false");
      this.#index = index;
      chosen.ariaSelected = "true";
      chosen.scrollIntoView({ block: "nearest" });
      this.#field.setAttribute("aria-activedescendant", chosen.id);
    }
  }
}
