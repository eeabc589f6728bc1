// The ways in which data arrive: a dropped or chosen file, pasted cells, or an example.

import { openFile, resume } from "./data.js";
import { find, make } from "./dom.js";
import { example, fileEvents, files, offerExamples, remove, upload } from "./files.js";

const list = find("file", HTMLSelectElement);
const chooser = find("chooser", HTMLInputElement);
const dialog = find("pasting", HTMLDialogElement);
const cells = find("cells", HTMLTextAreaElement);

/**
 * @param {string} name
 * @param {Blob | undefined} contents
 */
export async function addFile(name, contents) {
  const status = find("upload-status", HTMLElement);
  status.textContent = "Adding the file…";
  const isTaken = contents && (await upload(name, contents));
  status.textContent = "";
  if (!isTaken) return;
  list.value = name;
  openFile(name);
}

/** @param {string} text */
function addCells(text) {
  let name = "pasted.txt";
  for (let number = 2; files.uploads.includes(name); number++) name = `pasted-${number}.txt`;
  if (text.trim()) addFile(name, new Blob([text]));
}

/** @param {(file: File) => void} onFile */
export function startSources(onFile) {
  fileEvents.addEventListener("change", () => {
    const open = list.value;
    const options = files.uploads.map((name) => make("option", { value: name, selected: name === open }, name));
    list.replaceChildren(...options);
    find("held", HTMLElement).hidden = files.uploads.length === 0;
    find("welcome", HTMLElement).hidden = files.uploads.length > 0;
  });
  list.onchange = () => openFile(list.value);
  find("remove", HTMLElement).onclick = async () => (await remove(list.value)) && openFile(list.value || undefined);
  find("choose", HTMLElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    for (const file of chooser.files ?? []) onFile(file);
    chooser.value = "";
  };

  find("paste", HTMLElement).onclick = () => dialog.showModal();
  find("leave-cells", HTMLElement).onclick = () => dialog.close();
  find("use-cells", HTMLElement).onclick = () => {
    dialog.close();
    addCells(cells.value);
  };
  document.addEventListener("paste", (event) => {
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (!isTyping && !find("data-view", HTMLElement).hidden) addCells(event.clipboardData?.getData("text/plain") ?? "");
  });

  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    for (const file of event.dataTransfer?.files ?? []) {
      event.preventDefault();
      onFile(file);
    }
  });
}

/** Offers the examples, and opens the file that the server still holds, if there is one. */
export function resumeSources() {
  offerExamples(find("data-examples", HTMLElement), ".csv", async (name) => addFile(name, await example(name)));
  list.value = resume(files.uploads);
}

/** Opens a file that came with a script, if the view has none. */
export function noticeUploads() {
  if (find("work", HTMLElement).hidden) openFile(list.value || undefined);
}
