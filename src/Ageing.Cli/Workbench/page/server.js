// Talking to the server. Every address is relative to the page's own, and so carries the key.

import { kept } from "./dom.js";

/** @import { Reply } from "./messages.js" */

export const gone = "The workbench has stopped. Start it again with 'ageing serve'; your script is kept.";

// A reload keeps the name, and so finds its uploads.
const stored = kept("sessionStorage", "page");
const page = stored.read() ?? crypto.randomUUID();
stored.write(page);

/**
 * @param {string} route
 * @param {Record<string, string>} query
 */
const address = (route, query = {}) => `${route}?${new URLSearchParams({ page, ...query })}`;

/**
 * Opens the socket by which the server knows that this page is still here, and opens it again if it drops.
 * @param {(isOpen: boolean) => void} onChange
 */
export function connect(onChange) {
  const socket = new WebSocket(new URL(address("presence"), location.href.replace(/^http/, "ws")));
  socket.onerror = () => onChange(false);
  socket.onopen = () => {
    socket.onerror = null;
    socket.onclose = () => connect(onChange);
    onChange(true);
  };
}

/**
 * Sends a request, and gives its last line. A refusal or a lost connection is a reply with an error.
 * @param {string} route
 * @param {RequestInit} request
 * @param {Record<string, string>} [query]
 * @param {(progress: number | undefined) => void} [onProgress]
 * @returns {Promise<Reply>}
 */
export async function send(route, request, query, onProgress) {
  try {
    const response = await fetch(address(route, query), request);
    if (!response.ok || !response.body) return { error: (await response.text()) || gone };
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    /** @type {Reply} */
    let reply = { error: gone };
    let rest = "";
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = chunk.value.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      for (const line of lines) {
        reply = JSON.parse(line);
        onProgress?.(reply.progress);
      }
    }
    return reply;
  } catch {
    return { error: gone };
  }
}

/**
 * @param {string} route
 * @param {object} message
 */
export const post = (route, message) => send(route, { method: "POST", body: JSON.stringify(message) });

/** One kind of work, of which a newer request replaces the last. */
export class Lane {
  /** @type {AbortController | undefined} */
  #current;
  #panel;

  /**
   * @param {HTMLElement} [panel] A progress bar and a Stop button, to show while there is work.
   * @param {"data" | "script"} [name]
   */
  constructor(panel, name = "script") {
    this.#panel = panel;
    panel?.querySelector("button")?.addEventListener("click", () => send("stop", { method: "POST" }, { lane: name }));
  }

  /**
   * @param {string} route
   * @param {object} message
   * @returns {Promise<Reply | undefined>} Nothing, if the request was replaced or dropped.
   */
  async ask(route, message) {
    this.drop();
    const { signal } = (this.#current = new AbortController());
    this.#show(true);
    const request = { method: "POST", body: JSON.stringify(message), signal };
    const reply = await send(route, request, {}, (progress) => signal.aborted || this.#show(true, progress));
    if (signal.aborted) return undefined;
    this.#show(false);
    return reply;
  }

  drop() {
    this.#current?.abort();
    this.#show(false);
  }

  /**
   * @param {boolean} isBusy
   * @param {number} [progress]
   */
  #show(isBusy, progress) {
    const bar = this.#panel?.querySelector("progress");
    if (!this.#panel || !bar) return;
    this.#panel.hidden = !isBusy;
    if (progress === undefined) bar.removeAttribute("value");
    else bar.value = progress;
  }
}
