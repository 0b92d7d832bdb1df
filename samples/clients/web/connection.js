/** @import { FilesChange, Notifications, Results } from "./protocol.js" */

/** Why a request has no result. */
export class Refusal extends Error {
  /**
   * @param {string} code The protocol's `data.code`, or `Disconnected`.
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.code = code;
  }

  /**
   * @param {unknown} error
   * @param {...string} codes With none, any will do.
   * @returns {error is Refusal}
   */
  static is(error, ...codes) {
    return error instanceof Refusal && (codes.length === 0 || codes.includes(error.code));
  }
}

const disconnected = () => new Refusal("Disconnected", "There is no connection to wsd.");

/** JSON-RPC over a WebSocket. */
export class Connection {
  #socket;
  #lastId = 0;
  #notifications = new EventTarget();

  /** @type {Map<number, {resolve: (result: any) => void, reject: (reason: unknown) => void, onPartial?: (value: any) => void}>} */
  #pending = new Map();

  /** @param {string} url */
  constructor(url) {
    const socket = (this.#socket = new WebSocket(url));
    this.opened = new Promise((resolve) => socket.addEventListener("open", resolve));
    this.closed = new Promise((resolve) => socket.addEventListener("close", resolve));
    socket.addEventListener("message", (event) => this.#receive(JSON.parse(event.data)));
    this.closed.then(() => [...this.#pending.keys()].forEach((id) => this.#take(id)?.reject(disconnected())));
    this.on("$/progress", ({ token, value }) => this.#pending.get(token)?.onPartial?.(value));
  }

  /**
   * Once the signal is aborted, the server is told to stop, and nothing more of its answer is passed on.
   * @template {keyof Results} M
   * @param {M} method
   * @param {object} [params]
   * @param {{signal?: AbortSignal, onPartial?: (value: any) => void}} [options]
   * @returns {Promise<Results[M]>}
   */
  request(method, params = {}, { signal, onPartial } = {}) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const id = ++this.#lastId;
      this.#send({ id, method, params: onPartial ? { ...params, partialResultToken: id } : params });
      this.#pending.set(id, { resolve, reject, onPartial });
      signal?.addEventListener("abort", () => {
        if (this.#take(id)) {
          reject(signal.reason);
          this.notify("$/cancelRequest", { id });
        }
      });
    });
  }

  /**
   * @param {string} method
   * @param {object} params
   */
  notify(method, params) {
    this.#send({ method, params });
  }

  /**
   * @template {keyof Notifications} N
   * @param {N} method
   * @param {(params: Notifications[N]) => unknown} listener
   */
  on(method, listener) {
    this.#notifications.addEventListener(method, (event) => listener(/** @type {CustomEvent} */ (event).detail));
  }

  /**
   * @param {object} params Those of `wsd/files/watch`.
   * @param {(change: FilesChange) => unknown} listener
   */
  async watch(params, listener) {
    const { id } = await this.request("wsd/files/watch", params);
    this.on("wsd/files/didChange", (change) => change.id === id && listener(change));
  }

  /** @param {object} message */
  #send(message) {
    if (this.#socket.readyState !== WebSocket.OPEN) {
      throw disconnected();
    }
    this.#socket.send(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }

  /** @param {any} message */
  #receive({ id, method, params, result, error }) {
    if (method) {
      this.#notifications.dispatchEvent(new CustomEvent(method, { detail: params }));
    } else if (error) {
      this.#take(id)?.reject(new Refusal(error.data?.code, error.message));
    } else {
      this.#take(id)?.resolve(result);
    }
  }

  /** @param {number} id */
  #take(id) {
    const request = this.#pending.get(id);
    this.#pending.delete(id);
    return request;
  }
}
