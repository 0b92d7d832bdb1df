import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { test } from "node:test";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

// The current folder is an empty workspace, and wsd is on the path.

/**
 * @param {import("node:test").TestContext} context
 * @param {string[]} flags
 */
async function connect(context, ...flags) {
  const client = new Client({ name: "wsd-interop", version: "1.0.0" });
  await client.connect(new StdioClientTransport({ command: "wsd", args: ["mcp", ...flags], env: /** @type {Record<string, string>} */ (process.env) }));
  context.after(() => client.close());
  return client;
}

/**
 * @param {Client} client
 * @param {string} name
 * @param {Record<string, unknown>} given
 */
async function use(client, name, given) {
  const { content, isError } = await client.callTool({ name, arguments: given });
  const [text, notes] = /** @type {{ text: string }[]} */ (content).map((part) => part.text);
  return { text, notes, isError };
}

/** @type {(original: string, updated: string) => string} */
const block = (original, updated) => `<<<<<<< ORIGINAL\n${original}\n=======\n${updated}\n>>>>>>> UPDATED\n`;

test("an agent reads and edits, and after a restart restores", async (context) => {
  const original = "\uFEFFdef greet():\r\n    return 'hello'\r\n";
  await writeFile("greet.py", original);
  const first = await connect(context, "--allow", "edit");
  const read = await use(first, "read_file", { path: "greet.py" });
  assert.equal(read.text, original.slice(1));

  const missed = await use(first, "edit_file", { path: "greet.py", blocks: block("    return 'hallo'", "") });
  assert.equal(missed.isError, true);
  assert.match(missed.text, /block 1 matches nowhere. The nearest match starts at line 2/);

  const edited = await use(first, "edit_file", { path: "greet.py", blocks: block("'hello'", "'héllo'"), etag: read.notes.match(/etag: (\w+)/)?.[1] });
  assert.equal(await readFile("greet.py", "utf8"), original.replace("hello", "héllo"));
  await first.close();

  const second = await connect(context, "--allow", "edit");
  const id = edited.notes.match(/checkpoint (\d+)/)?.[1];
  assert.match((await use(second, "diff_checkpoint", { id })).text, /^\+ {4}return 'héllo'/m);
  assert.equal((await use(second, "restore_checkpoint", { id })).text, "Changed greet.py\n");
  assert.equal(await readFile("greet.py", "utf8"), original);
});

test("edits that are sent at once all land", async (context) => {
  const words = [..."abcdefgh"];
  await writeFile("words.txt", words.join("\n"));
  const client = await connect(context, "--allow", "edit");
  await Promise.all(words.map((word) => use(client, "edit_file", { path: "words.txt", blocks: block(word, word.toUpperCase()) })));
  assert.equal(await readFile("words.txt", "utf8"), words.join("\n").toUpperCase());
});

test("without --allow it offers reading and the rules", async (context) => {
  await writeFile("AGENTS.md", "Run the tests.\n");
  const client = await connect(context);
  const names = (await client.listTools()).tools.map((tool) => tool.name);
  assert.deepEqual([names.includes("read_file"), names.includes("edit_file")], [true, false]);
  const [{ uri }] = (await client.listResources()).resources;
  assert.deepEqual((await client.readResource({ uri })).contents, [{ uri, mimeType: "text/markdown", text: "Run the tests.\n" }]);
});
