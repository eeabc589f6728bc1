// The tables and figures of a run, and their downloads.

import { contentsOf, find, make, save } from "./dom.js";
import { warn } from "./files.js";
import { post } from "./server.js";

/** @import { Results, Shown } from "./messages.js" */

const shown = find("results", HTMLElement);

const formats = { csv: "CSV", tex: "LaTeX", svg: "SVG", html: "HTML", json: "JSON" };

/**
 * @param {number} run
 * @param {number} table Its number, or −1 for all.
 * @param {string} name
 * @param {(keyof typeof formats)[]} some
 */
const downloads = (run, table, name, some) =>
  some.map((format) => {
    const onclick = async () => {
      const reply = await post("download", { run, table, format });
      warn(reply.error);
      if (reply.text !== undefined) save(`${name}.${format}`, reply.text);
    };
    const ariaLabel = `Download ${name} as ${formats[format]}`;
    return make("button", { className: "link", ariaLabel, onclick }, formats[format]);
  });

/**
 * @param {number} run
 * @param {Shown} table
 * @param {number} index
 */
function section(run, table, index) {
  const contents = contentsOf(table.html);
  contents.querySelector("h1")?.remove();
  const isFigure = contents.querySelector("svg") !== null;
  const links = downloads(run, index, `${table.name}-${index + 1}`, isFigure ? ["svg", "csv", "tex"] : ["csv", "tex"]);
  const heading = make("div", { className: "bar" }, contents.querySelector("h2") ?? "", ...links);
  const cut = `These are the first ${table.rowsShown} of ${table.rows.toLocaleString("en")} rows. A download has all.`;
  const isCut = !isFigure && table.rowsShown < table.rows;
  return make("section", {}, heading, contents, isCut ? make("p", { className: "notes" }, cut) : "");
}

export function awaitResults() {
  shown.ariaBusy = "true";
}

/** @param {Results | undefined} results Nothing keeps those in view. */
export function drawResults(results) {
  shown.ariaBusy = "false";
  if (!results) return;
  const { run, tables, leftOut } = results;
  const all = downloads(run, -1, "results", ["html", "csv", "tex", "json"]);
  const label = leftOut > 0 ? `All results, with ${leftOut} more tables than are shown` : "All results";
  const bar = make("div", { className: "bar" }, make("span", { className: "label" }, label), ...all);
  shown.replaceChildren(...tables.map((table, index) => section(run, table, index)), tables.length > 0 ? bar : "");
}
