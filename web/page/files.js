// Opening, dropping and downloading files.

import { focusMachine } from "./keyboard.js";
import { element, sayError } from "./page.js";

// That of the largest snapshot. A larger file is not even read.
const LARGEST_FILE_MIB = 32;
// A browser needs a download's address until it has begun to save it.
const ADDRESS_KEPT_MILLISECONDS = 60_000;

export function connectFiles(shell, attempt) {
  // All are stored before any is used, because one may include another.
  async function open(files) {
    for (const file of files) {
      if (file.size > LARGEST_FILE_MIB << 20) {
        return sayError(
          `${file.name}: the file is larger than the limit of ${LARGEST_FILE_MIB} MiB`,
        );
      }
      const contents = await file.arrayBuffer().catch(() => null);
      if (!contents) return sayError(`${file.name}: this cannot be read; is it a folder?`);
      shell.store(file.name, new Uint8Array(contents));
    }
    if (files.every(({ name }) => attempt(() => shell.open(name)))) focusMachine();
  }

  const dialog = element("file");
  element("open").onclick = () => dialog.click();
  dialog.onchange = () => {
    open([...dialog.files]);
    // Otherwise choosing the same file again would be no change.
    dialog.value = "";
  };

  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open([...event.dataTransfer.files]);
    });
  }

  function showDownloads(shown) {
    const button = (name) => {
      const onclick = () => {
        attempt(() => save(name, shell.download(name)));
        showDownloads(false);
        focusMachine();
      };
      return Object.assign(document.createElement("button"), { textContent: name, onclick });
    };
    element("downloads").replaceChildren(...(shown ? shell.downloads().map(button) : []));
    element("downloads").hidden = !shown;
    element("download").ariaExpanded = shown;
  }
  element("download").onclick = () => showDownloads(element("downloads").hidden);
}

function save(name, contents) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_KEPT_MILLISECONDS);
}
