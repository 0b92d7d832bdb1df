// The values that language features are made of.

/** @typedef {import("./ranges").Range} Range */

class MarkdownString {
  constructor(value = "", supportThemeIcons = false) {
    this.value = value;
    this.supportThemeIcons = supportThemeIcons;
  }

  /** @param {string} text */
  appendText(text) {
    return this.appendMarkdown(text.replace(/[\\`*_{}[\]()#+\-!~<>]/g, "\\$&").replaceAll("\n", "\n\n"));
  }

  /** @param {string} text */
  appendMarkdown(text) {
    this.value += text;
    return this;
  }

  /** @param {string} code */
  appendCodeblock(code, language = "") {
    const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
    return this.appendMarkdown(`\n${fence}${language}\n${code}\n${fence}\n`);
  }
}

/** @param {string} text */
const snippetText = (text) => text.replace(/[$}\\]/g, "\\$&");

class SnippetString {
  #stop = 1;

  constructor(value = "") {
    this.value = value;
  }

  /** @param {string} text */
  appendText(text) {
    return this.#append(snippetText(text));
  }

  appendTabstop(number = this.#stop++) {
    return this.#append(`$${number}`);
  }

  /** @param {string | ((inner: SnippetString) => unknown)} content */
  appendPlaceholder(content, number = this.#stop++) {
    return this.#append(`\${${number}:${this.#inner(content)}}`);
  }

  /** @param {string[]} choices */
  appendChoice(choices, number = this.#stop++) {
    return this.#append(`\${${number}|${choices.map((choice) => choice.replace(/[|,\\]/g, "\\$&")).join(",")}|}`);
  }

  /** @param {string} name @param {string | ((inner: SnippetString) => unknown)} [fallback] */
  appendVariable(name, fallback) {
    return this.#append(`\${${name}${fallback ? `:${this.#inner(fallback)}` : ""}}`);
  }

  /** @param {string} text */
  #append(text) {
    this.value += text;
    return this;
  }

  /** @param {string | ((inner: SnippetString) => unknown)} content */
  #inner(content) {
    if (typeof content === "string") return snippetText(content);
    const inner = new SnippetString();
    inner.#stop = this.#stop;
    content(inner);
    this.#stop = inner.#stop;
    return inner.value;
  }
}

class Diagnostic {
  /** @param {Range} range @param {string} message */
  constructor(range, message, severity = 0) {
    if (!range?.start || !message) throw new TypeError("A diagnostic needs a range and a message.");
    this.range = range;
    this.message = message;
    this.severity = severity;
  }
}

class DiagnosticRelatedInformation {
  /** @param {import("./ranges").Location} location @param {string} message */
  constructor(location, message) {
    this.location = location;
    this.message = message;
  }
}

class Hover {
  /** @param {unknown} contents @param {Range} [range] */
  constructor(contents, range) {
    this.contents = [contents].flat();
    this.range = range;
  }
}

class CompletionItem {
  /** @param {string | {label: string}} label @param {number} [kind] */
  constructor(label, kind) {
    this.label = label;
    this.kind = kind;
  }
}

class CompletionList {
  /** @param {CompletionItem[]} [items] */
  constructor(items = [], isIncomplete = false) {
    this.items = items;
    this.isIncomplete = isIncomplete;
  }
}

class CodeAction {
  /** @param {string} title @param {import("./kinds").CodeActionKind} [kind] */
  constructor(title, kind) {
    this.title = title;
    this.kind = kind;
  }
}

class CodeLens {
  /** @param {Range} range @param {object} [command] */
  constructor(range, command) {
    this.range = range;
    this.command = command;
  }

  get isResolved() {
    return Boolean(this.command);
  }
}

class ThemeColor {
  /** @param {string} id */
  constructor(id) {
    this.id = id;
  }
}

class ThemeIcon {
  static File = new ThemeIcon("file");
  static Folder = new ThemeIcon("folder");

  /** @param {string} id @param {ThemeColor} [color] */
  constructor(id, color) {
    this.id = id;
    this.color = color;
  }
}

module.exports = { MarkdownString, SnippetString, Diagnostic, DiagnosticRelatedInformation, Hover, CompletionItem, CompletionList, CodeAction, CodeLens, ThemeColor, ThemeIcon };
