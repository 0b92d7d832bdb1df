const link = require("../link");
const { EventEmitter, lazily, once } = require("./events");
const { Uri } = require("./uri");

/** @type {EventEmitter<object>} */
const changed = new EventEmitter();

/** To wsd a file has its language, but in VS Code's API a URI alone has none. @param {any} scope A URI, a document, a folder, or a language. */
const placeOf = (scope) => {
  const uri = scope instanceof Uri ? scope : scope?.uri;
  return { uri: uri?.toString(), languageId: scope?.languageId ?? (uri ? "" : undefined) };
};

link.on("script/didChangeConfiguration", ({ version }) =>
  changed.fire({ affectsConfiguration: (/** @type {string} */ section, /** @type {unknown} */ scope) => link.callSync("wsd/config/affects", { section, version, ...placeOf(scope) }).affected }));

exports.onDidChangeConfiguration = lazily(changed, once(() => link.callSync("script/listen", { to: "configuration" })));

/** @param {string | null} [section] @param {unknown} [scope] */
exports.getConfiguration = (section, scope) => {
  const place = placeOf(scope);
  const keyOf = (/** @type {string} */ key) => [section, key].filter(Boolean).join(".");
  const read = (key = "") => link.callSync("wsd/config/get", { section: keyOf(key), ...place }).value;

  /** @param {string} key */
  function inspect(key) {
    const found = link.callSync("wsd/config/inspect", { key: keyOf(key), ...place });
    const layers = ["default", "global", "workspace", "workspaceFolder"].flatMap((layer) => [`${layer}Value`, `${layer}LanguageValue`]);
    return { key: keyOf(key), ...Object.fromEntries(layers.map((layer) => [layer, found[layer]])), languageIds: found.languageIds };
  }

  /** @param {string} key @param {unknown} value @param {number | boolean | null} [target] @param {boolean} [inLanguage] */
  async function update(key, value, target, inLanguage) {
    const nearest = place.uri && require("./folders").all().length > 1 ? "folder" : "workspace";
    const layer = target === true || target === 1 ? "user" : target === false || target === 2 ? "workspace" : target === 3 ? "folder" : nearest;
    const hasBlock = () => inspect(key).languageIds.includes(place.languageId);
    const languageId = place.languageId && (inLanguage ?? hasBlock()) ? place.languageId : undefined;
    await link.call("wsd/config/update", { key: keyOf(key), value, target: layer, uri: layer === "folder" ? place.uri : undefined, languageId });
  }

  const methods = {
    /** @param {string} key @param {unknown} [fallback] */
    get(key, fallback) {
      const value = read(key);
      return value === undefined ? fallback : value;
    },
    has: (/** @type {string} */ key) => read(key) !== undefined,
    inspect,
    update,
  };

  // The section's values are properties too.
  const values = once(() => Object(read()));
  return new Proxy(methods, {
    get: (target, key) => (key in target ? Reflect.get(target, key) : key === "then" || typeof key === "symbol" ? undefined : values()[key]),
    has: (target, key) => key in target || key in values(),
    ownKeys: () => Object.keys(values()),
    getOwnPropertyDescriptor: (_, key) => Object.getOwnPropertyDescriptor(values(), key),
  });
};
