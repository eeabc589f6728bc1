// The script's editor. It knows no grammar: marks, errors and completions all come from the server.

import { colour, shifted } from "./colouring.js";
import { find, kept, make, sentence, visible } from "./dom.js";
import { warn } from "./files.js";
import { closeOffers, narrowOffers, pressInOffers, showOffers, typeOver } from "./offers.js";
import { Lane, post } from "./server.js";

/** @import { Mark, ScriptError } from "./messages.js" */

// Errors wait for a pause in the typing, in milliseconds.
const pause = 400;

const firstDraft = `# Press Ctrl+Enter to run this, or open an example below.
data bearings
fit Weibull, LogNormal, Gamma
evaluate quantile(0.1), mean
plot ai, survival
`;

const area = find("script", HTMLTextAreaElement);
const list = find("errors", HTMLElement);
const draft = kept("localStorage", "draft");
const checks = new Lane();

let text = "";
let timer = 0;
let isMarking = false;

/** @type {Mark[]} */
let marks = [];

/** @type {ScriptError[]} */
let errors = [];

/** The completions that are due, if any. @type {"typed" | "asked" | undefined} */
let wanted;

export const script = () => area.value;

/** @param {string} other */
export function replaceScript(other) {
  typeOver(0, area.value.length, other);
  area.setSelectionRange(0, 0);
  find("editor", HTMLElement).scrollTo(0, 0);
  wanted = undefined;
}

/** @param {() => void} onRun */
export function startEditor(onRun) {
  text = area.value = draft.read() ?? firstDraft;
  colour(text, marks, errors);
  area.addEventListener("input", (event) => {
    const isTyped = event instanceof InputEvent && event.data?.length === 1;
    changed(isTyped || (event instanceof InputEvent && event.inputType === "deleteContentBackward" && !isClosed()));
  });
  area.addEventListener("keydown", (event) => {
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand && event.key === " ") {
      wanted = "asked";
      mark();
    } else if (isCommand || !pressInOffers(event)) return;
    event.preventDefault();
  });
  find("script-view", HTMLElement).addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.key !== "Enter") return;
    event.preventDefault();
    wanted = undefined;
    closeOffers();
    onRun();
  });
}

/** Asks the server about the text as it stands. */
export function examine() {
  mark();
  checks.drop();
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const reply = await checks.ask("errors", { script: text });
    if (reply?.errors) showErrors(reply.errors);
  }, pause);
}

/**
 * Underlines these errors and lists them, in place of any check that is on its way.
 * @param {ScriptError[]} found
 */
export function showErrors(found) {
  checks.drop();
  clearTimeout(timer);
  errors = found;
  colour(text, marks, errors);
  const item = (/** @type {ScriptError} */ { start, length, line, message }) => {
    const onclick = () => {
      area.setSelectionRange(start, start + length);
      area.focus();
    };
    const link = make("button", { className: "link", onclick }, `Line ${line}`);
    return make("li", {}, link, " ", sentence(visible(message)));
  };
  list.replaceChildren(...errors.map(item));
}

const isClosed = () => !area.hasAttribute("aria-activedescendant");

/** @param {boolean} wantsOffers */
function changed(wantsOffers) {
  [marks, errors] = [shifted(marks, text, area.value), shifted(errors, text, area.value)];
  text = area.value;
  colour(text, marks, errors);
  area.scrollTop = 0;
  if (!draft.write(text)) warn("This browser will not keep the draft, so download the script before you leave.");
  wanted = wantsOffers ? "typed" : undefined;
  narrowOffers();
  examine();
}

// One request at a time, and then another if the text has moved on.
async function mark() {
  if (isMarking) return;
  isMarking = true;
  const [sent, caret, kind] = [text, area.selectionStart, wanted];
  const reply = await post("marks", { script: sent, caret: kind && caret });
  isMarking = false;
  if (sent !== text || (wanted && kind !== wanted)) {
    mark();
    return;
  }
  marks = reply.marks ?? [];
  colour(text, marks, errors);
  if (wanted && reply.offer && caret === area.selectionStart) showOffers(reply.offer, wanted === "asked");
  wanted = undefined;
}
