// Building the page. Whatever a user wrote goes in as a text node, and only the server's own results as HTML.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new TypeError(`The page has no ${type.name} called ${id}.`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * A form's input or list of this name.
 * @param {HTMLFormElement} form
 * @param {string} name
 */
export const field = (form, name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/**
 * Shows a message in an element, or hides the element if there is none.
 * @param {HTMLElement} element
 * @param {string | undefined} message
 */
export function tell(element, message) {
  element.textContent = message ? sentence(message) : "";
  element.hidden = !message;
}

/**
 * The library's messages are clauses. One that starts with a file's name keeps its case.
 * @param {string} clause
 */
export const sentence = (clause) =>
  clause.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/[^.?]$/, "$&.");

/**
 * A user's text with its control and direction-changing characters spelled out, as the library shows them.
 * @param {string} text
 */
export const visible = (text) =>
  text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (letter) => "\\u" + letter.charCodeAt(0).toString(16).padStart(4, "0"),
  );

/** @typedef {{createHTML: (html: string) => string}} Policy */
/** @typedef {{trustedTypes?: {createPolicy: (name: string, rules: Policy) => Policy}}} Trusting */

// The content security policy allows this one way from a string to elements.
const asItIs = { createHTML: (/** @type {string} */ html) => html };
const policy = /** @type {Trusting} */ (window).trustedTypes?.createPolicy("results", asItIs) ?? asItIs;

/**
 * The contents of a page of results that the server wrote, without its head, whose style this page has already.
 * @param {string} html
 */
export function contentsOf(html) {
  const template = make("template");
  template.innerHTML = policy.createHTML(html.slice(html.indexOf("<main>") + 6, html.lastIndexOf("</main>")));
  for (const wide of template.content.querySelectorAll(".scroll, pre")) wide.setAttribute("tabindex", "0");
  return template.content;
}

/**
 * Hands a text to the browser as a download.
 * @param {string} name
 * @param {string} text
 */
export function save(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/**
 * What the browser keeps under a name. A browser may refuse to keep anything, and the page then goes on without.
 * @param {"localStorage" | "sessionStorage"} store
 * @param {string} name
 */
export function kept(store, name) {
  return {
    read() {
      try {
        return window[store].getItem(name);
      } catch {
        return null;
      }
    },
    /** @param {string} text */
    write(text) {
      try {
        window[store].setItem(name, text);
        return true;
      } catch {
        return false;
      }
    },
  };
}
