// Starts the machine and joins the page's parts to it. The machine is the class Shell, in
// src/ui/web/shell.rs.
//
//   frames     runs the machine by the browser's clock, and draws it
//   keyboard   keys, text and the clipboard
//   pointer    the mouse and a finger
//   speaker    Web Audio
//   texts      the machine as text, for screen readers
//   editor     the program beside the machine
//   storage    what the browser keeps: programs and preferences
//   files      opening, dropping and downloading
//   link       reads and writes the part of the address after #
//   page       finds an element, and shows a notice

import init, { Shell } from "./novaforth.js";
import { Editor } from "./editor.js";
import { connectFiles } from "./files.js";
import { startFrames } from "./frames.js";
import { connectKeyboard, copy, focusMachine, paste } from "./keyboard.js";
import { makeLink, readLink } from "./link.js";
import { element, say, sayError } from "./page.js";
import { connectPointer } from "./pointer.js";
import { Speaker } from "./speaker.js";
import { readPreferences, writePreferences } from "./storage.js";
import { showTexts } from "./texts.js";

addEventListener("error", ({ error }) => {
  if (error instanceof WebAssembly.RuntimeError) {
    sayError("novaforth has crashed. Reload the page; the editor's text is kept.");
  }
});

const { memory } = await init();
const shell = new Shell(readPreferences());
const speaker = new Speaker(Shell.sampleRate());
const { machines, examples } = JSON.parse(Shell.choices());
const machineName = () => shell.machineName();
const isBundled = (name) => machines.some(([bundled]) => bundled === name);
const editor = new Editor(shell, machineName);

const requests = {
  paste: () => paste(shell),
  copy: ({ text }) => copy(text),
  edit: ({ name, text }) => editor.open(name, text),
  chooseFile: () => element("file").click(),
  storePreferences: ({ text }) => writePreferences(text),
};

// A browser allows the clipboard and the file dialog only during the user's own event.
function meetRequests() {
  for (const request of JSON.parse(shell.takeRequests())) requests[request.kind](request);
}

// Does something that the user has asked for, and gives whether it worked. The errors that are
// meant for the user are thrown as strings.
function attempt(action) {
  try {
    say("");
    action();
    return true;
  } catch (error) {
    if (typeof error !== "string") throw error;
    sayError(error);
    return false;
  } finally {
    meetRequests();
  }
}

function run(stepIn) {
  editor.store();
  shell.run(editor.name, stepIn);
}

function followLink() {
  const { code, machine, lesson } = readLink(location.hash);
  if (code !== null) editor.visit("link.fth", code);
  if (machine) shell.switchMachine(machine);
  if (code !== null) run(false);
  if (lesson !== null) shell.openLesson(lesson);
}

function share() {
  const machine = machineName();
  if (!isBundled(machine))
    throw "A link can name only a bundled machine. Share a snapshot instead.";
  const field = element("link");
  field.value = makeLink(editor.text, machine);
  field.hidden = false;
  field.select();
  copy(field.value).then((copied) => copied && say("The link is on the clipboard."));
}

function connectPicker(id, choices, choose) {
  const picker = element(id);
  for (const [name, summary] of choices) {
    picker.add(Object.assign(new Option(name, name), { title: summary }));
  }
  // If it kept the focus, the user's next letter would choose again.
  picker.onchange = () => attempt(() => choose(picker.value)) && focusMachine();
}

function connectControls() {
  connectPicker("machine", machines, (name) => shell.switchMachine(name));
  element("example").add(new Option("Choose…", ""));
  connectPicker("example", examples, (name) => {
    element("example").value = "";
    shell.openExample(name);
  });
  element("run").onclick = () => attempt(() => run(false)) && focusMachine();
  element("step-in").onclick = () => attempt(() => run(true)) && focusMachine();
  element("share").onclick = () => attempt(share);
  element("editor").onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      attempt(() => run(event.shiftKey));
    }
  };
  element("fold").onclick = ({ target }) => {
    const folded = document.querySelector("aside").classList.toggle("folded");
    target.textContent = folded ? "Editor" : "Hide";
    target.ariaExpanded = !folded;
    if (folded) focusMachine();
  };
  onhashchange = () => attempt(followLink);
}

connectControls();
connectKeyboard(shell, meetRequests);
connectPointer(shell, meetRequests);
connectFiles(shell, attempt);
attempt(() => {
  const lastMachine = editor.openLatest();
  if (!location.hash && isBundled(lastMachine)) shell.switchMachine(lastMachine);
  followLink();
});
focusMachine();
startFrames(shell, memory, {
  onFrame() {
    meetRequests();
    speaker.play(shell.takeSamples());
  },
  onTexts: showTexts,
});
