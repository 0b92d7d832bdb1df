/** @import { Page } from "playwright-core" */
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { launchBrowser, repository, Stage, texts, until } from "./stage.js";

const TOP = [".vscode", "config", "docs", "legacy", "src", ".editorconfig", "sample.code-workspace"];

const browser = await launchBrowser();
after(() => browser.close());

/** @type {(name: string, given: Parameters<typeof Stage.run>[1], play: (stage: Stage, page: Page) => Promise<void>) => void} */
const scene = (name, given, play) => void test(name, () => Stage.run(browser, given, (stage) => play(stage, stage.page)));

/** @type {(page: Page, expected: string[]) => Promise<void>} */
const rows = (page, expected) => texts(page.getByRole("treeitem"), expected);

/** @type {(page: Page, expected: string) => Promise<void>} */
const cursor = (page, expected) => texts(page.locator("#tree:focus").getByRole("treeitem", { selected: true }), [expected]);

/** @type {(page: Page, expected: string) => Promise<void>} */
const text = (page, expected) => until(page, () => page.locator("textarea:visible").inputValue(), expected);

/** @type {(page: Page, expected: string) => Promise<void>} */
const selection = (page, expected) => until(page, () => page.locator("textarea:focus").evaluate(() => `${getSelection()}`), expected);

/** @type {(page: Page, words: string | RegExp) => Promise<void>} */
const says = (page, words) => page.getByText(words).waitFor();

/**
 * Types twice in one task, which leaves no time for the first answer, and expects the first request to be cancelled.
 * @type {(stage: Stage, field: string, stale: string, fresh: string) => Promise<void>}
 */
async function overtake({ page, sent }, field, stale, fresh) {
  await page.locator(field).evaluate((input, values) => values.forEach((value) => Object.assign(input, { value }).dispatchEvent(new Event("input"))), [stale, fresh]);
  const staleId = () => sent.find(({ params }) => (params.query ?? params.pattern) === stale)?.id;
  await until(page, () => sent.some(({ method, params }) => method === "$/cancelRequest" && params.id === staleId()), true);
}

scene("the tree follows files, excludes and working sets, and keeps its cursor and open folders", {}, async (stage, page) => {
  await rows(page, TOP);
  assert.equal(stage.sent.filter(({ method }) => method === "wsd/files/list").length, 1);
  await stage.press("s", "ArrowRight");
  await rows(page, TOP.toSpliced(5, 0, "main.py"));
  await stage.press("ArrowRight");
  await stage.write("src/a.py", "");
  await rows(page, TOP.toSpliced(5, 0, "a.py", "main.py"));
  await cursor(page, "main.py");

  await stage.call("config/update", { key: "files.exclude", value: { "**/a.py": true }, target: "user" });
  await rows(page, TOP.toSpliced(5, 0, "main.py"));
  await stage.press("ArrowLeft");
  await cursor(page, "src");

  await stage.press("Tab", "Tab", "Space");
  await rows(page, ["docs"]);
  await stage.press("Shift+Tab", "Space");
  await rows(page, ["config", "docs", "src", "main.py"]);
  await stage.call("workingSets/add", { name: "docs", include: ["legacy"] });
  await rows(page, ["config", "docs", "legacy", "src", "main.py"]);
  await texts(page.locator("#sets .detail"), ["src, config", "docs, legacy"]);
  await stage.press("Space", "Tab", "Space");
  await stage.delete("src");
  await rows(page, TOP.toSpliced(4, 1));
});

const many = Object.fromEntries(Array.from({ length: 250 }, (_, index) => [`docs/page${index}.md`, ""]));
scene("several folders are roots, and a large one comes a page at a time", { files: many, flags: ["--workspace", "sample.code-workspace"] }, async (stage, page) => {
  await texts(page.getByRole("treeitem", { level: 1 }), ["app", "docs"]);
  await says(page, "Show more (51 left)");
  await stage.press("End", "Enter");
  await cursor(page, "page199.md");
  await stage.press("End", "Enter");
  await texts(page.locator("#path"), ["docs › page249.md"]);
});

