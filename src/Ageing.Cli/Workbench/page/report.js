// The questions that a user can put to an analysis, and its report.

import { contentsOf, field, find, make, save, tell, visible } from "./dom.js";

/** @import { Asking, Reply, Report } from "./messages.js" */

/**
 * What each column is to the analysis: "stress", "group" or "ignore".
 * @typedef {Map<string, string>} Effects
 */

const form = find("asking", HTMLFormElement);
const part = find("asking-part", HTMLElement);
const conditions = find("conditions", HTMLElement);
const shown = find("report", HTMLElement);
const status = find("data-status", HTMLElement);
const error = find("data-error", HTMLElement);
const saveButton = find("save-report", HTMLButtonElement);
const scriptButton = find("open-script", HTMLButtonElement);

/** @type {Map<string, HTMLInputElement>} */
let inUse = new Map();

/** @type {{stem: string, report: Report} | undefined} */
let current;

/**
 * @param {() => void} onAsk
 * @param {(script: string) => void} onScript
 */
export function startReport(onAsk, onScript) {
  form.oninput = () => {
    const [planned, unplanned] = [field(form, "planned"), field(form, "unplanned")];
    planned.required = unplanned.required = Boolean(planned.value || unplanned.value);
    for (const input of form.querySelectorAll("input"))
      input.setCustomValidity(input.name && input.valueAsNumber <= 0 ? "Give a number greater than 0." : "");
  };
  form.onchange = () => form.checkValidity() && onAsk();
  form.onsubmit = (event) => {
    event.preventDefault();
    onAsk();
  };
  scriptButton.onclick = () => current && onScript(current.report.script);
  saveButton.onclick = () => current && save(`${current.stem}-report.html`, current.report.html);
}

export function forgetQuestions() {
  form.reset();
  form.dispatchEvent(new Event("input"));
  drawConditions(new Map());
}

/**
 * A field for each column on which life depends. What was typed for a column stays while the column does.
 * @param {Effects} effects
 */
export function drawConditions(effects) {
  const columns = [...effects].filter(([, effect]) => effect !== "ignore");
  const fields = new Map(columns.map(([column]) => [column, inUse.get(column) ?? make("input")]));
  const isSame = fields.size === inUse.size && columns.every(([column]) => inUse.has(column));
  inUse = fields;
  for (const [column, effect] of columns)
    Object.assign(fields.get(column) ?? {}, { type: effect === "stress" ? "number" : "text", step: "any" });
  if (isSame) return;
  const labels = [...fields].map(([name, input]) =>
    make("label", {}, `${visible(name)} in use`, input, make("small", {}, "Life under this condition")),
  );
  conditions.replaceChildren(...labels);
}

/**
 * What the form and the user's roles ask. One group alone is fitted level by level; beside others it is a factor.
 * @param {Effects} effects
 * @returns {Asking}
 */
export function asked(effects) {
  const having = (/** @type {string} */ effect) => [...effects.keys()].filter((name) => effects.get(name) === effect);
  const [stresses, groups] = [having("stress"), having("group")];
  const isAlone = groups.length === 1 && stresses.length === 0;
  const positive = (/** @type {string} */ name) => Math.max(field(form, name).valueAsNumber, 0) || undefined;
  const [planned, unplanned] = [positive("planned"), positive("unplanned")];
  return {
    per: isAlone ? groups[0] : undefined,
    on: isAlone ? [] : [...stresses, ...groups.map((name) => `factor(${name})`)],
    ignore: having("ignore"),
    given: [...inUse].map(([name, input]) => ({ item1: name, item2: input.value.trim() })).filter((one) => one.item2),
    mission: positive("mission"),
    forecast: positive("forecast"),
    costs: planned && unplanned ? { item1: planned, item2: unplanned } : undefined,
  };
}

/**
 * Marks the report as out of date, while a new one is made.
 * @param {string} doing
 */
export function awaitReport(doing) {
  status.textContent = doing;
  shown.ariaBusy = "true";
  saveButton.disabled = scriptButton.disabled = true;
  tell(error, undefined);
}

/**
 * Shows an analysis, or why there is none.
 * @param {string} file
 * @param {Reply} reply
 * @param {boolean} isRead Whether the file could be read, so that it can be asked questions.
 */
export function drawReport(file, { report, stopped, error: cause }, isRead) {
  current = report && { stem: file.replace(/\.[^.]*$/, ""), report };
  part.hidden = !isRead;
  saveButton.disabled = scriptButton.disabled = !report;
  tell(error, cause);
  const waiting = isRead || cause ? "" : "The report follows once the file is read.";
  status.textContent = stopped ? "Stopped." : report ? "The report is ready." : waiting;
  shown.ariaBusy = "false";
  shown.replaceChildren(...(report ? [contentsOf(report.html)] : []));
  const title = shown.querySelector("h1");
  title?.replaceWith(make("h2", { className: "title" }, ...title.childNodes));
}
