/**
 * Gives a namespace members whose files are loaded when they are first used.
 * @template {object} T @param {T} namespace @param {Record<string, () => unknown>} members
 */
exports.withLazy = (namespace, members) => {
  for (const [name, get] of Object.entries(members)) Object.defineProperty(namespace, name, { enumerable: true, get });
  return namespace;
};
