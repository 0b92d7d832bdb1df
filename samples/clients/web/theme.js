/** @import { Connection } from "./connection.js" */
import { latest } from "./pacing.js";

const dark = matchMedia("(prefers-color-scheme: dark)");
const contrast = matchMedia("(forced-colors: active)");

const system = () => (contrast.matches ? (dark.matches ? "highContrast" : "highContrastLight") : dark.matches ? "dark" : "light");

/**
 * Gives the page the colours of the theme that the settings choose. Without one, those of colours.css stay.
 * @param {Connection} connection
 */
export function followTheme(connection) {
  // The page's security policy forbids a <style>, but not a sheet that a script makes.
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [sheet];
  const refresh = latest(async (signal) => {
    const { theme, css = "" } = await connection.request("wsd/themes/resolve", { format: "css", system: system() }, { signal });
    sheet.replaceSync(theme ? css : "");
  });
  connection.on("wsd/themes/didChange", refresh);
  dark.addEventListener("change", refresh);
  contrast.addEventListener("change", refresh);
  refresh();
}
