// VS Code's API as a macro meets it. This runs on both engines, and its result lists what failed.
import * as path from "path";
import api, { Position, Range, Selection, Uri } from "vscode";

const { workspace, window, commands, languages } = api;
const root = workspace.workspaceFolders[0].uri;
const at = (name) => Uri.joinPath(root, name);
const names = (uris) => uris.map((uri) => workspace.asRelativePath(uri)).sort();
const read = async (name) => new TextDecoder().decode(await workspace.fs.readFile(at(name)));
const write = (name, text) => workspace.fs.writeFile(at(name), new TextEncoder().encode(text));
const next = (event) => new Promise((resolve) => event(resolve));
const failure = (work) => (async () => work())().then(() => "nothing failed", (error) => error.code ?? error.message);

function same(actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) throw new Error(`${JSON.stringify(actual)} is not ${JSON.stringify(expected)}`);
}

const tests = {
  globals() {
    same([api === vscode, require("vscode") === vscode, macros.macro.uri.fsPath, __runId.split("@")[0], __startup, __cancellationToken.isCancellationRequested], [true, true, __filename, "api", undefined, false]);
    same([vscode.env.remoteName, workspace.name, workspace.isTrusted, workspace.rootPath], ["wsl", "ws", true, root.fsPath]);
  },

  async "import() has the default too"() {
    const loaded = await import("path");
    same([loaded.default === path, loaded.sep, (await import("vscode")).Uri === Uri], [true, "/", true]);
  },

  async "a message's missing items are passed over"() {
    same(await window.showInformationMessage("Sure?", { modal: true }, "Yes", undefined), undefined);
  },

  uris() {
    const uri = Uri.parse("https://Me@Example.org:80/a%20b/%C3%A9?q=1%262#top");
    same([uri.authority, uri.path, uri.query, `${uri}`], ["Me@Example.org:80", "/a b/é", "q=1&2", "https://Me@example.org:80/a%20b/%C3%A9?q%3D1%262#top"]);
    same([`${Uri.file("/a#b (1).txt")}`, `${Uri.joinPath(Uri.file("/a/b"), "../c")}`, uri.with({ query: null, fragment: "" }).toString(true)], ["file:///a%23b%20%281%29.txt", "file:///a/c", "https://Me@example.org:80/a b/é"]);
  },

  ranges() {
    const range = new Range(3, 0, 1, 2);
    same([range.start.translate(1, 1), range.contains(new Position(2, 9)), range.intersection(new Range(4, 0, 5, 0)), new Selection(3, 0, 1, 2).isReversed], [{ line: 2, character: 3 }, true, undefined, true]);
    same(new vscode.SnippetString("").appendText("$").appendPlaceholder((inner) => inner.appendTabstop()).appendChoice(["a,b"]).value, "\\$${1:$2}${3|a\\,b|}");
  },

  async configuration() {
    const editor = workspace.getConfiguration("editor");
    same([editor.get("tabSize"), editor.tabSize, editor.get("none", 7), editor.has("none"), editor.inspect("tabSize").defaultValue, editor.inspect("tabSize").workspaceValue], [2, 2, 7, false, 4, 2]);
    same([workspace.getConfiguration("editor", at("a.py")).tabSize, workspace.getConfiguration("editor", { uri: at("a.py"), languageId: "python" }).tabSize], [2, 8]);

    const changed = next(workspace.onDidChangeConfiguration);
    await editor.update("fontSize", 20, vscode.ConfigurationTarget.Global);
    const change = await changed;
    same([change.affectsConfiguration("editor"), change.affectsConfiguration("files"), workspace.getConfiguration().inspect("editor.fontSize").globalValue], [true, false, 20]);
    same(await failure(() => editor.update("tabSize", {})), "InvalidValue");
  },

  async files() {
    await write("fs/é.txt", "héllo");
    await workspace.fs.copy(at("fs/é.txt"), at("fs/copy.txt"));
    await workspace.fs.rename(at("fs/copy.txt"), at("fs/deep/moved.txt"));
    same([await read("fs/deep/moved.txt"), (await workspace.fs.stat(at("fs/é.txt"))).size, await workspace.fs.readDirectory(at("fs"))], ["héllo", 6, [["deep", 2], ["é.txt", 1]]]);
    same(await failure(() => workspace.fs.copy(at("fs/é.txt"), at("fs/deep/moved.txt"))), "FileExists");
    await workspace.fs.delete(at("fs"), { recursive: true });
    same(await workspace.fs.stat(at("fs")).catch((error) => [error instanceof vscode.FileSystemError, error.code]), [true, "FileNotFound"]);
  },

  async finding() {
    same(names(await workspace.findFiles("**/*.py")), ["a.py", "lib/b.py"]);
    same(names(await workspace.findFiles("**/*.py", null)), ["a.py", "hidden/c.py", "lib/b.py"]);
    same([names(await workspace.findFiles(new vscode.RelativePattern(at("lib"), "*.py"))), names(await workspace.findFiles("**/*.py", "lib/**"))], [["lib/b.py"], ["a.py"]]);
    same([workspace.asRelativePath("/elsewhere/x"), workspace.asRelativePath(at("lib/b.py"), true), workspace.getWorkspaceFolder(Uri.file("/elsewhere"))], ["/elsewhere/x", "ws/lib/b.py", undefined]);
  },

  async watching() {
    const watcher = workspace.createFileSystemWatcher("**/*.log");
    const created = next(watcher.onDidCreate);
    await write("other.txt", "");
    await write("new.log", "");
    same(names([await created]), ["new.log"]);
    watcher.dispose();
  },

  async documents() {
    await write("doc.md", "\uFEFF  one two\r\nthree");
    const document = await workspace.openTextDocument(at("doc.md"));
    same([document.languageId, document.eol, document.lineCount, document.lineAt(0).firstNonWhitespaceCharacterIndex, document.positionAt(12)], ["markdown", 2, 2, 2, { line: 1, character: 1 }]);
    same(document.getText(document.getWordRangeAtPosition(new Position(0, 7))), "two");

    const [edit, changed] = [new vscode.WorkspaceEdit(), next(workspace.onDidChangeTextDocument)];
    edit.replace(document.uri, new Range(0, 2, 0, 5), "1\n");
    edit.createFile(at("made.txt"), { contents: new TextEncoder().encode("made") });
    edit.insert(at("made.txt"), new Position(0, 4), "!");
    same([await workspace.applyEdit(edit), document.getText(), document.version, (await changed).contentChanges[0].text], [true, "  1\r\n two\r\nthree", 2, "1\r\n"]);
    same([await read("made.txt"), (await workspace.fs.readFile(document.uri))[0], await document.save(), await workspace.saveAll()], ["made!", 0xef, true, true]);
  },

  async "an edit of a file that has changed since it was read is refused"() {
    await write("stale.txt", "old");
    const edit = new vscode.WorkspaceEdit();
    const document = await workspace.openTextDocument(at("stale.txt"));
    edit.insert(document.uri, new Position(0, 3), "er");
    await write("stale.txt", "somebody else's");
    same([await workspace.applyEdit(edit), await read("stale.txt"), document.getText()], [false, "somebody else's", "somebody else's"]);
  },

  async editors() {
    const editor = window.activeTextEditor;
    same([path.basename(editor.document.fileName), editor.document.getText(editor.selection), editor.options.tabSize], ["a.py", "b", 8]);
    await editor.edit((edit) => {
      edit.insert(new Position(0, 0), "# ");
      edit.replace(editor.selection, "bee");
    });
    same([editor.document.getText(editor.selection), await read("a.py")], ["bee", "# a bee c"]);

    const untitled = await window.showTextDocument(await workspace.openTextDocument({ language: "json" }));
    await untitled.edit((edit) => edit.insert(new Position(0, 0), "{}"));
    same([window.activeTextEditor.document.getText(), untitled.document.isUntitled, languages.match([{ language: "json" }, "*"], untitled.document)], ["{}", true, 10]);
  },

  async commands() {
    const registration = commands.registerCommand("test.twice", (value) => [value, value]);
    const uri = at("a.py");
    same([(await commands.executeCommand("test.twice", uri))[1] === uri, (await commands.getCommands()).includes("test.twice")], [true, true]);
    same(await macros.commands.executeCommands(["setContext", "ready", true], ["test.twice", 1], ["macros.run", "other.js"]), [undefined, [1, 1], "the other"]);
    same(await failure(() => commands.registerCommand("test.twice", () => {})), "AlreadyExists");
    registration.dispose();
    same(await failure(() => commands.executeCommand("test.twice")), "NotFound");
  },

  async "with nobody to ask, prompts are dismissed"() {
    same([await window.showInformationMessage("Sure?", { modal: true }, "Yes"), await window.showQuickPick(["a"]), await window.showInputBox()], [undefined, undefined, undefined]);
    same(await window.withProgress({ title: "Working" }, async (progress) => progress.report({ increment: 50 }) ?? 7), 7);
  },

  async state() {
    const { globalState, workspaceState } = macros.extensionContext;
    await globalState.update("a", { b: 1 });
    same([globalState.get("a"), globalState.keys(), workspaceState.get("a", "unset")], [{ b: 1 }, ["a"], "unset"]);
  },

  async "what needs VS Code's own interface fails by name"() {
    const uses = [() => window.createWebviewPanel(), () => new (class extends vscode.Task {})(), () => window.createStatusBarItem(), () => vscode.debug.activeDebugSession.type, () => vscode.env.clipboard.readText()];
    same((await Promise.all(uses.map(failure))).map((message) => message.split(" ")[0]), ["vscode.window.createWebviewPanel", "vscode.Task", "vscode.window.createStatusBarItem", "vscode.debug.activeDebugSession", "vscode.env.clipboard"]);
  },

  async timers() {
    const order = [];
    clearTimeout(setTimeout(() => order.push("cleared")));
    await new Promise((resolve) => {
      const interval = setInterval(() => order.push("tick") === 4 && resolve(clearInterval(interval)), 1);
      queueMicrotask(() => order.push("first"));
    });
    same([order, /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(crypto.randomUUID())], [["first", "tick", "tick", "tick"], true]);
  },
};

const failed = [];
for (const [name, test] of Object.entries(tests)) {
  await (async () => test())().catch((error) => failed.push(`${name}: ${error.message}\n${error.stack}`));
}
({ ran: Object.keys(tests).length, failed });