const markup = "<img src=x onerror=alert(1)>";
scene("quick open and search mark what matched, open it, and show markup as text", {
  files: { [`${markup}.txt`]: `${markup}\n`, "words.txt": `${"\r\n".repeat(99)}Needle needles\r\nneedle\r\n` },
}, async (stage, page) => {
  await stage.press("Control+p");
  await page.keyboard.type("lrepy");
  await texts(page.getByRole("dialog").getByRole("option"), ["report.pylegacy"]);
  await overtake(stage, "#picker-query", "guide", "mnpy");
  await texts(page.getByRole("dialog").locator("mark"), ["m", "n", "py"]);
  await stage.press("Escape");
  await cursor(page, ".vscode");

  await stage.press("Control+Shift+F");
  await page.keyboard.type("needle");
  await says(page, "3 results in 1 file.");
  await stage.press("Tab", "Space");
  await says(page, "2 results in 1 file.");
  await stage.press("Tab", "Space");
  await says(page, "1 result in 1 file.");
  await stage.press("Space", "Shift+Tab", "Space", "Shift+Tab");
  await says(page, "3 results in 1 file.");
  await stage.press("ArrowDown", "ArrowUp", "Enter");
  await selection(page, "Needle");
  assert.ok(await page.locator("textarea").evaluate((area) => area.scrollTop > 1000));

  await page.getByRole("button", { name: "Regular expression" }).click();
  await page.getByRole("combobox", { name: "Search in files" }).fill("(");
  await page.locator("#search-status.problem").waitFor();
  await overtake(stage, "#search-pattern", "needle.", "<img.*>");
  await texts(page.locator("#search-matches mark"), [markup]);
  await page.locator("#search-matches").getByRole("option").click();
  await selection(page, markup);

  await stage.open(`${markup}.txt`);
  await stage.press("F1");
  await page.keyboard.type("show files");
  await stage.press("Enter");
  await rows(page, TOP.toSpliced(6, 0, `${markup}.txt`).concat("words.txt"));
  assert.equal(await page.locator("img").count(), 1);
});

scene("saving keeps line ends, and no text is lost to a conflict, a deletion or another file", {
  files: { "crlf.txt": "\uFEFFa\r\nb\r\n", "mixed.txt": "a\r\nb\nc\r\n" },
}, async (stage, page) => {
  const onDisk = (/** @type {string} */ name, /** @type {string} */ expected) => until(page, () => fs.existsSync(stage.path(name)) && stage.read(name), expected);
  await stage.open("crlf.txt");
  await stage.press("Control+End", "Tab", "c", "Enter", "Control+s");
  await onDisk("crlf.txt", "\uFEFFa\r\nb\r\n  c\r\n");

  await stage.open("mixed.txt");
  await stage.press("Control+Home", "1", "Control+End", "2");
  await stage.open("src/main.py");
  await stage.write("src/main.py", "one\n");
  await text(page, "one\n");
  await page.getByRole("button", { name: "mixed.txt, unsaved" }).click();
  await text(page, "1a\nb\nc\n2");
  await stage.press("Control+s");
  await onDisk("mixed.txt", "1a\r\nb\nc\r\n2");

  await stage.press("3");
  await stage.write("mixed.txt", "theirs");
  await says(page, "has changed on disk");
  await stage.press("Control+s");
  await page.locator("#warning:focus").waitFor();
  await text(page, "1a\nb\nc\n23");
  await texts(page.locator("#theirs-text"), [stage.read("mixed.txt")]);
  assert.equal(stage.read("mixed.txt"), "theirs");
  await stage.press("Tab", "Tab", "Enter");
  await onDisk("mixed.txt", "1a\r\nb\nc\r\n23");

  await page.locator("textarea:focus").press("4");
  await stage.write("mixed.txt", "again");
  await page.getByRole("button", { name: "Discard my text and reload" }).click();
  await text(page, "again");

  await stage.delete("mixed.txt");
  await page.getByRole("button", { name: "Save it again" }).click();
  await onDisk("mixed.txt", "again");

  await page.locator("textarea:focus").press("End");
  await stage.press("!", "Escape", "Tab");
  await page.locator("#setting-key:focus").waitFor();
  await stage.stop();
  await says(page, "The connection to wsd is lost");
  await stage.press("Control+s");
  await page.locator("#notices").getByText("There is no connection").waitFor();
  const asked = page.waitForEvent("dialog").then(async (dialog) => {
    await dialog.dismiss();
    return dialog.type();
  });
  await page.evaluate(() => location.reload());
  assert.equal(await asked, "beforeunload");
  await text(page, "again!");
});

scene("what cannot be edited says why", { files: { "data.bin": Buffer.from([0, 1, 0, 0, 255, 254, 0, 0]), "huge.txt": "x".repeat(3 * 2 ** 20) } }, async (stage, page) => {
  await stage.open("data.bin");
  await says(page, "This file is binary");
  await stage.open("huge.txt");
  await says(page, "it has 3.0 MiB");
  await stage.open("src/main.py");
  await stage.press("#");
  await stage.call("config/update", { key: "files.readonlyInclude", value: { "src/**": true }, target: "workspace" });
  await says(page, "This file is read-only.");
  assert.equal(await page.locator("textarea").isEditable(), false);
  await stage.press("Control+s");
  await page.locator("#notices").getByText(/read-only/).waitFor();
});

