/** @import { Command } from "./commands.js" */
/** @import { Range } from "./protocol.js" */
import { bindKeys, spelled } from "./commands.js";
import { Connection } from "./connection.js";
import { byId, h, say } from "./dom.js";
import { Editor } from "./editor.js";
import { Inspector } from "./inspector.js";
import { notice, noticeFailures } from "./notices.js";
import { commandMenu } from "./palette.js";
import { Picker } from "./picker.js";
import { fileMenu } from "./quick-open.js";
import { Search } from "./search.js";
import { bindViewTabs, showView } from "./sidebar.js";
import { followTheme } from "./theme.js";
import { Tree } from "./tree.js";
import { showWorkingSets } from "./working-sets.js";
import { Workspace } from "./workspace.js";

noticeFailures();

// The page's own address has the token that the WebSocket needs.
const connection = new Connection(`ws://${location.host}/${location.search}`);
connection.on("window/showMessage", ({ message }) => notice(message));
connection.closed.then(() => {
  byId("disconnected").hidden = false;
  say(byId("connection"), "Disconnected");
});
Workspace.open(connection).then(start);

/** @param {Workspace} workspace */
function start(workspace) {
  /** @type {(uri: string, range?: Range) => Promise<void>} */
  const open = (uri, range) => editor.open(uri, range);
  const tree = new Tree(workspace, open);
  const search = new Search(workspace, open);
  const inspector = new Inspector(workspace, open);
  const picker = new Picker();
  const editor = new Editor(workspace, (uri) => {
    tree.markOpen(uri);
    inspector.follow(uri);
  });
  const goToFile = () => picker.show(fileMenu(workspace, open));
  const showCommands = () => picker.show(commandMenu(connection, commands, editor.uri));

  /** Browsers keep some keys from every page, such as Ctrl+N, Ctrl+T and Ctrl+W. @type {Command[]} */
  const commands = [
    { title: "Go to file", keys: "Ctrl+P", run: goToFile },
    { title: "Show the files", keys: "Ctrl+Shift+E", run: () => (showView("files"), tree.focus()) },
    { title: "Search in files", keys: "Ctrl+Shift+F", run: () => (showView("search"), search.focus()) },
    { title: "Inspect a setting", keys: "Ctrl+,", run: () => inspector.focus() },
    { title: "Go to the text", keys: "Ctrl+E", run: () => editor.focus() },
    { title: "Save", keys: "Ctrl+S", run: () => editor.save() },
    { title: "Discard unsaved text", run: () => editor.revert() },
    { title: "Show all commands", keys: "F1", run: showCommands },
  ];
  bindKeys(commands);
  bindViewTabs();
  byId("shortcuts").append(...commands.flatMap(({ title, keys }) => (keys ? [h("dt", {}, title), h("dd", {}, h("kbd", {}, spelled(keys)))] : [])));
  byId("go-to-file").onclick = goToFile;
  byId("go-to-file").append(h("kbd", {}, spelled("Ctrl+P")));
  byId("commands").onclick = showCommands;

  const drawTitle = () => {
    const { name, trusted } = workspace.info;
    document.title = `${name} – wsd`;
    say(byId("workspace"), name);
    say(byId("trust"), trusted ? "Trusted" : "Not trusted");
  };
  connection.on("wsd/workspace/didChange", drawTitle);
  drawTitle();
  say(byId("connection"), "Connected");
  followTheme(connection);
  showWorkingSets(workspace);
  tree.focus();
}
