/** @import { Command } from "./commands.js" */
/** @import { Connection } from "./connection.js" */
/** @import { Menu } from "./picker.js" */
import { spelled } from "./commands.js";
import { Refusal } from "./connection.js";
import { lettersOf } from "./letters.js";

const MOST_COMMANDS = 100;

/** @param {string} keys As wsd spells them, such as `ctrl+k ctrl+t`. */
const capitalised = (keys) => keys.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

/**
 * The page's own commands, then those that wsd has for the file on show.
 * @param {Connection} connection
 * @param {Command[]} own
 * @param {string} [uri]
 * @returns {Menu}
 */
export function commandMenu(connection, own, uri) {
  /** @type {(query: string, signal: AbortSignal) => Promise<Command[]>} */
  async function offered(query, signal) {
    try {
      const { commands } = await connection.request("wsd/commands/list", { query, uri, maxResults: MOST_COMMANDS }, { signal });
      return commands.map(({ id, category, title = id, keys }) => ({
        title: category ? `${category}: ${title}` : title,
        keys: keys.map(capitalised).at(0),
        run: () => connection.request("wsd/commands/run", { id, uri }),
      }));
    } catch (error) {
      // The page's own still work.
      if (Refusal.is(error, "Disconnected")) {
        return [];
      }
      throw error;
    }
  }

  return {
    title: "Run a command",
    async find(query, signal) {
      const matching = own.filter(({ title }) => lettersOf(query, title)).map((command) => ({ ...command, keys: command.keys && spelled(command.keys) }));
      return [...matching, ...(await offered(query, signal))].map(({ title, keys, run }) => ({ label: title, keys, marks: { label: new Set(lettersOf(query, title)) }, run }));
    },
  };
}