scene("the inspector draws the layers of a key, and edits them", {}, async (stage, page) => {
  const layers = page.locator("#layers > li");
  const winner = (/** @type {string[]} */ ...expected) => texts(page.locator("#layers .wins :is(strong, code, .link)"), expected);
  await stage.open("src/main.py");
  await winner("workspace [python]", "4", ".vscode/settings.json:14");
  await texts(layers.locator("code"), ["4", "2", "8", "4"]);
  await stage.call("config/update", { key: "editor.tabSize", value: 7, target: "user" });
  await texts(layers.locator("code"), ["4", "2", "8", "7", "4"]);

  await page.getByLabel("Layer", { exact: true }).selectOption("local");
  await page.getByLabel("Value").fill("wide");
  await stage.press("Enter");
  await says(page, "must be a number");
  await page.getByLabel("Only for python").check();
  await page.getByLabel("Value").fill("6");
  await stage.press("Enter");
  await winner("local [python]", "6", ".vscode/settings.local.json:5");
  await until(page, () => page.locator("textarea").evaluate((area) => getComputedStyle(area).tabSize), "6");
  await stage.press("Tab", "Tab", "Tab", "Enter");
  await winner("workspace [python]", "4", ".vscode/settings.json:14");
  assert.doesNotMatch(stage.read(".vscode/settings.local.json"), /tabSize/);

  await page.getByLabel("Layer", { exact: true }).selectOption("memory");
  await page.getByRole("button", { name: "Set", exact: true }).click();
  await winner("memory [python]", "6");

  await stage.press("Control+,");
  await page.keyboard.insertText("terminal.integrated.env.linux");
  await page.locator("#layers .ignored").getByText(/not trusted/).waitFor();
  await stage.press("Tab", "Enter");
  await selection(page, '"terminal.integrated.env.linux": { "APP_ENV": "development" }');
});

const dusk = {
  "../extensions/dusk/package.json": JSON.stringify({ publisher: "acme", name: "dusk", contributes: { themes: [{ label: "Dusk", uiTheme: "vs-dark", path: "dusk.json" }] } }),
  "../extensions/dusk/dusk.json": '{"colors": {"editor.background": "#102030"}}',
  "../user/User/keybindings.json": '[{"key": "ctrl+k ctrl+e", "command": "wsd.workingSets.activate"}]',
};
scene("it follows the colour theme, and its palette runs wsd's commands", { files: dusk, flags: ["--extensions-dir", "../extensions", "--user-data-dir", "../user"] }, async (stage, page) => {
  const background = () => page.getByRole("main").evaluate((main) => getComputedStyle(main).backgroundColor);
  await stage.call("config/update", { key: "workbench.colorTheme", value: "Dusk", target: "workspace" });
  await until(page, background, "rgb(16, 32, 48)");
  fs.writeFileSync(stage.path("../extensions/dusk/dusk.json"), '{"colors": {"editor.background": "#203040"}}');
  await until(page, background, "rgb(32, 48, 64)");
  await stage.call("config/update", { key: "workbench.colorTheme", target: "workspace" });
  await until(page, background, "rgb(255, 255, 255)");

  await page.getByRole("switch").last().check();
  await rows(page, ["docs"]);
  await stage.press("F1");
  await page.keyboard.type("everything");
  await texts(page.locator("#picker").getByRole("option"), ["Working Sets: Show EverythingCtrl+K Ctrl+E"]);
  await stage.press("Enter");
  await rows(page, TOP);
});

scene("it follows the colour scheme and fits a narrow window", {}, async (stage, page) => {
  for (const name of ["src", "legacy", "config"]) {
    await page.getByRole("treeitem", { name, exact: true }).click();
  }
  await page.getByRole("treeitem", { name: ".vscode" }).first().click();
  await page.getByRole("treeitem", { name: "settings.json" }).click();
  await page.locator("textarea:focus").waitFor();
  await page.getByLabel("Setting", { exact: true }).fill("editor.rulers");
  await page.locator("#layers .wins").getByRole("button", { name: ".vscode/settings.json:10" }).click();
  await selection(page, '"editor.rulers": [100]');
  const background = () => page.getByRole("main").evaluate((main) => getComputedStyle(main).backgroundColor);
  assert.equal(await background(), "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await background(), "rgb(30, 33, 39)");

  if (process.env.UPDATE_DOCS) {
    await page.mouse.move(0, 0);
    assert.doesNotMatch(await page.locator("body").innerText(), /wsd-web-/);
    await page.screenshot({ path: path.join(repository, "docs", "web.png"), caret: "initial" });
  }

  await page.setViewportSize({ width: 380, height: 700 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
});
