/**
 * @typedef {object} Command
 * @property {string} title
 * @property {string} [keys] Such as `Ctrl+Shift+F`. On a Mac, the command key stands for Ctrl.
 * @property {() => unknown} run
 */

const isMac = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** @param {string} keys */
export const spelled = (keys) => (isMac ? keys.replace("Ctrl+", "⌘").replace("Shift+", "⇧") : keys);

/** @param {KeyboardEvent} event */
function keysOf({ ctrlKey, metaKey, altKey, shiftKey, key = "", code }) {
  const [primary, other] = isMac ? [metaKey, ctrlKey] : [ctrlKey, metaKey];
  // A layout without Latin letters goes by where the key is.
  const name = /^[ -~]+$/.test(key) ? key.toUpperCase() : code?.replace(/^Key/, "");
  return [other && "Other", primary && "Ctrl", altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}

/** @param {Command[]} commands */
export function bindKeys(commands) {
  addEventListener("keydown", (event) => {
    const command = commands.find(({ keys }) => keys === keysOf(event));
    if (command) {
      event.preventDefault();
      // Behind a modal dialog nothing can take the focus.
      document.querySelector("dialog")?.close();
      command.run();
    }
  });
}
