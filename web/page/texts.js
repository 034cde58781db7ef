// Keeps the page's text in step with the machine, for the title bar and for screen readers.

import { element } from "./page.js";

// A screen reader is told no more than this of what has just been printed.
const MOST_ANNOUNCED = 400;

let shown = { paper: "" };

export function showTexts(texts) {
  const changed = (name) => texts[name] !== shown[name];
  if (changed("title")) document.title = texts.title;
  if (changed("light")) document.documentElement.classList.toggle("light", texts.light);
  if (changed("machine")) element("machine").value = texts.machine;
  if (changed("paper")) element("printed").textContent = newPart(shown.paper, texts.paper);
  for (const name of ["paper", "sentence", "message", "lesson"].filter(changed)) {
    element(name).textContent = texts[name];
  }
  shown = texts;
}

function newPart(before, after) {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  return after.slice(same).slice(-MOST_ANNOUNCED);
}
