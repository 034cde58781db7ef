// Runs the machine by the browser's clock, and draws it. Every task is short, so no program can
// freeze the tab. A hidden tab gets no frames, and its machine stands still.

import { element } from "./page.js";

// All in milliseconds.
const IDLE_FRAME = 250;
const FLAT_OUT_FRAME = 80;
const FLAT_OUT_TURN = 8;
const LONGEST_WITHOUT_FRAME = 100;
const TEXTS_EVERY = 100;

// A canvas with one pixel for each of the device's.
class Screen {
  #canvas = element("screen");
  #context = this.#canvas.getContext("2d", { alpha: false });
  #ratio = 0;
  #exactSize;

  constructor(shell, memory) {
    this.shell = shell;
    this.memory = memory;
    new ResizeObserver(([entry]) => {
      this.#exactSize = entry.devicePixelContentBoxSize?.[0];
      this.#fit();
      this.draw();
    }).observe(this.#canvas);
  }

  draw() {
    if (this.#ratio !== devicePixelRatio) this.#fit();
    const [address, top, rows] = this.shell.draw();
    if (rows === 0) return;
    const { width } = this.#canvas;
    const start = address + 4 * width * top;
    const bytes = new Uint8ClampedArray(this.memory.buffer, start, 4 * width * rows);
    this.#context.putImageData(new ImageData(bytes, width), 0, top);
  }

  // Only the browser knows which way it has rounded the canvas's edges, and not all will tell.
  #fit() {
    this.#ratio = devicePixelRatio;
    const pixels = (points, exact) => {
      const estimate = points * this.#ratio;
      return Math.max(1, Math.abs(exact - estimate) <= 1 ? exact : Math.round(estimate));
    };
    const box = this.#canvas.getBoundingClientRect();
    const width = pixels(box.width, this.#exactSize?.inlineSize);
    const height = pixels(box.height, this.#exactSize?.blockSize);
    // Setting a canvas's size clears it.
    if (width !== this.#canvas.width || height !== this.#canvas.height) {
      Object.assign(this.#canvas, { width, height });
    }
    this.shell.resize(width, height, this.#ratio);
  }
}

export function startFrames(shell, memory, { onFrame, onTexts }) {
  const screen = new Screen(shell, memory);
  let ticked = performance.now();
  let drawn = -Infinity;
  let told = -Infinity;

  // Flat out, the machine has all the time between frames. A message, unlike a timer, is not
  // delayed, and the user's events are still handled first.
  const { port1, port2 } = new MessageChannel();
  let turnIsPending = false;
  function askForTurn() {
    const wanted = shell.isFlatOut() && performance.now() - ticked < LONGEST_WITHOUT_FRAME;
    if (wanted && !turnIsPending) {
      turnIsPending = true;
      port2.postMessage(null);
    }
  }
  port1.onmessage = () => {
    turnIsPending = false;
    const end = performance.now() + FLAT_OUT_TURN;
    while (shell.isFlatOut() && performance.now() < end) shell.runMore();
    askForTurn();
  };

  function frame() {
    const now = performance.now();
    shell.tick(now - ticked);
    ticked = now;
    onFrame();
    const interval = shell.isFlatOut() ? FLAT_OUT_FRAME : shell.isAnimating() ? 0 : IDLE_FRAME;
    if (now - drawn >= interval) {
      screen.draw();
      drawn = performance.now();
      if (now - told >= TEXTS_EVERY) {
        told = now;
        onTexts(JSON.parse(shell.texts()));
      }
    }
    askForTurn();
    requestAnimationFrame(frame);
  }
  requestAnimationFrame(frame);
}
