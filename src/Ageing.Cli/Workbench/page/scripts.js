// The Script view: examples, and running what is in the editor.

import { find, save, sentence, visible } from "./dom.js";
import { examine, replaceScript, script, showErrors, startEditor } from "./editor.js";
import { example, fileEvents, files, offerExamples, upload } from "./files.js";
import { awaitResults, drawResults } from "./results.js";
import { Lane } from "./server.js";

/** @import { Reply } from "./messages.js" */

const lane = new Lane(find("script-work", HTMLElement), "script");
const status = find("script-status", HTMLElement);

export function startScripts() {
  startEditor(run);
  find("run", HTMLElement).onclick = run;
  find("save-script", HTMLElement).onclick = () => save("script.age", script());
  fileEvents.addEventListener("change", () => {
    const names = files.uploads.map((name) => `"${visible(name)}"`).join(", ");
    const hint = names ? `A script can read ${names}.` : "Add a file under Data, and a script can read it by name.";
    find("script-files", HTMLElement).textContent = hint;
  });
}

export function resumeScripts() {
  offerExamples(find("script-examples", HTMLElement), ".age", openExample);
  examine();
}

/** @param {string} text */
export function openScript(text) {
  replaceScript(text.replaceAll("\r\n", "\n"));
  status.textContent = "Undo (Ctrl+Z) brings back the script that was here.";
}

/** @param {string} name */
async function openExample(name) {
  const text = await (await example(name))?.text();
  if (text === undefined) return;
  for (const data of files.examples.filter((one) => text.includes(`"${one}"`) && !files.uploads.includes(one))) {
    const contents = await example(data);
    if (contents) await upload(data, contents);
  }
  openScript(text);
}

/**
 * @param {Reply} reply
 * @param {number} seconds
 */
function ending({ error, errors, stopped, results }, seconds) {
  const kept = results?.tables.length ? " What was finished is below." : "";
  if (error) return sentence(error);
  if (stopped) return "Stopped." + kept;
  if (errors) return `The script has ${errors.length === 1 ? "an error" : `${errors.length} errors`}.${kept}`;
  return `Done in ${seconds.toFixed(seconds < 1 ? 2 : 1)} s.${results?.checksHold ? "" : " A check does not hold."}`;
}

async function run() {
  const [text, start] = [script(), performance.now()];
  status.textContent = "Running…";
  awaitResults();
  const reply = await lane.ask("run", { script: text });
  if (!reply) return;
  const isUnchanged = text === script();
  const cause = isUnchanged ? "" : (reply.errors ?? []).map((one) => ` Line ${one.line}: ${one.message}.`).join("");
  status.textContent = ending(reply, (performance.now() - start) / 1000) + visible(cause);
  if (isUnchanged && reply.results) showErrors(reply.errors ?? []);
  drawResults(reply.results);
}
