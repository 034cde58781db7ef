// The program beside the machine. Its text is a file in the machine's storage, and each change is
// also saved as a draft.

import { allDrafts, newKey, readDraft, removeDraft, writeDraft } from "./storage.js";
import { element, sayError } from "./page.js";

const NEW_NAME = "program.fth";
const FIRST_TEXT = `\\ Try Run and Step in.

: SQUARE DUP * ;
: CUBE DUP SQUARE * ;

5 CUBE .
`;
const LABEL_LENGTH = 48;

export class Editor {
  #field = element("editor");
  #picker = element("drafts");
  #key = newKey();
  name = NEW_NAME;

  // `machineName` gives the name of the machine that is on show.
  constructor(shell, machineName) {
    this.shell = shell;
    this.machineName = machineName;
    this.#field.oninput = () => this.#save();
    this.#picker.onchange = () => {
      this.#show(readDraft(this.#picker.value) ?? { key: newKey(), name: NEW_NAME, text: "" });
      this.#save();
    };
    // Another tab has changed a draft.
    addEventListener("storage", ({ key }) => {
      const draft = key === this.#key && readDraft(key);
      if (draft && draft.text !== this.text) this.#show(draft);
      this.#listDrafts();
    });
  }

  get text() {
    return this.#field.value;
  }

  // Gives the name of the machine that it was written for, if that is known.
  openLatest() {
    const draft = allDrafts()[0] ?? { key: newKey(), name: NEW_NAME, text: FIRST_TEXT };
    this.#show(draft);
    return draft.machine;
  }

  // Shows a text that becomes a draft only if the user changes it.
  visit(name, text) {
    const same = allDrafts().find((draft) => draft.name === name && draft.text === text);
    this.#show(same ?? { key: newKey(), name, text });
  }

  open(name, text) {
    this.visit(name, text);
    this.#save();
  }

  store() {
    this.shell.store(this.name, new TextEncoder().encode(this.text));
  }

  // Emptying a draft and leaving it is how one is deleted.
  #show({ key, name, text }) {
    if (key !== this.#key && readDraft(this.#key)?.text.trim() === "") removeDraft(this.#key);
    this.#key = key;
    this.name = name;
    this.#field.value = text;
    this.#field.setSelectionRange(0, 0);
    this.#field.scrollTo(0, 0);
    this.store();
    this.#listDrafts();
    element("link").hidden = true;
  }

  #save() {
    this.store();
    // The links no longer hold this text, and reloading the page must not go back to theirs.
    element("link").hidden = true;
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    if (!writeDraft(this.#key, { name: this.name, text: this.text, machine: this.machineName() })) {
      sayError("The browser's storage is full or turned off. Download the program to keep it.");
    }
    this.#listDrafts();
  }

  #listDrafts() {
    const others = allDrafts().filter(({ key }) => key !== this.#key);
    const label = ({ name, text }) =>
      `${name}: ${text.trim().slice(0, LABEL_LENGTH).split("\n")[0]}`;
    this.#picker.replaceChildren(
      new Option(this.name, this.#key),
      ...others.map((draft) => new Option(label(draft), draft.key)),
      new Option("New program", ""),
    );
  }
}
