/** @import { Draft } from "./draft.js" */
/** @import { OpenFile } from "./open-file.js" */
/** @import { Position, Range } from "./protocol.js" */
import { h } from "./dom.js";

/** A file's text with its line numbers. Each file has a pane of its own, and so its own undo history. */
export class TextPane {
  #gutter = h("div", { className: "gutter", ariaHidden: "true" });
  #area = h("textarea", { wrap: "off", spellcheck: false, autocapitalize: "off" });
  element = h("div", { className: "text-pane" }, this.#gutter, this.#area);

  #file;
  #numbered = 0;
  #letsTabLeave = false;

  /** @type {Draft | undefined} */
  #shown;

  /**
   * @param {OpenFile} file
   * @param {string} label
   */
  constructor(file, label) {
    this.#file = file;
    this.#area.ariaLabel = label;
    this.#area.setAttribute("aria-describedby", "tab-hint");
    this.#area.addEventListener("scroll", () => (this.#gutter.scrollTop = this.#area.scrollTop));
    this.#area.addEventListener("keydown", (event) => this.#indent(event));
    this.#area.addEventListener("input", () => file.edit(this.#area.value, this.#area.selectionEnd));
  }

  draw() {
    const { draft, disk, options } = this.#file;
    const area = this.#area;
    if (draft !== this.#shown) {
      const { selectionStart, selectionEnd, scrollTop } = area;
      this.#shown = draft;
      area.value = draft?.value ?? "";
      area.setSelectionRange(selectionStart, selectionEnd);
      area.scrollTop = scrollTop;
    }
    area.readOnly = disk.readOnly ?? false;
    area.style.tabSize = `${options?.tabSize}`;
    if (draft && draft.lineCount !== this.#numbered) {
      this.#numbered = draft.lineCount;
      this.#gutter.textContent = Array.from({ length: draft.lineCount }, (_, line) => line + 1).join("\n");
    }
    this.#gutter.scrollTop = area.scrollTop;
  }

  /** @param {Range} [range] What to select and bring into view. */
  focus(range) {
    const area = this.#area;
    if (range) {
      const lines = area.value.split("\n");
      const offsetOf = (/** @type {Position} */ { line, character }) => lines.slice(0, line).reduce((sum, text) => sum + text.length + 1, character);
      const { lineHeight, fontSize } = getComputedStyle(area);
      area.setSelectionRange(offsetOf(range.start), offsetOf(range.end));

      // Browsers do not scroll to a selection that a script made. A monospaced letter is about 0.6 em wide.
      area.scrollTop = range.start.line * parseFloat(lineHeight) - area.clientHeight / 3;
      area.scrollLeft = range.start.character * 0.6 * parseFloat(fontSize) - area.clientWidth * 0.7;
    }
    area.focus();
  }

  /**
   * Tab indents, except straight after Escape, so that the keyboard is never trapped here.
   * @param {KeyboardEvent} event
   */
  #indent(event) {
    const { options } = this.#file;
    const { value, selectionStart, selectionEnd, readOnly } = this.#area;
    const isPlainTab = event.key === "Tab" && !(event.shiftKey || event.ctrlKey || event.altKey || event.metaKey);
    if (isPlainTab && options && !readOnly && !this.#letsTabLeave && selectionStart === selectionEnd) {
      event.preventDefault();
      const column = selectionStart - (value.slice(0, selectionStart).lastIndexOf("\n") + 1);
      // Nothing newer than execCommand puts an insertion into the undo history.
      document.execCommand("insertText", false, options.insertSpaces ? " ".repeat(options.indentSize - (column % options.indentSize)) : "\t");
    }
    this.#letsTabLeave = event.key === "Escape";
  }
}
