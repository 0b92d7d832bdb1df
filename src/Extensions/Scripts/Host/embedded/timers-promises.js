/** @param {number} [delay] @param {unknown} [value] */
exports.setTimeout = (delay, value) => new Promise((resolve) => setTimeout(resolve, delay, value));

/** @param {unknown} [value] */
exports.setImmediate = (value) => exports.setTimeout(0, value);
