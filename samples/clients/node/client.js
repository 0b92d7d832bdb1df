// Prints a setting's value for a file, and again whenever it changes:
//   npm ci    (once, in this folder)
//   node client.js FOLDER FILE KEY
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node.js";

const [folder, file, section] = process.argv.slice(2);
if (section === undefined) {
  console.error("Usage: node client.js FOLDER FILE KEY");
  process.exit(2);
}

const server = spawn("wsd", ["serve", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
const connection = createMessageConnection(server.stdout, server.stdin);
const uri = pathToFileURL(resolve(folder, file)).href;

/** @returns {Promise<void>} */
async function print() {
  /** @type {{ value?: unknown }} */
  const { value } = await connection.sendRequest("wsd/config/get", { section, uri });
  console.log(JSON.stringify(value));
}

connection.onNotification("wsd/config/didChange", async (/** @type {{ version: number }} */ { version }) => {
  /** @type {{ affected: boolean }} */
  const { affected } = await connection.sendRequest("wsd/config/affects", { section, uri, version });
  if (affected) {
    await print();
  }
});
connection.listen();

await connection.sendRequest("initialize", { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities: {} });
await connection.sendNotification("initialized", {});
await connection.sendRequest("wsd/subscribe", { topics: ["config"] });
await print();
