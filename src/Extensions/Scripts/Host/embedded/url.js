// URL and URLSearchParams after the WHATWG standard. IP addresses stay as they are written.
const { encodeUtf8, decodeUtf8, toAsciiHost } = require("./native");
const { Uri } = require("../api/uri");

/** @type {Record<string, string | undefined>} The special schemes, with their default ports. */
const PORTS = { "http:": "80", "https:": "443", "ws:": "80", "wss:": "443", "ftp:": "21", "file:": "" };

// What each part of a URL escapes.
const FRAGMENT = /[^!-~]|["<>`]/gu;
const QUERY = /[^!-~]|["#<>']/gu;
const PATH = /[^!-~]|["#<>?`{}]/gu;
const USER = /[^!-~]|["#<>?`{}/:;=@[\\\]^|]/gu;
const FORM = /[^\w*.\- ]/gu;

/** @param {unknown} text @param {RegExp} unsafe */
const escape = (text, unsafe) => String(text).replace(unsafe, (found) => [...encodeUtf8(found)].map((byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`).join(""));

/** @param {string} text */
const unescape = (text) => decodeUtf8(encodeUtf8(text).replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))));

/** @param {string} query @returns {[string, string][]} */
const parseQuery = (query) => query.replace(/^\?/, "").replaceAll("+", " ").split("&").filter(Boolean).map((pair) => [unescape(pair.split("=")[0]), unescape(pair.split("=").slice(1).join("="))]);

/** @param {string} path Starts with a slash. */
function withoutDots(path) {
  /** @type {string[]} */
  const names = [];
  path.slice(1).split("/").forEach((name, i, all) => {
    const dots = name.replace(/%2e/gi, ".");
    if (dots === "..") names.pop();
    if (dots !== "." && dots !== "..") names.push(name);
    else if (i === all.length - 1) names.push("");
  });
  return `/${names.join("/")}`;
}

class URLSearchParams {
  #text = "";
  #owner;

  /** @param {string | Iterable<string[]> | Record<string, unknown>} [init] @param {URL} [owner] */
  constructor(init = "", owner = undefined) {
    this.#owner = owner;
    if (!owner) this.#pairs = typeof init !== "object" ? parseQuery(String(init)) : Symbol.iterator in init ? [.../** @type {Iterable<string[]>} */ (init)] : Object.entries(init);
  }

  /** @returns {[string, string][]} */
  get #pairs() {
    return parseQuery(this.#owner?.search ?? this.#text);
  }

  /** @param {unknown[][]} pairs */
  set #pairs(pairs) {
    this.#text = pairs.map((pair) => pair.map((part) => escape(part, FORM).replaceAll(" ", "+")).join("=")).join("&");
    if (this.#owner) this.#owner.search = this.#text;
  }

  get size() {
    return this.#pairs.length;
  }

  /** @param {string} name */
  getAll(name) {
    return this.#pairs.filter(([key]) => key === String(name)).map(([, value]) => value);
  }

  /** @param {string} name */
  get(name) {
    return this.getAll(name)[0] ?? null;
  }

  /** @param {string} name @param {string} [value] */
  has(name, value) {
    return this.getAll(name).some((found) => value === undefined || found === String(value));
  }

  /** @param {string} name @param {unknown} value */
  append(name, value) {
    this.#pairs = [...this.#pairs, [name, value]];
  }

  /** @param {string} name @param {unknown} value */
  set(name, value) {
    const first = this.#pairs.findIndex(([key]) => key === String(name));
    if (first < 0) this.append(name, value);
    else this.#pairs = this.#pairs.flatMap((pair, i) => (i === first ? [[name, value]] : pair[0] === String(name) ? [] : [pair]));
  }

  /** @param {string} name @param {string} [value] */
  delete(name, value) {
    this.#pairs = this.#pairs.filter(([key, found]) => key !== String(name) || (value !== undefined && found !== String(value)));
  }

  sort() {
    this.#pairs = this.#pairs.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
  }

  /** @param {(value: string, name: string, all: URLSearchParams) => void} visit */
  forEach(visit) {
    this.#pairs.forEach(([name, value]) => visit(value, name, this));
  }

  keys() {
    return this.#pairs.map(([name]) => name).values();
  }

  values() {
    return this.#pairs.map(([, value]) => value).values();
  }

  entries() {
    return this.#pairs.values();
  }

  [Symbol.iterator]() {
    return this.entries();
  }

  toString() {
    return this.#owner ? new URLSearchParams(this.#pairs).#text : this.#text;
  }
}

class URL {
  #hasHost = false;
  #path = "";
  #search = "";
  #hash = "";
  #port = "";
  #searchParams = new URLSearchParams("", this);
  protocol = "";
  username = "";
  password = "";
  hostname = "";

  /** @param {unknown} input @param {unknown} [base] */
  constructor(input, base) {
    this.#parse(String(input), base === undefined ? undefined : new URL(base));
  }

  /** @param {unknown} input @param {unknown} [base] */
  static canParse(input, base) {
    try {
      return Boolean(new URL(input, base));
    } catch {
      return false;
    }
  }

  /** @param {string} input @param {URL} [base] */
  #parse(input, base) {
    const invalid = () => Object.assign(new TypeError("Invalid URL"), { code: "ERR_INVALID_URL", input });
    const [, scheme, written, search, hash] = /^([a-z][a-z\d+.-]*:)?([^?#]*)(\?[^#]*)?(#.*)?$/is.exec(input.trim().replace(/[\t\n\r]/g, "")) ?? [];
    this.protocol = scheme?.toLowerCase() ?? base?.protocol ?? "";
    const [isSpecial, isFile] = [this.protocol in PORTS, this.protocol === "file:"];
    const parent = !scheme || (isSpecial && base?.protocol === this.protocol) ? base : undefined;
    const rest = isSpecial ? written.replaceAll("\\", "/") : written;
    const [, authority, path] = (isSpecial && !isFile ? (parent ? /^\/{2,}([^/]*)(.*)/s : /^\/*([^/]*)(.*)/s) : /^\/\/([^/]*)(.*)/s).exec(rest) ?? [rest, undefined, rest];
    if (!this.protocol || (parent && !parent.#hasHost && rest && !parent.pathname.startsWith("/"))) throw invalid();

    const inherits = authority === undefined && parent;
    const [, user = "", password = "", host = "", port = ""] = inherits ? ["", parent.username, parent.password, parent.hostname, parent.port]
      : /^(?:([^:]*)(?::(.*))?@)?(\[.*\]|[^:]*)(?::(.*))?$/s.exec(authority ?? "") ?? [];
    const hostname = !isSpecial || host === "" ? host : host.startsWith("[") ? host.toLowerCase() : toAsciiHost(unescape(host));
    if (hostname === null || /[\s<>^|%]/.test(hostname) || (isSpecial && !isFile && !hostname) || !/^\d*$/.test(port) || Number(port) > 65535) throw invalid();

    [this.username, this.password, this.hostname, this.port] = [escape(user, USER), escape(password, USER), isFile && hostname === "localhost" ? "" : hostname, port];
    this.#hasHost = isSpecial || authority !== undefined || Boolean(inherits && parent.#hasHost);
    this.pathname = !inherits || path.startsWith("/") ? path : path ? parent.pathname.replace(/[^/]*$/, "") + path : parent.pathname;
    this.search = search ?? (inherits && !path ? parent.search : "");
    this.hash = hash ?? "";
  }

  get port() {
    return this.#port;
  }

  set port(port) {
    this.#port = port === "" || Number(port) === Number(PORTS[this.protocol]) ? "" : String(Number(port));
  }

  get host() {
    return this.hostname + (this.port && `:${this.port}`);
  }

  set host(host) {
    const parsed = new URL(`${this.protocol}//${host}`);
    [this.hostname, this.port] = [parsed.hostname, parsed.port || this.port];
  }

  get pathname() {
    return this.#path;
  }

  set pathname(path) {
    const isTree = this.protocol in PORTS || path.startsWith("/") || (this.#hasHost && path !== "");
    this.#path = isTree ? withoutDots(escape(path, PATH).replace(/^\/?/, "/")) : escape(path, /[^ -~]/gu);
  }

  get search() {
    return this.#search.length > 1 ? this.#search : "";
  }

  set search(search) {
    this.#search = search && escape(search, QUERY).replace(/^\??/, "?");
  }

  get hash() {
    return this.#hash.length > 1 ? this.#hash : "";
  }

  set hash(hash) {
    this.#hash = hash && escape(hash, FRAGMENT).replace(/^#?/, "#");
  }

  get searchParams() {
    return this.#searchParams;
  }

  get origin() {
    return PORTS[this.protocol] ? `${this.protocol}//${this.host}` : "null";
  }

  get href() {
    const user = this.username || this.password ? `${this.username}${this.password && `:${this.password}`}@` : "";
    return `${this.protocol}${this.#hasHost ? `//${user}${this.host}` : ""}${this.#path}${this.#search}${this.#hash}`;
  }

  set href(href) {
    this.#parse(String(href));
  }

  toString() {
    return this.href;
  }

  toJSON() {
    return this.href;
  }
}

module.exports = {
  URL,
  URLSearchParams,
  fileURLToPath: (/** @type {unknown} */ url) => Uri.parse(String(url)).fsPath,
  pathToFileURL: (/** @type {string} */ path) => new URL(`file://${escape(Uri.file(require("path").resolve(path)).path, /[%?#\\]/g)}`),
};
