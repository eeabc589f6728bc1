// The list of completions under the caret.

import { placeOf } from "./colouring.js";
import { find, make, visible } from "./dom.js";

/** @import { Offer } from "./messages.js" */

const area = find("script", HTMLTextAreaElement);
const list = find("offers", HTMLElement);

/** @type {Offer} */
let offer = { start: 0, words: [] };
let selected = 0;

// Enter ends the line, unless the user has asked for the list or moved in it.
let isEngaged = false;

export function closeOffers() {
  list.hidden = true;
  area.removeAttribute("aria-activedescendant");
}

/**
 * @param {Offer} all
 * @param {boolean} isAsked Whether the user asked for the list, and did not merely type.
 */
export function showOffers(all, isAsked) {
  const typed = area.value.slice(all.start, area.selectionStart).toLowerCase();
  const words = all.words.filter((word) => word.toLowerCase().startsWith(typed));
  const isDone = typed === "" || words.some((word) => word.toLowerCase() === typed);
  if (words.length === 0 || (isDone && !isAsked) || document.activeElement !== area) return closeOffers();
  [offer, isEngaged] = [{ start: all.start, words }, isAsked];
  const item = (/** @type {string} */ word, /** @type {number} */ at) =>
    make("li", { id: `offer-${at}`, role: "option", onclick: () => take(word) }, visible(word));
  list.replaceChildren(...words.map(item));
  list.hidden = false;
  const place = placeOf(area.value, all.start);
  const fitsBelow = place.bottom + list.offsetHeight < innerHeight;
  list.style.left = `${Math.min(place.left - 12, innerWidth - list.offsetWidth)}px`;
  list.style.top = `${fitsBelow ? place.bottom + 4 : place.top - list.offsetHeight - 4}px`;
  return select(0);
}

/** Narrows an open list at once, while the server is asked for a new one. */
export function narrowOffers() {
  if (!list.hidden && area.selectionStart > offer.start) showOffers(offer, false);
  else closeOffers();
}

/**
 * @param {KeyboardEvent} event
 * @returns {boolean} Whether the key was the list's.
 */
export function pressInOffers({ key, shiftKey }) {
  if (list.hidden) return false;
  if (key === "ArrowDown" || key === "ArrowUp") {
    isEngaged = true;
    select((selected + offer.words.length + (key === "ArrowDown" ? 1 : -1)) % offer.words.length);
    return true;
  }
  const takes = (key === "Tab" && !shiftKey) || (key === "Enter" && isEngaged);
  if (takes) take(offer.words[selected]);
  else if (["Escape", "ArrowLeft", "ArrowRight", "Home", "End", "PageUp", "PageDown"].includes(key)) closeOffers();
  return takes;
}

/**
 * Types a text over a stretch of the script, in a way that Undo can take back.
 * @param {number} start
 * @param {number} end
 * @param {string} text
 */
export function typeOver(start, end, text) {
  area.focus();
  area.setSelectionRange(start, end);
  if (document.execCommand("insertText", false, text)) return;
  area.setRangeText(text, start, end, "end");
  area.dispatchEvent(new Event("input"));
}

/** @param {number} index */
function select(index) {
  selected = index;
  for (const [at, item] of [...list.children].entries()) item.ariaSelected = String(at === index);
  list.children[index].scrollIntoView({ block: "nearest" });
  area.setAttribute("aria-activedescendant", `offer-${index}`);
}

/** @param {string} word */
function take(word) {
  const caret = area.selectionStart;
  const isClosed = area.value[offer.start] === '"' && offer.start < caret && area.value[caret] === '"';
  closeOffers();
  typeOver(offer.start, isClosed ? caret + 1 : caret, word);
}

list.addEventListener("mousedown", (event) => event.preventDefault());
area.addEventListener("blur", closeOffers);
area.addEventListener("click", closeOffers);
addEventListener("wheel", (event) => list.contains(/** @type {Node} */ (event.target)) || closeOffers());
