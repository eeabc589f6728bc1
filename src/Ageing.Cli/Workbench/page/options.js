// The form for those options of a reading that are no column's role.

import { field, find, make, visible } from "./dom.js";

/** @import { Reading } from "./messages.js" */
/** @import { Roles } from "./roles.js" */

const form = find("options", HTMLFormElement);
const details = find("more", HTMLDetailsElement);

const texts = /** @type {const} */ (["sheet", "decimalMark", "asOf", "dateOrder"]);

/**
 * @param {string[]} columns
 * @param {Reading} reading
 * @param {Roles} roles
 * @param {(reading: Reading) => void} onChange
 */
export function drawOptions(columns, reading, roles, onChange) {
  const choices = columns.map((column) => make("option", { value: column }, visible(column)));
  field(form, "column").replaceChildren(make("option", { value: "" }, "Keep every row"), ...choices);
  for (const name of texts) field(form, name).value = reading[name] ?? "";
  field(form, "batchSize").value = String(reading.batchSize || "");
  field(form, "column").value = reading.where[0]?.item1 ?? "";
  field(form, "value").value = reading.where[0]?.item2 ?? "";
  for (const label of form.querySelectorAll("label")) {
    const needs = /** @type {keyof Roles | undefined} */ (label.dataset.needs);
    label.hidden = needs !== undefined && !roles[needs];
  }
  if (columns.length === 0) details.open = false;
  if (roles.found && !roles.inspected && !reading.batchSize) details.open = true;

  form.onsubmit = (event) => {
    event.preventDefault();
    const text = (/** @type {string} */ name) => field(form, name).value || undefined;
    const column = text("column");
    onChange({
      ...reading,
      ...Object.fromEntries(texts.map((name) => [name, text(name)])),
      batchSize: Number(text("batchSize")) || undefined,
      where: column ? [{ item1: column, item2: text("value") ?? "" }, ...reading.where.slice(1)] : [],
    });
  };
}
