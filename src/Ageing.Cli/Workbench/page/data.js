// The Data view: from a file and what the user says of it, to a reading and then a report.

import { find, kept } from "./dom.js";
import { drawOptions } from "./options.js";
import { asked, awaitReport, drawConditions, drawReport, forgetQuestions, startReport } from "./report.js";
import { lacking, nothingSaid, reassigned, roleNames, roleOf, rolesIn, withRoles } from "./roles.js";
import { Lane } from "./server.js";
import { drawCodes, drawQuestion, drawRows, drawTally } from "./sheet.js";

/** @import { Code, Reading, Sheet } from "./messages.js" */
/** @import { Effects } from "./report.js" */
/** @import { Role, Roles } from "./roles.js" */

const lane = new Lane(find("data-work", HTMLElement), "data");
const work = find("work", HTMLElement);
const stored = kept("sessionStorage", "data");

/** @type {Sheet} */
const blank = { columns: [], used: [], rows: [], taken: nothingSaid(), codes: [], choices: [] };

let file = "";
let sheet = blank;

/** The options that the user has given. */
let reading = nothingSaid();

/** The roles in view: the reader's, or the user's while a change is half made. @type {Roles} */
let roles = {};

/** The stresses and groups that the user has named, and those that the analysis found. @type {Effects} */
let named = new Map();

/** @type {Effects} */
let found = new Map();

/** @param {(script: string) => void} onScript */
export function startData(onScript) {
  startReport(analyse, onScript);
  find("afresh", HTMLElement).onclick = () => openFile(file);
}

/**
 * Starts on an uploaded file, or on none.
 * @param {string | undefined} name
 * @param {{reading: Reading, named: [string, string][]}} [before] What was said of it before a reload.
 */
export function openFile(name, before) {
  lane.drop();
  [file, sheet, roles, named, found] = [name ?? "", blank, {}, new Map(before?.named), new Map()];
  work.hidden = !name;
  forgetQuestions();
  draw();
  drawReport(file, {}, false);
  if (name) read(before?.reading ?? nothingSaid());
}

/**
 * Goes back to the file that was open before a reload, if the server still has it.
 * @param {string[]} uploads
 */
export function resume(uploads) {
  const before = JSON.parse(stored.read() ?? "{}");
  if (uploads.includes(before.file)) openFile(before.file, before);
  else openFile(uploads[0]);
  return file;
}

/** @param {Reading} options */
async function read(options) {
  reading = options;
  sheet = { ...sheet, tally: undefined };
  awaitReport("Reading…");
  const reply = await lane.ask("preview", { file, reading });
  if (!reply) return;
  sheet = reply.sheet ?? { ...sheet, problem: undefined, choices: [] };
  roles = reply.sheet ? rolesIn(sheet.taken) : roles;
  const stillFree = (/** @type {Effects} */ effects) =>
    new Map([...effects].filter(([column]) => sheet.columns.includes(column) && !roleOf(roles, column)));
  [named, found] = [stillFree(named), stillFree(found)];
  drawConditions(new Map([...found, ...named]));
  draw();
  if (sheet.tally) await analyse();
  else drawReport(file, reply, false);
}

async function analyse() {
  // A reading is on its way or half made, and ends in an analysis of its own.
  if (!sheet.tally) return;
  stored.write(JSON.stringify({ file, reading, named: [...named] }));
  awaitReport("Analysing…");
  const reply = await lane.ask("analyse", { file, reading, asking: asked(named) });
  if (!reply) return;
  /** @type {Record<string, string | undefined>} */
  const effects = { stress: "stress", groups: "group" };
  const before = sheet.columns.map(shownRole).join();
  if (reply.report) found = new Map();
  for (const { code, column } of reply.report?.findings ?? []) {
    const effect = effects[code];
    if (effect) found.set(column, effect);
  }
  if (reply.report) drawConditions(new Map([...found, ...named]));

  // Drawing the rows again would close a list that the user has just opened.
  if (sheet.columns.map(shownRole).join() !== before) drawRows(sheet, shownRole, changeRole);
  drawReport(file, reply, true);
}

/** @param {string} [hint] */
function draw(hint) {
  drawTally(sheet, hint);
  drawRows(sheet, shownRole, changeRole);
  drawQuestion(hint ? undefined : sheet, read);
  drawCodes(sheet.codes, changeCode);
  drawOptions(sheet.columns, reading, roles, changeOptions);
}

/**
 * The returns of a warranty chart follow from the column of units shipped, and cannot be chosen one by one.
 * @param {string} column
 */
const holdsReturns = (column) => Boolean(roles.shipped) && column !== roles.shipped && sheet.used.includes(column);

/** @param {string} column */
function shownRole(column) {
  if (holdsReturns(column)) return "Returns";
  if (roles.time === "all") return "time";
  return roleOf(roles, column) ?? named.get(column) ?? found.get(column) ?? "ignore";
}

/**
 * Reads the file again, unless the user has more to say first.
 * @param {Reading} options
 * @param {string | undefined} hint
 */
function readUnless(options, hint) {
  if (!hint) return read(options);
  lane.drop();
  reading = options;
  sheet = { ...sheet, taken: options, tally: undefined };
  draw(hint);
  return drawReport(file, {}, false);
}

/** @param {Reading} options */
function changeOptions(options) {
  if (options.sheet !== reading.sheet) return read({ ...nothingSaid(), sheet: options.sheet });
  if (sheet.columns.length === 0) return read(options);
  const { failed, left, status } = sheet.taken;
  const pinned = withRoles({ ...options, failed, left, status }, roles);
  return readUnless(pinned, roles.found || roles.from ? lacking(roles, pinned) : undefined);
}

/**
 * @param {string} column
 * @param {string} choice
 */
function changeRole(column, choice) {
  const role = choice in roleNames ? /** @type {Role} */ (choice) : undefined;
  if (!role && holdsReturns(column)) return draw();

  // Naming one effect ends the search for others, so those that were found are kept by naming them too.
  if (choice === "stress" || choice === "group") named = new Map([...found, ...named]);
  if (role) named.delete(column);
  else named.set(column, choice);
  found.delete(column);
  drawConditions(new Map([...found, ...named]));
  if (!role && !roleOf(roles, column) && roles.time !== "all" && sheet.tally) {
    drawRows(sheet, shownRole, changeRole);
    return analyse();
  }

  const status = roles.status;
  roles = reassigned(roles, column, role);
  if (roles.status !== status) sheet = { ...sheet, codes: [] };
  const options = withRoles(sheet.taken, roles);
  return readUnless(options, lacking(roles, options));
}

/**
 * @param {Code} code
 * @param {string} meaning
 */
function changeCode(code, meaning) {
  code.meaning = meaning;
  const having = (/** @type {(string | undefined)[]} */ ...wanted) =>
    sheet.codes.filter((one) => wanted.includes(one.meaning)).map((one) => one.text);
  const options = { ...withRoles(sheet.taken, roles), failed: having("Failure", "Interval"), left: having("Left") };

  if (having(undefined).length > 0) return readUnless(options, "Now say what each other status means.");
  if (having("Right").length === sheet.codes.length) return readUnless(options, "Now say which status means failed.");
  return readUnless(options, lacking(roles, options));
}
