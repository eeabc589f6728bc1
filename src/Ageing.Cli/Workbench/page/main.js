// Starts the two views, and passes files and scripts between them.

import { startData } from "./data.js";
import { find, kept } from "./dom.js";
import { listFiles, warn } from "./files.js";
import { openScript, resumeScripts, startScripts } from "./scripts.js";
import { connect, gone } from "./server.js";
import { addFile, noticeUploads, resumeSources, startSources } from "./sources.js";

const views = ["data", "script"];
const lastView = kept("sessionStorage", "view");

/** @param {string} name */
function show(name) {
  for (const view of views) {
    const tab = find(`${view}-tab`, HTMLElement);
    tab.ariaSelected = String(view === name);
    tab.tabIndex = view === name ? 0 : -1;
    find(`${view}-view`, HTMLElement).hidden = view !== name;
  }
  lastView.write(name);
}

/** @param {string} text */
function edit(text) {
  show("script");
  openScript(text);
}

for (const [at, view] of views.entries()) {
  const tab = find(`${view}-tab`, HTMLElement);
  tab.onclick = () => {
    show(view);
    if (view === "data") noticeUploads();
  };
  tab.onkeydown = ({ key }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const other = find(`${views[1 - at]}-tab`, HTMLElement);
    other.focus();
    other.click();
  };
}

show(lastView.read() === "script" ? "script" : "data");
startData(edit);
startScripts();
startSources(async (file) => {
  if (file.name.endsWith(".age")) return edit(await file.text());
  show("data");
  return addFile(file.name, file);
});

let hasResumed = false;
connect(async (isOpen) => {
  if (!isOpen) return warn(gone);
  if (!(await listFiles()) || hasResumed) return undefined;
  hasResumed = true;
  resumeSources();
  return resumeScripts();
});
