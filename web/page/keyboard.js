// Keys, text and the clipboard. src/ui/web/keys.rs decides which keys are the window's.

import { element, sayError } from "./page.js";

const field = element("keys");
// A keyboard on the screen may report Backspace only by deleting, so there is always this to delete.
const FILLER = " ";

export function focusMachine() {
  field.focus({ preventScroll: true });
}

export function connectKeyboard(shell, afterEvent) {
  const press = (key) => shell.keyDown(key, key, false, false, false, false);

  function takeText() {
    if (field.value === "") press("Backspace");
    const [first, ...rest] = field.value.replace(FILLER, "").split("\n");
    shell.typeText(first);
    for (const line of rest) {
      press("Enter");
      shell.typeText(line);
    }
    field.value = FILLER;
    afterEvent();
  }

  field.value = FILLER;
  field.oninput = (event) => event.isComposing || takeText();
  field.addEventListener("compositionend", takeText);
  field.onpaste = (event) => {
    event.preventDefault();
    shell.paste(event.clipboardData.getData("text/plain"));
  };

  // The function keys work from the editor too, where F5 would otherwise reload the page.
  addEventListener("keydown", (event) => {
    const { key = "", code = "", shiftKey, ctrlKey, altKey, metaKey } = event;
    const isForMachine = [field, document.body].includes(event.target) || /^F\d+$/.test(key);
    if (!isForMachine || event.isComposing) return;
    if (shell.keyDown(key, code, shiftKey, ctrlKey, altKey, metaKey)) {
      event.preventDefault();
      focusMachine();
      afterEvent();
    } else if (event.target === document.body) {
      focusMachine();
    }
  });

  // A tap on the machine must not bring up a keyboard that hides it, so that has its own button.
  element("keyboard").onclick = () => {
    field.inputMode = "text";
    focusMachine();
  };
  field.onblur = () => (field.inputMode = "none");
}

export async function paste(shell) {
  try {
    shell.paste(await navigator.clipboard.readText());
  } catch {
    sayError("The browser will not let the page read the clipboard. Press Ctrl+V instead.");
  }
}

// Gives whether it worked.
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served without TLS has only the older way.
    const fill = (event) => {
      event.preventDefault();
      event.clipboardData.setData("text/plain", text);
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    if (!copied) sayError("The browser will not let the page write to the clipboard.");
    return copied;
  }
}
