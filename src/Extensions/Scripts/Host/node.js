// The script host on Node.js. A second thread reads the input, so that the first can wait for an answer.
const fs = require("node:fs");
const threads = require("node:worker_threads");

/** @param {{port: threads.MessagePort, arrivals: Int32Array}} channel */
function readInput({ port, arrivals }) {
  const decoder = new TextDecoder();
  const buffer = new Uint8Array(64 * 1024);
  let rest = "";
  for (let length; (length = fs.readSync(0, buffer)) > 0; ) {
    const lines = decoder.decode(buffer.subarray(0, length), { stream: true }).split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    for (const line of lines) port.postMessage(line);
    Atomics.add(arrivals, 0, 1);
    Atomics.notify(arrivals, 0);
  }

  // wsd is gone, and the first thread may be in an endless loop.
  process.kill(process.pid, "SIGKILL");
}

/** @param {string} line */
function write(line) {
  for (let bytes = Buffer.from(line); bytes.length > 0; ) {
    try {
      bytes = bytes.subarray(fs.writeSync(1, bytes));
    } catch (error) {
      // A script that touches process.stdout can make the pipe non-blocking.
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EAGAIN") throw error;
    }
  }
}

function host() {
  const { port1: port, port2 } = new threads.MessageChannel();
  const arrivals = new Int32Array(new SharedArrayBuffer(4));
  new threads.Worker(__filename, { workerData: { port: port2, arrivals }, transferList: [port2] });

  const [link, main, modules, vm] = [require("./link"), require("./main"), require("node:module"), require("node:vm")];
  main.start({
    write,
    read() {
      for (;;) {
        const seen = Atomics.load(arrivals, 0);
        const next = threads.receiveMessageOnPort(port);
        if (next) return next.message;
        Atomics.wait(arrivals, 0, seen);
      }
    },
    evaluate: (code, filename) => vm.runInThisContext(code, { filename, displayErrors: false }),
    requireFor: (filename) => modules.createRequire(filename),
  });

  // This is how VS Code itself gives its API to every module that asks.
  const loader = /** @type {any} */ (modules);
  const load = loader._load;
  loader._load = (/** @type {string} */ id, /** @type {unknown[]} */ ...rest) => (id === "vscode" ? require("./api/vscode") : load(id, ...rest));

  Error.stackTraceLimit = 50;
  process.on("uncaughtException", main.uncaught);
  process.on("unhandledRejection", main.uncaught);

  // Node would wait for the second thread, which never ends. So wsd is told, and ends the process.
  process.on("exit", (code) => link.notify("script/exit", { code }));
  port.on("message", link.receive);
}

if (threads.isMainThread) host();
else readInput(threads.workerData);
