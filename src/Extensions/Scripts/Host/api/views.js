// Values that extensions make as they start, for features that wsd does not serve.

class TreeItem {
  /** @param {any} label Or a URI. */
  constructor(label, collapsibleState = 0) {
    Object.assign(this, label instanceof require("./uri").Uri ? { resourceUri: label } : { label });
    this.collapsibleState = collapsibleState;
  }
}

class SemanticTokensLegend {
  /** @param {string[]} tokenTypes @param {string[]} [tokenModifiers] */
  constructor(tokenTypes, tokenModifiers = []) {
    this.tokenTypes = tokenTypes;
    this.tokenModifiers = tokenModifiers;
  }
}

module.exports = { TreeItem, SemanticTokensLegend };
