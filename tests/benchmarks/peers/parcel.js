// Watches the folder that comes on standard input, and prints a line when it has loaded, when it is ready, and for each batch of events.
import { createInterface } from "node:readline";
import watcher from "@parcel/watcher";

console.log("loaded");
for await (const folder of createInterface({ input: process.stdin })) {
  await watcher.subscribe(folder, () => console.log("changed"), { backend: "inotify" });
  console.log("ready");
}
process.exit(0);
