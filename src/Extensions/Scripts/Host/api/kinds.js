// Dotted names, of which one can hold another.

class Kind {
  /** @param {string} value */
  constructor(value) {
    this.value = value;
  }

  /** @param {string[]} parts @returns {this} */
  append(...parts) {
    return Reflect.construct(this.constructor, [[this.value, ...parts].filter(Boolean).join(".")]);
  }

  /** @param {Kind} other */
  contains(other) {
    return this.value === "" || `${other.value}.`.startsWith(`${this.value}.`);
  }

  /** @param {Kind} other */
  intersects(other) {
    return this.contains(other) || other.contains(this);
  }
}

class CodeActionKind extends Kind {
  static Empty = new CodeActionKind("");
  static QuickFix = new CodeActionKind("quickfix");
  static Refactor = new CodeActionKind("refactor");
  static RefactorExtract = new CodeActionKind("refactor.extract");
  static RefactorInline = new CodeActionKind("refactor.inline");
  static RefactorMove = new CodeActionKind("refactor.move");
  static RefactorRewrite = new CodeActionKind("refactor.rewrite");
  static Source = new CodeActionKind("source");
  static SourceOrganizeImports = new CodeActionKind("source.organizeImports");
  static SourceFixAll = new CodeActionKind("source.fixAll");
  static Notebook = new CodeActionKind("notebook");
}

class DocumentDropOrPasteEditKind extends Kind {
  static Empty = new DocumentDropOrPasteEditKind("");
  static Text = new DocumentDropOrPasteEditKind("text");
  static TextUpdateImports = new DocumentDropOrPasteEditKind("text.updateImports");
}

module.exports = { CodeActionKind, DocumentDropOrPasteEditKind };
