// The mouse, a pen and a finger. src/ui/app/shell/touch.rs tells a finger's gestures apart.

import { focusMachine } from "./keyboard.js";
import { element } from "./page.js";

// Lines for each of a wheel event's units: a pixel, a line and a page.
const LINES_PER_UNIT = [1 / 36, 1, 12];

export function connectPointer(shell, afterEvent) {
  const canvas = element("screen");
  let pressedAt = 0;
  let dragging = false;
  let wheelLines = 0;

  function place(event) {
    const box = canvas.getBoundingClientRect();
    return [
      ((event.clientX - box.left) * canvas.width) / box.width,
      ((event.clientY - box.top) * canvas.height) / box.height,
    ];
  }

  function mouse(what, event) {
    if (what === "down" && (event.button === 2 || event.ctrlKey)) {
      shell.mouse("right", ...place(event), false);
    } else if (what !== "down" || event.button === 0) {
      shell.mouse(what, ...place(event), dragging);
      dragging = what === "down" || (dragging && what === "move");
    }
  }

  for (const what of ["down", "move", "up", "cancel", "leave"]) {
    canvas.addEventListener(`pointer${what}`, (event) => {
      if (!event.isPrimary) return;
      if (what === "down") {
        pressedAt = event.timeStamp;
        canvas.setPointerCapture(event.pointerId);
        focusMachine();
      }
      if (event.pointerType === "touch") {
        shell.touch(what, ...place(event), event.timeStamp - pressedAt);
      } else {
        mouse(what, event);
      }
      afterEvent();
    });
  }

  // The first would take the focus from the keyboard's field.
  canvas.onmousedown = canvas.oncontextmenu = (event) => event.preventDefault();

  canvas.onwheel = (event) => {
    // With Ctrl, the wheel zooms the page.
    if (event.ctrlKey) return;
    event.preventDefault();
    wheelLines += event.deltaY * LINES_PER_UNIT[event.deltaMode];
    const whole = Math.trunc(wheelLines);
    wheelLines -= whole;
    if (whole !== 0) shell.wheel(whole);
  };
}
