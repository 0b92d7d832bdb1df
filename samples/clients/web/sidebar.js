import { byId, onKeys } from "./dom.js";

/** @typedef {"files" | "search"} View */

/** @type {View[]} */
const VIEWS = ["files", "search"];

/** @param {View} chosen */
export function showView(chosen) {
  for (const view of VIEWS) {
    Object.assign(byId(`${view}-tab`), { ariaSelected: `${view === chosen}`, tabIndex: view === chosen ? 0 : -1 });
    byId(`${view}-view`).hidden = view !== chosen;
  }
}

/** Makes the sidebar's tabs work as in ARIA's tabs pattern. */
export function bindViewTabs() {
  VIEWS.forEach((view, index) => {
    const step = (/** @type {number} */ by) => () => {
      const next = VIEWS[(index + by + VIEWS.length) % VIEWS.length];
      showView(next);
      byId(`${next}-tab`).focus();
    };
    byId(`${view}-tab`).onclick = () => showView(view);
    onKeys(byId(`${view}-tab`), { ArrowLeft: step(-1), ArrowRight: step(1) });
  });
}
