// Draws a file's first rows with their roles, its codes, its counts, and any question about it.

import { find, make, sentence, visible } from "./dom.js";
import { inWords, meanings, nothingSaid, roleNames } from "./roles.js";

/** @import { Choice, Code, Reading, Sheet } from "./messages.js" */

const rows = find("rows", HTMLElement);
const codes = find("codes", HTMLFieldSetElement);
const question = find("question", HTMLElement);
const tally = find("tally", HTMLElement);

// The reader remembers only so many codes of one meaning, and the rest could not be kept as they are.
const mostCodes = 24;

const { time, status, count, mode, ...rarer } = roleNames;
const columnRoles = { ignore: "Not used", time, status, count, mode, group: "Group", stress: "Stress", ...rarer };

/**
 * A list with one of its choices selected. A value that is not among them is shown, but cannot be chosen again.
 * @param {string} label
 * @param {Record<string, string>} choices
 * @param {string} value
 * @param {(value: string) => void} onChange
 */
function list(label, choices, value, onChange) {
  const options = Object.entries(choices).map(([key, name]) => make("option", { value: key }, name));
  if (!(value in choices)) options.unshift(make("option", { value, disabled: true }, value));
  const select = make("select", { ariaLabel: label, onchange: () => onChange(select.value) }, ...options);
  select.value = value;

  // On a closed list each key would be a change, and a role passed on the way would be taken from its column.
  select.onkeydown = (event) => {
    if (!/^(Arrow.*|Home|End|Page.*|\S)$/.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!select.showPicker) return;
    event.preventDefault();
    select.showPicker();
  };
  return select;
}

/**
 * Replaces an element's children, and gives the focus back to the list that had it.
 * @param {HTMLElement} element
 * @param {Node[]} children
 */
function redraw(element, children) {
  const focused = [...element.querySelectorAll("select")].findIndex((one) => one === document.activeElement);
  const { scrollLeft, scrollTop } = element;
  element.replaceChildren(...children);
  element.scrollTo(scrollLeft, scrollTop);
  element.querySelectorAll("select")[focused]?.focus();
}

/**
 * @param {Sheet} sheet
 * @param {(column: string) => string} roleOf
 * @param {(column: string, role: string) => void} onChange
 */
export function drawRows(sheet, roleOf, onChange) {
  const roles = sheet.columns.map(roleOf);
  const headings = sheet.columns.map((column, at) => {
    const name = visible(column);
    const select = list(`Role of ${name}`, columnRoles, roles[at], (role) => onChange(column, role));
    select.classList.toggle("used", roles[at] !== "ignore");
    return make("th", { scope: "col" }, make("span", { title: name }, name), select);
  });
  const cell = (/** @type {string} */ text, /** @type {number} */ at) =>
    make("td", { className: roles[at] === "ignore" ? "unused" : "" }, visible(text));
  const body = sheet.rows.map((row) => make("tr", {}, ...row.map(cell)));
  const table = make("table", {}, make("thead", {}, make("tr", {}, ...headings)), make("tbody", {}, ...body));
  redraw(rows, headings.length > 0 ? [table] : []);
}

/**
 * @param {Code[]} all
 * @param {(code: Code, meaning: string) => void} onChange
 */
export function drawCodes(all, onChange) {
  const lists = all.map((code) => {
    const name = code.text === "" ? "An empty cell" : `“${visible(code.text)}”`;
    const meaning = code.meaning === "Interval" ? "Failure" : (code.meaning ?? "unknown");
    return make("span", {}, `${name} `, list(`Meaning of ${name}`, meanings, meaning, (to) => onChange(code, to)));
  });
  codes.hidden = all.length === 0 || all.length >= mostCodes;
  redraw(codes, [make("legend", {}, "What each status means"), ...lists]);
}

/**
 * @param {Sheet} sheet
 * @param {string | undefined} hint What the user must do next, if a change is half made.
 */
export function drawTally(sheet, hint) {
  if (hint || !sheet.tally) return tally.replaceChildren(make("strong", {}, hint ?? ""));
  const { failed, found, suspended } = sheet.tally;
  const counted = (/** @type {number} */ number, /** @type {string} */ noun) =>
    make("strong", {}, `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`);
  const isLog = (sheet.taken.repairs ?? "none") !== "none";
  const inexact = found > 0 ? ` (${found.toLocaleString("en")} with no exact age)` : "";
  if (isLog) tally.replaceChildren(counted(failed, "repair"), ", in a log of machines");
  else tally.replaceChildren(counted(failed, "failure"), inexact, " and ", counted(suspended, "suspension"));
  const part = inWords({ ...nothingSaid(), sheet: sheet.taken.sheet, where: sheet.taken.where });
  if (part) tally.append(" ", make("small", {}, part));
}

/**
 * An answer for which the user must fill something in.
 * @param {string} label
 * @param {Partial<HTMLInputElement>} kind
 * @param {(value: string) => void} onValue
 */
function blank(label, kind, onValue) {
  const input = make("input", { ...kind, required: true });
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    onValue(input.value);
  };
  const labelled = make("label", {}, `${label} `, input);
  return make("form", { className: "bar", onsubmit }, labelled, make("button", {}, "Use it"));
}

/**
 * @param {Choice} choice
 * @param {(reading: Reading) => void} onAnswer
 */
function answer({ added, options, remark }, onAnswer) {
  if (JSON.stringify(added).includes('"…"')) return make("p", {}, "You can set the roles and the codes below.");
  if (added.asOf)
    return blank("Such units were still running on", { type: "date" }, (asOf) => onAnswer({ ...options, asOf }));
  if (added.batchSize === 0)
    return blank("One batch was inspected at these times. Its units:", { type: "number", min: "1" }, (size) =>
      onAnswer({ ...options, batchSize: Number(size) }),
    );
  const words = [inWords(added), make("small", {}, visible(remark).replace(/^\((.*)\)$/, "$1"))];
  return make("button", { className: "choice", onclick: () => onAnswer(options) }, ...words);
}

/**
 * @param {Sheet | undefined} sheet
 * @param {(reading: Reading) => void} onAnswer
 */
export function drawQuestion(sheet, onAnswer) {
  const hadFocus = question.contains(document.activeElement);
  const isQuestion = Boolean(sheet?.choices.length);
  question.hidden = !sheet?.problem;
  question.className = isQuestion ? "" : "warning";
  question.replaceChildren(
    make("h3", {}, isQuestion ? "Which reading is right?" : "This file cannot be read as it stands"),
    make("p", {}, sentence(visible(sheet?.problem ?? ""))),
    ...(sheet?.choices ?? []).map((choice) => answer(choice, onAnswer)),
  );
  if (hadFocus) (question.querySelector("input") ?? question.querySelector("button") ?? rows).focus();
}
