import { Refusal } from "./connection.js";
import { byId, h } from "./dom.js";

const notices = byId("notices");

/**
 * Shows a message until it is dismissed.
 * @param {string} message
 */
export function notice(message) {
  [...notices.children].find((old) => old.firstChild?.textContent === message)?.remove();
  const dismiss = h("button", { className: "quiet", onclick: () => shown.remove() }, "Dismiss");
  const shown = h("div", { className: "notice", role: "alert" }, h("span", {}, message), dismiss);
  notices.append(shown);
}

/** Makes a notice of each failure that no part of the page shows in a place of its own, so that none can be forgotten. */
export function noticeFailures() {
  addEventListener("unhandledrejection", (event) => {
    if (Refusal.is(event.reason)) {
      event.preventDefault();
      notice(event.reason.message);
    } else {
      notice(`The page has a fault: ${event.reason}`);
    }
  });
  addEventListener("keydown", (event) => event.key === "Escape" && notices.replaceChildren());
}

/**
 * The words of a refusal. Anything else is thrown on.
 * @param {unknown} error
 */
export function reasonOf(error) {
  if (Refusal.is(error)) {
    return error.message;
  }
  throw error;
}
