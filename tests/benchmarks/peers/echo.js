// A server on Node's vscode-jsonrpc that gives back the params of each request.
import rpc from "vscode-jsonrpc/node.js";

const connection = rpc.createMessageConnection(process.stdin, process.stdout);
connection.onRequest((_, params) => params);
connection.listen();
