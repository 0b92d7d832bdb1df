const link = require("../link");
const { Uri } = require("./uri");

/** @type {Set<DiagnosticCollection>} */
const collections = new Set();
let lastId = 0;

/** @param {any} diagnostic */
const toLsp = ({ range: { start, end }, message, severity = 0, source, code, tags, relatedInformation }) => ({
  range: { start, end },
  message,
  severity: severity + 1,
  source,
  code: code?.value ?? code,
  codeDescription: code?.target && { href: `${code.target}` },
  tags,
  relatedInformation: relatedInformation?.map((/** @type {any} */ { location, message }) => ({ location: { uri: `${location.uri}`, range: location.range }, message })),
});

class DiagnosticCollection {
  #id = ++lastId;

  /** @type {Map<string, any[]>} */
  #byUri = new Map();

  /** @param {string} [name] */
  constructor(name) {
    this.name = name ?? `collection ${this.#id}`;
    collections.add(this);
  }

  /** @param {Uri | [Uri, any[] | undefined][] | undefined} first @param {readonly any[]} [diagnostics] */
  set(first, diagnostics) {
    if (!collections.has(this)) throw new Error("This collection is disposed.");
    if (!first) return this.clear();

    // In a list, the entries of one file add up, and one without diagnostics clears those before it.
    const merged = new Map();
    for (const [uri, more] of first instanceof Uri ? [[first, diagnostics]] : first) merged.set(`${uri}`, more ? [...(merged.get(`${uri}`) ?? []), .../** @type {any[]} */ (more)] : []);
    for (const [uri, all] of merged) {
      if (all.length > 0) this.#byUri.set(uri, all);
      else if (!this.#byUri.delete(uri)) continue;
      link.notify("script/diagnostics", { collection: this.#id, uri, diagnostics: all.map(toLsp) });
    }
  }

  /** @param {Uri} uri */
  get(uri) {
    return this.#byUri.get(`${uri}`) ?? [];
  }

  /** @param {Uri} uri */
  has(uri) {
    return this.#byUri.has(`${uri}`);
  }

  /** @param {Uri} uri */
  delete(uri) {
    this.set(uri, undefined);
  }

  clear() {
    this.forEach((uri) => this.delete(uri));
  }

  /** @param {(uri: Uri, diagnostics: any[], collection: DiagnosticCollection) => unknown} visit @param {unknown} [self] */
  forEach(visit, self) {
    for (const [uri, diagnostics] of this) visit.call(self, uri, diagnostics, this);
  }

  /** @returns {Iterator<[Uri, any[]]>} */
  [Symbol.iterator]() {
    return Array.from(this.#byUri, ([uri, all]) => /** @type {[Uri, any[]]} */ ([Uri.parse(uri), all])).values();
  }

  dispose() {
    this.clear();
    collections.delete(this);
  }
}

/** Those of this script. @param {Uri} uri */
const diagnosticsOf = (uri) => [...collections].flatMap((collection) => collection.get(uri));

/** @param {Uri} [uri] */
function getDiagnostics(uri) {
  const files = new Map([...collections].flatMap((collection) => [...collection].map(([file]) => [`${file}`, file])));
  return uri ? diagnosticsOf(uri) : [...files.values()].map((file) => [file, diagnosticsOf(file)]);
}

module.exports = { toLsp, diagnosticsOf, getDiagnostics, createDiagnosticCollection: (/** @type {string | undefined} */ name) => new DiagnosticCollection(name) };
