/** @import { Browser, Locator, Page } from "playwright-core" */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { chromium } from "playwright-core";

export const repository = fileURLToPath(new URL("../../..", import.meta.url));

const PATIENCE_MS = 60_000;

export function launchBrowser() {
  const executablePath = process.env.PATH?.split(path.delimiter).map((folder) => path.join(folder, "chromium")).find(fs.existsSync);
  assert.ok(executablePath, "chromium is not on the PATH.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A copy of the sample workspace, the `wsd` on the PATH serving it, its page, and a second client. */
export class Stage {
  #home = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "wsd-web-")));
  #root = path.join(this.#home, "workspace");
  #daemon;

  /** @type {ReturnType<typeof connect> | undefined} */
  #other;

  /** What the page has logged as an error, which includes each violation of its security policy. @type {string[]} */
  errors = [];

  /** What the page has sent to wsd. @type {{id?: number, method: string, params: any}[]} */
  sent = [];

  /**
   * @param {Page} page
   * @param {Record<string, string | Buffer>} files
   * @param {string[]} flags
   */
  constructor(page, files, flags) {
    this.page = page;
    fs.cpSync(path.join(repository, "samples", "workspace"), this.#root, { recursive: true });
    for (const [name, content] of Object.entries({ ".vscode/workingSets.json": '{"app": ["src", "config"], "docs": ["docs"]}', ...files })) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
    this.#daemon = this.#start("serve", "--web", "--json", ...flags);
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
    page.on("pageerror", (error) => this.errors.push(`${error.stack}`));
    page.on("websocket", (socket) => socket.on("framesent", ({ payload }) => this.sent.push(JSON.parse(`${payload}`))));
  }

  /**
   * @param {Browser} browser
   * @param {{files?: Record<string, string | Buffer>, flags?: string[]}} given
   * @param {(stage: Stage) => Promise<void>} play
   */
  static async run(browser, { files = {}, flags = [] }, play) {
    const stage = new Stage(await browser.newPage({ viewport: { width: 1180, height: 680 } }), files, flags);
    try {
      const [line] = await once(createInterface(stage.#daemon.stdout), "line", { signal: AbortSignal.timeout(PATIENCE_MS) });
      await stage.page.goto(JSON.parse(line).url);
      await stage.page.getByRole("treeitem").first().waitFor();
      await play(stage);
      assert.deepEqual(stage.errors, []);
    } finally {
      await stage.page.context().close();
      await stage.stop();
      fs.rmSync(stage.#home, { recursive: true });
    }
  }

  /** @param {string} name */
  path(name) {
    return path.join(this.#root, name);
  }

  /** @param {string} name */
  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /**
   * Makes a request as the second client.
   * @param {string} method
   * @param {object} params
   * @param {string} [name] The file to give as `uri`.
   */
  call(method, params, name) {
    this.#other ??= connect(this.#start("connect", "--workspace", "."));
    return this.#other.request(`wsd/${method}`, { ...params, uri: name && pathToFileURL(this.path(name)).href });
  }

  /** @type {(name: string, text: string) => Promise<void>} */
  write = (name, text) => this.call("files/write", { text }, name);

  /** @type {(name: string) => Promise<void>} */
  delete = (name) => this.call("files/delete", { recursive: true, useTrash: false }, name);

  /** @param {...string} keys */
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /**
   * Opens a file by quick open, with no wait before Enter.
   * @param {string} name
   */
  async open(name) {
    await this.press("Control+p");
    await this.page.keyboard.insertText(name);
    await this.press("Enter");
    await this.page.locator("#editor:focus-within").getByText(name.replaceAll("/", " › ")).last().waitFor();
  }

  async stop() {
    for (const child of [this.#other?.child, this.#daemon]) {
      if (child?.kill("SIGKILL")) {
        await once(child, "exit");
      }
    }
  }

  /** @param {...string} args */
  #start(...args) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(WSD|XDG)_/.test(name));
    const env = { ...Object.fromEntries(inherited), HOME: this.#home, DOTNET_EnableDiagnostics: "0" };
    return spawn("wsd", args, { cwd: this.#root, env, stdio: ["pipe", "pipe", "inherit"] });
  }
}

/**
 * A client that asks one thing at a time and subscribes to nothing, so the next message is always its answer.
 * @param {import("node:child_process").ChildProcessByStdio<import("node:stream").Writable, import("node:stream").Readable, null>} child
 */
function connect(child) {
  const chunks = child.stdout[Symbol.asyncIterator]();

  /** @type {(method: string, params: object) => Promise<void>} */
  async function ask(method, params) {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    let [frame, start, length] = [Buffer.alloc(0), 0, Infinity];
    while (frame.length < start + length) {
      frame = Buffer.concat([frame, (await chunks.next()).value]);
      const head = /^Content-Length: (\d+)\r\n\r\n/.exec(`${frame}`);
      [start, length] = head ? [head[0].length, Number(head[1])] : [0, Infinity];
    }
    assert.equal(JSON.parse(`${frame.subarray(start)}`).error, undefined);
  }

  const ready = ask("initialize", { capabilities: {} });
  return { child, request: /** @type {typeof ask} */ (method, params) => ready.then(() => ask(method, params)) };
}

/**
 * Looks again, one frame of the page after another, until it sees what is expected.
 * @template T
 * @param {Page} page
 * @param {() => T | Promise<T>} look
 * @param {T} expected
 */
export async function until(page, look, expected) {
  const deadline = Date.now() + PATIENCE_MS;
  let seen;
  while (!isDeepStrictEqual((seen = await look()), expected) && Date.now() < deadline) {
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  assert.deepEqual(seen, expected);
}

/** @type {(all: Locator, expected: string[]) => Promise<void>} */
export const texts = (all, expected) => until(all.page(), () => all.allTextContents(), expected);
