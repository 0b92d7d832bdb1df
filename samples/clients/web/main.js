// The page's own address has the token that the WebSocket needs.
const socket = new WebSocket(`ws://${location.host}/${location.search}`);
const heading = /** @type {HTMLElement} */ (document.getElementById("workspace"));

socket.addEventListener("open", () => {
  socket.send(JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } }));
  socket.send(JSON.stringify({ jsonrpc: "2.0", id: 2, method: "wsd/workspace/info" }));
});

socket.addEventListener("message", (event) => {
  const { id, result, error } = JSON.parse(event.data);
  if (id === 2) {
    heading.textContent = document.title = result?.name ?? error.message;
  }
});

socket.addEventListener("close", () => {
  heading.textContent = "Disconnected";
});
