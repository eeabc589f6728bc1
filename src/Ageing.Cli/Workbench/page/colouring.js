// The coloured copy of the script that lies under the text area.

import { find, make } from "./dom.js";

/** @import { Mark } from "./messages.js" */

const layer = find("coloured", HTMLElement);

/** Each line's text and classes, so that only those that change are drawn again. @type {string[]} */
let drawn = [];

/**
 * Moves marks along with an edit, so that the colours stay in place until the server has seen the new text.
 * @template {{start: number, length: number}} T
 * @param {T[]} marks
 * @param {string} before
 * @param {string} after
 * @returns {T[]}
 */
export function shifted(marks, before, after) {
  let from = 0;
  while (from < before.length && before[from] === after[from]) from++;
  const growth = after.length - before.length;
  let to = before.length;
  while (to > from && to + growth > from && before[to - 1] === after[to + growth - 1]) to--;
  return marks.flatMap((mark) => {
    if (mark.start >= to) return [{ ...mark, start: mark.start + growth }];
    if (mark.start + mark.length <= from) return [mark];
    return mark.start <= from && mark.start + mark.length >= to ? [{ ...mark, length: mark.length + growth }] : [];
  });
}

/**
 * @param {string} text
 * @param {Mark[]} marks
 * @param {{start: number, length: number}[]} errors
 */
export function colour(text, marks, errors) {
  /** @type {string[]} */
  const classes = new Array(text.length).fill("");
  for (const { start, length, kind } of marks) classes.fill(kind, start, start + length);
  for (const { start, length } of errors) {
    // What is missing at the end of a line is marked on the letter before.
    const from = (text[start] ?? "\n") === "\n" ? Math.max(start - 1, 0) : start;
    for (let at = from; at < Math.min(start + Math.max(length, 1), text.length); at++) classes[at] += " wrong";
  }

  let offset = 0;
  const lines = text.split("\n").map((line) => {
    /** @type {[string, string][]} */
    const runs = [];
    for (let start = 0, end = 1; end <= line.length; end++) {
      if (end < line.length && classes[offset + end] === classes[offset + start]) continue;
      runs.push([classes[offset + start], line.slice(start, end)]);
      start = end;
    }
    offset += line.length + 1;
    return runs;
  });
  replaceChanged(lines);
}

/** @param {[string, string][][]} lines */
function replaceChanged(lines) {
  const keys = lines.map((runs) => JSON.stringify(runs));
  const shorter = Math.min(keys.length, drawn.length);
  let [head, tail] = [0, 0];
  while (head < shorter && keys[head] === drawn[head]) head++;
  while (head + tail < shorter && keys.at(-1 - tail) === drawn.at(-1 - tail)) tail++;
  const fresh = document.createDocumentFragment();
  for (const runs of lines.slice(head, lines.length - tail))
    fresh.append(make("div", {}, ...runs.map(([className, text]) => make("span", { className }, text))));
  for (const stale of [...layer.children].slice(head, drawn.length - tail)) stale.remove();
  layer.insertBefore(fresh, layer.children[head] ?? null);
  drawn = keys;
}

/**
 * Where an offset of the text is on the screen.
 * @param {string} text
 * @param {number} offset
 */
export function placeOf(text, offset) {
  const before = text.slice(0, offset).split("\n");
  const line = layer.children[before.length - 1];
  let column = before[before.length - 1].length;
  for (const { firstChild: run, textContent } of line.children) {
    if (run && column <= textContent.length) {
      const range = new Range();
      range.setStart(run, column);
      return range.getBoundingClientRect();
    }
    column -= textContent.length;
  }
  return line.getBoundingClientRect();
}
