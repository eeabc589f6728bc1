// The files that the server holds for this page, which both views use.

import { find, make, tell } from "./dom.js";
import { gone, send } from "./server.js";

/** @import { Files, Reply } from "./messages.js" */

// The server refuses more, but a browser would send it all before it read the refusal.
const mostBytes = 200_000_000;

const alert = find("alert", HTMLElement);

/** @type {Files} */
export const files = { uploads: [], examples: [] };

/** Fires "change" when the files do. */
export const fileEvents = new EventTarget();

/** @param {string} [message] */
export const warn = (message) => tell(alert, message);

/** @param {Reply} reply */
function take(reply) {
  warn(reply.error);
  if (!reply.files) return false;
  Object.assign(files, reply.files);
  fileEvents.dispatchEvent(new Event("change"));
  return true;
}

export const listFiles = async () => take(await send("files", {}));

/**
 * @param {string} name
 * @param {Blob} contents
 * @returns {Promise<boolean>} Whether the server took it.
 */
export async function upload(name, contents) {
  if (contents.size > mostBytes)
    return take({ error: `${name} is larger than the workbench's limit of 200 MB. 'ageing analyse' can read it.` });
  try {
    await contents.slice(0, 1).arrayBuffer();
  } catch {
    return take({ error: `${name} cannot be read. It may be a folder, or locked by another program.` });
  }
  return take(await send("files", { method: "PUT", body: contents }, { name }));
}

/** @param {string} name */
export const remove = async (name) => take(await send("files", { method: "DELETE" }, { name }));

/**
 * @param {string} name
 * @returns {Promise<Blob | undefined>}
 */
export async function example(name) {
  const response = await fetch(`examples/${name}`).catch(() => undefined);
  if (!response?.ok) warn(gone);
  return response?.ok ? response.blob() : undefined;
}

/**
 * Fills a bar with a link for each example of a kind.
 * @param {HTMLElement} bar
 * @param {string} extension
 * @param {(name: string) => void} open
 */
export function offerExamples(bar, extension, open) {
  /** @type {(title: string, folder: string) => Node[]} */
  const links = (title, folder) => {
    const stem = (/** @type {string} */ name) => name.slice(folder.length, -extension.length);
    const some = files.examples
      .filter((name) => name === folder + stem(name) + extension && !stem(name).includes("/"))
      .map((name) => make("button", { className: "link", onclick: () => open(name) }, stem(name)));
    return some.length > 0 ? [make("span", { className: "label" }, title), ...some] : [];
  };
  bar.replaceChildren(...links("Examples", ""), ...links("The five papers", "papers/"));
}
